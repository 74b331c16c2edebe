#include "construct/resolve.hpp"

namespace shapespline {
namespace detail {
namespace {

/// The derivative that a caller's tangent at `node` stands for; at a corner or an end, on one `side` of it.
Vector as_derivative(const Scheme& scheme, const std::vector<Point>& points, std::size_t node, Vector tangent,
                     std::optional<Side> side = {}) {
  const auto place = [&] {
    return "the tangent at point " + std::to_string(scheme.kept[node] + 1) + " is " + to_text(tangent);
  };
  if (scheme.abscissa) {
    const double run = tangent[*scheme.abscissa];
    if (!(run > smallest_number * norm(tangent))) {
      throw InputError(place() + "; a function needs it to point towards larger " + "xyz"[*scheme.abscissa]);
    }
    return tangent / run;
  }
  if (!scheme.tangents_are_directions) return tangent;
  if (!(norm(tangent) > 0)) {
    throw InputError(place() + ", which has no direction; " +
                     (scheme.spans.is_corner(node) ? "give one" : "make the point a corner instead"));
  }

  // The geometric mean of the chords' speeds on either side.
  const std::size_t segments = scheme.spans.count();
  const auto speed = [&](std::size_t i) {
    return distance(points[i], points[(i + 1) % points.size()]) / scheme.spans.width(i);
  };
  const std::size_t before = node > 0 ? node - 1 : scheme.spans.closed ? segments - 1 : 0;
  if (side) {
    const std::size_t segment = side == Side::before ? before : node;
    return scheme.pace(segment, side == Side::before) * speed(segment) * normalized(tangent);
  }
  return std::sqrt(speed(before) * speed(std::min(node, segments - 1))) * normalized(tangent);
}

/// Also pins the corners in `options`, so that each keeps its tangents when a point moves.
std::vector<Vector> corner_derivatives(const Scheme& scheme, const std::vector<Point>& points, CurveOptions& options) {
  std::vector<Vector> result = options.corner_tangents;
  if (result.empty()) return result;
  const std::vector<std::size_t>& corners = scheme.spans.corners;
  refuse_if(result.size() != 2 * corners.size(), "there are ", counted(result.size(), "corner tangent"), " for ",
            counted(corners.size(), "corner"), "; give two for each, the one before it and the one after it",
            scheme.spans.closed ? "" : " (the ends are no corners)");
  for (std::size_t k = 0; k < result.size(); ++k) {
    result[k] = as_derivative(scheme, points, corners[k / 2], result[k], k % 2 == 0 ? Side::before : Side::after);
  }
  options.corners = corners;
  options.corner_angle.reset();
  return result;
}

/// Restates the options for the points that remain after merging.
void follow_merge(const Scheme& scheme, std::size_t given_points, CurveOptions& options) {
  const auto check = [](std::size_t given, std::size_t needed, const char* what, const char* each) {
    refuse_if(given != 0 && given != needed, "there are ", given, what, needed, " ", each, "s; give one per ", each);
  };
  check(options.given_tangents.size(), given_points, " tangents for ", "point");
  check(options.bumps.size(), scheme.spans.count(), " bumps for ", "segment");
  if (scheme.kept.size() == given_points) return;
  if (!options.given_tangents.empty()) {
    options.given_tangents = scheme.gather({options.given_tangents.data(), given_points}, 0);
  }
  if (!options.corners.empty()) options.corners = scheme.spans.corners;
}

/// Whether the options ask for the open C2 cubic that is the default.
bool is_plain_cubic(const CurveOptions& options) {
  // A new option stops this from compiling, until it is named here.
  const auto& [family, control, alpha, lambda, mu, knots, knot_values, tangents, given_tangents, ends, start_tangent,
               end_tangent, closed, corners, corner_angle, optimize, no_overshoot, bumps, corner_tangents] = options;
  return traits(family).takes_tangents && knots.value_or(Knots::centripetal) == Knots::centripetal &&
         tangents.value_or(Tangents::c2) == Tangents::c2 &&
         !(control || alpha.is_set() || lambda.is_set() || mu.is_set() || ends || start_tangent || end_tangent ||
           closed || corner_angle || optimize || no_overshoot) &&
         knot_values.empty() && given_tangents.empty() && corners.empty() && bumps.empty() && corner_tangents.empty();
}

}  // namespace
}  // namespace detail

Curve curve(std::vector<Point> points, CurveOptions options) {
  if (detail::is_plain_cubic(options)) {
    detail::CurveData data{.spans = {.smoothness = 2}, .family = options.family};
    if (detail::plain_cubic(points, data)) {
      data.points = std::move(points);
      data.recipe = std::move(options);
      return detail::finish_measured(std::move(data));
    }
  }
  detail::check_vectors(points, "point");
  const detail::Lines lines{points.data(), points.size()};
  detail::Scheme scheme = detail::resolve(lines, options);
  detail::follow_merge(scheme, points.size(), options);

  detail::CurveData data{.family = options.family, .abscissa = scheme.abscissa};
  data.points = scheme.kept.size() == points.size() ? std::move(points) : scheme.gather(lines, 0);

  std::vector<Vector> derivatives = options.given_tangents;
  for (std::size_t i = 0; i < derivatives.size(); ++i) {
    if (!scheme.spans.is_corner(i)) derivatives[i] = detail::as_derivative(scheme, data.points, i, derivatives[i]);
  }
  const std::vector<Vector> at_corners = detail::corner_derivatives(scheme, data.points, options);
  detail::Constraints constraints{.derivatives = derivatives, .bumps = options.bumps, .corners = at_corners};
  if (options.start_tangent) {
    constraints.start = detail::as_derivative(scheme, data.points, 0, *options.start_tangent, Side::after);
  }
  if (options.end_tangent) {
    constraints.end =
        detail::as_derivative(scheme, data.points, data.points.size() - 1, *options.end_tangent, Side::before);
  }

  detail::traits(options.family).equations->curve(scheme, options, constraints, data);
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
