// The section that a sweep carries: the sides of its regions and walls, as ribs.
#pragma once

#include <functional>

#include "shapespline/solids.hpp"
#include "skin/carriage.hpp"

namespace shapespline::detail {

struct SweptSection {
  Ribs ribs;
  /// For each separate region, how many loops it has: its outside, then its bores, whichever way each runs. A sheet is
  /// one region, whose loops need not be closed.
  std::vector<std::size_t> regions;
};

/// Takes curves to the xy plane.
using Flattening = std::function<std::vector<Curve>(std::vector<Curve>)>;

/// A wall keeps its thickness under a taper. Throws GeometryError if it has no room, or changes its form on the way.
[[nodiscard]] SweptSection section_of(std::span<const Curve> loops, const SweepOptions& options,
                                      const Flattening& flat);

}  // namespace shapespline::detail
