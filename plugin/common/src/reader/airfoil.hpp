#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "reader/source.hpp"
#include "shapespline/point.hpp"

namespace shapespline::reader {

/// The outline from the trailing edge over the nose and back, if `rows` are an airfoil in the Selig or the Lednicer
/// layout. Refuses one whose counts are wrong, or that has several elements. `first_line` is that of the first row.
[[nodiscard]] std::optional<std::vector<Point>> as_airfoil(std::span<const Point> rows, std::size_t first_line,
                                                           const Source& source);

}  // namespace shapespline::reader
