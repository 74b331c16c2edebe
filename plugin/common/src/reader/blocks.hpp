#pragma once

#include <optional>
#include <vector>

#include "reader/point_list.hpp"

namespace shapespline::reader {

/// Cuts a list by `size`, else at its empty rows and numbered headings; without any, by the section column, where a
/// coordinate that is constant in each section changes, or at the comments that start sections.
[[nodiscard]] std::vector<PointBlock> cut_sections(const PointList& list, std::optional<GridSize> size, Source& source);

/// The same for the rows of a grid, which have to be of one length. A list that shows no rows stays whole, and so does
/// one with uneven rows if it is a grid in another order, or may be `scattered`.
[[nodiscard]] std::vector<PointBlock> cut_grid(const PointList& list, std::optional<GridSize> size, bool scattered,
                                               Source& source);

/// The points of one list at which another loop may start: after empty rows and headings, and where the column of loops
/// changes.
[[nodiscard]] std::vector<std::size_t> loop_breaks(const PointList& list);

/// Whether the text among the points can only be headings of loops.
[[nodiscard]] bool has_headed_loops(const PointList& list);

}  // namespace shapespline::reader
