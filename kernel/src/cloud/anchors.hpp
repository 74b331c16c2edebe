#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// Guesses at the heights where the rectangle of a height field has no points.
[[nodiscard]] std::vector<Anchor> anchors_for(std::span<const Vector> points, const Box& rectangle);

}  // namespace shapespline::detail::cloud
