#pragma once

#include "shapespline/loft.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Adds a warning if the surface swells or shrinks between two sections. `numbers` are theirs, for each knot in u.
void warn_of_swelling(SurfaceData& data, const std::vector<std::size_t>& numbers, const LoftOptions& options);

/// Takes the swelling out of a blade that starts round: the change from a cylinder to an airfoil makes a spline ring.
void ease_root(SurfaceData& data);

}  // namespace shapespline::detail
