#pragma once

#include <functional>
#include <string>
#include <vector>

#include "shapespline/error.hpp"

namespace bench {

/// The same work done by us and by a peer.
struct Pair {
  std::string name;
  std::string peer_name;
  double items = 1;  ///< Times are per item.
  std::function<void()> ours;
  std::function<void()> peer;
};

inline void require_agreement(bool condition, const std::string& name) {
  if (!condition) throw shapespline::Error(name + ": the two sides do not give the same answer");
}

// Each operation at an everyday size and at a large one. These throw unless both sides give the same answer.
[[nodiscard]] std::vector<Pair> curve_pairs();
[[nodiscard]] std::vector<Pair> surface_pairs();

/// Smoothing beside GeomAPI_PointsToBSpline. Prints the poles and the true error of both sides.
[[nodiscard]] std::vector<Pair> smoothing_pairs();

}  // namespace bench
