#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// A polynomial of least squares through a few dozen neighbours. Lengths are across the surface.
struct LocalFit {
  static constexpr std::size_t most_points = 96;

  std::size_t freedom = 0;  ///< The points less the coefficients.
  /// The deviation that is left by the highest degree, by the one below it, and by the one below that.
  std::array<double, 3> deviations{};
  std::vector<double> residuals;
  std::vector<double> leverages;  ///< The share that each point has in the fit at its own place.
  double cosine = 1;              ///< Of the slope, for heights.
  /// How far the places are from lying on a curve of degree 3 or less, as a share of their extent.
  double breadth = 1;
  double gap = 0;  ///< If the points are in two layers, how far apart those are.

  /// The residual, enlarged to have the same deviation as the noise.
  [[nodiscard]] double standardized(std::size_t point) const;
  /// The deviation if this point is left out.
  [[nodiscard]] double deviation_without(std::size_t point) const;
};

[[nodiscard]] LocalFit local_fit(const Problem& problem, std::span<const std::uint32_t> members);

}  // namespace shapespline::detail::cloud
