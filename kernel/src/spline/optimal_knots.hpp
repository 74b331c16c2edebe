#pragma once

#include "spline/scheme.hpp"

namespace shapespline::detail {

/// Gives the knots of `Knots::optimal` to a scheme that has centripetal ones and its corners. Each run keeps its
/// length. `tangents` are directions, whose paces are chosen too. On a grid, each value is the mean over the lines.
void choose_optimal_knots(const Lines& lines, const Constraints& tangents, Scheme& scheme);

}  // namespace shapespline::detail
