// Where a loft is larger or smaller between two sections than they give reason for. The method is ours.
//
// A strip may be as large as straight lines would make it. If the sections grow towards it and shrink after it, it
// holds a peak, and may rise as far as their trends would carry it; likewise a waist.
#include "loft/swelling.hpp"

#include "loft/names.hpp"
#include "loft/rows.hpp"

namespace shapespline::detail {
namespace {

// Shares of a section's size.
constexpr double notable_swell = 0.04;  // so 8% of the area; a twist of 32° takes that much
constexpr double slight_swell = 0.005;

struct Swell {
  double excess = 0;
  bool grows = false;
  bool by_twist = false;  ///< Straight lines would shrink it too.
  Point place;
};

/// The root of a loop's area, or the length of an open section.
double bulk_of(Points points, bool closed) {
  if (closed) return std::sqrt(norm(area_vector(points)));
  double length = 0;
  for (std::size_t i = 1; i < points.size(); ++i) length += distance(points[i - 1], points[i]);
  return length;
}

/// The worst of each strip.
std::vector<Swell> swells_of(const SurfaceData& data) {
  const Spans& spans = data.u.spans;
  const bool closed = data.v.spans.closed;
  const auto section = [&](double u) { return points_along(data.v, row_at(data, u)); };
  std::vector<double> sizes;
  for (const double u : spans.knots) sizes.push_back(bulk_of(section(u), closed));
  const auto trend = [&](std::size_t i) {
    const std::size_t own = i % spans.count();
    return (sizes[own + 1] - sizes[own]) / spans.width(own);
  };
  std::vector<Swell> swells(spans.count());
  for (std::size_t i = 0; i < spans.count(); ++i) {
    const std::vector<Point> first = section(spans.knots[i]);
    const std::vector<Point> last = section(spans.knots[i + 1]);
    const double scale = std::max(sizes[i], sizes[i + 1]);
    const bool inner = spans.closed || (i > 0 && i + 1 < spans.count());
    const double before = inner ? trend(i + spans.count() - 1) : 0;
    const double after = inner ? trend(i + 1) : 0;
    for (const double t : {0.25, 0.5, 0.75}) {
      std::vector<Point> straight = first;
      for (std::size_t j = 0; j < straight.size(); ++j) straight[j] += t * (last[j] - first[j]);
      const double ruled = bulk_of(straight, closed);
      const double from_before = sizes[i] + before * t * spans.width(i);
      const double from_after = sizes[i + 1] - after * (1 - t) * spans.width(i);
      Interval sound{std::min(sizes[i], sizes[i + 1]), std::max(scale, ruled)};
      if (!closed) sound.low = std::min(sound.low, ruled);
      if (before > 0 && after < 0) sound.high = std::max(sound.high, std::min(from_before, from_after));
      if (before < 0 && after > 0) sound.low = std::min(sound.low, std::max(from_before, from_after));
      const std::vector<Point> points = section(spans.parameter({i, t}));
      const double size = bulk_of(points, closed);
      const double excess = std::max(size - sound.high, sound.low - size) / scale;
      if (!(excess > swells[i].excess) || scale == 0) continue;
      const bool by_twist = size < sound.low && sound.low - ruled > (sound.low - size) / 2;
      swells[i] = {excess, size > sound.high, by_twist, data.origin + centre_of(points)};
    }
  }
  return swells;
}

/// How a line of the net changes shape: less the mean of its points.
std::vector<Vector> without_shift(const Direction& v, std::vector<Vector> rate) {
  const Vector mean = centre_of(points_along(v, rate));
  for (std::size_t j = 0; j < rate.size(); ++j) rate[j] -= v.is_position(j) ? mean : Vector{};
  return rate;
}

/// Lets the shape change at a section by the harmonic mean of the changes to its neighbours, as a monotone spline does:
/// not at all beside a cylinder. Its middle moves on as it did.
void follow_neighbours(SurfaceData& data, std::size_t knot) {
  const Direction& u = data.u;
  const std::size_t length = data.v.size();
  const std::array strips{knot > 0 ? knot - 1 : 0, std::min(knot, u.spans.count() - 1)};
  std::array<std::vector<Vector>, 2> changes;
  std::array<double, 2> sizes{};
  for (const std::size_t side : {0, 1}) {
    const auto& entry = u.entries[strips[side]];
    for (std::size_t j = 0; j < length; ++j) {
      changes[side].push_back((data.net[entry[1] * length + j] - data.net[entry[0] * length + j]) /
                              u.spans.width(strips[side]));
    }
    changes[side] = without_shift(data.v, changes[side]);
    for (const Vector& change : points_along(data.v, changes[side])) sizes[side] += norm(change);
  }
  const double share = sizes[0] + sizes[1] > 0 ? sizes[1] / (sizes[0] + sizes[1]) : 0;
  Vector* rate = &data.net[u.entries[strips[1]][knot < u.spans.count() ? 2 : 3] * length];
  const std::vector<Vector> old = without_shift(data.v, {rate, rate + length});
  for (std::size_t j = 0; j < length; ++j) rate[j] += share * changes[0][j] + (1 - share) * changes[1][j] - old[j];
  data.u.spans.smoothness = 1;
}

}  // namespace

void warn_of_swelling(SurfaceData& data, const std::vector<std::size_t>& numbers, const LoftOptions& options) {
  const std::vector<Swell> swells = swells_of(data);
  const std::size_t i = std::ranges::max_element(swells, {}, &Swell::excess) - swells.begin();
  const Swell& worst = swells[i];
  if (worst.excess <= notable_swell) return;
  const bool can_limit = traits(options.along.family).can_stop_overshoot && !options.along.no_overshoot;
  const char* remedy = worst.by_twist ? "they are twisted or unlike, so add sections between them"
                       : can_limit    ? "give no-overshoot, mark a step with corners-u, or add sections there"
                                      : "mark a step with corners-u, or add sections there";
  data.warnings.push_back(sentence("the surface ", worst.grows ? "swells " : "shrinks ",
                                   to_text(std::round(100 * worst.excess)), "% beyond its neighbours between ",
                                   numbered("section", numbers[i], options.places), " and ",
                                   numbered("section", numbers[(i + 1) % numbers.size()], options.places), ", near ",
                                   to_text(worst.place, 4), "; ", remedy));
}

void ease_root(SurfaceData& data) {
  const Spans& spans = data.u.spans;
  if (data.u.kind != Direction::Kind::hermite || spans.closed) return;
  std::vector<char> eased(spans.knots.size());
  for (bool again = true; std::exchange(again, false);) {
    const std::vector<Swell> swells = swells_of(data);
    for (std::size_t i = 0; i < swells.size(); ++i) {
      if (swells[i].excess <= slight_swell || swells[i].by_twist) continue;
      for (const std::size_t knot : {i, i + 1}) {
        if (std::exchange(eased[knot], 1) != 0 || spans.is_corner(knot)) continue;
        follow_neighbours(data, knot);
        again = true;
      }
    }
  }
}

}  // namespace shapespline::detail
