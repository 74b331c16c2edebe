// How the points of a surface scatter, judged before it is fitted.
#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// A few dozen neighbours, without their outliers.
struct Neighbourhood {
  Point somewhere;
  double thickness = 0;         ///< The deviation of the heights, along z.
  double coarse_thickness = 0;  ///< The same, from a polynomial that is two degrees lower.
  double gap = 0;               ///< Between two layers, or 0.
};

struct Stray {
  std::size_t sample = 0;
  double distance = 0;  ///< From the surface of its neighbours.
};

struct Scatter {
  std::vector<Neighbourhood> neighbourhoods;
  double deviation = 0;         ///< The usual one, across the surface.
  bool is_noise = false;        ///< Otherwise it is detail that the points are too few to show, and the noise is less.
  double largest = 0;           ///< The greatest residual but for the outliers.
  std::vector<Stray> outliers;  ///< Ascending.
};

[[nodiscard]] Scatter scatter_of(const Problem& problem, Meter& meter);

}  // namespace shapespline::detail::cloud
