// The points are halved until a few dozen are left, as in a k-d tree, and each such neighbourhood gets a polynomial.
// What that leaves is noise if a higher degree no longer lowers it. A point that the others of its neighbourhood disown
// is a suspect, and is tried again among its own nearest neighbours.
#include "cloud/scatter.hpp"

#include <numeric>

#include "cloud/local_fit.hpp"
#include "core/box_tree.hpp"

namespace shapespline::detail::cloud {
namespace {

/// In deviations. The largest of ten million normal errors is 5.5.
constexpr double suspect_beyond = 4, outlier_beyond = 6;
/// With fewer degrees of freedom, a deviation says too little.
constexpr std::size_t least_freedom = 12;

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

class Surveyor {
 public:
  Surveyor(const Problem& problem, Meter& meter)
      : problem_(problem), meter_(meter), order_(problem.samples.size()), suspected_(order_.size()) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::vector<double>& sites = problem.courses[side].sites;
      if (!problem.heights) scales_[side] = static_cast<double>(sites.size()) / (sites.back() - sites.front());
    }
    std::iota(order_.begin(), order_.end(), 0);
  }

  Scatter run() && {
    halve(order_);
    const double deviation = result_.deviation = median_of(deviations_[0]);
    constexpr double level = 0.65;  // the share that one more degree leaves of what is noise, at least
    result_.is_noise = freedom_ >= least_freedom && deviation > level * median_of(deviations_[1]) &&
                       deviation > level * level * level * median_of(deviations_[2]);
    const BoxTree tree(boxes_);
    for (const Stray& suspect : suspects_) {
      const bool far = suspect.distance > (outlier_beyond - 1) * deviation;
      if (const double distance = far ? distance_if_alone(tree, suspect.sample) : 0; distance > 0) {
        result_.outliers.push_back({suspect.sample, distance});
      } else {
        result_.largest = std::max(result_.largest, suspect.distance);
      }
    }
    std::ranges::sort(result_.outliers, {}, &Stray::sample);
    return std::move(result_);
  }

 private:
  /// On a grid, neighbours are counted in steps.
  [[nodiscard]] Point spot(std::size_t sample) const {
    const Place& place = problem_.samples[sample].place;
    return {scales_[0] * place[0], scales_[1] * place[1], 0};
  }

  void halve(std::span<std::uint32_t> members) {
    Box box;
    for (const std::uint32_t sample : members) box.add(spot(sample));
    if (members.size() <= LocalFit::most_points) {
      boxes_.push_back(box);
      leaves_.emplace_back(members);
      examine({members.begin(), members.end()});
      return;
    }
    const std::size_t side = box.high.x - box.low.x >= box.high.y - box.low.y ? 0 : 1;
    const std::size_t half = members.size() / 2;
    std::ranges::nth_element(members, members.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](std::uint32_t sample) { return problem_.samples[sample].place[side]; });
    meter_.add(static_cast<double>(members.size()) / 20);
    halve(members.first(half));
    halve(members.subspan(half));
  }

  void examine(std::vector<std::uint32_t> members) {
    constexpr int most_suspects = 4;
    for (int suspects = 0;; ++suspects) {
      const LocalFit fit = local_fit(problem_, members);
      meter_.add(static_cast<double>(members.size()));
      std::size_t worst = 0;
      for (std::size_t k = 0; k < members.size(); ++k) {
        worst = fit.standardized(k) > fit.standardized(worst) ? k : worst;
      }
      if (suspects < most_suspects && fit.freedom >= least_freedom &&
          fit.standardized(worst) > suspect_beyond * fit.deviation_without(worst)) {
        suspects_.push_back({members[worst], fit.standardized(worst)});
        suspected_[members[worst]] = true;
        members.erase(members.begin() + static_cast<std::ptrdiff_t>(worst));
        continue;
      }
      freedom_ += fit.freedom;
      for (std::size_t k = 0; k < 3; ++k) deviations_[k].push_back(fit.deviations[k]);
      result_.largest = std::max(result_.largest, fit.standardized(worst));
      result_.neighbourhoods.push_back({problem_.samples[members[worst]].point, fit.deviations[0] / fit.cosine,
                                        fit.deviations[2] / fit.cosine, fit.gap});
      return;
    }
  }

  /// How far the point is from the surface of its nearest neighbours; 0 if that is no more than their scatter explains.
  [[nodiscard]] double distance_if_alone(const BoxTree& tree, std::size_t sample) const {
    constexpr std::size_t neighbours = 64;
    std::vector<std::pair<double, std::uint32_t>> nearest;
    double reach = infinity;
    double next_suspect = infinity;
    tree.near(spot(sample), reach, [&](std::size_t leaf) {
      for (const std::uint32_t other : leaves_[leaf]) {
        const double apart = distance(spot(other), spot(sample));
        if (!suspected_[other]) nearest.emplace_back(apart, other);
        if (suspected_[other] && other != sample) next_suspect = std::min(next_suspect, apart);
      }
      std::ranges::sort(nearest);
      nearest.resize(std::min(nearest.size(), neighbours));
      if (nearest.size() == neighbours) reach = nearest.back().first;
    });
    std::vector<std::uint32_t> members{static_cast<std::uint32_t>(sample)};
    for (const auto& entry : nearest) members.push_back(entry.second);
    const LocalFit fit = local_fit(problem_, members);
    // A gross outlier tilts the fit, so the slope is taken without it.
    const double cosine = local_fit(problem_, std::span(members).subspan(1)).cosine;
    const double untilt = cosine / fit.cosine;
    const double deviation = untilt * fit.deviation_without(0);
    meter_.add(4 * neighbours);
    // Detail that the polynomial misses, such as a crease, has longer tails than noise; the more so at the rim, where
    // the neighbours have to extrapolate.
    const bool detailed = !result_.is_noise || cosine < 0.5 || deviation > 1.5 * result_.deviation;
    if (detailed && (fit.leverages[0] > 0.75 || next_suspect < reach)) return 0;
    const double doubt = !detailed ? 1 : fit.leverages[0] > 0.5 ? 6 : 2;
    const double usual = std::max({deviation, result_.deviation, same_point * norm(problem_.samples[sample].point)});
    if (untilt * fit.standardized(0) <= outlier_beyond * doubt * usual) return 0;
    return untilt * std::abs(fit.residuals[0]) / std::max(1 - fit.leverages[0], slight_angle);
  }

  const Problem& problem_;
  Meter& meter_;
  Place scales_{1, 1};
  std::vector<std::uint32_t> order_;
  std::vector<bool> suspected_;
  std::vector<std::span<const std::uint32_t>> leaves_;
  std::vector<Box> boxes_;
  std::vector<Stray> suspects_;
  std::array<std::vector<double>, 3> deviations_;
  std::size_t freedom_ = 0;
  Scatter result_;
};

}  // namespace

Scatter scatter_of(const Problem& problem, Meter& meter) { return Surveyor(problem, meter).run(); }

}  // namespace shapespline::detail::cloud
