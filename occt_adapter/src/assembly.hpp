#pragma once

#include <functional>
#include <vector>

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

#include "shapespline/nurbs.hpp"
#include "shapespline/point.hpp"

namespace shapespline::occt::detail {

using Curves = std::vector<Handle(Geom_Curve)>;

/// A B-spline for each piece, or a line if it is straight.
[[nodiscard]] Curves lines_and_splines(const std::vector<Curve>& pieces, const NurbsOptions& options);

/// Given a curve's two ends, whether its edge is to hold it reversed. The wire runs the same way regardless.
using Backwards = std::function<bool(Point, Point)>;

/// Curves that follow one another. If the last ends where the first starts, the wire is closed.
[[nodiscard]] TopoDS_Wire chain_wire(const Curves& curves, const Backwards& backwards = {});

/// The first loop bounds it and the others are holes, whichever way each runs.
[[nodiscard]] TopoDS_Face planar_face(const Plane& plane, const std::vector<Curves>& loops,
                                      const Backwards& backwards = {});

[[nodiscard]] TopoDS_Face whole_face(const Handle(Geom_Surface) & surface);

/// Faces joined along the edges that they share. `size` is that of the part.
[[nodiscard]] TopoDS_Shape sewn(const std::vector<TopoDS_Face>& faces, double size);

/// The solid inside the largest closed shell of `shape`, with the others as cavities.
[[nodiscard]] TopoDS_Shape solid_inside(const TopoDS_Shape& shape);

}  // namespace shapespline::occt::detail
