#pragma once

#include <optional>
#include <span>

#include "shapespline/body.hpp"
#include "shapespline/loft.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/sweep.hpp"

namespace shapespline {

// Every operation that makes a body. If that would not be closed, have no volume or no room for its wall, or cross
// itself, a GeometryError says where and what to change. Without `verify`, surfaces are not searched for crossings;
// outlines always are. With `sheet`, the result is the spline's own faces, without caps.

struct RevolveOptions {
  Axis axis;
  double angle = 360;  ///< In degrees.
  bool sheet = false;
  /// Makes a vessel, with this wall inside the profile. See `revolution_outline`.
  std::optional<double> thickness;
  std::optional<Opening> opening;
  /// Curved faces are exact C1 B-spline surfaces, in place of the surfaces of revolution that CAM tools recognise.
  bool nurbs = false;
  NurbsOptions conversion;
  bool verify = true;
  WallSide wall = WallSide::inside;
};

/// An open profile is closed to the axis with flat caps; a closed one gives a ring.
[[nodiscard]] Body revolved(const Curve& profile, const RevolveOptions& options = {});
/// Several loops are the regions of `outlines`.
[[nodiscard]] Body revolved(std::span<const Curve> loops, const RevolveOptions& options = {});
/// From what `revolution_outline` gives for this axis, which has its wall already.
[[nodiscard]] Body revolved(const Outline& section, const RevolveOptions& options = {});

struct ExtrudeOptions {
  /// Default: the normal of the profile's plane, with its largest component positive.
  std::optional<Vector> direction;
  bool sheet = false;
  std::optional<double> thickness;  ///< Makes a tube, with this wall inside the profile.
  NurbsOptions conversion;
  bool verify = true;
  WallSide wall = WallSide::inside;
  /// The turn in degrees, anticlockwise about the way it goes, and the scale that the profile has reached at the end.
  double twist = 0;
  double taper = 1;
  /// What it turns and shrinks about. Default: the origin's foot on the profile's plane.
  std::optional<Point> pivot;
};

/// An open profile is closed with a line. A negative length goes the other way.
[[nodiscard]] Body extruded(const Curve& profile, double length, const ExtrudeOptions& options = {});
/// Several loops are the regions of `outlines`.
[[nodiscard]] Body extruded(std::span<const Curve> loops, double length, const ExtrudeOptions& options = {});
[[nodiscard]] Body extruded(const Outline& section, Vector offset, const NurbsOptions& conversion = {});
/// The vector by which `extruded` moves `profile`.
[[nodiscard]] Vector extrusion_offset(const Curve& profile, double length, std::optional<Vector> direction = {});

struct SolidOptions {
  bool sheet = false;
  NurbsOptions conversion;
  bool verify = true;
  /// Makes a loft hollow, with this wall inside it along the normal. Its end sections must be planar.
  std::optional<double> thickness;
  /// Which ends of that have no lid; the bottom is the first section. Default: both.
  std::optional<Opening> opening;
  WallSide wall = WallSide::inside;
};

/// The solid inside a surface that is closed in v, such as a `loft`, with caps on its ends in u unless they are closed,
/// points or lines. A cap is a plane if it can be, and otherwise a smooth surface. One that is open in v gives a sheet.
[[nodiscard]] Body enclosed(const Surface& surface, const SolidOptions& options = {});

struct SweepOptions {
  SweepFrame frame;
  bool sheet = false;
  std::optional<double> thickness;  ///< Makes a tube, with this wall inside the profile.
  NurbsOptions conversion;
  bool verify = true;
  WallSide wall = WallSide::inside;
};

/// See `sweep`. An open profile is closed with a line.
[[nodiscard]] Body swept(const Curve& path, const Curve& profile, const SweepOptions& options = {});
/// Several loops are the regions of `outlines`.
[[nodiscard]] Body swept(const Curve& path, std::span<const Curve> loops, const SweepOptions& options = {});
/// With an exact circle as the profile.
[[nodiscard]] Body swept(const Curve& path, double radius, const SweepOptions& options = {});
[[nodiscard]] Body swept(const Curve& path, const Radii& radii, const SweepOptions& options = {});

struct ThickenOptions {
  NurbsOptions conversion;
  bool verify = true;
  /// `outside` is the side that the thickness does not point to.
  WallSide wall = WallSide::inside;
};

/// The solid between a surface and its `offset`: along the normal, or against it for a negative thickness.
[[nodiscard]] Body thickened(const Surface& surface, double thickness, const ThickenOptions& options = {});

struct BaseOptions {
  NurbsOptions conversion;
  bool verify = true;
};

/// The solid between a height field and the plane at `z`, with upright sides.
[[nodiscard]] Body based(const Surface& surface, double z, const BaseOptions& options = {});

/// A face for each smooth piece of the surfaces.
[[nodiscard]] Body sheet_of(std::span<const Surface> surfaces, const NurbsOptions& conversion = {});
/// One planar face, whose straight edges are lines.
[[nodiscard]] Body sheet_of(const Outline& outline, const NurbsOptions& conversion = {});

}  // namespace shapespline
