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
  /// The profile's y stays as near to this as it can, all along the path.
  std::optional<Vector> up;
  /// The turn in degrees, anticlockwise about the path, and the scale that the profile has reached at the end.
  double twist = 0;
  double taper = 1;
  /// Follow `route(path, bend)` in place of the path.
  std::optional<double> bend;
};

/// Straight legs between the points of `path`, with their corners rounded by true arcs of radius `bend`.
[[nodiscard]] Curve route(const Curve& path, double bend);

/// A radius that changes smoothly along a path: `values` at these ascending `parameters` of it.
struct Radii {
  std::vector<double> parameters;
  std::vector<double> values;
};

/// Carries `profile` along `path` on rotation-minimising frames: u is the path's parameter, v the profile's.
///
/// A profile in the xy plane has its origin put on the path. Any other must already lie across the path's start.
/// On a closed path, the twist that closing needs is spread evenly. Throws GeometryError if the path has a corner,
/// or bends more tightly than the profile reaches.
[[nodiscard]] Surface sweep(const Curve& path, const Curve& profile, const SweepFrame& options = {});

/// A circle whose radius changes.
[[nodiscard]] Surface sweep(const Curve& path, const Radii& radii, const SweepFrame& options = {});

/// Several profiles on the same frames, so that surfaces meet exactly where their profiles do.
[[nodiscard]] std::vector<Surface> sweep(const Curve& path, std::span<const Curve> profiles,
                                         const SweepFrame& options = {});

}  // namespace shapespline
