// Fairing: the C2 curve through the points with the least cost of fair_model.cpp, on each smooth run.
//
// The unknowns x are tangents, bumps and the logarithms of the knot intervals. A Levenberg-Marquardt step solves
//   (H + damping) dx + Cᵀy = −g,   C dx = 0,
// with g and H from the model, and C the derivatives of the jumps of r″ at the joints. That keeps the curve C2 only to
// first order, so the inner tangents are then solved again. A step is kept if it lowers the cost.
#include "analysis/bending.hpp"
#include "shape/fair_model.hpp"
#include "shape/reshaping.hpp"
#include "shapespline/analysis.hpp"
#include "spline/solvers.hpp"

namespace shapespline::detail {
namespace {

constexpr int most_steps = 400;
constexpr double speed_floor = 0.25;    // of a chord's speed: no step may go below it, unless the curve started slower
constexpr double first_damping = 1e-3;  // beside a diagonal of 1: nearly Gauss-Newton's step
constexpr Interval dampings{1e-10, 1e6};  // below, the matrix is singular; above, a step moves nothing
constexpr double slow_gain = 0.9997;      // three steps in a row that keep this much of the cost end the search
constexpr double widest_growth = 1.5;     // of the logarithm of an interval: the linear model is no guide beyond it
constexpr double variation_accuracy = 1e-7, least_gain = 1e-6;  // a gain counts once it is well above the error
constexpr double no_variation = 1e-16;                          // times 1/size³: a line or a circle, to 8 digits

struct State {
  Spans spans;
  std::vector<Vector> bumps;
  HermiteLine line;

  [[nodiscard]] HermiteSegment segment(std::size_t i) const {
    HermiteSegment result = line.segment(spans, i);
    result.bump = bumps[i];
    return result;
  }

  [[nodiscard]] CurveData data() const {
    std::vector<HermiteSegment> segments;
    for (std::size_t i = 0; i < bumps.size(); ++i) segments.push_back(segment(i));
    return hermite_data(segments, spans.knots, spans.closed);
  }

  [[nodiscard]] double variation() const {
    const CurveData curve = data();
    double sum = 0;
    for (std::size_t i = 0; i < bumps.size(); ++i) sum += segment_variation(curve, i, variation_accuracy);
    return sum;
  }
};

Freedom freedom_of(const State& state, std::optional<std::size_t> abscissa) {
  const std::vector<Vector> space{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  const std::optional<Plane> plane = plane_of(finish(state.data()), std::nullopt);
  if (plane && (!abscissa || plane->normal[*abscissa] == 0)) {
    const Vector first = abscissa ? space[*abscissa] : perpendicular(plane->normal);
    Freedom freedom{{cross(plane->normal, first)}, {plane->normal}};
    if (!abscissa) freedom.axes.push_back(first);
    return freedom;
  }
  Freedom freedom{space, space};
  if (abscissa) freedom.axes.erase(freedom.axes.begin() + static_cast<std::ptrdiff_t>(*abscissa));
  return freedom;
}

struct Fixed {
  bool start = false;
  bool end = false;
  bool knots = false;
};

class Optimiser {
 public:
  Optimiser(State start, Freedom freedom, Fixed fixed)
      : state_(std::move(start)),
        freedom_(std::move(freedom)),
        fixed_(fixed),
        count_(state_.bumps.size()),
        d_(freedom_.axes.size()) {}

  State run() {
    SegmentCost now = cost(state_);
    if (!std::isfinite(now.cost)) return state_;
    const double floor = std::min(speed_floor, now.least_speed);
    double damping = first_damping;
    int slow_steps = 0;
    for (int step = 0; step < most_steps && slow_steps < 3 && damping < dampings.high; ++step) {
      // The penalty follows the cost down, so that it neither vanishes nor stiffens the model.
      penalty_ = cost(state_, 0).cost;
      now = cost(state_);
      std::optional<State> trial = propose(damping);
      const SegmentCost then = trial ? cost(*trial) : now;
      if (trial && then.cost < now.cost && then.least_speed >= floor) {
        slow_steps = then.cost > slow_gain * now.cost ? slow_steps + 1 : 0;
        state_ = std::move(*trial);
        damping = std::max(damping / 4, dampings.low);
      } else {
        damping *= 8;
      }
    }
    return state_;
  }

 private:
  // Each node has a block of unknowns: its tangent, then its segment's bump and interval, then the multipliers of the
  // C2 condition at the node before. That order keeps the matrix banded, and each multiplier after what it binds.
  [[nodiscard]] std::size_t block() const { return 3 * d_ + 1; }
  [[nodiscard]] std::size_t next(std::size_t i) const { return state_.spans.closed && i + 1 == count_ ? 0 : i + 1; }
  [[nodiscard]] int unknown(std::size_t segment, std::size_t local) const {
    return static_cast<int>(local <= 2 * d_ ? segment * block() + local : next(segment) * block() + local - 2 * d_ - 1);
  }
  [[nodiscard]] int multiplier(std::size_t node, std::size_t k) const {
    return static_cast<int>(node == 0 ? count_ * block() + k : (node + 1) * block() + 2 * d_ + 1 + k);
  }
  [[nodiscard]] bool is_fixed(std::size_t segment, std::size_t local) const {
    if (local == 2 * d_) return fixed_.knots;
    return (fixed_.start && segment == 0 && local < d_) || (fixed_.end && segment + 1 == count_ && local > 2 * d_);
  }
  /// The model's tangents are by t, and the unknowns by the parameter.
  [[nodiscard]] double chain(std::size_t segment, std::size_t local) const {
    return is_fixed(segment, local) ? 0 : local < d_ || local > 2 * d_ ? state_.spans.width(segment) : 1;
  }

  [[nodiscard]] SegmentCost cost(const State& state, std::optional<double> penalty = {}) const {
    SegmentCost total{0, infinity};
    for (std::size_t i = 0; i < count_; ++i) {
      const SegmentCost part = segment_cost(state.segment(i), penalty.value_or(penalty_), freedom_, nullptr);
      total = {total.cost + part.cost, std::min(total.least_speed, part.least_speed)};
    }
    return total;
  }

  void add_cost(std::vector<Entry>& entries, std::vector<double>& right, std::vector<double>& diagonal) const {
    for (std::size_t i = 0; i < count_; ++i) {
      SegmentModel model;
      (void)segment_cost(state_.segment(i), penalty_, freedom_, &model);
      // Tangential moves hardly change the cost, so all of a segment's unknowns share one measure of a large step.
      const double length2 = squared_norm(state_.line.nodes[i + 1] - state_.line.nodes[i]);
      double stiffness = 0;
      for (std::size_t k = 0; k < d_; ++k) stiffness += model.hessian[d_ + k][d_ + k];
      for (std::size_t a = 0; a < block(); ++a) {
        right[unknown(i, a)] -= chain(i, a) * model.gradient[a];
        diagonal[unknown(i, a)] += chain(i, a) * chain(i, a) * stiffness * (a == 2 * d_ ? length2 : 1);
        for (std::size_t b = 0; b <= a; ++b) {
          const auto [column, row] = std::minmax({unknown(i, a), unknown(i, b)});
          entries.push_back({row, column, chain(i, a) * chain(i, b) * model.hessian[a][b]});
        }
      }
    }
  }

  /// A row's share of C, along one axis: h² r″(0) = 6 chord − 4 T0 − 2 T1 + 2c, h² r″(1) = −6 chord + 2 T0 + 4 T1 + 2c.
  void add_bend(std::size_t i, bool at_end, std::size_t k, int row, std::vector<Entry>& entries) const {
    const HermiteSegment s = state_.segment(i);
    const double h = state_.spans.width(i);
    const double sign = (at_end ? 1 : -1) / (h * h);
    const double by_start = at_end ? 2 : -4;
    const double by_end = at_end ? 4 : -2;
    const double by_interval =
        dot(freedom_.axes[k], by_start * s.t0 + by_end * s.t1 - 2 * s.derivative(at_end ? 1 : 0, 2));
    for (const auto& [local, value] :
         {std::pair{k, by_start}, {d_ + k, 2}, {2 * d_, by_interval}, {2 * d_ + 1 + k, by_end}}) {
      entries.push_back({row, unknown(i, local), sign * chain(i, local) * value});
    }
  }

  [[nodiscard]] std::optional<State> propose(double damping) {
    std::vector<double> step((count_ + 1) * block());
    std::vector<double> scale(step.size());
    std::vector<Entry> entries;
    entries.reserve(count_ * block() * (block() + 4));
    add_cost(entries, step, scale);
    for (double& value : scale) value = value > 0 ? 1 / std::sqrt(value) : 1;

    std::vector<double> diagonal(step.size(), damping);
    for (std::size_t node = state_.spans.closed ? 0 : 1; node < count_; ++node) {
      for (std::size_t k = 0; k < d_; ++k) {
        const int row = multiplier(node, k);
        const std::size_t first = entries.size();
        add_bend((node + count_ - 1) % count_, true, k, row, entries);
        add_bend(node, false, k, row, entries);
        double size = 0;
        for (std::size_t e = first; e < entries.size(); ++e) {
          size = std::max(size, std::abs(entries[e].value) * scale[entries[e].column]);
        }
        scale[row] = 1 / size;
        diagonal[row] = -rounding_share;  // definite, so that no pivoting is needed
      }
    }
    for (Entry& entry : entries) entry.value *= scale[entry.row] * scale[entry.column];
    for (std::size_t i = 0; i < step.size(); ++i) {
      entries.push_back({static_cast<int>(i), static_cast<int>(i), diagonal[i]});
      step[i] *= scale[i];
    }
    if (!solver_.solve(entries, step)) return std::nullopt;
    for (std::size_t i = 0; i < step.size(); ++i) step[i] *= scale[i];
    return moved(step);
  }

  [[nodiscard]] std::optional<State> moved(const std::vector<double>& step) const {
    const auto along_axes = [&](std::size_t segment, std::size_t local) {
      Vector sum;
      for (std::size_t k = 0; k < d_; ++k) sum += step[unknown(segment, local + k)] * freedom_.axes[k];
      return sum;
    };
    Scheme scheme{.spans = state_.spans, .ends = Ends::parabola};
    std::vector<Vector> bumps = state_.bumps;
    for (std::size_t i = 0; i < count_; ++i) {
      bumps[i] += along_axes(i, d_);
      if (fixed_.knots) continue;
      const double growth = step[unknown(i, 2 * d_)];
      if (std::abs(growth) > widest_growth) return std::nullopt;
      scheme.spans.knots[i + 1] = scheme.spans.knots[i] + state_.spans.width(i) * std::exp(growth);
    }
    Constraints constraints{.bumps = bumps};
    if (!state_.spans.closed) {
      constraints.start = state_.line.derivatives.front().start + along_axes(0, 0);
      constraints.end = state_.line.derivatives.back().end + along_axes(count_ - 1, 2 * d_ + 1);
    }
    HermiteLine line =
        hermite_line(scheme, {state_.line.nodes.data(), count_ + (state_.spans.closed ? 0 : 1)}, constraints);
    return State{std::move(scheme.spans), std::move(bumps), std::move(line)};
  }

  State state_;
  Freedom freedom_;
  Fixed fixed_;
  std::size_t count_;
  std::size_t d_;
  double penalty_ = 0;
  SymmetricSolver solver_;
};

State run_state(const Spans& spans, const HermiteLine& line, Run run) {
  State state{{.knots = {spans.knots[run.first]}, .closed = run.cyclic},
              std::vector<Vector>(run.count),
              {{line.nodes[run.first]}, {}}};
  for (std::size_t k = 0; k < run.count; ++k) {
    const std::size_t i = (run.first + k) % spans.count();
    state.spans.knots.push_back(state.spans.knots.back() + spans.width(i));
    state.line.nodes.push_back(line.nodes[i + 1]);
    state.line.derivatives.push_back(line.derivatives[i]);
  }
  return state;
}

/// Changes the scheme's knots, and so the tangents' lengths, and the line's derivatives and bumps.
void fair(Scheme& scheme, const Constraints& constraints, HermiteLine& line) {
  const std::size_t count = scheme.spans.count();
  line.bumps.resize(count);
  std::vector<double> widths(count);
  for (const Run& run : runs(scheme.spans)) {
    State best = run_state(scheme.spans, line, run);
    const double size = bounds(best.line.nodes).diagonal();
    const double before = best.variation();
    if (before * size * size * size > no_variation) {
      const Fixed fixed{constraints.at_start(scheme.spans, run).has_value(),
                        constraints.at_end(scheme.spans, run).has_value(), scheme.abscissa.has_value()};
      State faired = Optimiser(best, freedom_of(best, scheme.abscissa), fixed).run();
      if (faired.variation() < before * (1 - least_gain)) best = std::move(faired);
    }
    for (std::size_t k = 0; k < run.count; ++k) {
      const std::size_t i = (run.first + k) % count;
      line.bumps[i] = best.bumps[k];
      widths[i] = best.spans.width(k);
      line.derivatives[i] = best.line.derivatives[k];
    }
  }
  for (std::size_t i = 0; i < count && !scheme.abscissa; ++i) {
    scheme.spans.knots[i + 1] = scheme.spans.knots[i] + widths[i];
  }
}

}  // namespace

constexpr Reshaping fairing{.name = "fairing",
                            .keeps = "the curvature continuous",
                            .needs = &FamilyTraits::takes_tangents,
                            .wanted = [](const CurveOptions& options) { return options.optimize == Objective::fair; },
                            .curve = fair,
                            .without_grid = "optimize another objective"};

}  // namespace shapespline::detail
