#pragma once

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// In radians, from 0 to π. Unlike an arc cosine, it is accurate near both.
[[nodiscard]] inline double angle_between(Vector a, Vector b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

}  // namespace shapespline::detail
