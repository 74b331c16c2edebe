// The cubic that is nearest to its samples, with its poles and its knots free.
//
// Each step is one of Levenberg and Marquardt on the distances along the normals, which leaves the samples free to
// slide (the tangent distance of Blake and Isard, 1998), and then their feet are found again. The unknowns are the
// poles and the logarithms of the intervals. A segment's equations are summed on its Bézier points, and carried to the
// unknowns by the chain rule. Between steps each weight is multiplied by its error, which leads from least squares
// towards the least largest error (Lawson, 1961). The weighted mean error is a lower bound of that, so it tells early
// when to give up.
//
// Sliding would let the curve nearly stop, and bend sharply where no sample sees it. A weak pull towards Bézier legs of
// equal length prevents that, with a firm one against legs that make a hook.
#include "measured/settle.hpp"

#include "core/spans.hpp"
#include "measured/segment_terms.hpp"

namespace shapespline::detail {
namespace {

constexpr double firm = 1e8;          // times the stiffness of the samples: an unknown that is held
constexpr double slide_drag = 0.002;  // of a distance along the curve, while the knots stand still
constexpr double first_damping = 0.1, least_damping = 0.03, refit_damping = 0.7;
constexpr double least_bend = 0.07;   // in radians: a straight segment is damped as if it turned by this
constexpr double knot_damping = 0.2;  // a width that grows by a share is damped as a slide of its root times that
constexpr double within = 0.99;       // feet are measured to a hundredth

constexpr double uneven_weight = 0.5;

/// The logarithm of how far the ratio of width `j` to the next is beyond 1 to 6. A width that shrinks to nothing makes
/// a kink.
double unevenness(const FreeCubic& cubic, std::size_t j) {
  constexpr double most = 6;
  if (j + 1 == cubic.count() && !cubic.closed) return 0;
  const double ratio = cubic.widths[j] / cubic.widths[(j + 1) % cubic.count()];
  return ratio > most ? std::log(ratio / most) : ratio * most < 1 ? std::log(ratio * most) : 0;
}

/// The samples that the curve reaches by a detour from the one before. No distance from a sample shows such a loop.
std::vector<std::size_t> detours(const CubicFit& fit, const std::vector<Cubic>& segments) {
  constexpr double far = 2.5;    // times the direct way: more than a half circle
  constexpr double blurred = 4;  // in tolerances
  const auto way = [&](std::size_t j, double from, double to) {
    return norm(segments[j].velocity((from + to) / 2)) * (to - from);
  };
  std::vector<std::size_t> found;
  for (std::size_t k = 1; k < fit.samples.size(); ++k) {
    const Sample& a = fit.samples[k - 1];
    const Sample& b = fit.samples[k];
    const std::size_t on = (b.segment + segments.size() - a.segment) % segments.size();
    if (2 * on > segments.size() + 1 || (!fit.cubic.closed && b.segment < a.segment)) continue;
    if (on == 0 && b.t - a.t < 0.2) continue;
    double along = on == 0 ? way(a.segment, a.t, b.t) : way(a.segment, a.t, 1) + way(b.segment, 0, b.t);
    for (std::size_t j = 1; j < on; ++j) along += way((a.segment + j) % segments.size(), 0, 1);
    if (along > far * distance(a.point, b.point) + blurred * b.tolerance) found.push_back(k);
  }
  return found;
}

}  // namespace

// Slot i of the unknowns holds pole i, and then the width of segment i − 1.
template <std::size_t dimension>
void Settler::assemble(const CubicFit& fit, bool sliding) {
  constexpr std::size_t slot = dimension + 1;
  constexpr std::size_t size = 4 * dimension;
  constexpr std::size_t local = size + 5;
  const FreeCubic& cubic = fit.cubic;
  const std::size_t n = cubic.count();
  const std::size_t slots = cubic.poles.size();
  const bool free_knots = sliding && !holds_.abscissa;

  std::vector<SegmentSums<dimension>> sums(n);
  weights_.assign(n, 0);
  stiffness_.assign(n, 0);
  for (const Sample& sample : fit.samples) {
    const double weight = sample.weight / (sample.tolerance * sample.tolerance);
    sums[sample.segment].add(sample, weight, sliding ? 1 : 1 - slide_drag);
    weights_[sample.segment] += sample.weight;
    stiffness_[sample.segment] += weight;
  }

  std::vector<std::size_t> first(slots * slot);
  for (std::size_t i = 0; i < first.size(); ++i) {
    const std::size_t at = i / slot;
    first[i] = at < 4 || (cubic.closed && at + 4 >= slots) ? 0 : (at - 4) * slot + dimension;
  }
  matrix_.reset(first);
  right_.assign(first.size(), 0);
  scales_.assign(first.size(), 0);
  const double usual = 1 / (fit.samples[0].tolerance * fit.samples[0].tolerance);
  for (std::size_t j = 0; j < n; ++j) {
    weights_[j] += 1;  // a segment may have no sample
    stiffness_[j] += usual;
    const std::array<Point, 4> poles = cubic.poles_at(j);
    const std::array<double, 5> widths = cubic.widths_at(j);
    const Bezier points = bezier_of(poles, widths);
    auto h = sums[j].matrix();
    auto& g = sums[j].gradient;
    for_each_penalty(fit, j, points, weights_[j], stiffness_[j], [&](const Penalty& penalty) {
      std::array<double, size> row{};
      for (std::size_t k = 0; k < size; ++k) row[k] = penalty.gradient[k / dimension][k % dimension];
      for (std::size_t k = 0; k < size; ++k) {
        const double scaled = penalty.weight * row[k];
        g[k] += scaled * penalty.value;
        for (std::size_t l = 0; l < size; ++l) h[k][l] += scaled * row[l];
      }
    });

    // Each unknown's rates, its place among all, and its rates times the matrix.
    const SegmentRates rates(poles, widths, points, free_knots);
    std::array<std::array<double, size>, 5> width_rates{};
    std::array<std::size_t, local> place{};
    std::array<std::array<double, size>, local> pushed{};
    const double length2 = squared_norm(points[3] - points[0]);
    // A slide of d leaves the curve by about d² times the curvature. That is what it is charged with.
    const double tolerance = std::sqrt(weights_[j] / stiffness_[j]) * (sliding ? std::max(1.0, fit.errors[j] / 2) : 1);
    const double bent = norm(cross(points[3] - points[2], points[1] - points[0])) * 9 / length2;
    const double caution = stiffness_[j] * std::min(0.1, tolerance * (bent + least_bend) / std::sqrt(length2));
    for (std::size_t k = 0; k < size; ++k) {
      const std::size_t i = j + k / dimension;
      place[k] = (i < slots ? i : i - slots) * slot + k % dimension;
      scales_[place[k]] += caution / 4;
      for (std::size_t a = 0; a < 4; ++a) {
        const double share = rates.by_pole[k / dimension][a];
        if (share == 0) continue;
        for (std::size_t l = 0; l < size; ++l) pushed[k][l] += share * h[a * dimension + k % dimension][l];
      }
    }
    for (std::size_t k = 0; k < 5; ++k) {
      place[size + k] = (widths[k] == 0 ? j + 1 : (j + k + slots - 1) % slots) * slot + dimension;
      for (std::size_t m = 0; m < size && free_knots; ++m) {
        const double rate = width_rates[k][m] = rates.by_width[k][m / dimension][m % dimension];
        if (rate == 0) continue;
        for (std::size_t l = 0; l < size; ++l) pushed[size + k][l] += rate * h[m][l];
      }
    }
    scales_[place[size + 2]] += knot_damping * caution * length2;
    const auto along = [&](std::size_t k, const std::array<double, size>& values) {
      double sum = 0;
      if (k < size) {
        for (std::size_t a = 0; a < 4; ++a) {
          sum += rates.by_pole[k / dimension][a] * values[a * dimension + k % dimension];
        }
      } else {
        for (std::size_t m = 0; m < size; ++m) sum += width_rates[k - size][m] * values[m];
      }
      return sum;
    };
    for (std::size_t k = 0; k < (free_knots ? local : size); ++k) {
      right_[place[k]] -= along(k, g);
      for (std::size_t l = 0; l <= k; ++l) {
        const double twice = l != k && place[l] == place[k] ? 2 : 1;  // a short closed curve meets itself
        matrix_.at(std::max(place[k], place[l]), std::min(place[k], place[l])) += twice * along(l, pushed[k]);
      }
    }
  }

  for (std::size_t j = 0; j < n && free_knots; ++j) {
    const double excess = unevenness(cubic, j);
    if (excess == 0) continue;
    const std::size_t own = (j + 1) % slots * slot + dimension;
    const std::size_t next = (j + 2) % slots * slot + dimension;
    const double weight = uneven_weight * (weights_[j] + weights_[(j + 1) % n]);
    matrix_.at(own, own) += weight;
    matrix_.at(next, next) += weight;
    matrix_.at(std::max(own, next), std::min(own, next)) -= weight;
    right_[own] -= weight * excess;
    right_[next] += weight * excess;
  }

  for (std::size_t i = 0; i < slots; ++i) {
    if (scales_[i * slot + dimension] == 0) scales_[i * slot + dimension] = 1;
    const bool is_end = !cubic.closed && ((i == 0 && !holds_.loose[0]) || (i + 1 == slots && !holds_.loose[1]));
    const std::optional<Vector>& tangent = i == 1 ? holds_.start : holds_.end;
    const bool is_aimed = tangent && (i == 1 || i + 2 == slots);
    for (std::size_t p = 0; p < dimension; ++p) {
      const double hold = firm * stiffness_[std::min(i, n - 1)];
      if (is_end || holds_.abscissa == p) matrix_.at(i * slot + p, i * slot + p) += hold;
      for (std::size_t q = 0; q <= p && is_aimed; ++q) {
        matrix_.at(i * slot + p, i * slot + q) += 1e-3 * hold * ((p == q ? 1 : 0) - (*tangent)[p] * (*tangent)[q]);
      }
    }
  }
}

void Settler::hold_tangents(FreeCubic& cubic) const {
  const auto hold = [&](Point& pole, Point end, Point far, Vector inwards) {
    const double least = distance(end, far) / 30;
    const double reach = holds_.abscissa ? (pole - end)[*holds_.abscissa] / inwards[*holds_.abscissa]
                                         : std::max(least, dot(pole - end, inwards));
    pole = end + reach * inwards;
  };
  std::vector<Point>& poles = cubic.poles;
  if (holds_.start) hold(poles[1], poles[0], cubic.bezier(0)[3], *holds_.start);
  if (holds_.end) hold(poles[poles.size() - 2], poles.back(), cubic.bezier(cubic.count() - 1)[0], -*holds_.end);
}

bool Settler::solve(const CubicFit& fit, double damping, FreeCubic& moved) {
  constexpr double most_growth = 0.7;  // of the logarithm of a width, in one step
  added_ = scales_;
  for (double& value : added_) value *= damping;
  const std::size_t dimension = holds_.planar ? 2 : 3;
  const std::size_t slots = fit.cubic.poles.size();
  double largest = infinity;
  // A width that would leap is damped more, on its own, so that the poles are still free to move.
  for (int round = 0; largest > 2 * most_growth; ++round) {
    step_ = right_;
    if (round == 6 || !matrix_.solve(added_, step_)) return false;
    largest = most_growth;
    for (std::size_t i = dimension; i < step_.size(); i += dimension + 1) {
      const double leap = std::abs(step_[i]) / most_growth;
      largest = std::max(largest, std::abs(step_[i]));
      if (leap > 1) added_[i] *= 4 * leap * leap;
    }
  }
  const double share = most_growth / largest;
  moved = fit.cubic;
  for (std::size_t i = moved.closed || holds_.loose[0] ? 0 : 1;
       i < (moved.closed || holds_.loose[1] ? slots : slots - 1); ++i) {
    for (std::size_t p = 0; p < dimension; ++p) {
      if (holds_.abscissa != p) moved.poles[i][p] += share * step_[i * (dimension + 1) + p];
    }
  }
  for (std::size_t j = 0; j < moved.count(); ++j) {
    moved.widths[j] *= std::exp(share * step_[((j + 1) % slots) * (dimension + 1) + dimension]);
  }
  hold_tangents(moved);
  return true;
}

void Settler::measure(CubicFit& fit) {
  projector_.take(fit.cubic);
  fit.errors.assign(fit.cubic.count(), 0);
  for (Sample& sample : fit.samples) {
    const bool last = &sample == &fit.samples.back();
    if ((&sample == fit.samples.data() && holds_.loose[0]) || (last && holds_.loose[1])) {
      sample.segment = last ? fit.cubic.count() - 1 : 0;
      sample.t = last ? 1 : 0;
      sample.tangent = {};
      sample.miss = (last ? fit.cubic.poles.back() : fit.cubic.poles.front()) - sample.point;
      sample.error = norm(sample.miss) / sample.tolerance;
    } else {
      projector_.project(sample);
    }
    fit.errors[sample.segment] = std::max(fit.errors[sample.segment], sample.error / within);
  }
  for (std::size_t j = 0; j < fit.errors.size(); ++j) {
    const Cubic& segment = projector_.segments()[j];
    const Vector middle = segment.a[1] + segment.a[2];
    if (!(dot(segment.a[1], middle) > 0 && dot(middle, segment.velocity(1)) > 0)) fit.errors[j] += 2;
  }
  fit.detours = detours(fit, projector_.segments());
}

double Settler::cost(const CubicFit& fit) const {
  double sum = 0;
  for (const Sample& sample : fit.samples) sum += sample.weight * sample.error * sample.error;
  for (std::size_t j = 0; j < fit.cubic.count(); ++j) {
    const double excess = unevenness(fit.cubic, j);
    sum += uneven_weight * (weights_[j] + weights_[(j + 1) % fit.cubic.count()]) * excess * excess;
    for_each_penalty(fit, j, fit.cubic.bezier(j), weights_[j], stiffness_[j],
                     [&](const Penalty& penalty) { sum += penalty.weight * penalty.value * penalty.value; });
  }
  return sum;
}

/// False if no step lowers the cost.
bool Settler::improve(CubicFit& fit) {
  holds_.planar ? assemble<2>(fit, true) : assemble<3>(fit, true);
  const double before = cost(fit);
  trial_.sides = fit.sides;
  for (int attempt = 0; attempt < 8; ++attempt, damping_ *= 5) {
    if (!solve(fit, damping_, trial_.cubic)) continue;
    trial_.samples = fit.samples;
    measure(trial_);
    if (!(cost(trial_) < before) || trial_.detours.size() > fit.detours.size()) continue;
    std::swap(fit, trial_);
    damping_ = std::max(damping_ / 2.5, least_damping);
    return true;
  }
  return false;
}

void Settler::refit(CubicFit& fit) {
  hold_tangents(fit.cubic);
  projector_.take(fit.cubic);
  for (Sample& sample : fit.samples) {
    // The tangent is still that of the last fit. Along it, the sample is drawn weakly to where it was.
    const Vector miss = projector_.segments()[sample.segment].point(sample.t) - sample.point;
    sample.miss = miss - (1 - slide_drag) * dot(miss, sample.tangent) * sample.tangent;
  }
  holds_.planar ? assemble<2>(fit, false) : assemble<3>(fit, false);
  if (solve(fit, refit_damping, trial_.cubic)) fit.cubic = trial_.cubic;
  restart(fit);
}

void Settler::restart(CubicFit& fit) {
  damping_ = first_damping;
  measure(fit);
}

void Settler::relax(CubicFit& fit) {
  for (int step = 0; step < 3 && improve(fit); ++step) {
  }
}

bool Settler::settle(CubicFit& fit, int steps) {
  double last = infinity;
  for (int step = 0; step < steps && (fit.worst() > 1 || (!fit.sides.empty() && step < 8)); ++step) {
    if (!improve(fit)) break;
    double weights = 0;
    double squares = 0;
    for (const Sample& sample : fit.samples) {
      weights += sample.weight;
      squares += sample.weight * sample.error * sample.error;
    }
    const double mean = std::sqrt(squares / weights);
    // At its present rate, the mean would not come down to the tolerance in the steps that are left.
    if (step > 0 && mean * std::pow(std::min(1.0, mean / last), steps - step) > 1) break;
    last = mean;
    double total = 0;
    for (Sample& sample : fit.samples) total += sample.weight *= std::min(1 + sample.error / (mean + 1e-300), 3.0);
    const double scale = 0.98 * static_cast<double>(fit.samples.size()) / total;
    for (Sample& sample : fit.samples) sample.weight = 0.02 + scale * sample.weight;
  }
  return fit.worst() <= 1;
}

}  // namespace shapespline::detail
