#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

/// A planar region, ready to be revolved or extruded by any CAD kernel.
struct Outline {
  Plane plane;
  /// The outer boundary, anticlockwise about the normal, then any holes, clockwise. Each is a closed chain of smooth
  /// curves that crosses nothing.
  std::vector<std::vector<Curve>> loops;
};

/// Which side of a profile its wall is on.
enum class WallSide { inside, outside, centre };

/// The region inside a planar profile; an open one is closed with a line. With a `thickness`, only a wall that thick.
/// Throws GeometryError, naming the place, if the profile crosses itself or leaves no room for the wall.
[[nodiscard]] Outline outline(const Curve& profile, std::optional<double> thickness = {},
                              WallSide side = WallSide::inside);

/// The separate regions that loops in one plane bound, in any order and direction: a loop inside another is a hole,
/// and one inside that an island. All have the same normal. A wall runs along every loop; inside is where the region
/// is. Throws GeometryError, naming the place, if loops or their walls cross or touch, or one of several is open: see
/// `without_strays`.
[[nodiscard]] std::vector<Outline> outlines(std::span<const Curve> loops, std::optional<double> thickness = {},
                                            WallSide side = WallSide::inside);

/// The curves of a drawing that bound a solid: centre lines and other strays are left out, with a warning on the first
/// curve. `axis` is for a revolution, whose profile may be open. Throws GeometryError, naming the gap, for an open
/// curve that looks like an outline.
[[nodiscard]] std::vector<Curve> without_strays(std::span<const Curve> curves, std::optional<Axis> axis = {});

/// Which ends of a vessel have no lid. The top is the end further along the axis.
enum class Opening { top, bottom, both, none };

struct Wall {
  double thickness = 0;
  /// Default: the top, or the bottom if the top is on the axis.
  std::optional<Opening> opening;
  WallSide side = WallSide::inside;
};

/// The half section of the solid that `profile` bounds about `axis`. An open profile is closed to the axis with flat
/// caps, or with one line if its ends are level; a closed one gives a ring. A wall lies inside the profile, to 1e-5 of
/// its thickness, with mitred corners, or round ones if a mitre leaves no room. Its rim is flat, or square to the
/// wall where that leans by more than 60°.
///
/// Throws if the profile is not in one plane with the axis, crosses it or itself, or leaves no room for the wall.
[[nodiscard]] Outline revolution_outline(const Curve& profile, Axis axis = {}, std::optional<Wall> wall = {});

/// The regions of several profiles on one side of the axis, as for `outlines`.
[[nodiscard]] std::vector<Outline> revolution_outlines(std::span<const Curve> profiles, Axis axis = {},
                                                       std::optional<Wall> wall = {});

/// The smooth pieces of `profile` that sweep a sheet about `axis`, with ends that are a hair off the axis put on it.
/// A profile in one plane with the axis must not cross it or itself.
[[nodiscard]] std::vector<Curve> revolution_pieces(const Curve& profile, Axis axis = {});

[[nodiscard]] double area(const Outline& outline);
[[nodiscard]] Point centroid(const Outline& outline);

/// Whether `curve` runs from its start to its end along the straight line, to rounding.
[[nodiscard]] bool is_straight(const Curve& curve);

}  // namespace shapespline
