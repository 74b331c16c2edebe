#pragma once

#include <optional>

#include "shapespline/curve.hpp"

namespace shapespline::detail {

/// Sections that are fitted one by one to rounded points are never quite coaxial. This is `section` drawn again as
/// `before`, moved square to its plane and offset evenly, if that keeps within `tolerance` of its `points`; and
/// otherwise `section` as it is. Between two such, a loft has planes, cylinders and cones.
[[nodiscard]] Curve parallel_if_near(const Curve& section, std::span<const Point> points,
                                     const std::optional<Curve>& before, double tolerance);

}  // namespace shapespline::detail
