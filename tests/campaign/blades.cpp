// A section is a NACA four-digit thickness, a wedge that makes its trailing edge blunt, and towards a round root a
// share of a circle. Camber is added vertically, so it leaves the area as it is; twist and sweep do too, and so does
// wrapping the section on a cylinder, since dV = dx · r dθ · dr. Hence V = ∫ chord² · fullness, a polynomial between
// sections.
//
// A spline through smooth data must do as well as straight lines would through twice as many points each way. Where
// the sections change shape, the points do not say which places belong together. Joining parallel tangents gives the
// most area halfway: between ellipses, up to a quarter of the difference of the arithmetic and the geometric mean of
// their areas more than joining equal x does. A cap on a cylinder may be straight across the thickness.
#include <numbers>

#include "campaign/integrals.hpp"
#include "campaign/published.hpp"

namespace campaign {
namespace {

using namespace shapespline;
using std::numbers::pi;
using support::Random;

/// What is left of the error of straight lines when their steps are halved.
constexpr double halved_steps = 0.25;
/// Rounding stays this many last digits below the least distance between points, so that no outline crosses itself.
constexpr double clear_digits = 2;

/// Half the thickness of a NACA section that is 1 thick, with a sharp edge, and the area of the whole.
double naca(double x) { return 5 * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1036)))); }
constexpr double naca_area = 10 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);

/// Each law is a function of the share s of the span. Thickness, camber and base are shares of the chord.
struct Blade {
  double span = 0, root_chord = 0, taper = 0, belly = 0;
  double root_thickness = 0, tip_thickness = 0, camber = 0;
  double root_base = 0;
  std::optional<double> base_end;  ///< Where a blunt edge has become sharp.
  std::optional<double> root_end;  ///< Where a round root has become an airfoil.
  double pitch = 0, twist = 0;     ///< In radians.
  Vector sweep;
  std::optional<double> hub;  ///< The radius of the first section, if they are on cylinders.

  [[nodiscard]] double chord(double s) const { return root_chord * (1 - taper * s + 4 * belly * s * (1 - s)); }
  [[nodiscard]] double thickness(double s) const { return std::lerp(root_thickness, tip_thickness, s); }
  [[nodiscard]] double base(double s) const { return root_base * (base_end ? std::max(0.0, 1 - s / *base_end) : 1); }
  [[nodiscard]] double roundness(double s) const {
    const double t = root_end ? std::min(1.0, s / *root_end) : 1;
    return 1 - t * t * (3 - 2 * t);
  }
  /// The area at a chord of 1.
  [[nodiscard]] double fullness(double s) const {
    return std::lerp(naca_area * thickness(s) + base(s) / 2, pi / 4, roundness(s));
  }
  [[nodiscard]] double area(double s) const { return chord(s) * chord(s) * fullness(s); }

  /// At a chord of 1. `way` is -1 at the trailing edge, 0 at the nose, and 1 at the trailing edge again.
  [[nodiscard]] Point outline(double s, double way) const {
    const double x = (1 - std::cos(pi * way)) / 2;
    const double foil = (x < 1 ? thickness(s) * naca(x) : 0) + base(s) * x / 2;
    const double half = std::lerp(foil, std::sqrt(x * (1 - x)), roundness(s));
    return {x, (1 - roundness(s)) * 4 * camber * x * (1 - x) + (way < 0 ? half : -half)};
  }
  [[nodiscard]] Point at(double s, double way) const {
    const Point pivot{std::lerp(0.3, 0.5, roundness(s)), 0};
    const Point p = chord(s) * rotation({}, (pitch + twist * s) * 180 / pi)(outline(s, way) - pivot) + s * s * sweep;
    if (!hub) return {p.x, p.y, span * s};
    const double radius = *hub + span * s;
    return {p.x, radius * std::sin(p.y / radius), radius * std::cos(p.y / radius)};
  }
};

/// Draws the laws, and the shares of the span at which the sections are.
std::pair<Blade, std::vector<double>> draw_blade(Random& random) {
  Blade blade{.span = random_length(random)};
  const bool on_cylinders = random.chance(0.2);
  const bool round_root = !on_cylinders && random.chance(0.3);
  blade.root_chord = blade.span / (round_root ? random.between(6, 20) : random.between(1.2, 8));
  blade.taper = random.between(0, 0.7);
  blade.belly = random.chance(0.5) ? random.between(0, 0.3) : 0;
  blade.root_thickness = random.between(0.06, round_root ? 0.35 : 0.2);
  blade.tip_thickness = blade.root_thickness * (random.chance(0.6) ? random.between(0.5, 1) : 1);
  blade.camber = random.chance(0.8) ? random.between(0, 0.06) : 0;
  blade.pitch = random.between(-1, 1);
  blade.twist = random.between(-0.8, 0.8);
  if (random.chance(0.6)) blade.sweep = 0.15 * blade.span * random.vector(false);
  if (on_cylinders) blade.hub = blade.root_chord * random.between(1, 4);

  const int steps = round_root ? random.whole(12, 30) : random.whole(3, 20);
  const std::vector<double> stations = shares(random, steps, random.chance(0.5) ? 0.25 : 0);
  if (round_root) blade.root_end = stations[random.whole(4, steps / 3)];
  if (random.chance(0.6)) blade.root_base = blade.root_thickness * random.between(0.02, 0.15);
  if (blade.root_base > 0 && random.chance(0.4)) blade.base_end = stations[random.whole((steps + 1) / 2, steps)];
  return {blade, stations};
}

/// The ways of a section's points: close at the nose and the tail, or by degrees at the nose alone.
std::vector<double> draw_ways(Random& random) {
  const int upper = random.whole(15, 70);
  const int lower = random.chance(0.5) ? upper : random.whole(std::max(15, upper / 2), upper + 10);
  const double open_tail = random.chance(0.5) ? random.between(0, 1) : 0;
  const double jitter = random.chance(0.3) ? 0.2 : 0;
  std::vector<double> ways;
  for (const int side : {-1, 1}) {
    for (const double t : shares(random, side < 0 ? upper : lower, jitter)) {
      const double x = std::lerp((1 - std::cos(pi * t)) / 2, 1 - std::cos(pi * t / 2), open_tail);
      if (t > 0 || side > 0) ways.push_back(side * (t == 1 ? 1 : std::acos(1 - 2 * x) / pi));
    }
  }
  std::ranges::sort(ways);
  return ways;
}

/// The share of a section's area that lies between it and the polygon of its points.
double polygon_doubt(const Blade& blade, double s, const std::vector<double>& ways) {
  double sum = 0;
  for (std::size_t i = 0; i + 1 < ways.size(); ++i) {
    const Vector step = blade.outline(s, ways[i + 1]) - blade.outline(s, ways[i]);
    sum += mean_sag([&](double way) { return cross(step, blade.outline(s, way)).z; }, ways[i], ways[i + 1]);
  }
  return sum / blade.fullness(s);
}

/// The share of the volume between two sections that straight lines from one to the other leave in doubt. The area is
/// chord times depth, and lines between sections that are turned by an angle a lose a²/6 of it.
double ruled_doubt(const Blade& blade, double from, double to) {
  const auto chord = [&](double s) { return blade.chord(s); };
  const auto depth = [&](double s) { return blade.chord(s) * blade.fullness(s); };
  const auto round_hub = [&](double way) {
    const Point a = blade.at(from, way);
    const Point b = blade.at(to, way);
    return blade.hub ? std::abs(std::atan2(b.y, b.z) - std::atan2(a.y, a.z)) : 0;
  };
  const double turn = std::hypot(blade.twist * (to - from), std::max(round_hub(0), round_hub(1)));
  const double middle = (from + to) / 2;
  return mean_sag(chord, from, to) / chord(middle) + mean_sag(depth, from, to) / depth(middle) + turn * turn / 6;
}

double matching_doubt(const Blade& blade, double from, double to) {
  const double a = blade.fullness(from);
  const double b = blade.fullness(to);
  return 2.0 / 3 * (1 - 2 * std::sqrt(a * b) / (a + b)) / 4;  // a parabola's mean is 2/3 of its height
}

/// The volume between a cylinder and straight lines across the section on it.
double cap_doubt(const Blade& blade, double s) {
  const double across = blade.chord(s) * blade.thickness(s);
  return blade.hub ? blade.area(s) * across * across / (12 * (*blade.hub + blade.span * s)) : 0;
}

/// The least distance between neighbouring points, or between the sides at a point.
double finest_detail(const Blade& blade, double s, const std::vector<double>& ways) {
  double least = 1;
  for (std::size_t i = 1; i < ways.size(); ++i) {
    const Point p = blade.outline(s, ways[i]);
    for (const double other : {ways[i - 1], -ways[i]}) {
      const double gap = distance(p, blade.outline(s, other));
      if (gap > 0) least = std::min(least, gap);
    }
  }
  return least * blade.chord(s);
}

Transform draw_place(Random& random, double span) {
  Transform place = random_axes(random);
  if (random.chance(0.5)) {
    const Vector axis = random.vector();
    place = rotation({{}, axis}, random.between(0, 360));
  }
  if (random.chance(0.6)) place.origin = 2 * span * random.vector();
  return place;
}

std::string variety_of(const Blade& blade) {
  std::string text = blade.base_end ? "mixed" : blade.root_base > 0 ? "blunt" : "sharp";
  if (blade.root_end) text += ", round root";
  if (blade.hub) text += ", on cylinders";
  return text;
}

}  // namespace

Published random_blade(std::uint64_t seed) {
  Random random(seed);
  const auto [blade, stations] = draw_blade(random);
  const Transform place = draw_place(random, blade.span);
  const bool unequal = random.chance(0.6);
  const bool shuffled = random.chance(0.3);
  const double repeating = random.whole(0, 2) / 2.0;  // none, some or all repeat their first point
  Published result{"blade", variety_of(blade) + (unequal ? ", unequal" : "") + (shuffled ? ", shuffled" : "")};

  std::vector<double> ways;
  std::vector<double> polygon_doubts;
  double finest = blade.span;
  for (const double s : stations) {
    if (unequal || ways.empty()) ways = draw_ways(random);
    polygon_doubts.push_back(polygon_doubt(blade, s, ways));
    finest = std::min(finest, finest_detail(blade, s, ways));
    std::vector<Point>& points = result.sections.emplace_back();
    for (const double way : ways) points.push_back(place(blade.at(s, way)));
    if (blade.outline(s, -1) == blade.outline(s, 1)) points.pop_back();
    if (shuffled && random.chance(0.3)) std::ranges::reverse(points);
    if (shuffled && random.chance(0.3)) {
      std::rotate(points.begin(), points.begin() + random.whole(1, static_cast<int>(points.size()) - 1), points.end());
    }
    if (random.chance(repeating)) points.push_back(points.front());
  }
  if (random.chance(0.6)) {
    result.decimals =
        std::max(decimals_for(blade.root_chord, random.whole(5, 8)), decimals_for(finest / clear_digits, 1));
  }

  result.volume.allowed = cap_doubt(blade, 0) + cap_doubt(blade, 1);
  for (std::size_t k = 0; k + 1 < stations.size(); ++k) {
    const double from = stations[k];
    const double to = stations[k + 1];
    const double volume = blade.span * integral(std::bind_front(&Blade::area, blade), from, to);
    const double straight = (polygon_doubts[k] + polygon_doubts[k + 1]) / 2 + ruled_doubt(blade, from, to);
    result.volume.value += volume;
    result.volume.allowed += volume * (halved_steps * straight + matching_doubt(blade, from, to));
    result.skin += 2 * blade.span * integral(std::bind_front(&Blade::chord, blade), from, to);
  }
  return result;
}

}  // namespace campaign
