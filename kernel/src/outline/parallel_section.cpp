#include "outline/parallel_section.hpp"

#include "outline/concentric.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {
namespace {

/// In tolerances: how far two fits of the same points may be apart between them.
constexpr double apart_between_points = 4;

/// Three inside each piece.
std::vector<Point> inner_points(const Chain& pieces) {
  std::vector<Point> points;
  for (const Curve& piece : pieces) {
    for (const double share : {0.25, 0.5, 0.75}) points.push_back(piece(piece.domain().at(share)));
  }
  return points;
}

bool holds_all(const Curve& curve, std::span<const Point> points, double within) {
  return std::ranges::all_of(points, [&](Point p) { return closest_point(curve, p).distance <= within; });
}

/// Nothing unless it is lines and arcs that all remain, with sharp corners only between lines.
std::optional<Curve> evenly_offset(const Chain& pieces, bool closed, const Offset& offset) {
  const std::size_t n = pieces.size();
  Chain result;
  for (std::size_t k = 0; k < n; ++k) {
    const Curve& piece = pieces[k];
    const Vector in = k > 0 || closed ? way_out(pieces[(k + n - 1) % n]) : way_in(piece);
    const Vector out = k + 1 < n || closed ? way_in(pieces[(k + 1) % n]) : way_out(piece);
    if (const std::optional<CircularArc> arc = circle_of(piece)) {
      const double kink = distance(in, way_in(piece)) + distance(out, way_out(piece));
      if (kink > same_direction || offset_radius(*arc, offset) <= least_radius * arc->radius()) return std::nullopt;
      result.push_back(concentric(*arc, offset, {}, {})[0]);
      continue;
    }
    const Vector own = way_in(piece);
    const auto mitred = [&](Point corner, Vector other) {
      return corner + offset.distance / (1 + dot(own, other)) * cross(offset.normal, own + other);
    };
    const Point from = mitred(start_of(piece), in);
    const Point to = mitred(end_of(piece), out);
    if (!is_straight(piece) || !is_finite(to - from) || dot(to - from, own) <= touch(piece)) return std::nullopt;
    result.push_back(line(from, to));
  }
  return pieced_curve(result, closed);
}

}  // namespace

Curve parallel_if_near(const Curve& section, std::span<const Point> points, const std::optional<Curve>& before,
                       double tolerance) {
  if (!before || !data_of(*before).pieced || !data_of(section).pieced || before->closed() != section.closed() ||
      before->corners().size() != section.corners().size() || is_straight(*before)) {
    return section;
  }
  const std::optional<Plane> plane = plane_of(*before);
  if (!plane) return section;
  const std::vector<Point> samples = inner_points(split_at_corners(section));
  const auto count = static_cast<double>(samples.size());
  double height = 0;
  Offset offset{plane->normal};
  for (const Point& p : samples) {
    const double above = dot(p - plane->origin, plane->normal);
    const ClosestPoint foot = closest_point(*before, p - above * plane->normal);
    height += above / count;
    offset.distance += dot(p - foot.point, cross(plane->normal, tangent(*before, foot.parameter))) / count;
  }

  const Curve level = transform(*before, translation(height * plane->normal));
  const auto fits = [&](const std::optional<Curve>& drawn) {
    return drawn && holds_all(*drawn, points, tolerance) &&
           holds_all(section, inner_points(split_at_corners(*drawn)), apart_between_points * tolerance);
  };
  std::optional<Curve> drawn = level;
  if (!fits(drawn)) {
    drawn = evenly_offset(split_at_corners(level), level.closed(), offset);
    if (!fits(drawn)) return section;
  }
  CurveData data = data_of(*drawn);
  data.warnings = section.warnings();
  data.cleaning = data_of(section).cleaning;
  return finish(std::move(data));
}

}  // namespace shapespline::detail
