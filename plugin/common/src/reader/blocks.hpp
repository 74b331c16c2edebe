#pragma once

#include <optional>
#include <vector>

#include "reader/point_list.hpp"

namespace shapespline::reader {

/// Cuts a list at its empty rows; without any, by `size`, by the section column, or where a coordinate that is
/// constant in each section changes.
[[nodiscard]] std::vector<PointBlock> cut_sections(const PointList& list, std::optional<GridSize> size, Source& source);

/// The same for the rows of a grid, which have to be two or more and of one length.
[[nodiscard]] std::vector<PointBlock> cut_grid(const PointList& list, std::optional<GridSize> size, Source& source);

}  // namespace shapespline::reader
