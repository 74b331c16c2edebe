#pragma once

#include "shapespline/curve.hpp"

namespace shapespline::detail {

/// The exact arc from `start`, anticlockwise about the unit `normal`, with its length as the parameter. 2π closes it.
[[nodiscard]] Curve circular_arc(Point centre, Vector normal, Point start, double radians);

/// One curve of pieces that follow one another: lines, what `circular_arc` gives, and smooth EH curves. It has a corner
/// at each joint, and `split_at_corners` gives the pieces back.
[[nodiscard]] Curve pieced_curve(const std::vector<Curve>& pieces, bool closed);

}  // namespace shapespline::detail
