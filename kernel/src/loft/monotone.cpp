// Slopes come from splines, and are then cut to three times those of the chords beside them, so that each coordinate
// runs monotonically from offset to offset (Fritsch and Carlson, "Monotone piecewise cubic interpolation", 1980). That
// holds only on the lines of the net. So the twists are cut too, until all 16 Bézier points of a patch are within the
// box of its corners; the patch then is as well. Hence it has no dent, and never crosses the centre plane.
#include "loft/monotone.hpp"

#include <set>

#include "loft/rows.hpp"

namespace shapespline::detail {
namespace {

/// Of the chord's slope: the least at which the hull leaves the centre plane, so that its halves do not touch there.
constexpr double least_opening = 0.25;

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

/// Whether the Bézier row next to a station, on one of its segments, runs against the station or dips where that rises.
/// Where the station is one point, the segment at the `other` end of the strip shows the way.
bool row_turns_back(const HermiteSegment& station, const HermiteSegment& other, const HermiteSegment& slopes,
                    double reach, Vector up) {
  const HermiteSegment& shown = station.p0 == station.p1 ? other : station;
  constexpr double slight_dip = 0.05;  // of the row's speed: on a flat bottom, that folds nothing
  return std::ranges::any_of(subdivided({0, 1}, 8), [&](double t) {
    const Vector own = shown.derivative(t, 1);
    const Vector row = station.derivative(t, 1) + reach * slopes.derivative(t, 1);
    const double noise = touching * distance(shown.p0, shown.p1);
    return dot(row, normalized(own)) < -noise || (dot(own, up) >= 0 && dot(row, up) < -slight_dip * norm(row) - noise &&
                                                  dot(own, up) > 2 * slight_dip * norm(own));
  });
}

}  // namespace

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

// Cuts each twist to what keeps the inner Bézier points of its patches in their boxes. Where no twist does, the slope
// along the hull is halved, and all is done again; with none, a twist of 0 does.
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
      for (std::size_t k = 0; k < allowed.size(); ++k) {
        half.net[k][c] = std::min(std::max(half.net[k][c], allowed[k].low), allowed[k].high);
      }
      break;
    }
  }
}

// Where lines of the net are close, one that moves faster than the next would pass it and fold the surface. There the
// slopes and twists along the hull are halved together, which keeps the patches in their boxes, and at last dropped.
void keep_unfolded(SurfaceData& half, Vector up, std::size_t across) {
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
      entry -= share * dot(entry, up) * up;
      entry[across] *= 1 - share;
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
        const HermiteSegment other = get_segment(half.v, j, &half.net[half.u.entries[i][1 - end] * length]);
        if (!row_turns_back(station, other, get_segment(half.v, j, &half.net[row * length]), reach, up)) continue;
        for (const std::size_t knot : {j, j + 1}) again = cut(row, knot) || again;
      }
    }
  }
}

}  // namespace shapespline::detail
