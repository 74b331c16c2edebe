#pragma once

#include <optional>

#include "outline/chain.hpp"

namespace shapespline::detail {

/// Where one end of the inner side of a wall stops.
struct WallEnd {
  /// It is cut or continued to this plane, whose normal points out of the solid. Without one it ends square.
  std::optional<Plane> stop;
  bool on_axis = false;
};

/// What the inner side does at a corner that turns away from the solid.
enum class WallJoin { mitre, round };

struct WallSpec {
  Vector normal;  ///< The solid is to the left of the chain, seen against this.
  double thickness = 0;
  WallJoin join = WallJoin::mitre;
  bool closed = false;
  WallEnd start;
  WallEnd end;
};

/// The inner side of a wall behind `outer`, in the same direction. Loops that corners and tight bends make are cut
/// out. Throws GeometryError, naming the place on `profile`, if there is no room.
[[nodiscard]] Chain inner_side(const Chain& outer, const WallSpec& spec, const Curve& profile);

}  // namespace shapespline::detail
