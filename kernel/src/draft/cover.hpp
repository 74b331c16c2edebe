// Covering a smooth curve with as few simple shapes as a tolerance allows.
#pragma once

#include <functional>

#include "shapespline/draft.hpp"

namespace shapespline::detail {

/// A part of a curve that one shape is to replace, from end to end.
struct Reach {
  const Curve& curve;
  std::vector<double> parameters;  ///< Close enough together that no feature of the curve lies between two.
  std::vector<Point> points;
  Vector start_tangent;  ///< Unit.
  Vector end_tangent;
  double length = 0;     ///< Along the points.
  Vector heading;        ///< What the shape has to start with, to go on smoothly from the one before.
  bool is_last = false;  ///< If so, it has to end with `end_tangent`.
};

/// A shape for a reach.
struct Substitute {
  std::vector<BodyEdge> edges;
  Vector end_heading;
  std::function<Point(double)> at;  ///< From 0 to 1.
  /// How far a point of the curve is from it. The point is beside the sample with this index.
  std::function<double(Point, std::size_t)> distance;
};

/// It may find none.
using SubstituteMaker = std::function<std::optional<Substitute>(const Reach&)>;

/// Shapes along all of `piece`, each as long as it can be. Where there is none, as across a cusp, a line that is far
/// shorter than the tolerance steps in.
[[nodiscard]] Draft cover(const Curve& piece, double tolerance, const SubstituteMaker& make);

/// Two arcs that are tangent to each other; or one, or a line, if that is what they come to.
[[nodiscard]] std::optional<Substitute> biarc_for(const Reach& reach);
/// One cubic Bézier curve.
[[nodiscard]] std::optional<Substitute> cubic_for(const Reach& reach);

}  // namespace shapespline::detail
