#include "cloud/tolerance.hpp"

#include "cloud/fitter.hpp"
#include "cloud/spacing.hpp"
#include "measured/noise.hpp"

namespace shapespline::detail::cloud {
namespace {

/// The deviation that is left by a sheet of about so many poles on even knots, and its greatest residual.
std::pair<double, double> left_by(const Problem& problem, double poles, Meter& meter) {
  const auto room = [&](std::size_t side) { return static_cast<double>(most_spans(problem.courses[side]) + 3); };
  const double share = std::sqrt(poles / (room(0) * room(1)));
  Knotting knots;
  for (std::size_t side = 0; side < 2; ++side) {
    const Course& course = problem.courses[side];
    const double spans = std::round(share * room(side)) - (course.fixed.closed ? 0 : 3);
    knots[side] = even(course, static_cast<std::size_t>(std::max(spans, 1.0)));
  }
  Fitter fitter(problem, meter);
  fitter.provide_for(poles_of(knots));
  const Trial trial = fitter.fit(knots, nullptr);
  const double free = 1 - static_cast<double>(trial.poles()) / static_cast<double>(fitter.points());
  const double factor = 1 / std::sqrt(std::max(free, 0.1));
  return {factor * trial.rms, factor * trial.worst};
}

}  // namespace

Rounding rounding_of(std::span<const Point> points) {
  // Half a step in one coordinate, or in all three, and some room for a surface with few poles.
  constexpr double in_one = 0.65, in_three = 0.9;
  std::vector<Point> some = some_of(points, 10'000);
  const View view = best_view(some);
  Box relief;
  for (const Point& p : some) relief.add(view.local(p));
  // A step beyond both of these is no rounding, but a design in whole numbers.
  const double coarsest = std::max(0.15 * (relief.high.z - relief.low.z), 5e-3 * relief.diagonal());
  const double step = last_digit(some);

  // Heights are often rounded more than the places at which they were taken.
  const View plane = std::ranges::max(coordinate_views({}), {},
                                      [&](const View& one) { return std::abs(dot(one.normal(), view.normal())); });
  for (Point& p : some) p = {0, 0, dot(p, plane.normal())};
  const double of_heights = last_digit(some);
  if (of_heights > 1.5 * step && of_heights <= coarsest) return {of_heights, in_one * of_heights};
  return step <= coarsest ? Rounding{step, in_three * step} : Rounding{};
}

// Twice the poles leave a quarter of the error of a shape, and all of the noise.
void look_closer(const Problem& problem, Scatter& scatter, Meter& meter) {
  constexpr double fewest_points = 60, most_poles = 2500;
  constexpr double level = 0.55;
  constexpr double agreement = 1.3;  // what leaves more than the neighbourhoods do is too coarse for the detail
  const auto points = static_cast<double>(problem.samples.size());
  if (scatter.is_noise || points < fewest_points) return;
  const double poles = std::min(0.6 * points, most_poles);
  const auto [coarse, largest] = left_by(problem, poles / 2, meter);
  const double fine = left_by(problem, poles, meter).first;
  scatter.is_noise = fine > level * coarse && fine < agreement * scatter.deviation;
  scatter.deviation = scatter.is_noise ? fine : std::min(scatter.deviation, fine);
  if (scatter.is_noise) scatter.largest = largest;
}

double estimated_tolerance(const Problem& problem, const Scatter& scatter, Rounding rounding, double size) {
  const double least = std::max(rounding.reach, 10 * touching * size);
  if (scatter.deviation < 0.36 * rounding.step) return least;  // rounding alone gives 1/√12
  // A grid without noise can be held. Between scattered points, the detail that they cannot show is in doubt anyway.
  constexpr double coarse_detail = 1e-3;
  if (!scatter.is_noise) {
    return std::max(least, problem.heights ? std::min(3 * scatter.deviation, coarse_detail * size) : 0);
  }
  // The largest of n normal errors is about √(2 ln n) deviations. Bounded noise has less, and its residuals show that;
  // larger residuals come from sharp detail, which is to be followed.
  const double normal_reach = std::sqrt(2 * std::log(static_cast<double>(problem.samples.size()))) * scatter.deviation;
  return std::max(least, std::min(1.05 * scatter.largest, 1.3 * normal_reach));
}

}  // namespace shapespline::detail::cloud
