// The stations of a hull as monotone C1 cubics on shared knots. A station takes its directions from the spline through
// its offsets, and its speeds from the values of v that matching gave them.
#include "loft/marks.hpp"
#include "loft/monotone.hpp"
#include "loft/review.hpp"
#include "loft/stations.hpp"

namespace shapespline::detail {
namespace {

constexpr Interval long_chord{1.1, 2};   // times the next
constexpr double least_knot_gap = 1e-6;  // in v

/// The spline through some offsets, by their chords; none if they are one point. Not-a-knot ends carry the bend of
/// the bilge on over a long flat bottom, and hollow it. So an end whose chord is much the longer is left unbent.
std::optional<Curve> natural_spline(const std::vector<Point>& points, const CurveOptions& rule) {
  if (bounds(points).diagonal() == 0) return std::nullopt;
  CurveOptions options{.family = rule.family, .knot_values = {0}, .tangents = rule.tangents, .ends = rule.ends};
  std::vector<double>& knots = options.knot_values;
  for (std::size_t i = 1; i < points.size(); ++i) knots.push_back(knots.back() + distance(points[i - 1], points[i]));
  if (const std::size_t last = points.size() - 1; !rule.ends && last > 1) {
    options.ends = Ends::natural;
    const Curve unbent = curve(points, options);
    options.ends.reset();
    const Curve bent = curve(points, options);
    const auto tangent = [&](std::size_t end, std::size_t next, std::size_t third) {
      const double ratio = (knots[next] - knots[end]) / (knots[third] - knots[next]);
      const double share = std::clamp((ratio - long_chord.low) / long_chord.length(), 0.0, 1.0);
      return (1 - share) * bent.derivative(knots[end]) + share * unbent.derivative(knots[end]);
    };
    options.start_tangent = tangent(0, 1, 2);
    options.end_tangent = tangent(last, last - 1, last - 2);
  }
  return curve(points, options);
}

/// A station as a line on its own knots. The directions are those of the spline through its offsets.
Rows station_line(const Station& station, const CurveOptions& rule, std::size_t across) {
  Spans spans;
  for (const HullOffset& offset : station.offsets) {
    if (offset.sharp) spans.corners.push_back(spans.knots.size());
    spans.knots.push_back(offset.v);
  }
  spans.index();
  Rows rows{hermite_direction(spans, false), {}};
  rows.entries = {1, rows.direction.size()};
  for (const Run& run : runs(spans)) {
    const std::span offsets(&station.offsets[run.first], run.count + 1);
    std::vector<Point> given;
    std::vector<double> lengths;
    for (const HullOffset& offset : offsets) {
      if (!offset.filler) given.push_back(offset.point);
      lengths.push_back(lengths.empty() ? 0 : lengths.back() + distance((&offset)[-1].point, offset.point));
    }
    const std::optional<Curve> spline = natural_spline(given, rule);
    const auto on_spline = [&](std::size_t k, int order) {
      return spline->derivative(std::min(lengths[k], spline->domain().high), order);
    };
    const auto point = [&](std::size_t k) {
      if (!offsets[k].filler) return offsets[k].point;
      // No further from the chord than half way to the nearer offset, so that it stays between the two.
      const Vector off = on_spline(k, 0) - offsets[k].point;
      Point moved = offsets[k].point;
      for (std::size_t c = 0; c < 3; ++c) {
        const double room =
            std::min(std::abs(offsets[k - 1].point[c] - moved[c]), std::abs(offsets[k + 1].point[c] - moved[c])) / 2;
        moved[c] += std::clamp(off[c], -room, room);
      }
      return moved;
    };
    const auto speed = [&](std::size_t k) { return (lengths[k + 1] - lengths[k]) / spans.width(run.first + k); };
    const auto slope = [&](std::size_t k) {
      const double in = speed(k > 0 ? k - 1 : 0);
      const double out = speed(std::min(k, run.count - 1));
      return spline ? 2 * in * out / (in + out) * on_spline(k, 1) : Vector{};
    };
    for (std::size_t k = 0; k < run.count; ++k) {
      const double h = spans.width(run.first + k);
      put_segment(rows.direction, run.first + k, {point(k), point(k + 1), h * slope(k), h * slope(k + 1), {}},
                  rows.entries.values.data());
    }
  }
  keep_monotone(rows.direction, rows.entries.values.data(), 1, across);
  return rows;
}

/// The stations at the knots of `spans`.
Rows on_knots(const std::vector<Rows>& own, const Spans& spans, std::size_t across) {
  Rows rows{hermite_direction(spans, false), {}};
  rows.entries = {own.size(), rows.direction.size()};
  for (std::size_t k = 0; k < own.size(); ++k) {
    const Direction& direction = own[k].direction;
    const auto at = [&](double v, Side side, int order) {
      const std::vector<double>& knots = direction.spans.knots;
      const std::size_t i = stretch_of(knots, v);
      for (const double knot : {knots[i], knots[i + 1]}) v = std::abs(knot - v) <= least_knot_gap ? knot : v;
      const Location where = direction.spans.locate(v, side);
      const HermiteSegment segment = get_segment(direction, where.segment, own[k].entries.values.data());
      if (order == 0 && where.t == 1) return segment.p1;
      return segment.derivative(where.t, order) / (order == 0 ? 1 : direction.spans.width(where.segment));
    };
    for (std::size_t i = 0; i < spans.count(); ++i) {
      const double from = spans.knots[i];
      const double to = spans.knots[i + 1];
      put_segment(rows.direction, i,
                  {at(from, Side::after, 0),
                   at(to, Side::before, 0),
                   (to - from) * at(from, Side::after, 1),
                   (to - from) * at(to, Side::before, 1),
                   {}},
                  &rows.entries.at(k, 0));
    }
    keep_monotone(rows.direction, &rows.entries.at(k, 0), 1, across);
  }
  return rows;
}

}  // namespace

// Starts from the corners, or from all offsets if they share few knots, and adds the worst offset of each span as a
// knot until all are within the tolerance.
Rows shared_stations(const HullLines& lines, const CurveOptions& rule, std::optional<double> tolerance) {
  std::vector<Rows> own;
  std::vector<std::pair<double, bool>> all;
  std::size_t longest = 0;
  for (const Station& station : lines.stations) {
    own.push_back(station_line(station, rule, lines.across));
    for (const HullOffset& offset : station.offsets) all.emplace_back(offset.v, offset.sharp);
    longest = std::max(longest, station.offsets.size());
  }
  const auto spans_of = [](std::vector<std::pair<double, bool>> knots) {
    std::ranges::sort(knots);
    Spans spans{.knots = {0}};
    for (const auto& [v, sharp] : knots) {
      if (v > spans.knots.back() + least_knot_gap) spans.knots.push_back(v);
      if (sharp && !spans.is_corner(spans.count())) spans.corners.push_back(spans.count());
    }
    spans.knots.back() = 1;
    spans.index();
    return spans;
  };
  if (tolerance || spans_of(all).count() > 2 * longest) {
    std::erase_if(all, [](const auto& knot) { return !knot.second && knot.first > 0 && knot.first < 1; });
  }
  for (std::size_t count = 0;;) {
    const Spans spans = spans_of(all);
    check_fitted_size(2 * spans.count() * own.size());
    Rows rows = on_knots(own, spans, lines.across);
    std::vector<std::pair<double, double>> worst(spans.count(), {1, -1});  // times the tolerance, and its v
    for (std::size_t k = 0; k < own.size(); ++k) {
      const Station& station = lines.stations[k];
      const double allowed = tolerance.value_or(default_loft_tolerance * bounds(station.points()).diagonal());
      for (const HullOffset& offset : station.offsets) {
        if (offset.filler) continue;
        const double miss = distance_near(rows.direction, &rows.entries.at(k, 0), offset.v, offset.point);
        rows.max_error = std::max(rows.max_error, miss);
        auto& own_worst = worst[spans.find(offset.v)];
        if (miss > own_worst.first * allowed) own_worst = {miss / allowed, offset.v};
      }
    }
    if (std::exchange(count, spans.count()) == spans.count()) return rows;
    for (const auto& [miss, v] : worst) {
      if (v >= 0) all.emplace_back(v, false);
    }
  }
}

}  // namespace shapespline::detail
