// Curves of lines, arcs and splines. See `CurveData::pieced`.
#pragma once

#include "analysis/circle.hpp"
#include "shapespline/curve.hpp"

namespace shapespline::detail {

/// The exact arc from `start`, anticlockwise about the unit `normal`, with its length as the parameter. 2π closes it.
[[nodiscard]] Curve circular_arc(Point centre, Vector normal, Point start, double radians);
/// The same on any `domain`.
[[nodiscard]] Curve circular_arc(const CircularArc& arc, std::optional<Interval> domain = {});

/// centre + a cos θ + b sin θ, for θ from 0 to `radians`. 2π closes it.
struct EllipticArc {
  Point centre;
  Vector a;
  Vector b;
  double radians = 0;

  [[nodiscard]] Vector spoke(double angle) const { return std::cos(angle) * a + std::sin(angle) * b; }
  [[nodiscard]] Vector heading(double angle) const { return std::cos(angle) * b - std::sin(angle) * a; }
};

/// Exact. The default domain is about its length.
[[nodiscard]] Curve elliptic_arc(const EllipticArc& arc, std::optional<Interval> domain = {});
/// The ellipse that a smooth piece of a pieced curve is or stands for. A circle may pass for one.
[[nodiscard]] std::optional<EllipticArc> ellipse_of(const Curve& piece);

/// The curve, marked as a piece: if it is a line or an arc, it stays one.
[[nodiscard]] Curve as_piece(const Curve& curve);

/// One curve of pieces that follow one another: lines, what `circular_arc` and `elliptic_arc` give, and smooth EH
/// curves. It has a corner at each joint, and `split_at_corners` gives the pieces back. Where two miss each other by a
/// hair, a spline gives way to an arc, and an arc to a line.
[[nodiscard]] Curve pieced_curve(const std::vector<Curve>& pieces, bool closed);

/// `curve` with one end moved a hair to `point`. A spline keeps its tangents; a piece that is a line, an arc or an
/// ellipse stays one.
[[nodiscard]] Curve pinned(const Curve& curve, bool start, Point point);

}  // namespace shapespline::detail
