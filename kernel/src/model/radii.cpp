// The radii of a path. On a curve through its points, each is at its point's knot; otherwise at its point's foot.
// Noisy ones are smoothed as a function of the length along the path, and thinned to the few that draw that function.
#include <utility>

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

/// There is no face for a shoulder, so one place must have one radius.
void check_no_step(const std::vector<double>& knots, const std::vector<double>& values, const Curve& path) {
  constexpr double same_radius = 0.02;  // a measured point that comes twice may differ by so much
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t next = (i + 1) % values.size();
    const bool repeats = next > 0 ? knots[i] == knots[next] : path.closed() && knots[i] == path.domain().high;
    refuse_if(repeats && std::abs(values[i] - values[next]) > same_radius * values[i], "points ", i + 1, " and ",
              next + 1, " are one point with two radii; give it one, or move them apart to make a short cone");
  }
}

class RadiusSmoother {
 public:
  RadiusSmoother(const Radii& radii, const Curve& path, const Smoothing& smoothing)
      : radii_(radii.values), path_(path), lengths_(path), total_(lengths_.total()), smoothing_(smoothing) {
    for (const double u : radii.parameters) along_.push_back(lengths_.length_at(u));
    range_ = {infinity, std::ranges::max(radii_)};
    for (const double radius : radii_) range_.low = radius > 0 ? std::min(range_.low, radius) : range_.low;
  }

  Radii run() {
    const Curve graph = smooth_graph();
    const double tolerance = cleaning_report(graph)->tolerance;
    thin(graph, std::max(thinning_share * tolerance, touching * range_.high));
    centre(tolerance);
    Radii result{{path_.domain().low}, values_};
    for (std::size_t i = 1; i < values_.size(); ++i) result.parameters.push_back(lengths_.parameter_at(places_[i]));
    return result;
  }

 private:
  /// The radius over the length, as the y and the x of a curve.
  [[nodiscard]] Curve smooth_graph() const {
    std::vector<Point> graph;
    for (const double lap : {-total_, 0.0, total_}) {
      for (std::size_t i = 0; i < along_.size() && (lap == 0 || path_.closed()); ++i) {
        const double x = along_[i] + lap;
        const bool is_new = graph.empty() || x - graph.back().x > touching * total_;
        if (is_new && std::abs(x / total_ - 0.5) <= 0.5 + wrapped_share) graph.push_back({x, radii_[i]});
      }
    }
    constexpr double no_corner = 179;  // degrees
    return cleaned(graph, {.smooth = smoothing_}, {.knots = Knots::x, .corner_angle = no_corner});
  }

  /// Within what was given; and a tip stays one.
  [[nodiscard]] double allowed(double place, double radius) const {
    const bool tip = (place == 0 && radii_.front() == 0) || (place == total_ && radii_.back() == 0);
    return tip ? 0 : std::clamp(radius, range_.low, range_.high);
  }

  [[nodiscard]] std::function<double(double)> swell(const std::vector<double>& values) const {
    if (std::ranges::min(values) == std::ranges::max(values)) return [level = values[0]](double) { return level; };
    return [curve = swell_through(places_, values, path_.closed())](double x) { return curve(x).x; };
  }

  /// Starts from the knots of the graph, and halves the stretches on which the radii at those miss it.
  void thin(const Curve& graph, double tolerance) {
    const double spacing = total_ / static_cast<double>(radii_.size());
    const auto radius_at = [&](double x) {
      return allowed(x, graph(std::clamp(x, graph.domain().low, graph.domain().high)).y);
    };
    std::vector<double> finer{0};
    for (const double x : graph.knots()) {
      if (std::min(x - finer.back(), total_ - x) > spacing / 4) finer.push_back(x);
    }
    finer.push_back(total_);
    while (finer.size() > places_.size()) {
      places_ = std::exchange(finer, {0});
      values_.resize(places_.size() - (path_.closed() ? 1 : 0));
      for (std::size_t i = 0; i < values_.size(); ++i) values_[i] = radius_at(places_[i]);
      const auto drawn = swell(values_);
      for (std::size_t i = 1; i < places_.size(); ++i) {
        const Interval stretch{places_[i - 1], places_[i]};
        const auto misses = [&](double t) {
          return std::abs(drawn(stretch.at(t)) - radius_at(stretch.at(t))) > tolerance;
        };
        if (stretch.length() > spacing && std::ranges::any_of(std::array{0.25, 0.5, 0.75}, misses)) {
          finer.push_back(stretch.at(0.5));
        }
        finer.push_back(stretch.high);
      }
    }
  }

  /// A curve that only keeps within a tolerance may keep to one side, which shows in a volume. So each radius moves by
  /// the mean of the misses on its two sides, a few times over, which nears the least squares.
  void centre(double tolerance) {
    constexpr int rounds = 6;
    std::vector<double> trial = values_;
    for (int round = 0; round <= rounds; ++round) {
      const auto drawn = swell(trial);
      std::vector<double> sums(trial.size());
      std::vector<double> weights(trial.size(), 1);  // as if one more point were on it, for a radius with none near
      for (std::size_t k = 0, i = 0; k < along_.size(); ++k) {
        while (i + 2 < places_.size() && along_[k] > places_[i + 1]) ++i;
        const double miss = radii_[k] - drawn(along_[k]);
        if (std::abs(miss) > tolerance && smoothing_.tolerance && round > 0) return;
        const double t = (along_[k] - places_[i]) / (places_[i + 1] - places_[i]);
        for (const auto& [index, weight] : {std::pair{i, 1 - t}, {(i + 1) % trial.size(), t}}) {
          sums[index] += weight * std::clamp(miss, -tolerance, tolerance);
          weights[index] += weight;
        }
      }
      values_ = trial;
      for (std::size_t i = 0; i < trial.size(); ++i) trial[i] = allowed(places_[i], trial[i] + sums[i] / weights[i]);
    }
  }

  const std::vector<double>& radii_;
  const Curve& path_;
  ArcLength lengths_;
  double total_;
  Smoothing smoothing_;
  std::vector<double> along_;  ///< The length at each of `radii_`.
  Interval range_;
  std::vector<double> places_;  ///< The lengths of the few radii, from 0 to the total.
  std::vector<double> values_;
};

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
  if (knots) check_no_step(*knots, values, path);
  Radii radii = merged(knots ? *knots : feet_on(placed, path), values, path);
  const bool is_level = std::ranges::min(radii.values) == std::ranges::max(radii.values);
  if (!model.cleaning.smooth || is_level || radii.values.size() < fewest_to_smooth) return radii;
  return RadiusSmoother(radii, path, *model.cleaning.smooth).run();
}

}  // namespace shapespline
