#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// Scattered points as heights over the plane and the rectangle that suit them best. Throws GeometryError if they are
/// heights over none. Layers that are closer than `slack` are one.
[[nodiscard]] Problem height_field(std::span<const Point> points, double slack, Meter& meter);

}  // namespace shapespline::detail::cloud
