#pragma once

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include "shapespline/nurbs.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::occt {

// Stock OCCT geometry that is the spline exactly, unless `options` ask for the polynomial form.

[[nodiscard]] Handle(Geom_BSplineCurve) to_geom(const Curve& curve, const NurbsOptions& options = {});
[[nodiscard]] Handle(Geom_BSplineSurface) to_geom(const Surface& surface, const NurbsOptions& options = {});
/// Throws InputError unless z is 0 throughout.
[[nodiscard]] Handle(Geom2d_BSplineCurve) to_geom2d(const Curve& curve, const NurbsOptions& options = {});

[[nodiscard]] Handle(Geom_BSplineCurve) to_geom(const NurbsCurve& nurbs);
[[nodiscard]] Handle(Geom_BSplineSurface) to_geom(const NurbsSurface& nurbs);

}  // namespace shapespline::occt
