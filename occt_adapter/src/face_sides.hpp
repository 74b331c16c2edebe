// The boundary of a face in its parameter plane.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <Geom2d_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "shapespline/point.hpp"

class Geom2dAdaptor_Curve;

namespace shapespline::occt::detail {

/// The face lies to its left if `sign` is 1.
struct FaceSide {
  Handle(Geom2d_Curve) curve;
  double first;
  double last;
  double sign;
  TopoDS_Edge edge;  ///< Null where a face without edges ends with its surface.
};

/// Of a face that is oriented forwards. Throws GeometryError if an edge has no curve on the surface.
[[nodiscard]] std::vector<FaceSide> sides_of(const TopoDS_Face& face);

/// The parameter in [a, b] at which coordinate `axis` of the curve, 1 or 2, passes `level`.
[[nodiscard]] double crossing(const Geom2dAdaptor_Curve& curve, int axis, double level, double a, double b);

/// A boundary that goes once anticlockwise round a rectangle of parameters.
struct FaceRectangle {
  std::array<Interval, 2> range;  ///< In u and v.
  /// For each side: 0 if it lies at the least v, 1 at the greatest u, 2 at the greatest v and 3 at the least u.
  std::vector<std::size_t> borders;
};

[[nodiscard]] std::optional<FaceRectangle> rectangle_of(const std::vector<FaceSide>& sides);

}  // namespace shapespline::occt::detail
