
#include "construct/resolve.hpp"

namespace shapespline::detail {
namespace {

bool has_uneven_knots(const CurveOptions& o) {
  return !o.knot_values.empty() || o.knots.value_or(Knots::uniform) != Knots::uniform;
}

void check_numbers(const std::vector<double>& values, const char* name) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(values[i]) <= largest_number) continue;
    throw InputError(sentence(values.size() > 1 ? "value " + std::to_string(i + 1) + " of " : "", name, " is ",
                              values[i], "; it must be a finite number below 1e30"));
  }
}

void check_family(const CurveOptions& o) {
  const FamilyTraits& family = traits(o.family);
  const auto need = [&](bool FamilyTraits::*trait, bool used, const char* name, const char* verb, const char* remedy) {
    if (!used || family.*trait) return;
    throw InputError(
        sentence(name, verb, " not apply to the ", family.name, " family; ", remedy, "choose ", families_with(trait)));
  };
  need(&FamilyTraits::takes_alpha, o.alpha.is_set(), "alpha", " does", "use lambda and mu, or ");
  if (o.control && !family.takes_control) {
    throw InputError(sentence("the ", family.name, " family has no control points; choose ",
                              families_with(&FamilyTraits::takes_control)));
  }
  need(&FamilyTraits::takes_lambda_and_mu, o.lambda.is_set(), "lambda", " does", "use alpha, or ");
  need(&FamilyTraits::takes_lambda_and_mu, o.mu.is_set(), "mu", " does", "use alpha, or ");
  need(&FamilyTraits::takes_tangents, o.tangents || !o.given_tangents.empty(), "tangents", " do",
       "leave them out, or ");
  need(&FamilyTraits::takes_lambda_and_mu, !o.bumps.empty(), "bumps", " do", "");
  for (const Reshaping* one : reshapings) need(one->needs, one->wanted(o), one->name, " does", "");
  refuse_if(has_uneven_knots(o) && !family.takes_any_knots, "uneven knots do not apply to the ", family.name,
            " family; it is always uniform");
  if (family.equations->check != nullptr) family.equations->check(o);
}

void check_control(const CurveOptions& o) {
  refuse_if(has_uneven_knots(o), "control points lie on uniform knots; leave out knots or control");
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
  const bool c2 = traits(o.family).takes_tangents && !given && o.tangents != Tangents::local;
  refuse_if(o.ends == Ends::not_a_knot && !c2, "not-a-knot ends need the eh family with c2 tangents; choose parabola");
  refuse_if(!o.corner_tangents.empty() && !c2, "corner tangents need the eh family with c2 tangents; leave them out");
  refuse_if(o.optimize == Objective::fair && !c2, "fairing chooses the tangents; leave them at c2");
}

}  // namespace

void check_options(const CurveOptions& o) {
  check_numbers(o.alpha.values(), "alpha");
  check_numbers(o.lambda.values(), "lambda");
  check_numbers(o.mu.values(), "mu");
  check_numbers(o.knot_values, "the knots");
  check_vectors(o.given_tangents, "tangent");
  check_vectors(o.bumps, "bump");
  check_vectors(o.corner_tangents, "corner tangent");
  if (o.start_tangent) check_vectors({&*o.start_tangent, 1}, "the start tangent");
  if (o.end_tangent) check_vectors({&*o.end_tangent, 1}, "the end tangent");

  check_family(o);
  if (o.control) check_control(o);
  check_tangents(o);
  const Reshaping* first = reshaping_of(o);
  for (const Reshaping* other : reshapings) {
    if (other == first || !other->wanted(o)) continue;
    throw InputError(
        sentence(first->name, " keeps ", first->keeps, ", which ", other->name, " cannot; choose one of them"));
  }
  refuse_if(o.knots && !o.knot_values.empty(), "the knots are given both by a rule and by values; leave out one");
  refuse_if(o.closed && abscissa_of(o.knots).has_value(),
            "a function of a coordinate cannot be closed; choose other knots");
  refuse_if(o.corner_angle && !(*o.corner_angle >= 0 && *o.corner_angle < 180),
            "the corner angle must be from 0 to below 180 degrees");
  refuse_if(o.optimize && (o.alpha.is_set() || o.lambda.is_set() || o.mu.is_set() || !o.bumps.empty()),
            "optimize chooses the shape parameters; leave out either it or their values");
  if (first != nullptr) refuse_if(!o.bumps.empty(), first->name, " does not apply to a curve with bumps of its own");
}

}  // namespace shapespline::detail
