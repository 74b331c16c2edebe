#pragma once

#include <cstddef>
#include <vector>

namespace shapespline {

/// What was made of measured points. See measured.hpp.
struct CleaningReport {
  std::size_t points = 0;             ///< How many were given; 0 for a drawing.
  double tolerance = 0;               ///< As given or estimated.
  double max_error = 0;               ///< From the farthest point, outliers too.
  std::vector<std::size_t> outliers;  ///< From 0, in the order of the points.
  std::size_t lines = 0;
  std::size_t arcs = 0;
};

}  // namespace shapespline
