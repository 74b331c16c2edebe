// The half breadth is b(s) · f(η), where s runs from the stern to the bow, and η is 0 at the keel and 1 at the
// waterline. With F the antiderivative of f, a station's area is 2 b · draught · F(η at the sheer), and the volume is
// its integral along the hull.
//
// A hull keeps between its offsets, which costs a spline its higher order, and a table does not say where between two
// waterlines the keel is, nor where between two stations the sheer steps. So it must do as well as straight lines.
#include <numbers>

#include "campaign/integrals.hpp"
#include "campaign/published.hpp"

namespace campaign {
namespace {

using namespace shapespline;
using support::Random;

/// Of the waterlines' spacing: one that is nearer to the sheer than this is left out.
constexpr double near_sheer = 0.25;
/// The steps of the polygon on which girth is measured.
constexpr int girth_steps = 400;

enum class Bilge {
  wigley,    ///< f = 1 − (1 − η)ⁿ, and upright above the waterline.
  elliptic,  ///< f = √(1 − (1 − η)²), likewise.
  flared,    ///< f = ηⁿ, all the way up.
};

/// Heights are from the lowest point of the keel. Rocker, freeboard, spring and step are shares of the draught.
struct Hull {
  double length = 0, half_beam = 0, draught = 0;
  double stern = -1;  ///< Where the hull starts, on a plan that is pointed at -1 and 1.
  double fullness = 0;
  Bilge bilge = Bilge::wigley;
  double power = 2;
  double flat = 0;  ///< The share of the breadth that is a flat bottom.
  double rocker = 0, freeboard = 0, spring = 0;
  double step = 0, step_at = 0;

  [[nodiscard]] double from_midships(double s) const { return std::pow(std::lerp(stern, 1, s), 2); }
  [[nodiscard]] double plan(double s) const {
    return half_beam * (1 - from_midships(s)) * (1 + fullness * from_midships(s));
  }
  [[nodiscard]] double keel(double s) const { return draught * rocker * from_midships(s); }
  [[nodiscard]] double sheer(double s) const {
    return draught * (1 + freeboard + spring * from_midships(s) + (s > step_at ? step : 0));
  }
  [[nodiscard]] double eta(double s, double z) const { return (z - keel(s)) / (draught - keel(s)); }

  [[nodiscard]] double breadth(double s, double z) const {
    if (z < keel(s)) return 0;
    const double below = std::max(0.0, 1 - eta(s, z));
    const double f = bilge == Bilge::flared   ? std::pow(eta(s, z), power)
                     : bilge == Bilge::wigley ? 1 - std::pow(below, power)
                                              : std::sqrt(1 - below * below);
    return plan(s) * std::lerp(f, 1, flat);
  }
  /// A station's area over its breadth at the waterline.
  [[nodiscard]] double depth(double s) const {
    const double top = eta(s, sheer(s));
    const double antiderivative = bilge == Bilge::flared   ? std::pow(top, power + 1) / (power + 1)
                                  : bilge == Bilge::wigley ? top - 1 / (power + 1)
                                                           : top - 1 + std::numbers::pi / 4;
    return (draught - keel(s)) * std::lerp(antiderivative, top, flat);
  }
  [[nodiscard]] double area(double s) const { return 2 * plan(s) * depth(s); }
};

Hull draw_hull(Random& random, const std::vector<double>& stations) {
  Hull hull{.length = random_length(random)};
  hull.half_beam = hull.length / random.between(6, 20);
  hull.draught = hull.half_beam * random.between(0.5, 1.4);
  if (random.chance(0.6)) hull.stern = -random.between(0.4, 0.9);
  if (random.chance(0.5)) hull.fullness = random.between(0, 0.9);
  hull.bilge = static_cast<Bilge>(random.whole(0, 2));
  if (hull.bilge == Bilge::flared) hull.power = random.between(0.35, 1);
  if (hull.bilge == Bilge::wigley && random.chance(0.5)) hull.power = random.between(2, 5);
  if (random.chance(0.5)) {
    hull.rocker = random.between(0.05, 0.6);
  } else if (random.chance(0.4)) {
    hull.flat = random.between(0.1, 0.7);
  }
  if (random.chance(0.7)) hull.freeboard = random.between(0.1, 0.8);
  if (random.chance(0.5)) hull.spring = random.between(0.05, 0.4);
  if (random.chance(0.25)) {
    const int before = random.whole(1, static_cast<int>(stations.size()) - 3);
    hull.step = random.between(0.1, 0.4);
    hull.step_at = (stations[before] + stations[before + 1]) / 2;
  }
  return hull;
}

/// The waterlines from the base line up, whether or not there is any hull at them, and the sheer.
std::vector<double> on_waterlines(const Hull& hull, double s, double spacing) {
  std::vector<double> heights;
  for (int i = 0; (i + near_sheer) * spacing < hull.sheer(s); ++i) heights.push_back(i * spacing);
  heights.push_back(hull.sheer(s));
  return heights;
}

/// The heights at these shares of the way from the keel to the sheer.
std::vector<double> by_girth(const Hull& hull, double s, const std::vector<double>& wanted) {
  const auto height = [&](double step) {
    return std::lerp(hull.keel(s), hull.sheer(s), std::pow(step / girth_steps, 3));
  };
  const auto point = [&](int step) { return Point{hull.breadth(s, height(step)), height(step)}; };
  std::vector<double> girths{0};
  for (int i = 0; i < girth_steps; ++i) girths.push_back(girths.back() + distance(point(i), point(i + 1)));
  std::vector<double> heights;
  for (const double share : wanted) {
    const double girth = share * girths.back();
    const auto i = std::lower_bound(girths.begin() + 1, girths.end(), girth) - girths.begin() - 1;
    heights.push_back(height(static_cast<double>(i) + (girth - girths[i]) / (girths[i + 1] - girths[i])));
  }
  return heights;
}

/// The area between a whole station and the polygon of its offsets.
double polygon_doubt(const Hull& hull, double s, const std::vector<double>& heights) {
  double sum = 0;
  for (std::size_t i = 0; i + 1 < heights.size(); ++i) {
    const double sag = mean_sag(std::bind_front(&Hull::breadth, hull, s), heights[i], heights[i + 1]);
    sum += 2 * sag * (heights[i + 1] - heights[i]);
  }
  return sum;
}

/// The mean area that straight lines from one station to the next leave in doubt: of the plan, the keel and the sheer.
double ruled_doubt(const Hull& hull, double from, double to) {
  const auto sag = [&](auto law) { return mean_sag(std::bind_front(law, hull), from, to); };
  const double middle = (from + to) / 2;
  return 2 * (sag(&Hull::plan) * hull.depth(middle) + sag(&Hull::keel) * hull.plan(middle) +
              sag(&Hull::sheer) * hull.breadth(middle, hull.sheer(middle)));
}

std::string variety_of(const Hull& hull) {
  std::string text = std::array{"Wigley", "elliptic", "flared"}[static_cast<std::size_t>(hull.bilge)];
  if (hull.stern > -1) text += ", transom";
  if (hull.rocker > 0) text += ", rocker";
  if (hull.flat > 0) text += ", flat bottom";
  if (hull.spring > 0) text += ", sheer";
  if (hull.step > 0) text += ", step";
  return text;
}

}  // namespace

Published random_hull(std::uint64_t seed) {
  Random random(seed);
  const int steps = random.whole(8, 30);
  const std::vector<double> stations = shares(random, steps, random.chance(0.4) ? 0.25 : 0);
  const Hull hull = draw_hull(random, stations);
  Transform place = random_axes(random);
  if (random.chance(0.5)) {
    const Vector offset = random.vector();
    place.origin = place.of_vector({hull.length * offset.x, 0, 3 * hull.draught * offset.z});
  }
  const bool table = random.chance(0.5);
  const bool unequal = !table && random.chance(0.6);
  const bool from_centre = hull.flat > 0 && random.chance(0.5);
  const double reversing = random.chance(0.3) ? random.whole(1, 2) / 2.0 : 0;  // some or all run from the sheer down
  const int usual = random.whole(6, 24);
  Published result{"hull", variety_of(hull) + (table ? ", table" : unequal ? ", unequal" : ", by girth")};
  result.mirror = place.y.x != 0 ? Coordinate::x : place.y.y != 0 ? Coordinate::y : Coordinate::z;
  if (random.chance(0.6)) result.decimals = decimals_for(hull.half_beam, random.whole(4, 6));

  std::vector<double> polygon_doubts;
  for (const double s : stations) {
    const std::vector<double> heights =
        table ? on_waterlines(hull, s, hull.draught / usual)
              : by_girth(hull, s,
                         unequal ? shares(random, random.whole(usual, 2 * usual), 0.2) : shares(random, usual, 0));
    polygon_doubts.push_back(polygon_doubt(hull, s, heights));
    std::vector<Point>& points = result.sections.emplace_back();
    if (from_centre && hull.plan(s) > 0) points.push_back(place({hull.length * s, 0, 0}));
    for (const double z : heights) points.push_back(place({hull.length * s, hull.breadth(s, z), z}));
    if (random.chance(reversing)) std::ranges::reverse(points);
  }
  for (std::size_t k = 0; k + 1 < stations.size(); ++k) {
    const double from = stations[k];
    const double to = stations[k + 1];
    const double length = hull.length * (to - from);
    result.volume.value += hull.length * integral(std::bind_front(&Hull::area, hull), from, to);
    result.volume.allowed += length * ((polygon_doubts[k] + polygon_doubts[k + 1]) / 2 + ruled_doubt(hull, from, to));
    result.skin += 2 * length * (hull.plan(from) + hull.sheer(from) - hull.keel(from));
  }
  return result;
}

}  // namespace campaign
