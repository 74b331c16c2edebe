#pragma once

#include "shapespline/curve.hpp"

namespace shapespline {

// Exact conics as α-B-splines with α = 1/3. The angle θ is π/2 times the parameter; `trim` cuts an arc.

/// centre + a cos θ + b sin θ, closed.
[[nodiscard]] Curve ellipse(Point centre, Vector a, Vector b);

/// The default normal puts it in the xz plane, as a profile to revolve about z.
[[nodiscard]] Curve circle(Point centre, double radius, Vector normal = {0, -1, 0});

/// vertex + a s + b s² for s = sin θ from 0 to 1.
[[nodiscard]] Curve parabola(Point vertex, Vector a, Vector b);

}  // namespace shapespline
