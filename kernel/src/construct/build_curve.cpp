#include "construct/alpha_b.hpp"
#include "construct/hermite.hpp"
#include "core/curve_data.hpp"
#include "shape/fair.hpp"
#include "shape/no_overshoot.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace detail {
namespace {

/// The derivative that a caller's tangent at `node` stands for.
Vector as_derivative(const Scheme& scheme, const std::vector<Point>& points, std::size_t node, Vector tangent) {
  const auto place = [&] {
    return "the tangent at point " + std::to_string(scheme.kept[node] + 1) + " is " + to_text(tangent);
  };
  if (scheme.abscissa) {
    const double run = tangent[*scheme.abscissa];
    if (!(run > 1e-30 * norm(tangent))) {
      throw InputError(place() + "; a function needs it to point towards larger " + "xyz"[*scheme.abscissa]);
    }
    return tangent / run;
  }
  if (!scheme.tangents_are_directions) return tangent;
  if (!(norm(tangent) > 0)) throw InputError(place() + ", which has no direction; make the point a corner instead");

  // The geometric mean of the chords' speeds on either side.
  const std::size_t segments = scheme.spans.count();
  const auto speed = [&](std::size_t i) {
    return distance(points[i], points[(i + 1) % points.size()]) / scheme.spans.width(i);
  };
  const std::size_t before = node > 0 ? node - 1 : scheme.spans.closed ? segments - 1 : 0;
  return std::sqrt(speed(before) * speed(std::min(node, segments - 1))) * normalized(tangent);
}

/// Restates the options for the points that remain after merging.
void follow_merge(const Scheme& scheme, std::size_t given_points, CurveOptions& options) {
  const auto check = [](std::size_t given, std::size_t needed, const std::string& what, const std::string& each) {
    if (given == 0 || given == needed) return;
    throw InputError("there are " + std::to_string(given) + " " + what + " for " + std::to_string(needed) + " " + each +
                     "s; give one per " + each);
  };
  check(options.given_tangents.size(), given_points, "tangents", "point");
  check(options.bumps.size(), scheme.spans.count(), "bumps", "segment");
  if (scheme.kept.size() == given_points) return;
  if (!options.given_tangents.empty()) {
    options.given_tangents = scheme.gather({options.given_tangents.data(), given_points}, 0);
  }
  if (!options.corners.empty()) options.corners = scheme.spans.corners;
}

void build_alpha_b(Scheme& scheme, const CurveOptions& options, const Constraints& constraints, CurveData& data) {
  if (!options.alpha.is_set() && (constraints.start || constraints.end)) {
    for (std::size_t i = 0; i < scheme.kept.size(); ++i) scheme.kept[i] = i;
    scheme.alpha_b = smoothest_alpha(scheme, {data.points.data(), data.points.size()},
                                     options.optimize.value_or(Objective::strain), constraints);
  }
  const std::vector<Point> control = alpha_b_control(scheme, scheme.alpha_b, data.points, constraints);
  const std::vector<std::size_t> offsets = control_offsets(scheme.spans);
  const BasisTerms basis = alpha_b_terms(scheme.alpha_b);
  data.spans = std::move(scheme.spans);
  data.alpha_b = scheme.alpha_b;
  data.allocate();
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const Point* p = &control[offsets[i]];
    store_alpha_b(basis, {p[0], p[1], p[2], p[3]}, data.segment(i));
  }
}

void stop_overshoot(Scheme& scheme, const Constraints& constraints, HermiteLine& line) {
  const bool limited = limit_tangents_with_corners(scheme, line);
  if (limit_bumps(scheme, {&line, 1}) || limited) scheme.spans.smoothness = 1;
  bool overruled = (constraints.start && line.derivatives.front().start != *constraints.start) ||
                   (constraints.end && line.derivatives.back().end != *constraints.end);
  if (!constraints.derivatives.empty()) overruled = limited;
  if (overruled) scheme.warnings.emplace_back("no-overshoot changed a tangent that was given");
}

/// `v` with its abscissa, if there is one, at 0.
Vector without(std::optional<std::size_t> abscissa, Vector v) {
  return abscissa ? Vector{abscissa == 0U ? 0 : v.x, abscissa == 1U ? 0 : v.y, abscissa == 2U ? 0 : v.z} : v;
}

/// Adds the λ and μ nearest to each bump to those that the curve reports.
void count_bumps_in(const Spans& spans, const HermiteLine& line, const std::vector<Vector>& bumps, Scheme& scheme) {
  std::vector<double> lambda(bumps.size());
  std::vector<double> mu(bumps.size());
  for (std::size_t i = 0; i < bumps.size(); ++i) {
    const HermiteSegment s = line.segment(spans, i);
    const ShapeParameters nearest =
        nearest_parameters({{}, without(scheme.abscissa, s.p1 - s.p0), s.t0, s.t1, bumps[i]});
    lambda[i] = scheme.lambda[i] + nearest.lambda;
    mu[i] = scheme.mu[i] + nearest.mu;
  }
  scheme.lambda = std::move(lambda);
  scheme.mu = std::move(mu);
}

void build_hermite(Scheme& scheme, const CurveOptions& options, const Constraints& constraints, CurveData& data) {
  HermiteLine line = hermite_line(scheme, data.points, constraints);
  straighten_abscissa(scheme, line);
  if (options.no_overshoot) stop_overshoot(scheme, constraints, line);
  const std::vector<Vector> bumps =
      options.optimize == Objective::fair ? fair(scheme, constraints, line) : options.bumps;

  data.spans = std::move(scheme.spans);
  data.allocate();
  for (std::size_t i = 0; i < data.spans.count(); ++i) {
    HermiteSegment segment = line.segment(data.spans, i);
    if (scheme.lambda.is_set() || scheme.mu.is_set()) segment.bump = segment.bump_of(scheme.lambda[i], scheme.mu[i]);
    if (!bumps.empty()) segment.bump += bumps[i];
    segment.bump = without(scheme.abscissa, segment.bump);
    segment.store(data.segment(i));
  }
  if (!bumps.empty()) count_bumps_in(data.spans, line, bumps, scheme);
  data.lambda = std::move(scheme.lambda);
  data.mu = std::move(scheme.mu);
}

}  // namespace
}  // namespace detail

Curve curve(std::vector<Point> points, CurveOptions options) {
  detail::check_vectors(points, "point");
  const detail::Lines lines{points.data(), points.size()};
  detail::Scheme scheme = detail::resolve(lines, options);
  detail::follow_merge(scheme, points.size(), options);

  detail::CurveData data;
  data.family = options.family;
  data.abscissa = scheme.abscissa;
  data.points = scheme.kept.size() == points.size() ? std::move(points) : scheme.gather(lines, 0);

  std::vector<Vector> derivatives = options.given_tangents;
  for (std::size_t i = 0; i < derivatives.size(); ++i) {
    if (!scheme.spans.is_corner(i)) derivatives[i] = detail::as_derivative(scheme, data.points, i, derivatives[i]);
  }
  detail::Constraints constraints{.derivatives = derivatives, .bumps = options.bumps};
  if (options.start_tangent) constraints.start = detail::as_derivative(scheme, data.points, 0, *options.start_tangent);
  if (options.end_tangent) {
    constraints.end = detail::as_derivative(scheme, data.points, data.points.size() - 1, *options.end_tangent);
  }

  if (options.family == Family::alpha_b) {
    detail::build_alpha_b(scheme, options, constraints, data);
  } else {
    detail::build_hermite(scheme, options, constraints, data);
  }
  data.warnings = std::move(scheme.warnings);
  data.recipe = std::move(options);
  return detail::finish(std::move(data));
}

Curve catmull_rom(std::vector<Point> points, CurveOptions options) {
  options.family = Family::catmull_rom;
  return curve(std::move(points), std::move(options));
}

Curve eh(std::vector<Point> points, CurveOptions options) {
  options.family = Family::eh;
  return curve(std::move(points), std::move(options));
}

Curve alpha_b(std::vector<Point> points, CurveOptions options) {
  options.family = Family::alpha_b;
  return curve(std::move(points), std::move(options));
}

Curve line(Point from, Point to) { return curve({from, to}, {.knots = Knots::chord}); }

}  // namespace shapespline
