#include "construct/scheme.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline::detail {
namespace {

/// Products of six coordinates must stay finite.
constexpr double largest_number = 1e30;

void refuse_if(bool condition, const std::string& message) {
  if (condition) throw InputError(message);
}
void refuse_if(bool condition, const char* message) {
  if (condition) throw InputError(message);
}

void check_numbers(const std::vector<double>& values, const char* name) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(values[i]) <= largest_number) continue;
    throw InputError((values.size() > 1 ? "value " + std::to_string(i + 1) + " of " : "") + name + " is " +
                     to_text(values[i]) + "; it must be a finite number below 1e30");
  }
}

void check_family(const CurveOptions& o) {
  if (o.family == Family::eh) {
    refuse_if(o.alpha.is_set(),
              "alpha does not apply to the eh family; use lambda and mu, or choose catmull-rom or alpha-b");
    refuse_if(o.control, "the eh family has no control points; choose catmull-rom or alpha-b");
    return;
  }
  const std::string rest =
      std::string(" not apply to the ") + (o.family == Family::alpha_b ? "alpha-b" : "catmull-rom") + " family; ";
  refuse_if(o.lambda.is_set(), "lambda does" + rest + "use alpha, or choose eh");
  refuse_if(o.mu.is_set(), "mu does" + rest + "use alpha, or choose eh");
  refuse_if(o.tangents || !o.given_tangents.empty(), "tangents do" + rest + "leave them out, or choose eh");
  refuse_if(!o.bumps.empty(), "bumps do" + rest + "choose eh");
  refuse_if(o.optimize == Objective::fair, "fairing does" + rest + "choose eh");
  if (o.family != Family::alpha_b) return;

  refuse_if(o.no_overshoot, "no-overshoot does" + rest + "choose eh or catmull-rom");
  refuse_if(o.optimize == Objective::shape || o.optimize == Objective::monotonicity,
            "that objective does" + rest + "optimize stretch, strain or jerk");
  refuse_if(!o.knot_values.empty() || o.knots.value_or(Knots::uniform) != Knots::uniform,
            "uneven knots do" + rest + "it is always uniform");
  for (const double alpha : o.alpha.values()) {
    refuse_if(alpha != o.alpha[0], "one alpha serves a whole alpha-b spline; give one value, or choose catmull-rom");
    if (alpha < 0.3 || alpha > 0.5) {
      throw InputError("alpha is " + to_text(alpha) + "; an alpha-b spline takes 0.3 to 0.5");
    }
  }
}

void check_control(const CurveOptions& o) {
  refuse_if(!o.knot_values.empty() || o.knots.value_or(Knots::uniform) != Knots::uniform,
            "control points lie on uniform knots; leave out knots or control");
  refuse_if(!o.corners.empty() || o.corner_angle,
            "corners do not apply to control points; repeat a point to sharpen the curve");
  refuse_if(o.start_tangent || o.end_tangent, "end tangents do not apply to control points; move the outer points");
  refuse_if(o.ends && o.ends != Ends::reflect && o.ends != Ends::duplicate,
            "control points take the ends reflect or duplicate");
}

void check_tangents(const CurveOptions& o) {
  const bool given = !o.given_tangents.empty();
  const bool has_corners = !o.corners.empty() || o.corner_angle;
  refuse_if(o.tangents == Tangents::given && !given,
            "the tangents are to be given, but there are none; add columns dx, dy[, dz], or choose c2 or local");
  refuse_if(given && o.tangents.value_or(Tangents::given) != Tangents::given,
            "tangents are both given and to be estimated; leave out one");
  refuse_if(given && (o.start_tangent || o.end_tangent), "every tangent is given already; leave out the end tangents");
  refuse_if(given && o.ends && !has_corners, "ends does not apply when every tangent is given");
  refuse_if(o.closed && (o.start_tangent || o.end_tangent), "a closed curve has no ends; leave out the end tangents");
  refuse_if(o.closed && o.ends && !has_corners, "a closed curve without corners has no ends; leave out ends");
  const bool c2 = o.family == Family::eh && !given && o.tangents != Tangents::local;
  refuse_if(o.ends == Ends::not_a_knot && !c2, "not-a-knot ends need the eh family with c2 tangents; choose parabola");
  refuse_if(o.optimize == Objective::fair && !c2, "fairing chooses the tangents; leave them at c2");
  refuse_if(o.optimize == Objective::fair && o.no_overshoot,
            "fairing keeps the curvature continuous, which no-overshoot cannot; choose one of them");
}

}  // namespace

void check_vectors(std::span<const Vector> vectors, const std::string& noun) {
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    const Vector& v = vectors[i];
    if (std::abs(v.x) + std::abs(v.y) + std::abs(v.z) <= largest_number) continue;
    throw InputError(noun + (vectors.size() > 1 ? " " + std::to_string(i + 1) : "") + " is " + to_text(v) +
                     "; its coordinates must be finite numbers below 1e30");
  }
}

void check_options(const CurveOptions& o) {
  check_numbers(o.alpha.values(), "alpha");
  check_numbers(o.lambda.values(), "lambda");
  check_numbers(o.mu.values(), "mu");
  check_numbers(o.knot_values, "the knots");
  check_vectors(o.given_tangents, "tangent");
  check_vectors(o.bumps, "bump");
  if (o.start_tangent) check_vectors({&*o.start_tangent, 1}, "the start tangent");
  if (o.end_tangent) check_vectors({&*o.end_tangent, 1}, "the end tangent");

  check_family(o);
  if (o.control) check_control(o);
  check_tangents(o);
  refuse_if(o.knots && !o.knot_values.empty(), "the knots are given both by a rule and by values; leave out one");
  refuse_if(o.closed && o.knots >= Knots::x, "a function of a coordinate cannot be closed; choose other knots");
  refuse_if(o.corner_angle && !(*o.corner_angle >= 0 && *o.corner_angle < 180),
            "the corner angle must be from 0 to below 180 degrees");
  refuse_if(o.optimize && (o.alpha.is_set() || o.lambda.is_set() || o.mu.is_set() || !o.bumps.empty()),
            "optimize chooses the shape parameters; leave out either it or their values");
  refuse_if(o.no_overshoot && !o.bumps.empty(), "no-overshoot does not apply to a curve with bumps of its own");
}

}  // namespace shapespline::detail
