#pragma once

#include <optional>
#include <vector>

#include "reader/point_list.hpp"

namespace shapespline::reader {

/// Cuts a list by `size`, else at its empty rows and numbered headings; without any, by the section column, where a
/// coordinate that is constant in each section changes, or at the comments that start sections.
[[nodiscard]] std::vector<PointBlock> cut_sections(const PointList& list, std::optional<GridSize> size, Source& source);

/// The same for the rows of a grid, which have to be two or more and of one length.
[[nodiscard]] std::vector<PointBlock> cut_grid(const PointList& list, std::optional<GridSize> size, Source& source);

}  // namespace shapespline::reader
