// Where a curve is meant to go between its points.
#pragma once

#include <span>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// Of the size: a shorter gap is not worth a line or a warning of its own.
inline constexpr double telling_gap = 0.1;

/// The gap from one point to the next, as its neighbours suggest it.
struct Gap {
  Vector bow;             ///< From the middle of its chord to the curve.
  double doubt = 0;       ///< How far off that may be.
  bool straight = false;  ///< It is far longer than its neighbours, and does not bend as they do.
};

/// If `closed`, the last point repeats the first. Neighbours nearer than `blur` are passed over.
[[nodiscard]] Gap gap_after(std::span<const Point> points, std::size_t i, bool closed, double blur);

}  // namespace shapespline::detail
