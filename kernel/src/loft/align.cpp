// Matching sections by their own parameters. They are sampled evenly in those; the shift of the samples that twists
// least (polygon.cpp) is refined, and the map is then bent so that corners meet.
#include "loft/align.hpp"

#include "core/curve_data.hpp"
#include "core/quadrature.hpp"
#include "loft/marks.hpp"
#include "loft/polygon.hpp"

namespace shapespline::detail {
namespace {

constexpr std::size_t sample_count = 96;
constexpr double seam_reach = 1e-3;  // a joint this near to the seam is put on it, which spares the surface a sliver

std::vector<Point> samples(const MappedSection& section) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < sample_count; ++i) {
    points.push_back(section.curve(section.to_section((static_cast<double>(i) + 0.5) / sample_count)));
  }
  return points;
}

double fraction(double value) { return value - std::floor(value); }

/// The curve's start at `start`, and the rest evenly.
MappedSection evenly(const Curve& curve, double start) {
  return {curve, {start, start + 1}, {curve.domain().low, curve.domain().high}};
}

/// Bends the even map so that corners fall on creases. With `first`, corner k goes to crease first + k.
MappedSection snapped(const MappedSection& even, const std::vector<double>& creases, std::optional<std::size_t> first) {
  const Curve& curve = even.curve;
  const std::vector<std::size_t>& corners = curve.corners();
  if (corners.empty()) return even;
  const double period = curve.domain().length();
  MappedSection result{curve, {}, {}};
  if (!curve.closed()) result = {curve, {0}, {curve.domain().low}};
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const double u = curve.knots()[corners[k]];
    const double own = even.v[0] + (u - curve.domain().low) / period;
    double at = own;
    if (first) {
      const std::size_t crease = *first + k;
      at = creases[crease % creases.size()] + (crease >= creases.size() ? 1 : 0);
    } else {
      constexpr double under_half = 0.45;  // of the way to a neighbouring corner, so that their order holds
      const double first_corner = curve.knots()[corners[0]];
      const double last_corner = curve.knots()[corners.back()];
      const Interval outer = curve.closed() ? Interval{last_corner - period, first_corner + period} : curve.domain();
      const double before = k > 0 ? curve.knots()[corners[k - 1]] : outer.low;
      const double after = k + 1 < corners.size() ? curve.knots()[corners[k + 1]] : outer.high;
      double reach = std::min(feature_reach, under_half * std::min(u - before, after - u) / period);
      for (const double crease : creases) {
        const double candidate = crease + (curve.closed() ? std::round(own - crease) : 0);
        if (std::abs(candidate - own) >= reach) continue;
        reach = std::abs(candidate - own);
        at = candidate;
      }
    }
    result.v.push_back(at);
    result.u.push_back(u);
  }
  result.v.push_back(curve.closed() ? result.v[0] + 1 : 1);
  result.u.push_back(curve.closed() ? result.u[0] + period : curve.domain().high);
  return result;
}

/// With as many corners as there are creases, the best way to pair them off. Otherwise the best start anywhere.
MappedSection best_start(const Curve& curve, const std::vector<Point>& previous, const std::vector<double>& creases) {
  const Pattern pattern(previous, samples(evenly(curve, 0)), true);
  const auto agreement = [&](const std::vector<Point>& points, std::size_t shift = 0) {
    return pattern.compare(points, shift).agreement;
  };
  std::vector<MappedSection> candidates;
  if (!creases.empty() && creases.size() == curve.corners().size()) {
    for (std::size_t first = 0; first < creases.size(); ++first) {
      candidates.push_back(snapped(evenly(curve, 0), creases, first));
    }
  } else {
    const std::vector<Point> points = samples(evenly(curve, 0));
    std::size_t shift = 0;
    for (std::size_t other = 1; other < sample_count; ++other) {
      if (agreement(points, other) > agreement(points, shift)) shift = other;
    }
    const double rough = -static_cast<double>(shift) / sample_count;
    double start = minimise([&](double at) { return -agreement(samples(evenly(curve, at))); },
                            {rough - 1.0 / sample_count, rough + 1.0 / sample_count});
    for (const double knot : curve.knots()) {
      const double at = start + (knot - curve.domain().low) / curve.domain().length();
      if (std::abs(at - std::round(at)) >= seam_reach) continue;
      start -= at - std::round(at);
      break;
    }
    candidates.push_back(snapped(evenly(curve, start), creases, std::nullopt));
  }
  return *std::ranges::max_element(candidates, {}, [&](const MappedSection& c) { return agreement(samples(c)); });
}

}  // namespace

double MappedSection::to_section(double at) const {
  if (curve.closed()) at = v[0] + fraction(at - v[0]);
  const std::size_t k = stretch_of(v, at);
  return Interval{u[k], u[k + 1]}.at((at - v[k]) / (v[k + 1] - v[k]));
}

double MappedSection::to_loft(double parameter) const {
  if (curve.closed() && parameter < u[0]) parameter += curve.domain().length();
  const std::size_t k = stretch_of(u, parameter);
  const double at = Interval{v[k], v[k + 1]}.at((parameter - u[k]) / (u[k + 1] - u[k]));
  return curve.closed() ? fraction(at) : at;
}

double MappedSection::rate(double at) const {
  const std::size_t k = stretch_of(v, curve.closed() ? v[0] + fraction(at - v[0]) : at);
  return (u[k + 1] - u[k]) / (v[k + 1] - v[k]);
}

std::vector<MappedSection> map_sections(std::span<const Curve> sections, bool align) {
  std::vector<MappedSection> mapped;
  std::vector<double> creases;
  for (Curve curve : sections) {
    const std::vector<Point> previous = mapped.empty() ? std::vector<Point>{} : samples(mapped.back());
    const bool free = align && !mapped.empty();
    const bool backwards = free && runs_backwards(previous, samples(evenly(curve, 0)), curve.closed());
    if (backwards) curve = reverse(curve);
    const bool one_to_one = creases.size() == curve.corners().size();
    mapped.push_back(free && curve.closed() ? best_start(curve, previous, creases)
                                            : snapped(evenly(curve, 0), creases,
                                                      one_to_one ? std::optional<std::size_t>(0) : std::nullopt));
    mapped.back().reversed = backwards;
    for (const std::size_t corner : curve.corners()) {
      const double at = mapped.back().to_loft(curve.knots()[corner]);
      const auto same = [&](double crease) { return std::abs(crease - at - std::round(crease - at)) < negligible; };
      if (std::ranges::none_of(creases, same)) creases.push_back(at);
    }
    std::ranges::sort(creases);
  }
  return mapped;
}

}  // namespace shapespline::detail
