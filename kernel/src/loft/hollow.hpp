#pragma once

#include <array>

#include "shapespline/outline.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

/// One of the two sides of a wall, which is not the loft itself.
struct LoftWall {
  double thickness = 0;
  WallSide side = WallSide::inside;
  bool outer = false;
};

/// That side for a loft of closed sections, running as the loft does. Each end lies in the plane of the loft's, or with
/// a lid there as far from it as the side is. Throws GeometryError where the wall leaves no room.
[[nodiscard]] Surface wall_side(const Surface& surface, const LoftWall& wall, std::array<bool, 2> lids);

}  // namespace shapespline::detail
