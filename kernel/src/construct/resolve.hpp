#pragma once

#include "family/equations.hpp"
#include "shape/reshaping.hpp"

namespace shapespline::detail {

/// Throws InputError for options that do not go together, whatever the points.
void check_options(const CurveOptions& options);

/// Checks the options against the lines, merges repeated points, and decides every default.
[[nodiscard]] Scheme resolve(const Lines& lines, const CurveOptions& options);

/// Gives `data` the knots, the terms and the size of the curve through `points` with no option set, faster than a
/// scheme does. False if it cannot: the points are few or unusual, or the processor's packs too narrow.
[[nodiscard]] bool plain_cubic(std::span<const Point> points, CurveData& data);

}  // namespace shapespline::detail
