#pragma once

#include "loft/polygon.hpp"

namespace shapespline::detail {

struct MitredPolygon {
  std::vector<Point> points;
  std::vector<std::size_t> corners;
};

/// What is left of a planar polygon that crosses itself, once every loop is cut off that does not hold point `start`.
/// Points within `same` of each other are merged. Its own corners stay, unless they are cut off.
[[nodiscard]] MitredPolygon without_loops(const MitredPolygon& whole, std::size_t start, Vector normal, double same);

}  // namespace shapespline::detail
