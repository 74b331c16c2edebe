#pragma once

#include "shapespline/curve.hpp"

namespace shapespline::detail {

/// Offsets go to the left of a curve, seen against `normal`.
struct Offset {
  Vector normal;
  double distance = 0;
  double tolerance = 0;
};

[[nodiscard]] Point offset_point(const Curve& curve, double u, const Offset& offset, Side side = Side::after);

/// Of the distance. The offset of an arc vanishes below this radius: it was meant to, and would be a sliver.
inline constexpr double least_radius = 1e-4;

struct Clearance {
  /// Where the curve bends gently enough for its offset to run forwards.
  std::vector<Interval> ranges;
  /// Its greatest curvature to the left, and where.
  double curvature = 0;
  Point tightest;
};

[[nodiscard]] Clearance clearance(const Curve& curve, const Offset& offset);

/// The offset of a clear range as a C1 cubic spline, continued straight on by `before` and `after`.
[[nodiscard]] Curve parallel(const Curve& curve, Interval range, const Offset& offset, double before, double after);

}  // namespace shapespline::detail
