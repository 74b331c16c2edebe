#pragma once

#include <span>
#include <vector>

#include "core/angle.hpp"

namespace shapespline::detail {

/// The share of the way from `a` to `b`, 0 to 1, that is nearest to `p`.
[[nodiscard]] inline double share_along(Point p, Point a, Point b) {
  const double length2 = squared_norm(b - a);
  return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0;
}
[[nodiscard]] inline double distance_to_chord(Point p, Point a, Point b) {
  return distance(p, a + share_along(p, a, b) * (b - a));
}

/// The indices of a few points, both ends among them, whose polygon is within `tolerance` of all.
[[nodiscard]] std::vector<std::size_t> thinned(std::span<const Point> points, double tolerance);

}  // namespace shapespline::detail
