// From least squares to a bound on every distance.
//
// Lawson's algorithm (1961) raises the weight of each point by its error, and so tends to the fit with the least
// greatest error. Here only the points beyond an aim gain weight, so the sheet leaves the least-squares one no more
// than it must. The weighted mean square is a lower bound for what any sheet on these knots can reach, and tells when
// to give up. On a grid, each round also moves the points' parameters to their feet (Hoschek, 1988).
#include "cloud/fitter.hpp"

#include <random>

#include "core/parallel.hpp"

namespace shapespline::detail::cloud {
namespace {

/// The points that a fit works on: so many for each pole, and at least so many.
constexpr std::size_t points_per_pole = 12, least_points = 3000;
constexpr int most_rounds = 40;
/// Of the tolerance: weights aim below it, since they approach their aim from above.
constexpr double aim_share = 0.95;
/// Beyond this, the other points and the plate would drown in rounding.
constexpr double heaviest = 1e5;

/// The plate is the prior belief that the surface bends as it does at the points, against an error of `scatter` in
/// each point. So it fills gaps, and bends the fit by much less than that error.
double stiffness_for(const Knotting& knots, double scatter, double bending) {
  constexpr double trust = 1;
  // What bending a cell by some height costs, in points missed by as much: felt despite rounding, and well below one.
  constexpr Interval cost{1e-12, 3e-3};
  const auto width = [](const Breaks& b) {
    return (b.knots.back() - b.knots.front()) / static_cast<double>(b.spans());
  };
  const double area = width(knots[0]) * width(knots[1]);
  const double square = std::pow(std::min(width(knots[0]), width(knots[1])), 2);
  const double ratio = scatter / (bending * square + smallest_number);
  return std::clamp(trust * ratio * ratio, cost.low, cost.high) * square * square / area;
}

void add_anchors(const Problem& problem, double scatter, const Trial* like, std::vector<Pull>& pulls) {
  constexpr double most_say = 0.03;  // of an anchor on a field that is flat but for its noise
  double usual_weight = 0;
  for (const Pull& pull : pulls) usual_weight += pull.weight / static_cast<double>(pulls.size());
  for (const auto& [point, doubt] : problem.anchors) {
    const double say = std::min(scatter / (doubt + smallest_number), most_say);
    // Within twice its doubt, an anchor is content with the last fit.
    const double last = like != nullptr ? like->sheet.at({point.x, point.y}).z : point.z;
    const double height = std::clamp(last, point.z - 2 * doubt, point.z + 2 * doubt);
    pulls.push_back({{point.x, point.y, height}, {point.x, point.y}, usual_weight * say * say});
  }
}

/// The narrow spans that an outlier needs run across the whole sheet, mostly between the points, and would form fins.
void add_guide(const Sheet& guide, const Knotting& knots, std::vector<Pull>& pulls) {
  constexpr double guide_weight = 0.05;
  const std::vector<double> along = subdivided(knots[1].knots, 2);
  for (const double u : subdivided(knots[0].knots, 2)) {
    for (const double v : along) pulls.push_back({guide.at({u, v}), {u, v}, guide_weight});
  }
}

}  // namespace

struct Fitter::Weighing {
  std::vector<Pull> pulls;
  std::vector<Foot> feet;
  std::vector<double> pace;  ///< The power of each weight's change. It grows while the point stays beyond the aim.

  [[nodiscard]] double lower_bound() const {
    double sum = 0;
    double weights = 0;
    for (std::size_t k = 0; k < feet.size(); ++k) {
      sum += pulls[k].weight * feet[k].distance * feet[k].distance;
      weights += pulls[k].weight;
    }
    return std::sqrt(sum / weights);
  }
};

Fitter::Fitter(const Problem& problem, Meter& meter)
    : problem_(&problem), meter_(&meter), taken_(problem.samples.size()) {
  provide_for(0);
}

void Fitter::take(std::size_t sample) {
  if (!taken_[sample]) chosen_.push_back(static_cast<std::uint32_t>(sample));
  taken_[sample] = true;
}

void Fitter::provide_for(std::size_t poles) {
  const std::size_t wanted = std::max(least_points, points_per_pole * poles);
  const bool nearly_all = 3 * wanted > 2 * taken_.size();
  for (std::size_t k = 0; nearly_all && k < taken_.size(); ++k) take(k);
  std::mt19937_64 random(chosen_.size());
  while (!nearly_all && chosen_.size() < wanted) take(random() % taken_.size());
}

Trial Fitter::fit(const Knotting& knots, std::vector<Pull>& pulls, double scatter, const Trial* like,
                  std::vector<Foot>& feet) const {
  feet.resize(pulls.size());
  add_anchors(*problem_, scatter, like, pulls);
  const std::size_t first_guided = pulls.size();
  if (problem_->guide) add_guide(*problem_->guide, knots, pulls);
  const double stiffness = stiffness_for(knots, scatter, like != nullptr ? like->bending : 1);
  Trial trial{least_squares(*problem_, knots, pulls, stiffness, *meter_)};
  for (const Pull& pull : std::span(pulls).subspan(first_guided)) {
    trial.straying = std::max(trial.straying, distance(trial.sheet.at(pull.place), pull.point) / problem_->guide_doubt);
  }
  pulls.resize(feet.size());
  for_ranges(pulls.size(), 8192, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) {
      feet[k] = foot_of(trial.sheet, problem_->samples[chosen_[k]], pulls[k].place);
    }
  });
  const auto count = static_cast<double>(pulls.size());
  meter_->add(count / 2);

  std::array<std::vector<double>, 2> counts;
  for (std::size_t side = 0; side < 2; ++side) {
    trial.errors[side] = counts[side] = std::vector(knots[side].spans(), 0.0);
  }
  for (const Foot& foot : feet) {
    const double square = foot.distance * foot.distance;
    trial.worst = std::max(trial.worst, foot.distance);
    trial.rms += square / count;
    trial.score += square * square / count;
    for (std::size_t side = 0; side < 2; ++side) {
      const std::size_t span = knots[side].span_of(foot.place[side]);
      trial.errors[side][span] += square * square;
      ++counts[side][span];
    }
  }
  trial.rms = std::sqrt(trial.rms);
  trial.score = std::pow(trial.score, 0.25);
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t span = 0; span < counts[side].size(); ++span) {
      trial.errors[side][span] = std::pow(trial.errors[side][span] / std::max(counts[side][span], 1.0), 0.25);
    }
  }
  for (const auto& [point, doubt] : problem_->anchors) {
    const double off = distance(trial.sheet.at({point.x, point.y}), point);
    trial.straying = std::max(trial.straying, off / (doubt + 2 * scatter + smallest_number));
  }
  const std::size_t probes = std::min<std::size_t>(feet.size(), 100);
  for (std::size_t k = 0; k < probes; ++k) {
    trial.bending += bending_at(trial.sheet, feet[k * feet.size() / probes].place);
  }
  trial.bending = std::sqrt(trial.bending / static_cast<double>(probes));
  return trial;
}

Trial Fitter::fit(const Knotting& knots, const Trial* like) const {
  std::vector<Pull> pulls;
  pulls.reserve(chosen_.size());
  for (const std::size_t k : chosen_) pulls.push_back({problem_->samples[k].point, problem_->samples[k].place});
  std::vector<Foot> feet;
  return fit(knots, pulls, like != nullptr ? std::max(like->rms, problem_->noise) : 0, like, feet);
}

double Fitter::check_all(const Trial& trial, double limit) {
  const std::vector<Sample>& samples = problem_->samples;
  if (chosen_.size() == samples.size()) return trial.worst;
  // The worst point of each tile, so that one bad spot does not hide the others.
  const std::size_t cuts = trial.poles() < 400 ? 3 : 1;
  const std::size_t columns = cuts * trial.sheet.breaks(1).spans();
  std::vector<std::pair<double, std::size_t>> tiles(cuts * trial.sheet.breaks(0).spans() * columns, {limit, 0});
  const auto tile_in = [&](const Basis& basis, double at) {
    const Location where = basis.locate(at);
    return cuts * where.segment + std::min(cuts - 1, static_cast<std::size_t>(where.t * static_cast<double>(cuts)));
  };
  constexpr std::size_t batch = 65536;
  double worst = trial.worst;
  std::vector<double> distances;
  for (std::size_t start = 0; start < samples.size(); start += batch) {
    distances.assign(std::min(batch, samples.size() - start), 0);
    for_ranges(distances.size(), 8192, [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        const Sample& sample = samples[start + k];
        if (!taken_[start + k]) distances[k] = foot_of(trial.sheet, sample, sample.place, limit).distance;
      }
    });
    for (std::size_t k = 0; k < distances.size(); ++k) {
      worst = std::max(worst, distances[k]);
      if (distances[k] <= limit) continue;
      const Place& place = samples[start + k].place;
      auto& tile = tiles[tile_in(trial.sheet.u, place[0]) * columns + tile_in(trial.sheet.v, place[1])];
      tile = std::max(tile, {distances[k], start + k});
    }
    meter_->add(static_cast<double>(distances.size()) / 5);
  }
  for (const auto& [distance, sample] : tiles) {
    if (distance > limit) take(sample);
  }
  return worst;
}

Trial Fitter::step(Weighing& weighing, const Trial& last, double aim) const {
  constexpr double quickening = 1.5;
  constexpr double greatest_change = 4;
  auto& [pulls, feet, pace] = weighing;
  for (std::size_t k = 0; k < feet.size(); ++k) {
    if (!problem_->heights) pulls[k].place = feet[k].place;
    const double excess = feet[k].distance / aim;
    if (excess <= 1 && pulls[k].weight == 1) continue;
    pace[k] = excess > 1 ? pace[k] * quickening : 1;
    const double change = std::clamp(std::pow(excess, pace[k]), 1 / greatest_change, greatest_change);
    pulls[k].weight = std::clamp(pulls[k].weight * change, 1.0, heaviest);
  }
  for (std::size_t k = pulls.size(); k < chosen_.size(); ++k) {
    pulls.push_back({problem_->samples[chosen_[k]].point, problem_->samples[chosen_[k]].place});
  }
  pace.resize(pulls.size(), 1);
  const Knotting knots = last.knots();
  return fit(knots, pulls, aim / 2, &last, feet);
}

std::optional<Trial> Fitter::within(const Trial& start, double tolerance) {
  // Moving the parameters lowers the bound too.
  const double hopeless = (problem_->heights ? 1 : 1.5) * tolerance;
  if (start.rms > hopeless) return std::nullopt;
  Weighing weighing;
  Trial trial = start;
  for (int round = 0; round < most_rounds; ++round) {
    if (trial.worst <= tolerance) {
      trial.worst = check_all(trial, aim_share * tolerance);
      if (trial.worst <= tolerance) return trial;
    }
    trial = step(weighing, trial, aim_share * tolerance);
    if (weighing.lower_bound() > (round < 3 ? hopeless : tolerance)) break;
  }
  return std::nullopt;
}

Trial Fitter::tightest(const Trial& start) {
  constexpr int rounds = 12;
  constexpr double ambition = 0.7;
  Trial best = start;
  best.worst = check_all(start, start.worst);
  Weighing weighing;
  Trial trial = start;
  for (int round = 0; round < rounds && best.worst > 0; ++round) {
    trial = step(weighing, trial, ambition * best.worst);
    if (trial.worst < best.worst) trial.worst = check_all(trial, ambition * best.worst);
    if (trial.worst < best.worst) best = trial;
  }
  return best;
}

}  // namespace shapespline::detail::cloud
