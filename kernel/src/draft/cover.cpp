// Each shape starts where the last one ended, and reaches as far as it can: if a shorter reach is never worse, that
// gives the fewest. The reach is found by doubling and then halving, from that of the shape before, so every segment of
// the curve is looked at a bounded number of times. The error is sampled, and then maximised around each high sample.
#include "draft/cover.hpp"

#include <algorithm>

#include "core/checks.hpp"
#include "core/quadrature.hpp"

namespace shapespline::detail {
namespace {

/// The error of a shape has up to four humps, and a segment of the curve adds as many.
constexpr double samples_per_reach = 32, samples_per_knot_span = 8;
/// With that many, a hump whose samples are below this share of the highest is not the highest.
constexpr double rival_hump = 0.6;
/// The search ends when it knows the longest reach to this share.
constexpr double reach_precision = 0.01;
/// A last reach that is under this share of the one before shares the way with it, since machines slow down for stubs.
constexpr double stub_share = 0.4;

struct Step {
  double end = 0;
  Draft draft;
};

Reach reach_of(const Curve& curve, Interval range) {
  Reach reach{curve};
  const std::vector<double>& knots = curve.knots();
  auto knot = std::ranges::upper_bound(knots, range.low);
  for (double from = range.low; from < range.high; ++knot) {
    const Interval part{from, std::min(*knot, range.high)};
    const auto count = static_cast<std::size_t>(std::ceil(
        part.length() * std::max(samples_per_reach / range.length(), samples_per_knot_span / (*knot - knot[-1]))));
    for (std::size_t i = 0; i < count; ++i) {
      reach.parameters.push_back(part.at(static_cast<double>(i) / static_cast<double>(count)));
    }
    from = part.high;
  }
  reach.parameters.push_back(range.high);
  reach.points = curve.evaluate(reach.parameters);
  reach.start_tangent = tangent(curve, range.low);
  reach.end_tangent = tangent(curve, range.high, Side::before);
  for (std::size_t i = 1; i < reach.points.size(); ++i) reach.length += distance(reach.points[i - 1], reach.points[i]);
  return reach;
}

/// Nothing if it is beyond the tolerance.
std::optional<double> error_of(const Substitute& shape, const Reach& reach, double tolerance) {
  std::vector<double> errors(reach.points.size());
  for (std::size_t i = 1; i + 1 < errors.size(); ++i) {
    errors[i] = shape.distance(reach.points[i], i);
    if (!(errors[i] <= tolerance)) return std::nullopt;
  }
  const double sampled = std::ranges::max(errors);
  double worst = sampled;
  for (std::size_t i = 1; i + 1 < errors.size(); ++i) {
    if (errors[i] <= rival_hump * sampled || errors[i] < errors[i - 1] || errors[i] < errors[i + 1]) continue;
    const auto nearness = [&](double u) { return -shape.distance(reach.curve(u), i); };
    worst = std::max(worst, -nearness(minimise(nearness, {reach.parameters[i - 1], reach.parameters[i + 1]})));
    if (worst > tolerance) return std::nullopt;
  }
  return worst;
}

class Coverer {
 public:
  Coverer(const Curve& curve, double tolerance, const SubstituteMaker& make)
      : curve_(curve), tolerance_(tolerance), make_(make), end_(curve.domain().high) {}

  [[nodiscard]] Step next(double from, double guess) const {
    Step step = longest(from, guess);
    if (step.end == end_ || end_ - step.end > stub_share * (step.end - from)) return step;
    const double middle = (from + end_) / 2;
    std::optional<Step> even = attempt(from, middle);
    return even && attempt(middle, end_) ? std::move(*even) : std::move(step);
  }

 private:
  [[nodiscard]] std::optional<Step> attempt(double from, double to) const {
    const Reach reach = reach_of(curve_, {from, to});
    if (std::optional<Substitute> shape = make_(reach)) {
      if (const auto error = error_of(*shape, reach, tolerance_)) return Step{to, {std::move(shape->edges), *error}};
    }
    if (reach.length > tolerance_) return std::nullopt;
    return Step{to, {{BodyLine{reach.points.front(), reach.points.back()}}, reach.length / 2}};
  }

  [[nodiscard]] Step longest(double from, double guess) const {
    std::optional<Step> best;
    std::optional<double> too_far;
    for (double to = std::min(from + guess, end_);;) {
      if (!(to > from) || to == too_far) {
        if (best) return std::move(*best);
        throw GeometryError(sentence("cannot follow the curve to within ", tolerance_, " near ", curve_(from),
                                     "; allow a larger distance"));
      }
      if (std::optional<Step> step = attempt(from, to)) {
        best = std::move(step);
      } else {
        too_far = to;
      }
      const double reached = best ? best->end : from;
      if (reached == end_ || (too_far && *too_far - reached <= reach_precision * (reached - from))) break;
      to = too_far ? (reached + *too_far) / 2 : std::min(2 * reached - from, end_);
      if (best && to == reached) break;
    }
    return std::move(*best);
  }

  const Curve& curve_;
  double tolerance_;
  const SubstituteMaker& make_;
  double end_;
};

}  // namespace

Draft cover(const Curve& piece, double tolerance, const SubstituteMaker& make) {
  const Coverer coverer(piece, tolerance, make);
  const Interval domain = piece.domain();
  Draft draft;
  for (double from = domain.low, guess = domain.length(); from < domain.high;) {
    Step step = coverer.next(from, guess);
    std::ranges::move(step.draft.edges, std::back_inserter(draft.edges));
    draft.max_error = std::max(draft.max_error, step.draft.max_error);
    guess = step.end - from;
    from = step.end;
  }
  return draft;
}

}  // namespace shapespline::detail
