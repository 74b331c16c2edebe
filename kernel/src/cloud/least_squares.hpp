#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// A point's part in one fit.
struct Pull {
  Vector point;
  Place place{};
  double weight = 1;
};

/// The sheet with the least Σ weight · |S(place) − point|² + stiffness · ∫∫ bending.
[[nodiscard]] Sheet least_squares(const Problem& problem, const std::array<Breaks, 2>& breaks,
                                  std::span<const Pull> pulls, double stiffness, Meter& meter);

}  // namespace shapespline::detail::cloud
