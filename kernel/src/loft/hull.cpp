// A whole hull from half stations: bicubic Hermite patches that keep between their offsets.
//
// Slopes come from splines, and are then cut to three times those of the chords beside them, so that each coordinate
// runs monotonically from offset to offset (Fritsch and Carlson, "Monotone piecewise cubic interpolation", 1980). That
// holds only on the lines of the net. So the twists are cut too, until all 16 Bézier points of a patch are within the
// box of its corners; the patch then is as well. Hence it has no dent, and never crosses the centre plane.
#include "loft/hull.hpp"

#include <set>

#include "loft/marks.hpp"
#include "loft/names.hpp"
#include "loft/review.hpp"
#include "loft/rows.hpp"
#include "loft/stations.hpp"
#include "loft/thin_edge.hpp"

namespace shapespline::detail {
namespace {

/// Of the chord's slope: the least at which the hull leaves the centre plane, so that its halves do not touch there.
constexpr double least_opening = 0.25;
constexpr Interval long_chord{1.1, 2};   // times the next
constexpr double least_knot_gap = 1e-6;  // in v

void check_hull_options(std::span<const Curve> sections, const LoftOptions& options) {
  refuse_if(!options.guides.empty(), "guides do not apply with mirror; add stations that hold them");
  const auto check = [](const CurveOptions& o) {
    const bool shaped =
        o.alpha.is_set() || o.lambda.is_set() || o.mu.is_set() || o.optimize || o.control || !o.bumps.empty();
    refuse_if(shaped || !traits(o.family).can_stop_overshoot || o.start_tangent || o.end_tangent || o.closed ||
                  !o.given_tangents.empty(),
              "mirror keeps the hull between its offsets, which leaves no room for shape parameters, control points, "
              "given tangents or closing; leave them out, and use ",
              families_with(&FamilyTraits::can_stop_overshoot));
  };
  check(options.along);
  if (options.match_points && data_of(sections[0]).recipe && !sections[0].closed()) check(*data_of(sections[0]).recipe);
}

/// `slope`, cut to what keeps each coordinate monotone on chords with the slopes `in` and `out`.
Vector monotone(Vector slope, Vector in, Vector out) {
  for (std::size_t c = 0; c < 3; ++c) {
    if (in[c] * out[c] <= 0) {
      slope[c] = 0;
    } else if (slope[c] * in[c] < 0) {
      slope[c] = in == out ? 0 : std::copysign(std::min(std::abs(in[c]), std::abs(out[c])), in[c]);
    } else {
      slope[c] = std::copysign(std::min({std::abs(slope[c]), 3 * std::abs(in[c]), 3 * std::abs(out[c])}), in[c]);
    }
  }
  return slope;
}

/// Cuts the derivatives of one line, whose entries are `stride` apart.
void keep_monotone(const Direction& direction, Vector* line, std::size_t stride, std::size_t across) {
  const Spans& spans = direction.spans;
  const auto entry = [&](std::size_t i, std::size_t k) -> Vector& { return line[direction.entries[i][k] * stride]; };
  const auto chord = [&](std::size_t i) { return (entry(i, 1) - entry(i, 0)) / spans.width(i); };
  for (std::size_t i = 0; i < spans.count(); ++i) {
    for (const std::size_t end : {0, 1}) {
      const bool alone = end == 0 ? i == 0 || spans.is_corner(i) : i + 1 == spans.count() || spans.is_corner(i + 1);
      if (!alone && end == 0) continue;
      Vector& slope = entry(i, 2 + end);
      slope = monotone(slope, chord(i), chord(alone ? i : i + 1));
      if (!alone) continue;
      const double least = least_opening * chord(i)[across];
      if (entry(i, end)[across] == 0 && std::abs(slope[across]) < std::abs(least)) slope[across] = least;
      if (slope == Vector{}) slope = chord(i);
    }
  }
}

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
  for (const Offset& offset : station.offsets) {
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
    for (const Offset& offset : offsets) {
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

/// Starts from the corners, or from all offsets if they share few knots, and adds the worst offset of each span as a
/// knot until all are within the tolerance.
Rows shared_stations(const HullLines& lines, const CurveOptions& rule, std::optional<double> tolerance) {
  std::vector<Rows> own;
  std::vector<std::pair<double, bool>> all;
  std::size_t longest = 0;
  for (const Station& station : lines.stations) {
    own.push_back(station_line(station, rule, lines.across));
    for (const Offset& offset : station.offsets) all.emplace_back(offset.v, offset.sharp);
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
      for (const Offset& offset : station.offsets) {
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

/// By the distance between the stations' planes if they are parallel, so that the hull is a function of it.
std::vector<double> knots_along(const HullLines& lines, const LoftOptions& options) {
  Vector across;
  across[lines.across] = 1;
  const Vector along = cross(across, lines.up);
  std::vector<Point> centres;
  bool parallel = true;
  for (const Station& station : lines.stations) {
    const Box box = bounds(station.points());
    centres.push_back((box.low + box.high) / 2);
    parallel = parallel && std::abs(dot(box.high - box.low, along)) <= touching * lines.size;
  }
  std::vector<double> knots{0};
  for (std::size_t k = 1; k < centres.size(); ++k) {
    const Vector step = centres[k] - centres[k - 1];
    const double length = parallel ? std::abs(dot(step, along)) : norm(step);
    refuse_if(length <= same_point * lines.size, numbered("section", lines.stations[k].number, options.places),
              " is at the same place as the one before; move it, or leave it out");
    knots.push_back(knots.back() + length);
  }
  return knots;
}

/// The patches on which both stations lie in the centre plane, from corner to corner.
std::vector<char> flat_patches(const Rows& rows, std::size_t across) {
  const std::size_t count = rows.direction.spans.count();
  std::vector<char> flat((rows.entries.lines - 1) * count);
  for (std::size_t k = 0; k + 1 < rows.entries.lines; ++k) {
    for (const Run& run : runs(rows.direction.spans)) {
      bool none = true;
      for (std::size_t i = run.first; i < run.first + run.count; ++i) {
        for (const std::size_t row : {k, k + 1}) {
          const HermiteSegment segment = get_segment(rows.direction, i, rows.entries.line(row).data());
          none = none && segment.p0[across] == 0 && segment.p1[across] == 0;
        }
      }
      std::fill_n(&flat[k * count + run.first], run.count, none ? 1 : 0);
    }
  }
  return flat;
}

/// The same surface with derivatives of their own on both sides of these stations.
void add_corners(SurfaceData& half, const std::vector<std::size_t>& corners) {
  Spans spans = half.u.spans;
  std::ranges::copy_if(corners, std::back_inserter(spans.corners),
                       [&](std::size_t k) { return !half.u.spans.is_corner(k); });
  std::ranges::sort(spans.corners);
  spans.smoothness = 1;
  Direction u = hermite_direction(std::move(spans), false);
  u.family = half.u.family;
  const std::size_t length = half.v.size();
  std::vector<Vector> net(u.size() * length);
  for (std::size_t i = 0; i < u.spans.count(); ++i) {
    for (std::size_t k = 0; k < 4; ++k)
      std::copy_n(&half.net[half.u.entries[i][k] * length], length, &net[u.entries[i][k] * length]);
  }
  half.u = std::move(u);
  half.net = std::move(net);
}

/// Cuts each twist to what keeps the inner Bézier points of its patches in their boxes. Where no twist does, the slope
/// along the hull is halved, and all is done again; with none, a twist of 0 does.
void keep_in_boxes(SurfaceData& half, double noise) {
  const std::size_t length = half.v.size();
  constexpr int halvings = 6;
  for (std::size_t c = 0; c < 3; ++c) {
    const auto net = [&](std::size_t i, std::size_t j) -> double& { return half.net[i * length + j][c]; };
    for (int round = 0;; ++round) {
      std::vector<Interval> allowed(half.net.size(), {-infinity, infinity});
      std::vector<std::size_t> stuck;
      for (std::size_t i = 0; i < half.u.spans.count(); ++i) {
        for (std::size_t j = 0; j < half.v.spans.count(); ++j) {
          const auto& u = half.u.entries[i];
          const auto& v = half.v.entries[j];
          const auto [low, high] = std::minmax({net(u[0], v[0]), net(u[0], v[1]), net(u[1], v[0]), net(u[1], v[1])});
          for (const std::size_t corner : {0, 1, 2, 3}) {
            const std::size_t a = corner / 2;
            const std::size_t b = corner % 2;
            const double hu = (a == 0 ? 1 : -1) * half.u.spans.width(i) / 3;
            const double hv = (b == 0 ? 1 : -1) * half.v.spans.width(j) / 3;
            const double untwisted = net(u[a], v[b]) + hu * net(u[2 + a], v[b]) + hv * net(u[a], v[2 + b]);
            const auto [least, most] = std::minmax({(low - untwisted) / (hu * hv), (high - untwisted) / (hu * hv)});
            Interval& range = allowed[u[2 + a] * length + v[2 + b]];
            range = {std::max(range.low, least), std::min(range.high, most)};
            if (-range.length() * std::abs(hu * hv) > noise) stuck.push_back(u[2 + a] * length + v[b]);
          }
        }
      }
      std::ranges::sort(stuck);
      stuck.erase(std::unique(stuck.begin(), stuck.end()), stuck.end());
      for (const std::size_t entry : stuck) half.net[entry][c] *= round < halvings ? 0.5 : 0;
      if (!stuck.empty() && round <= halvings) continue;
      for (std::size_t k = 0; k < allowed.size(); ++k)
        half.net[k][c] = std::min(std::max(half.net[k][c], allowed[k].low), allowed[k].high);
      break;
    }
  }
}

/// Whether the Bézier row next to a station, on one of its segments, runs against the station or dips where that rises.
bool row_turns_back(const HermiteSegment& station, const HermiteSegment& slopes, double reach, Vector up) {
  constexpr double slight_dip = 0.05;  // of the row's speed: on a flat bottom, that folds nothing
  return std::ranges::any_of(subdivided({0, 1}, 8), [&](double t) {
    const Vector own = station.derivative(t, 1);
    const Vector row = own + reach * slopes.derivative(t, 1);
    const double noise = touching * distance(station.p0, station.p1);
    return dot(row, normalized(own)) < -noise || (dot(own, up) >= 0 && dot(row, up) < -slight_dip * norm(row) - noise &&
                                                  dot(own, up) > 2 * slight_dip * norm(own));
  });
}

/// Where lines of the net are close, one that moves faster than the next would pass it and fold the surface. There the
/// slopes and twists along the hull are halved together, which keeps the patches in their boxes, and at last dropped.
void keep_unfolded(SurfaceData& half, const HullLines& lines) {
  constexpr int halvings = 8;
  const std::size_t length = half.v.size();
  const std::size_t count = half.v.spans.count();
  std::vector<int> cuts(half.net.size());
  const auto cut = [&](std::size_t row, std::size_t knot) {
    std::set<std::size_t> entries;
    if (knot > 0) entries.insert({half.v.entries[knot - 1][1], half.v.entries[knot - 1][3]});
    if (knot < count) entries.insert({half.v.entries[knot][0], half.v.entries[knot][2]});
    const int before = cuts[row * length + *entries.begin()]++;
    for (const std::size_t j : entries) {
      Vector& entry = half.net[row * length + j];
      const double share = before < halvings ? 0.5 : 1;
      entry -= share * dot(entry, lines.up) * lines.up;
      entry[lines.across] *= 1 - share;
    }
    return before <= halvings;
  };
  for (bool again = true; std::exchange(again, false);) {
    for (std::size_t i = 0; i < half.u.spans.count(); ++i) {
      for (std::size_t k = 0; k < 2 * count; ++k) {
        const std::size_t end = k / count;
        const std::size_t j = k % count;
        const std::size_t row = half.u.entries[i][2 + end];
        const HermiteSegment station = get_segment(half.v, j, &half.net[half.u.entries[i][end] * length]);
        const double reach = (end == 0 ? 1 : -1) * half.u.spans.width(i) / 3;
        if (!row_turns_back(station, get_segment(half.v, j, &half.net[row * length]), reach, lines.up)) continue;
        for (const std::size_t knot : {j, j + 1}) again = cut(row, knot) || again;
      }
    }
  }
}

/// Both halves as one closed surface, with the deck and the flat of the keel between them where they have any width.
SurfaceData whole_of(const SurfaceData& half, const std::vector<char>& flat, std::size_t across) {
  const Spans& own = half.v.spans;
  const std::size_t count = own.count();
  const auto mirrored = [&](Vector p) {
    p[across] = 0 - p[across];
    return p;
  };
  const auto edge = [&](std::size_t row, bool sheer) {
    return half.net[row * half.v.size() + (sheer ? half.v.entries.back()[1] : half.v.entries[0][0])];
  };
  // Each segment of the whole: one of the half and whether it is mirrored, or with `count` a closer and whether at the
  // keel.
  std::vector<std::pair<std::size_t, bool>> sources;
  SurfaceData data{.u = half.u, .origin = half.origin, .warnings = half.warnings};
  LoftNotes& notes = data.loft.emplace(LoftNotes{.cannot_overshoot = true, .mirrored = true});
  Spans spans{.knots = {0}, .closed = true};
  for (const bool far_side : {false, true}) {
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t i = far_side ? count - 1 - k : k;
      if (k == 0 || own.is_corner(far_side ? i + 1 : i)) spans.corners.push_back(spans.count());
      spans.knots.push_back(spans.knots.back() + own.width(i));
      sources.emplace_back(i, far_side);
    }
    bool has_width = false;
    for (std::size_t row = 0; row < half.u.size(); ++row) has_width = has_width || edge(row, !far_side)[across] != 0;
    if (!has_width) continue;
    if (!far_side) notes.deck = spans.count();
    notes.closers.push_back(spans.count());
    spans.corners.push_back(spans.count());
    spans.knots.push_back(spans.knots.back() + 1);
    sources.emplace_back(count, far_side);
  }
  data.v = hermite_direction(spans, false);
  data.net.resize(data.u.size() * data.v.size());
  for (std::size_t row = 0; row < data.u.size(); ++row) {
    for (std::size_t j = 0; j < sources.size(); ++j) {
      const auto [i, far_side] = sources[j];
      const Point from = far_side ? mirrored(edge(row, false)) : edge(row, true);
      HermiteSegment s{from, mirrored(from), mirrored(from) - from, mirrored(from) - from, {}};
      if (i < count) s = get_segment(half.v, i, &half.net[row * half.v.size()]);
      if (i < count && far_side) s = {mirrored(s.p1), mirrored(s.p0), -mirrored(s.t1), -mirrored(s.t0), {}};
      put_segment(data.v, j, s, &data.net[row * data.v.size()]);
    }
  }
  for (std::size_t k = 0; k < data.u.spans.count(); ++k) {
    for (std::size_t j = 0; j < sources.size(); ++j) {
      const auto [i, far_side] = sources[j];
      const bool shut =
          edge(data.u.entries[k][0], !far_side)[across] == 0 && edge(data.u.entries[k][1], !far_side)[across] == 0;
      if (i < count ? flat[k * count + i] != 0 : shut) notes.voids.push_back(k * sources.size() + j);
    }
  }
  data.v.spans.index();
  return data;
}

}  // namespace

Surface hull(std::span<const Curve> sections, const LoftOptions& options) {
  check_hull_options(sections, options);
  HullLines lines = read_stations(sections, options);
  match_stations(lines, options);
  const std::optional<CurveOptions>& rule = data_of(sections[0]).recipe;
  const Rows rows = shared_stations(lines, options.match_points && rule ? *rule : CurveOptions{}, options.tolerance);

  CurveOptions along = options.along;
  along.no_overshoot = false;
  const std::vector<double> knots = knots_along(lines, options);
  if (!along.knots && along.knot_values.empty()) along.knot_values = knots;
  const std::size_t skipped = lines.stations[0].number;
  std::erase_if(along.corners, [&](std::size_t k) { return k < skipped; });
  for (std::size_t& corner : along.corners) corner -= skipped;
  std::vector<std::size_t> kept;
  SurfaceData half = through(rows, along, kept);
  // With the origin in the centre plane, a breadth of nothing is exactly 0, and mirroring is a change of sign.
  for (std::size_t i = 0; i < half.u.size(); ++i) {
    for (std::size_t j = 0; j < half.v.size() && half.u.is_position(i); ++j) {
      if (half.v.is_position(j)) half.net[i * half.v.size() + j][lines.across] += half.origin[lines.across];
    }
  }
  half.origin[lines.across] = 0;

  const std::vector<char> flat = flat_patches(rows, lines.across);
  const std::size_t count = half.v.spans.count();
  std::vector<std::size_t> partings;  // where a part of the hull ends in an edge, and not in a cusp
  for (std::size_t k = 1; k < half.u.spans.count(); ++k) {
    if (!std::equal(&flat[(k - 1) * count], &flat[k * count], &flat[k * count])) partings.push_back(k);
  }
  add_corners(half, partings);
  for (std::size_t j = 0; j < half.v.size(); ++j) {
    if (half.v.is_position(j)) keep_monotone(half.u, &half.net[j], half.v.size(), lines.across);
  }
  half.u.spans.index();
  keep_in_boxes(half, rounding_share * lines.size);
  keep_unfolded(half, lines);

  SurfaceData data = whole_of(half, flat, lines.across);
  LoftNotes& notes = *data.loft;
  notes.match = static_cast<std::size_t>(lines.match);
  notes.max_error = std::max(rows.max_error, lines.snapped);
  for (const Station& station : lines.stations) {
    if (station.reversed != lines.stations[options.first_apex ? 1 : 0].reversed &&
        station.offsets[0].point != station.offsets.back().point)
      notes.reversed.push_back(station.number);
  }
  data.warnings = loft_warnings(sections, data.warnings, options);
  cut_at_voids(data);
  return finish(std::move(data));
}

}  // namespace shapespline::detail
