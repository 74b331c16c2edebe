#pragma once

#include <optional>
#include <span>

#include <TopoDS_Shape.hxx>

#include "shapespline/loft.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/sweep.hpp"

namespace shapespline::occt {

// Every solid is checked before it is returned: closed, of positive volume, with the wall that was asked for, and
// (unless `verify` is false) valid and free of self-intersections. Otherwise a GeometryError says where and what to
// change. With `sheet`, the result is the spline's own faces, without caps.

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
};

/// An open profile is closed to the axis with flat caps; a closed one gives a ring.
[[nodiscard]] TopoDS_Shape revolve(const Curve& profile, const RevolveOptions& options = {});

struct ExtrudeOptions {
  /// Default: the normal of the profile's plane, with its largest component positive.
  std::optional<Vector> direction;
  bool sheet = false;
  std::optional<double> thickness;  ///< Makes a tube, with this wall inside the profile.
  NurbsOptions conversion;
  bool verify = true;
};

/// An open profile is closed with a line. A negative length goes the other way.
[[nodiscard]] TopoDS_Shape extrude(const Curve& profile, double length, const ExtrudeOptions& options = {});

struct SolidOptions {
  bool sheet = false;
  NurbsOptions conversion;
  bool verify = true;
};

/// The solid inside a surface that is closed in v, with flat caps on its ends in u unless they are closed, points or
/// lines. A surface that is open in v gives a sheet.
[[nodiscard]] TopoDS_Shape enclose(const Surface& surface, const SolidOptions& options = {});

/// `enclose` of the kernel's `loft`.
[[nodiscard]] TopoDS_Shape loft(std::span<const Curve> sections, const LoftOptions& shape = {},
                                const SolidOptions& options = {});

struct SweepOptions {
  SweepFrame frame;
  bool sheet = false;
  std::optional<double> thickness;  ///< Makes a tube, with this wall inside the profile.
  NurbsOptions conversion;
  bool verify = true;
};

/// See the kernel's `sweep`. An open profile is closed with a line.
[[nodiscard]] TopoDS_Shape sweep(const Curve& path, const Curve& profile, const SweepOptions& options = {});
/// With an exact circle as the profile.
[[nodiscard]] TopoDS_Shape sweep(const Curve& path, double radius, const SweepOptions& options = {});

struct ThickenOptions {
  NurbsOptions conversion;
  bool verify = true;
};

/// The solid between a surface and its `offset`: along the normal, or against it for a negative thickness.
[[nodiscard]] TopoDS_Shape thicken(const Surface& surface, double thickness, const ThickenOptions& options = {});

/// Whether OCCT's analyser finds no fault in `shape`.
[[nodiscard]] bool is_valid(const TopoDS_Shape& shape);

}  // namespace shapespline::occt
