#include "options/request.hpp"

#include "shapespline/error.hpp"

namespace shapespline {
namespace {

void check_corner_angle(const Request& request) {
  if (request.corner_angle_unused) throw InputError("corner-angle applies only with corners auto");
}

}  // namespace

CurveOptions SplineRequest::placed(const Transform& columns) const {
  CurveOptions result = static_cast<const CurveOptions&>(*this);
  if (knots == Knots::x || knots == Knots::y) {
    const Vector column = knots == Knots::x ? columns.x : columns.y;
    result.knots = column.x != 0 ? Knots::x : column.y != 0 ? Knots::y : Knots::z;
  }
  if (tangent_in_columns[0]) result.start_tangent = columns.of_vector(*start_tangent);
  if (tangent_in_columns[1]) result.end_tangent = columns.of_vector(*end_tangent);
  if (tangent_in_columns[2]) {
    for (Vector& tangent : result.corner_tangents) tangent = columns.of_vector(tangent);
  }
  return result;
}

Unit Request::unit_of(std::span<const PointFile> files) const {
  const auto stated = std::ranges::find_if(files, [](const PointFile& file) { return file.unit.has_value(); });
  return placing.unit.value_or(stated == files.end() ? Unit::mm : *stated->unit);
}

CurveOptions Request::spline(int dimension, std::optional<std::size_t> radius_column) const {
  return u.placed(dimension == 2 ? column_axes(placing, radius_column) : Transform{});
}

Curve Request::curve(const PointFile& file) const {
  check_corner_angle(*this);
  return model_curve(file, {spline(file.dimension, file.radius), placing, u.may_close, cleaning});
}

Curve Request::profile(const PointFile& file) const {
  return model_profile(file, v.placed({}), placing.scale, cleaning);
}

Surface Request::surface(const PointFile& file) const {
  check_corner_angle(*this);
  return model_surface(file, {u.placed({}), v.placed({})}, placing.scale, cleaning);
}

Surface Request::surface(Grid points, Grid du, Grid dv, Grid twists) const {
  check_corner_angle(*this);
  return model_surface(std::move(points), {u.placed({}), v.placed({}), std::move(du), std::move(dv), std::move(twists)},
                       placing.scale, cleaning);
}

Surface Request::loft(const std::vector<Section>& sections, std::vector<Section> guides) const {
  const auto is_points = [](const Section& section) { return std::holds_alternative<PointSet>(section); };
  if (std::ranges::all_of(sections, is_points)) check_corner_angle(*this);
  return model_loft(sections, {u.placed({}),
                               {v.placed({}), placing, v.may_close, cleaning},
                               stations,
                               !no_align,
                               match,
                               loft_tolerance,
                               std::move(guides),
                               mirror});
}

RevolveOptions Request::revolving(Axis axis) const {
  return {axis, angle, sheet, thickness, opening, nurbs, conversion, !no_verify};
}

ExtrudeOptions Request::extruding(std::optional<Vector> along) const {
  return {along, sheet, thickness, conversion, !no_verify};
}

SweepOptions Request::sweeping(const SweepFrame& frame) const {
  return {frame, sheet, thickness, conversion, !no_verify};
}

Body Request::body_of(const Surface& surface, bool lofted) const {
  if (sheet && thickness) throw InputError("a sheet has no thickness; choose one of them");
  const bool hollow = opening || (lofted && surface.v().closed);
  return thickness && !hollow ? thickened(surface, *thickness, {conversion, !no_verify})
                              : enclosed(surface, {sheet, conversion, !no_verify, thickness, opening});
}

}  // namespace shapespline
