#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shapespline/surface.hpp"

namespace shapespline {

struct SweepFrame {
  /// Where the profile's x axis points at the start. Default: its y axis is as near to +z as it can be.
  std::optional<Vector> normal;
  /// How far the surface may be from the true sweep. Default: 1e-5 of the profile's reach from the path.
  std::optional<double> tolerance;
  /// The profile's y stays as near to this as it can, all along the path. It takes the place of `normal`.
  std::optional<Vector> up;
  /// The turn in degrees, anticlockwise about the path, and the scale that the profile has reached at the end.
  /// Both go evenly by length. A closed path takes no taper, and only a twist that brings the profile back onto itself.
  double twist = 0;
  double taper = 1;
  /// Follow `route(path, bend)` in place of the path.
  std::optional<double> bend;
};

/// Straight legs between the points of `path`, with their corners rounded by true arcs of radius `bend`.
/// A path of lines and arcs keeps its pieces, and has the corners between its lines rounded.
/// Throws GeometryError, with the largest bend that fits, if a leg is too short.
[[nodiscard]] Curve route(const Curve& path, double bend);

/// A radius that changes smoothly along a path: `values` at these ascending `parameters` of it.
/// Between two of them it stays between their values. At an end of the path it may be 0, which makes a tip.
struct Radii {
  std::vector<double> parameters;
  std::vector<double> values;
};

/// Carries `profile` along `path` on rotation-minimising frames: u is the path's parameter, v the profile's.
///
/// A profile in the xy plane has its origin put on the path. Any other must already lie across the path's start.
/// On a closed path, the twist that closing needs is spread evenly. Corners are mitred. With a `bend`, u is the
/// parameter of the route. Throws GeometryError if the path bends more tightly than the profile reaches, has a leg too
/// short for its mitres, or runs along `up`.
[[nodiscard]] Surface sweep(const Curve& path, const Curve& profile, const SweepFrame& options = {});

/// A circle whose radius changes.
[[nodiscard]] Surface sweep(const Curve& path, const Radii& radii, const SweepFrame& options = {});

/// Several profiles on the same frames, so that surfaces meet exactly where their profiles do.
[[nodiscard]] std::vector<Surface> sweep(const Curve& path, std::span<const Curve> profiles,
                                         const SweepFrame& options = {});

/// As in `ExtrudeOptions`.
struct Twisting {
  double twist = 0;
  double taper = 1;
  std::optional<Point> pivot;
};

/// `extrusion(profile, offset)`, with a planar profile turned and scaled on its way: u is the profile's parameter, and
/// v runs from 0 to 1. Its solid is `extruded(profile, norm(offset), {.direction = offset, .twist = ...})`.
[[nodiscard]] Surface twisted_extrusion(const Curve& profile, Vector offset, const Twisting& twisting);

}  // namespace shapespline
