// A cubic errs by about the fourth power of a span's width. So knots that give each span the same share of the errors'
// fourth roots make the errors equal (de Boor, "Good approximation by splines with variable knots", 1973).
#include "cloud/spacing.hpp"

#include <numeric>

namespace shapespline::detail::cloud {
namespace {

/// Of the greatest error: a span that has less, or has no points, counts with this, so that it only triples at a time.
constexpr double least_error = 0.01;

/// The ascending `values` as a function of their position, and its inverse.
double value_at(const std::vector<double>& values, double position) {
  const std::size_t k = std::min(static_cast<std::size_t>(std::max(position, 0.0)), values.size() - 2);
  return Interval{values[k], values[k + 1]}.at(position - static_cast<double>(k));
}

double position_of(const std::vector<double>& values, double value) {
  const std::size_t k = std::upper_bound(values.begin() + 1, values.end() - 1, value) - values.begin() - 1;
  return static_cast<double>(k) + (value - values[k]) / (values[k + 1] - values[k]);
}

bool is_ring(const Course& course) { return course.fixed.closed && course.fixed.corners.empty(); }

/// The steps between sites from a fixed knot to the first free one. With two, as in a not-a-knot spline, there are
/// never more poles than sites.
double margin_at(const Course& course, double knot) {
  const Breaks& fixed = course.fixed;
  const bool smooth = fixed.closed && !fixed.is_corner(knot == fixed.knots.back() ? fixed.knots.front() : knot);
  return smooth ? 1 : 2;
}

/// The most spans between two fixed knots.
std::size_t room_in(const Course& course, std::size_t run) {
  const double low = course.fixed.knots[run];
  const double high = course.fixed.knots[run + 1];
  const double steps = position_of(course.sites, high) - position_of(course.sites, low);
  return static_cast<std::size_t>(
      std::max(1.0, std::round(steps) + 2 - margin_at(course, low) - margin_at(course, high)));
}

}  // namespace

std::size_t fewest_spans(const Course& course) { return is_ring(course) ? 3 : course.fixed.spans(); }

std::size_t most_spans(const Course& course) {
  std::size_t sum = 0;
  for (std::size_t run = 0; run < course.fixed.spans(); ++run) sum += room_in(course, run);
  return sum;
}

Breaks spread(const Course& course, Breaks breaks) {
  const std::vector<double>& ruler = course.sites;
  std::vector<double>& knots = breaks.knots;
  std::vector<double> at(knots.size());
  std::vector<bool> fixed(knots.size());
  for (std::size_t k = 0; k < knots.size(); ++k) {
    at[k] = position_of(ruler, knots[k]);
    fixed[k] = breaks.is_fixed(k);
  }
  const auto gap = [&](std::size_t k) { return fixed[k] ? margin_at(course, knots[k]) : 1; };
  for (std::size_t k = 1; k < breaks.spans(); ++k) {
    if (!fixed[k]) at[k] = std::max(at[k], at[k - 1] + gap(k - 1));
  }
  for (std::size_t k = breaks.spans(); k-- > 1;) {
    if (fixed[k]) continue;
    at[k] = std::min(at[k], at[k + 1] - gap(k + 1));
    knots[k] = value_at(ruler, at[k]);
  }
  return breaks;
}

Breaks respaced(const Course& course, const Breaks& old, const std::vector<double>& errors, std::size_t spans) {
  const double greatest = std::max(std::ranges::max(errors), smallest_number);
  std::vector<double> mass{0};
  for (const double error : errors) {
    mass.push_back(mass.back() + std::pow(std::max(error / greatest, least_error), 0.25));
  }
  const std::vector<double>& ends = course.fixed.knots;
  std::vector<Interval> runs;
  for (std::size_t run = 0; run + 1 < ends.size(); ++run) {
    runs.push_back(
        {value_at(mass, position_of(old.knots, ends[run])), value_at(mass, position_of(old.knots, ends[run + 1]))});
  }
  std::vector<std::size_t> counts(runs.size(), 1);
  std::vector<std::size_t> order(runs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto need = [&](std::size_t run) {
    return counts[run] < room_in(course, run) ? runs[run].length() / static_cast<double>(counts[run]) : 0;
  };
  spans = std::clamp(spans, fewest_spans(course), most_spans(course));
  for (std::size_t total = runs.size(); total < spans; ++total) ++counts[std::ranges::max(order, {}, need)];

  Breaks result = course.fixed;
  result.knots = {ends.front()};
  for (std::size_t run = 0; run < runs.size(); ++run) {
    for (std::size_t k = 1; k < counts[run]; ++k) {
      const double share = runs[run].at(static_cast<double>(k) / static_cast<double>(counts[run]));
      result.knots.push_back(value_at(old.knots, position_of(mass, share)));
    }
    result.knots.push_back(ends[run + 1]);
  }
  return spread(course, std::move(result));
}

Breaks even(const Course& course, std::size_t spans) {
  return respaced(course, {.knots = {course.fixed.knots.front(), course.fixed.knots.back()}}, {1}, spans);
}

Breaks split(const Course& course, const Breaks& old, const std::vector<double>& errors, std::size_t count) {
  std::vector<std::size_t> room(course.fixed.spans());
  for (std::size_t run = 0; run < room.size(); ++run) room[run] = room_in(course, run);
  const auto run_of = [&](std::size_t span) { return course.fixed.span_of(old.knots[span]); };
  std::vector<std::size_t> order(old.spans());
  std::iota(order.begin(), order.end(), 0);
  for (const std::size_t span : order) --room[run_of(span)];
  std::ranges::sort(order, std::greater(), [&](std::size_t span) { return std::pair(errors[span], span); });
  Breaks result = old;
  result.degree = 3;
  for (const std::size_t span : order) {
    if (result.spans() == old.spans() + count || room[run_of(span)] == 0) continue;
    --room[run_of(span)];
    result.knots.push_back(std::midpoint(old.knots[span], old.knots[span + 1]));
  }
  std::ranges::sort(result.knots);
  return spread(course, std::move(result));
}

}  // namespace shapespline::detail::cloud
