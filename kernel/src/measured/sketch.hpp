#pragma once

#include "measured/stretches.hpp"

namespace shapespline::detail {

/// A line, an arc or the place of a spline, from one joint to the next.
struct SketchPiece {
  Point start;
  Point end;
  Vector bulge;  ///< Of an arc: its normal, times the tangent of a quarter of its angle.

  [[nodiscard]] double angle() const { return 4 * std::atan(norm(bulge)); }
  [[nodiscard]] Primitive shape() const;
  [[nodiscard]] Vector tangent(bool at_end) const;
  [[nodiscard]] double length() const;
  [[nodiscard]] double distance_to(Point p) const;
};

/// A piece for each stretch, so that neighbours meet, and are exactly tangent and along the axes where the points
/// allow. Stretches are adjusted to their pieces, and lose their shape if their points do not fit after all.
[[nodiscard]] std::vector<SketchPiece> solve_sketch(const Trace& trace, std::vector<Stretch>& stretches);

}  // namespace shapespline::detail
