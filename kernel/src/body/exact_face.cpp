// Planes, cylinders and cones among the patches of a loft. A patch is planar if its poles are. It is a cylinder or a
// cone if a rim is an arc, and turning its first side about that arc's axis gives its last side and passes through
// samples of the rest.
#include "body/exact_face.hpp"

#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "body/recast.hpp"
#include "loft/polygon.hpp"

namespace shapespline::detail {
namespace {

double distance_to(const BodyLine& line, Point p) {
  const Vector chord = line.end - line.start;
  return distance(p, line.start + std::clamp(dot(p - line.start, chord) / squared_norm(chord), 0.0, 1.0) * chord);
}

/// A line if the curve is straight, and nothing if it is a point.
std::optional<BodyEdge> simplest(const NurbsCurve& curve, double within) {
  if (bounds(curve.poles).diagonal() <= within) return std::nullopt;
  const BodyLine line{curve.poles.front(), curve.poles.back()};
  const auto is_on = [&](Point p) { return distance_to(line, p) <= within; };
  return !curve.periodic && std::ranges::all_of(curve.poles, is_on) ? BodyEdge(line) : curve;
}

std::optional<ExactFace> as_flat(const NurbsSurface& nurbs, double within) {
  if (nurbs.v.periodic) return std::nullopt;
  const std::array sides{edge_at_v(nurbs, false), edge_at_u(nurbs, true), backwards(edge_at_v(nurbs, true)),
                         backwards(edge_at_u(nurbs, false))};
  std::vector<Point> round;
  for (const NurbsCurve& side : sides) round.insert(round.end(), side.poles.begin(), side.poles.end());
  const Plane plane{round[0], normalized(area_vector(round))};
  const auto is_on = [&](Point p) { return std::abs(dot(p - plane.origin, plane.normal)) <= within; };
  if (plane.normal == Vector{} || !std::ranges::all_of(nurbs.poles, is_on)) return std::nullopt;
  Loop loop;
  for (const NurbsCurve& side : sides) {
    if (std::optional<BodyEdge> edge = simplest(side, within)) loop.push_back(std::move(*edge));
  }
  return ExactFace{planar_face(plane, {std::move(loop)}),
                   {simplest(edge_at_u(nurbs, false), within), simplest(edge_at_u(nurbs, true), within)}};
}

std::optional<ExactFace> as_cone(const Surface& patch, const NurbsSurface& nurbs, double within) {
  const auto [low, high] = patch.u().domain();
  const auto width = [&](bool last) { return bounds(edge_at_u(nurbs, last).poles).diagonal(); };
  if (std::max(width(false), width(true)) <= within) return std::nullopt;
  const Curve wider = curve_at_u(patch, width(true) > width(false) ? high : low);
  const std::optional<CircularArc> arc = circle_along(data_of(wider), {0, wider.segments(), wider.closed()});
  if (!arc) return std::nullopt;

  const auto foot = [&](Point p) { return arc->centre + dot(p - arc->centre, arc->normal) * arc->normal; };
  const auto radius = [&](Point p) { return distance(p, foot(p)); };
  // Turned about the axis into the half plane of the arc's start.
  const auto unturned = [&](Point p) {
    return foot(p) + (radius(p) > within ? radius(p) : 0) * normalized(arc->spoke(0));
  };
  const Interval v = patch.v().domain();
  BodyLine side{unturned(patch(low, v.low)), unturned(patch(high, v.low))};
  if (std::abs(radius(side.end) - radius(side.start)) <= within / 2) {
    side.end = side.start + (foot(side.end) - foot(side.start));
  }
  if (distance(side.start, side.end) <= within) return std::nullopt;
  const Transform back = rotation({arc->centre, arc->normal}, -arc->radians * 180 / pi);
  const auto is_on = [&](Point p) { return distance_to(side, p) <= within; };
  const std::vector<double> along = subdivided(patch.v().knots, 3);
  for (const double u : subdivided(patch.u().knots, 5)) {
    std::vector<Point> row = patch.evaluate({&u, 1}, along);
    if (!is_on(row.front()) || !is_on(back(row.back()))) return std::nullopt;
    std::ranges::transform(row, row.begin(), unturned);
    const Point level = u == low ? side.start : u == high ? side.end : row.front();
    if (std::ranges::any_of(row, [&](Point p) { return distance(p, level) > within; })) return std::nullopt;
  }

  ExactFace exact{{revolved_face(side, {arc->centre, arc->normal}, arc->radians), true}, {}};
  for (const std::size_t end : {0, 1}) {
    const Point start = end == 0 ? side.start : side.end;
    if (radius(start) > within) exact.rims[end] = BodyArc{foot(start), arc->normal, start, arc->radians};
  }
  return exact;
}

}  // namespace

std::optional<ExactFace> exact_face(const Surface& patch, const NurbsSurface& nurbs, double size) {
  if (nurbs.u.periodic) return std::nullopt;
  const double within = exact_face_accuracy * size + 8 * last_bits * norm(nurbs.poles[0]);
  const std::optional<ExactFace> cone = as_cone(patch, nurbs, within);
  return cone ? cone : as_flat(nurbs, within);
}

}  // namespace shapespline::detail
