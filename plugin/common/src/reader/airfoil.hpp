#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "reader/point_list.hpp"
#include "reader/source.hpp"
#include "shapespline/point_set.hpp"

namespace shapespline::reader {

/// The outline from the trailing edge over the nose and back, if `rows` are an airfoil in the Selig or the Lednicer
/// layout. Refuses one whose counts are wrong, or that has several elements. `first_line` is that of the first row.
[[nodiscard]] std::optional<std::vector<Point>> as_airfoil(std::span<const Point> rows, std::size_t first_line,
                                                           const Source& source);

/// One block for each airfoil, if `blocks` are two or more airfoils and nothing else. The counts and the sides of the
/// Lednicer layout may each be a block.
[[nodiscard]] std::optional<std::vector<PointBlock>> as_airfoils(const std::vector<PointBlock>& blocks,
                                                                 const PointList& list, const Source& source);

}  // namespace shapespline::reader
