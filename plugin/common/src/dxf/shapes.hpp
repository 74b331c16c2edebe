#pragma once

#include <vector>

#include "dxf/records.hpp"
#include "shapespline/drawing.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/nurbs.hpp"

// The geometry of entities, in the coordinates of their block. What has no length gives no piece. All throw Damage.
namespace shapespline::dxf {

using Geometry = decltype(DrawnPiece::geometry);

/// The object coordinate system of an extrusion direction.
[[nodiscard]] Transform object_axes(Vector extrusion);
[[nodiscard]] Transform object_axes(const Record& record);

[[nodiscard]] std::vector<DrawnPiece> read_line(const Record& record);
/// Also for an ARC.
[[nodiscard]] std::vector<DrawnPiece> read_circle(const Record& record);
[[nodiscard]] std::vector<DrawnPiece> read_ellipse(const Record& record);
[[nodiscard]] std::vector<DrawnPiece> read_light_polyline(const Record& record);
/// Takes its vertices from `records`.
[[nodiscard]] std::vector<DrawnPiece> read_polyline(const Record& head, Records& records);
[[nodiscard]] std::vector<DrawnPiece> read_spline(const Record& record);

/// The B-spline on evenly spaced knots. An open one ends at its end poles.
[[nodiscard]] DrawnSpline uniform_spline(std::vector<Point> poles, std::vector<double> weights, std::size_t degree,
                                         bool closed);

/// Of a B-spline that is not periodic.
[[nodiscard]] DrawnSpline with_repeated_knots(NurbsCurve nurbs);

/// The image of `geometry`. Throws InputError for fit points that give no curve.
[[nodiscard]] Geometry mapped(Geometry geometry, const Transform& map);

/// Calls `at` for each point of `geometry`, and `along` for each vector.
template <class AnyGeometry, class At, class Along>
void for_parts(AnyGeometry& geometry, const At& at, const Along& along) {
  if (auto* line = std::get_if<DrawnLine>(&geometry)) {
    at(line->start);
    at(line->end);
  } else if (auto* arc = std::get_if<DrawnArc>(&geometry)) {
    at(arc->centre);
    along(arc->a);
    along(arc->b);
  } else if (auto* spline = std::get_if<DrawnSpline>(&geometry)) {
    for (auto& pole : spline->poles) at(pole);
  } else if (auto* fit = std::get_if<DrawnFit>(&geometry)) {
    for (auto& point : fit->points) at(point);
    if (fit->start_tangent) along(*fit->start_tangent);
    if (fit->end_tangent) along(*fit->end_tangent);
  }
}

}  // namespace shapespline::dxf
