#pragma once

#include <optional>

#include "shapespline/nurbs.hpp"

namespace shapespline::detail {

/// The point of `surface` that is lowest along the unit vector `up`, to within `accuracy`, if its height is below
/// `limit`. With an infinite accuracy, any point that is.
[[nodiscard]] std::optional<Point> lowest_below(const NurbsSurface& surface, Vector up, double limit, double accuracy);

}  // namespace shapespline::detail
