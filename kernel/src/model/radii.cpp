// The radii of a path. On a curve through its points, each is at its point's knot; otherwise at its point's foot.
// Noisy ones are smoothed as a function of the length along the path, and thinned to the few that draw that function.
#include "core/curve_data.hpp"
#include "model/mapping.hpp"
#include "skin/swell.hpp"

namespace shapespline {
namespace detail {
namespace {

constexpr double thinning_share = 0.1;  // of the tolerance: how far the few radii may leave the smoothed ones
constexpr double wrapped_share = 0.25;  // of a closed path: it is smoothed with so much of itself again at each end
constexpr std::size_t fewest_to_smooth = 6;

/// The knot of each point, if the path goes through them in order. Repeats share one.
std::optional<std::vector<double>> own_knots(const std::vector<Point>& points, const Curve& path) {
  const std::vector<double>& knots = path.knots();
  const auto is_at = [&](Point p, std::size_t knot) {
    return knot < knots.size() && distance(p, path(knots[knot])) <= touching * path.size();
  };
  if (data_of(path).cleaning) return std::nullopt;
  std::vector<double> result;
  std::size_t knot = 0;
  for (const Point& p : points) {
    if (!result.empty() && is_at(p, knot + 1)) ++knot;
    if (!is_at(p, knot)) return std::nullopt;
    result.push_back(knots[knot]);
  }
  return result;
}

std::vector<double> feet_on(const std::vector<Point>& points, const Curve& path) {
  std::vector<double> feet;
  for (const ClosestPoint& foot : closest_points(path, points)) feet.push_back(foot.parameter);
  if (!path.closed()) {
    feet.front() = path.domain().low;
    feet.back() = path.domain().high;
  }
  return feet;
}

/// In order, with the mean of those that are at one place; but a tip stays one.
Radii merged(const std::vector<double>& parameters, const std::vector<double>& values, const Curve& path) {
  const Interval domain = path.domain();
  const double same = touching * domain.length();
  std::vector<std::pair<double, double>> given;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const bool at_end = parameters[i] > domain.high - same;
    given.emplace_back(!at_end ? parameters[i] : path.closed() ? domain.low : domain.high, values[i]);
  }
  std::ranges::sort(given);
  Radii radii;
  double count = 0;
  for (const auto& [u, radius] : given) {
    if (radii.values.empty() || u - radii.parameters.back() > same) {
      radii.parameters.push_back(u);
      radii.values.push_back(radius);
      count = 1;
    } else if (radii.values.back() != 0) {
      radii.values.back() += (radius - radii.values.back()) / ++count;
    }
  }
  return radii;
}

/// The radius over the length, as the y and the x of a curve.
Curve smooth_graph(const Radii& radii, const Curve& path, const ArcLength& lengths, const Cleaning& cleaning) {
  const double total = lengths.total();
  std::vector<double> places;
  for (const double u : radii.parameters) places.push_back(lengths.length_at(u));
  std::vector<Point> graph;
  for (const double lap : {-total, 0.0, total}) {
    for (std::size_t i = 0; i < places.size() && (lap == 0 || path.closed()); ++i) {
      const double x = places[i] + lap;
      const bool is_new = graph.empty() || x - graph.back().x > touching * total;
      if (is_new && x >= -wrapped_share * total && x <= (1 + wrapped_share) * total)
        graph.push_back({x, radii.values[i]});
    }
  }
  constexpr double no_corner = 179;  // degrees
  return cleaned(graph, {.smooth = cleaning.smooth}, {.knots = Knots::x, .corner_angle = no_corner});
}

Radii smoothed(const Radii& radii, const Curve& path, const Cleaning& cleaning) {
  const ArcLength lengths(path);
  const double total = lengths.total();
  const Curve graph = smooth_graph(radii, path, lengths, cleaning);
  const auto [least, largest] = std::ranges::minmax(radii.values);
  double floor = largest;
  for (const double radius : radii.values) floor = radius > 0 ? std::min(floor, radius) : floor;
  const Interval range{floor, largest};
  const bool tips = least == 0;
  const auto radius_at = [&](double x) {
    if (tips && ((x == 0 && radii.values.front() == 0) || (x == total && radii.values.back() == 0))) return 0.0;
    const double y = graph(std::clamp(x, graph.domain().low, graph.domain().high)).y;
    return std::clamp(y, tips ? range.low / 2 : range.low, range.high);
  };

  const double tolerance = std::max(thinning_share * cleaning_report(graph)->tolerance, touching * largest);
  std::vector<double> places{0};
  for (const double x : graph.knots()) {
    if (x > places.back() + 1e3 * touching * total && x < (1 - 1e3 * touching) * total) places.push_back(x);
  }
  places.push_back(total);
  for (;;) {
    std::vector<double> values;
    std::transform(places.begin(), places.end() - (path.closed() ? 1 : 0), std::back_inserter(values), radius_at);
    const bool is_level = std::ranges::min(values) == std::ranges::max(values);
    const std::optional<Curve> swell =
        is_level ? std::nullopt : std::optional(swell_through(places, values, path.closed()));
    std::vector<double> finer{0};
    for (std::size_t i = 1; i < places.size(); ++i) {
      const auto misses = [&](double share) {
        const double x = std::lerp(places[i - 1], places[i], share);
        return std::abs((swell ? (*swell)(x).x : values[0]) - radius_at(x)) > tolerance;
      };
      const bool has_room = places[i] - places[i - 1] > total / static_cast<double>(radii.values.size());
      if (has_room && std::ranges::any_of(std::array{0.25, 0.5, 0.75}, misses)) {
        finer.push_back((places[i - 1] + places[i]) / 2);
      }
      finer.push_back(places[i]);
    }
    if (finer.size() == places.size()) {
      Radii result{{path.domain().low}, values};
      for (std::size_t i = 1; i < values.size(); ++i) result.parameters.push_back(lengths.parameter_at(places[i]));
      return result;
    }
    places = std::move(finer);
  }
}

}  // namespace
}  // namespace detail

std::optional<Radii> model_radii(const PointSet& points, const Curve& path, const CurveModel& model) {
  using namespace detail;
  if (points.blocks.size() != 1 || points.blocks[0].radii.empty()) return std::nullopt;
  const PointBlock& block = points.blocks[0];
  refuse_if(block.radii.size() != block.points.size(), "there are ", block.radii.size(), " radii for ",
            block.points.size(), " points; give one for each");
  std::vector<Point> placed = mapping_of(points, model.placing).points(block.points);
  std::vector<double> values;
  for (const double radius : block.radii) {
    const bool at_end = distance(placed[values.size()], placed.front()) <= same_point * path.size() ||
                        distance(placed[values.size()], placed.back()) <= same_point * path.size();
    refuse_if(!((radius > 0 && radius < largest_number) || (radius == 0 && at_end && !path.closed())), "point ",
              values.size() + 1, " has the radius ", radius,
              "; it must be above 0, or 0 at an end of an open path, which makes a tip");
    values.push_back(radius * std::abs(model.placing.scale));
  }
  // The radius of a point that is far off the path would be put in the wrong place.
  if (const std::optional<CleaningReport> report = cleaning_report(path)) {
    for (auto outlier = report->outliers.rbegin(); outlier != report->outliers.rend(); ++outlier) {
      if (*outlier >= values.size()) continue;
      placed.erase(placed.begin() + static_cast<std::ptrdiff_t>(*outlier));
      values.erase(values.begin() + static_cast<std::ptrdiff_t>(*outlier));
    }
  }
  const std::optional<std::vector<double>> knots = own_knots(placed, path);
  const Radii radii = merged(knots ? *knots : feet_on(placed, path), values, path);
  const bool is_level = std::ranges::min(radii.values) == std::ranges::max(radii.values);
  if (!model.cleaning.smooth || is_level || radii.values.size() < fewest_to_smooth) return radii;
  return smoothed(radii, path, model.cleaning);
}

}  // namespace shapespline
