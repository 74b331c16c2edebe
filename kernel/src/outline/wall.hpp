#pragma once

#include "outline/chain.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {

/// Where one end of a side of a wall stops.
struct WallEnd {
  /// It is cut or continued to this plane, whose normal points out of the solid. Without one it ends square.
  std::optional<Plane> stop;
  bool on_axis = false;
};

struct WallSpec {
  Vector normal;  ///< Inside is to the left of the chain, seen against this.
  double thickness = 0;
  WallSide side = WallSide::inside;
  bool closed = false;
  WallEnd start;
  WallEnd end;
};

/// How far the inner side of a wall is from its profile. The rest of the thickness is outside.
[[nodiscard]] inline double depth_inside(double thickness, WallSide side) {
  return side == WallSide::inside ? thickness : side == WallSide::centre ? thickness / 2 : 0;
}

/// A corner on the outside is round if its mitre would reach further than this many times the wall's depth: one that is
/// sharper than 23°. It is the limit of GEOS and JTS.
inline constexpr double mitre_limit = 5;

/// The outline that `close` makes of the outer and the inner side of a wall along `chain`; both run as that does.
/// Corners are mitred, or round if a mitre leaves no room, as `close` too may say by a GeometryError.
/// Throws that error, naming the place on `profile`, if there is no room either way.
[[nodiscard]] Outline hollowed(const Chain& chain, const WallSpec& spec, const Curve& profile,
                               const std::function<Outline(const Chain&, const Chain&)>& close);

}  // namespace shapespline::detail
