#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

#include "shapespline/nurbs.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::occt {

/// The whole curve as one B-spline edge. With corners it is classed C0, which offsets refuse: use `wire`.
[[nodiscard]] TopoDS_Edge edge(const Curve& curve, const NurbsOptions& options = {});

/// An edge for each smooth piece: a B-spline, or a line or a circle that `Cleaning::arcs` found.
[[nodiscard]] TopoDS_Wire wire(const Curve& curve, const NurbsOptions& options = {});

/// A planar face. Straight pieces become lines, so that they sweep planes, cylinders and cones.
[[nodiscard]] TopoDS_Face face(const Outline& outline, const NurbsOptions& options = {});

/// A face, or a shell with a face for each smooth piece if the surface has creases.
[[nodiscard]] TopoDS_Shape sheet(const Surface& surface, const NurbsOptions& options = {});

}  // namespace shapespline::occt
