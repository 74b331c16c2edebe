// Lines, circles and planes that are nearest to points.
#pragma once

#include <optional>
#include <span>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// A whole line, or a whole circle that runs anticlockwise about its normal.
struct Primitive {
  Point origin;       ///< A point of the line, or the centre.
  Vector direction;   ///< Along the line, or the normal; a unit vector.
  double radius = 0;  ///< 0 for a line.

  [[nodiscard]] bool is_arc() const { return radius > 0; }
  [[nodiscard]] Point foot(Point p) const;
  [[nodiscard]] double distance_to(Point p) const { return distance(p, foot(p)); }
  [[nodiscard]] Vector tangent_at(Point p) const;
  /// Of a circle: from −π to π.
  [[nodiscard]] double angle(Point from, Point to) const;
};

/// Where two come nearest to touching, if they are within `gap` of each other there and it is on the side of `near`.
[[nodiscard]] std::optional<Point> touching_point(const Primitive& a, const Primitive& b, Point near, double gap);
/// Where they cross, by Newton's method from `near`.
[[nodiscard]] Point crossing_point(const Primitive& a, const Primitive& b, Point near);

// By least squares on the true distances. They run as the points do.

[[nodiscard]] Plane best_plane(std::span<const Point> points);
[[nodiscard]] Primitive best_line(std::span<const Point> points);
/// Nothing if the points are too straight to give one.
[[nodiscard]] std::optional<Primitive> best_circle(std::span<const Point> points);

}  // namespace shapespline::detail
