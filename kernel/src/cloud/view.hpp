// Points as they look from one side.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail::cloud {

/// Right-handed unit axes.
struct View {
  Point origin;
  Vector x{1, 0, 0};
  Vector y{0, 1, 0};

  [[nodiscard]] Vector normal() const { return cross(x, y); }
  [[nodiscard]] Vector flat(Point p) const { return {dot(p - origin, x), dot(p - origin, y), 0}; }
  [[nodiscard]] Vector local(Point p) const { return flat(p) + Vector{0, 0, dot(p - origin, normal())}; }
  [[nodiscard]] Vector in_space(Vector local) const { return local.x * x + local.y * y + local.z * normal(); }
};

/// Of xy, xz and yz, with the lower coordinate as x.
[[nodiscard]] std::array<View, 3> coordinate_views(Point origin);

/// Of the plane of least squares. Its axes lean towards those of the nearest coordinate view.
[[nodiscard]] View best_view(std::span<const Point> points);

/// The convex hull of the points as seen, anticlockwise. It has fewer than three vertices if they lie on a line.
[[nodiscard]] std::vector<Vector> hull_of(std::span<const Point> points, const View& view);

/// The directions of the `count` longest sides of a hull.
[[nodiscard]] std::vector<Vector> longest_sides(const std::vector<Vector>& hull, std::size_t count);

/// `count` of the points, drawn with a fixed seed; or all of them, if they are no more.
[[nodiscard]] std::vector<Point> some_of(std::span<const Point> points, std::size_t count);

}  // namespace shapespline::detail::cloud
