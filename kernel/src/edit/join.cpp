// Continuing a curve. The first derivative is matched by the start tangent. The second is matched by the first
// segment's bump, which changes r″ at the joint and leaves the point and the tangent there alone.
#include "shapespline/join.hpp"

#include "core/angle.hpp"
#include "core/curve_data.hpp"
#include "shape/reshaping.hpp"

namespace shapespline {
namespace {

void check_join(const Curve& first, const CurveOptions& options) {
  detail::refuse_if(first.closed(), "a closed curve has no end to continue from");
  detail::refuse_if(!detail::traits(options.family).takes_tangents,
                    "a continuation is an EH curve; leave the family at eh");
  detail::refuse_if(
      options.closed || options.start_tangent || !options.given_tangents.empty(),
      "a continuation takes its start from the first curve; leave out closed, the start tangent and given tangents");
  std::string names;
  for (const auto* one : detail::reshapings) names = detail::sentence(one->name, names.empty() ? "" : " and ", names);
  detail::refuse_if(detail::reshaping_of(options) != nullptr, names, " would break the join; continue without them");
  if (squared_norm(first.derivative(first.domain().high)) == 0) {
    throw GeometryError("the first curve stops at its end, so there is no direction to continue in");
  }
}

}  // namespace

Curve continue_curve(const Curve& first, std::vector<Point> points, Join join, CurveOptions options) {
  check_join(first, options);
  const double u = first.domain().high;
  const Vector velocity = first.derivative(u);
  if (points.empty() || distance(points.front(), first(u)) > detail::same_point * first.size()) {
    points.insert(points.begin(), Point{});
    for (std::size_t& corner : options.corners) ++corner;
  }
  points.front() = first(u);

  // The unjoined curve settles what the options mean: its knots, shape parameters and end tangent are kept.
  const Curve free = curve(std::move(points), options);
  const double chord_speed = distance(free.points()[0], free.points()[1]) / (free.knots()[1] - free.knots()[0]);
  const bool parametric = join == Join::c1 || join == Join::c2;
  const bool function = detail::data_of(free).abscissa.has_value();
  CurveOptions joined = *detail::data_of(free).recipe;
  joined.start_tangent = parametric || function ? velocity : chord_speed * normalized(velocity);
  if (options.end_tangent) joined.end_tangent = free.derivative(free.domain().high);
  for (std::size_t k = 0; k < joined.corner_tangents.size(); ++k) {
    const double corner = free.knots()[free.corners()[k / 2]];
    joined.corner_tangents[k] = free.derivative(corner, 1, k % 2 == 0 ? Side::before : Side::after);
  }
  if (!function) {
    joined.knots.reset();
    joined.knot_values = free.knots();
    for (double& knot : joined.knot_values) knot = u + (knot - free.knots().front());
  }
  Curve plain = curve(free.points(), joined);
  if (join == Join::c1 || join == Join::g1) return plain;

  const double start = plain.domain().low;
  const Vector bend = plain.derivative(start, 2);
  Vector missing = first.derivative(u, 2) - bend;
  if (join == Join::g2) {
    const Vector along = plain.derivative(start);
    missing = squared_norm(along) * (curvature_vector(first, u) - curvature_vector(plain, start));
    if (const auto axis = detail::data_of(free).abscissa) missing -= missing[*axis] * along;
  }
  if (missing == Vector{}) return plain;

  // The first segment's bump moves r'' at the joint in proportion, by one factor for every coordinate.
  if (joined.optimize) joined.mu = plain.mu();
  joined.optimize.reset();
  joined.bumps.resize(plain.segments());
  const Vector own = joined.bumps[0];
  const Vector probe = plain.size() * normalized(missing);
  joined.bumps[0] = own + probe;
  const double response = dot(curve(free.points(), joined).derivative(start, 2) - bend, probe) / squared_norm(probe);
  joined.bumps[0] = own + missing / response;
  return curve(free.points(), joined);
}

Continuity continuity(const Curve& first, const Curve& second, double accuracy) {
  detail::check_positive(accuracy, "accuracy");
  const double end = first.domain().high;
  const double start = second.domain().low;
  const Vector in = tangent(first, end, Side::before);
  const Vector out = tangent(second, start);
  const Vector bend = curvature_vector(first, end, Side::before);
  const double size = std::max(first.size(), second.size());
  const double radians = detail::angle_between(in, out);

  Continuity found{.gap = distance(first.derivative(end, 0, Side::before), second(start)),
                   .angle = radians * 180 / detail::pi,
                   .curvature_jump = distance(bend, curvature_vector(second, start))};
  if (found.gap > accuracy * size) return found;
  found.geometric = radians > accuracy ? 0 : found.curvature_jump > accuracy * (norm(bend) + 1 / size) ? 1 : 2;
  // A derivative that is zero is compared on the scale that the lower ones set.
  const double width = std::min(end - first.knots()[first.segments() - 1], second.knots()[1] - start);
  double scale = 0;
  for (found.parametric = 0; found.parametric < 3; ++found.parametric) {
    const Vector a = first.derivative(end, found.parametric + 1, Side::before);
    scale = scale / width + norm(a);
    if (distance(a, second.derivative(start, found.parametric + 1)) > accuracy * scale) break;
  }
  return found;
}

}  // namespace shapespline
