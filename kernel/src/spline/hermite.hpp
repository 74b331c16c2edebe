#pragma once

#include "core/segment.hpp"
#include "spline/scheme.hpp"
#include "spline/solvers.hpp"

namespace shapespline::detail {

/// A segment's derivatives by the parameter, at its two ends.
struct EndDerivatives {
  Vector start;
  Vector end;
};

/// One line of a Catmull-Rom or EH spline.
struct HermiteLine {
  std::vector<Point> nodes;  ///< One more than there are segments, also when closed.
  std::vector<EndDerivatives> derivatives;
  std::vector<Vector> bumps;  ///< Besides those of λ and μ: one per segment, or none.
  bool position = true;       ///< Otherwise the nodes are derivatives or terms of a surface's other direction.

  /// Without its bump.
  [[nodiscard]] HermiteSegment segment(const Spans& spans, std::size_t i) const {
    const double h = spans.width(i);
    return {nodes[i], nodes[i + 1], h * derivatives[i].start, h * derivatives[i].end, {}};
  }
};

[[nodiscard]] HermiteLine hermite_line(const Scheme& scheme, std::span<const Point> points,
                                       const Constraints& constraints);

/// The equation for the derivative at an end of a cubic whose two outer segments are one, from their widths and slopes.
/// `above` multiplies the derivative at the next node inwards.
[[nodiscard]] inline Row not_a_knot_row(double a, Vector outer, double b, Vector inner) {
  return {0, b, a + b, ((3 * a + 2 * b) * b * outer + a * a * inner) / (a + b)};
}

/// Makes the coordinate that is the parameter advance evenly, whatever the end conditions and λ did to it.
void straighten_abscissa(const Scheme& scheme, HermiteLine& line);

}  // namespace shapespline::detail
