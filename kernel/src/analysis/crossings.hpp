#pragma once

#include <cstdint>

#include "shapespline/curve.hpp"

namespace shapespline::detail {

struct ChainPosition {
  std::size_t curve = 0;
  double u = 0;

  friend auto operator<=>(const ChainPosition&, const ChainPosition&) = default;
};

struct ChainCrossing {
  ChainPosition first;
  ChainPosition second;
  Point point;
};

/// Where curves in a plane with this `normal` cross themselves and each other, by ascending `first`. The point where
/// a curve ends and the next (or the first) starts does not count. The search stops once it has `enough`.
[[nodiscard]] std::vector<ChainCrossing> crossings(std::span<const Curve> chain, Vector normal, double accuracy,
                                                   std::size_t enough = SIZE_MAX);

/// A place where curves of different `groups`, of which each has one, cross or come within `accuracy`.
[[nodiscard]] std::optional<ChainCrossing> contact(std::span<const Curve> curves, std::span<const std::size_t> groups,
                                                   Vector normal, double accuracy);

}  // namespace shapespline::detail
