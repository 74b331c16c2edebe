#pragma once

#include "shapespline/curve_options.hpp"
#include "shapespline/point_set.hpp"

namespace shapespline::detail {

/// A part of a list of points.
struct ListedLoop {
  std::size_t first = 0;
  std::size_t count = 0;
  bool repeats_start = true;
};

/// The loops of a list that holds several, or else none.
[[nodiscard]] std::vector<ListedLoop> loops_in(const PointBlock& block, const CurveOptions& spline);

}  // namespace shapespline::detail
