#pragma once

#include <vector>

#include "construct/hermite.hpp"

namespace shapespline::detail {

/// Lowers the curvature variation of a C2 line without bumps. Changes the scheme's knots, and so the tangents'
/// lengths, and the line's derivatives; returns each segment's bump.
[[nodiscard]] std::vector<Vector> fair(Scheme& scheme, const Constraints& constraints, HermiteLine& line);

}  // namespace shapespline::detail
