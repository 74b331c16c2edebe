#pragma once

#include "shapespline/curve.hpp"

namespace shapespline {

/// What `objective` minimises. As in the papers, each segment is integrated over its own t from 0 to 1; the result
/// is exact to rounding. `Objective::fair` gives `curvature_variation`.
[[nodiscard]] double energy(const Curve& curve, Objective objective);

/// ∫κ'² ds within the segments, to a relative `accuracy`. Jumps of the curvature at joints do not count.
[[nodiscard]] double curvature_variation(const Curve& curve, double accuracy = 1e-8);

}  // namespace shapespline
