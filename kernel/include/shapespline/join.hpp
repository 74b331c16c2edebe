#pragma once

#include <vector>

#include "shapespline/analysis.hpp"

namespace shapespline {

enum class Join { c1, g1, c2, g2 };

/// The EH curve that starts where `first` ends, on the parameter where it ends, and goes on through `points`.
/// The C joins match derivatives. The G joins match direction and curvature, and take the speed that suits the points.
/// Per-segment options count the segment from the joint to the first of `points`.
[[nodiscard]] Curve continue_curve(const Curve& first, std::vector<Point> points, Join join, CurveOptions options = {});

struct Continuity {
  int parametric = -1;  ///< The k of Ck, up to 3; −1 if the curves do not meet.
  int geometric = -1;   ///< The k of Gk, up to 2.
  double gap = 0;
  double angle = 0;           ///< Between the tangents, in degrees.
  double curvature_jump = 0;  ///< The length of the difference of the curvature vectors.
};

/// Between the end of `first` and the start of `second`. Quantities count as equal within the relative `accuracy`.
[[nodiscard]] Continuity continuity(const Curve& first, const Curve& second, double accuracy = 1e-9);

}  // namespace shapespline
