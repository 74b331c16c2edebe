// The jerk energy of a C2 cubic, and how it changes with the knots.
//
// With M the second derivative at each point, r‴ = (M[i + 1] − M[i]) / h[i] is constant on a segment, so the energy is
// a sum of squares, E = Σ h |r‴|². Stretching every interval only slows the curve and divides E by the fifth power, so
// Σ h is fixed, which at a minimum is the same as adding ρ Σ h with ρ = 5 E / Σ h.
//
// Measured by shape, r‴ counts by how much it does to what a caller sees:
// - It counts with the length of its chord. Otherwise the shortest segments, which cannot go far wrong, decide all.
// - Its part along the chord mostly changes the pace, and counts for less.
// - A slender figure is first widened, halfway to the round one of Nielson's affine invariant norm (1987).
//
// Every M depends on every h, so the step keeps both as unknowns, bound by the conditions C(M, log h) = 0 of the
// spline:
//   (H + damping) dx + Cᵀy = −g,   C dx = 0.
// That system is banded but for its last rows, and takes linear time.
#include "spline/jerk.hpp"

#include <numeric>

#include <Eigen/Eigenvalues>

namespace shapespline::detail {
namespace {

// On published airfoils, the error at points that were left out is least from 0.3 to 0.4, and an eighth more at 1.
constexpr double along_chord = 1.0 / 3;
constexpr double most_widening = 4;  // enough for a figure of 16 to 1; the width of a thinner one may be noise

}  // namespace

/// Each point has a block of unknowns: its M, its segment's logarithm, then the multipliers of the condition at the
/// point before, which so come after all that they bind. Those of the first and the last point are at the very end.
struct JerkEnergy::System {
  std::size_t count;
  std::size_t axes;
  bool loop;
  std::vector<Entry> entries;
  std::vector<double> right = std::vector<double>((count + 2) * block());

  [[nodiscard]] std::size_t block() const { return 2 * axes + 1; }
  [[nodiscard]] int bend(std::size_t node, std::size_t k) const {
    return static_cast<int>((loop ? node % count : node) * block() + k);
  }
  [[nodiscard]] int log(std::size_t segment) const { return bend(segment % count, axes); }
  [[nodiscard]] int pace(std::size_t end) const { return static_cast<int>((count + end) * block() + axes); }
  [[nodiscard]] int multiplier(std::size_t node, std::size_t k) const {
    return static_cast<int>(node == 0 ? (count + 1) * block() + k : (node + 1) * block() + axes + 1 + k);
  }
  void add(int a, int b, double value) { entries.push_back({std::max(a, b), std::min(a, b), value}); }
};

JerkEnergy::JerkEnergy(const PointRun& stretch, Measure measure) : stretch_(stretch), measure_(measure) {
  const std::span<const Point> points(stretch.points.data(), stretch.count() + (stretch.loop ? 0 : 1));
  const Point centre = std::accumulate(points.begin(), points.end(), Point{}) / static_cast<double>(points.size());
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  for (const Point& point : points) {
    const Eigen::Vector3d offset(point.x - centre.x, point.y - centre.y, point.z - centre.z);
    spread += offset * offset.transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> principal(spread);
  for (const int k : {2, 1, 0}) {
    const auto axis = principal.eigenvectors().col(k);
    axes_.push_back({axis[0], axis[1], axis[2]});
    const double share = std::max(principal.eigenvalues()[k], 0.0) / principal.eigenvalues()[2];
    gains_.push_back(measure == Measure::plain ? 1 : 1 / std::max(std::sqrt(std::sqrt(share)), 1 / most_widening));
  }
  const auto in_plane = [&](Vector v) { return std::abs(dot(v, axes_[2])) <= same_direction * norm(v); };
  bool planar = in_plane(stretch.start.value_or(Vector{})) && in_plane(stretch.end.value_or(Vector{}));
  for (std::size_t i = 0; i < stretch.count(); ++i) planar = planar && in_plane(stretch.chord(i));
  if (planar) axes_.pop_back();
  for (std::size_t i = 0; i < stretch.count(); ++i) chords_.push_back(widened(stretch.chord(i)));
}

Vector JerkEnergy::widened(Vector v) const {
  Vector result;
  for (std::size_t k = 0; k < axes_.size(); ++k) result[k] = gains_[k] * dot(v, axes_[k]);
  return result;
}

/// Of vectors that are widened already.
double JerkEnergy::product(std::size_t segment, Vector a, Vector b) const {
  if (measure_ == Measure::plain) return dot(a, b);
  const Vector chord = chords_[segment];
  return squared_norm(chord) * dot(a, b) - (1 - along_chord * along_chord) * dot(a, chord) * dot(b, chord);
}

TimedCubic JerkEnergy::cubic(std::vector<double> logs) const {
  const std::size_t n = stretch_.count();
  TimedCubic c{std::move(logs), std::vector<double>(n)};
  std::ranges::transform(std::span(c.logs).first(n), c.widths.begin(), [](double log) { return std::exp(log); });
  const double mean = std::accumulate(c.widths.begin(), c.widths.end(), 0.0) / static_cast<double>(n);
  const double shift = std::log(mean);
  Scheme scheme{.spans = {.knots = {0}, .closed = stretch_.loop}, .ends = Ends::not_a_knot};
  for (std::size_t i = 0; i < n; ++i) {
    c.logs[i] -= shift;
    scheme.spans.knots.push_back(scheme.spans.knots.back() + c.widths[i] / mean);
    c.widths[i] = scheme.spans.width(i);
  }
  Constraints ends;
  const auto speed = [&](std::size_t i, double pace) { return std::exp(pace) * norm(stretch_.chord(i)) / c.widths[i]; };
  if (stretch_.start) ends.start = speed(0, c.logs[n]) * normalized(*stretch_.start);
  if (stretch_.end) ends.end = speed(n - 1, c.logs[n + 1]) * normalized(*stretch_.end);
  c.derivatives = hermite_line(scheme, {stretch_.points.data(), stretch_.loop ? n : n + 1}, ends).derivatives;

  c.bends.resize(n + 1);
  for (std::size_t i = 0; i < n; ++i) {
    const double h = c.widths[i];
    const Vector early = c.derivatives[i].start - stretch_.chord(i) / h;
    const Vector late = c.derivatives[i].end - stretch_.chord(i) / h;
    c.bends[i] = (-4 * early - 2 * late) / h;
    c.bends[i + 1] = (2 * early + 4 * late) / h;
    const Vector change = widened(c.bends[i + 1] - c.bends[i]);
    c.energy += product(i, change, change) / h;
  }
  return c;
}

double JerkEnergy::rounding(const TimedCubic& cubic) const {
  const Vector blur = rounding_share * Vector{1, 1, 1};  // the points are within a size of 1
  double sum = 0;
  for (std::size_t i = 0; i < chords_.size(); ++i) sum += product(i, blur, blur) / std::pow(cubic.widths[i], 5);
  return sum;
}

/// The segment's share of H and g. Its residual is (M[i + 1] − M[i]) / √h, and each M is widened.
void JerkEnergy::add_segment(const TimedCubic& cubic, std::size_t i, System& system) const {
  const double root = std::sqrt(cubic.widths[i]);
  const Vector residual = widened(cubic.bends[i + 1] - cubic.bends[i]) / root;
  std::array<std::pair<int, Vector>, 7> slopes{{{system.log(i), -residual / 2}}};
  for (std::size_t k = 0; k < system.axes; ++k) {
    Vector unit;
    unit[k] = 1 / root;
    slopes[2 * k + 1] = {system.bend(i, k), -unit};
    slopes[2 * k + 2] = {system.bend(i + 1, k), unit};
  }
  for (std::size_t a = 0; a < system.block(); ++a) {
    system.right[slopes[a].first] -= product(i, slopes[a].second, residual);
    for (std::size_t b = 0; b <= a; ++b) {
      system.add(slopes[a].first, slopes[b].first, product(i, slopes[a].second, slopes[b].second));
    }
  }
}

/// The rows of C at one point. With m the slope of a chord and D the derivative, a segment that starts there has
/// h (2 M[near] + M[far]) = 6 (m − D), and one that ends there the same with the sign of m − D changed. Inside, their
/// sum is free of D. At a prescribed end, h D is set by the pace. At a free one, r‴ is the same on the two outer
/// segments.
void JerkEnergy::add_condition(const TimedCubic& cubic, std::size_t node, System& system) const {
  const std::size_t n = system.count;
  const bool first = !stretch_.loop && node == 0;
  const bool last = node == n;
  const auto by_bend = [&](std::size_t at, double factor) {
    for (std::size_t k = 0; k < system.axes; ++k) system.add(system.multiplier(node, k), system.bend(at, k), factor);
  };
  const auto by_log = [&](int unknown, Vector slope) {
    const Vector wide = widened(slope);
    for (std::size_t k = 0; k < system.axes; ++k) system.add(system.multiplier(node, k), unknown, wide[k]);
  };
  if ((first && !stretch_.start) || (last && !stretch_.end)) {
    const std::size_t from = first ? 0 : n - 2;
    for (const std::size_t i : {from, from + 1}) {
      const double factor = (i == from ? 1 : -1) / cubic.widths[i];
      by_bend(i, -factor);
      by_bend(i + 1, factor);
      by_log(system.log(i), -factor * (cubic.bends[i + 1] - cubic.bends[i]));
    }
    return;
  }
  const Vector velocity = first || last ? Vector{} : cubic.derivatives[node].start;
  const auto add_side = [&](std::size_t segment, std::size_t near, std::size_t far, double sign) {
    const double h = cubic.widths[segment];
    by_bend(near, 2 * h);
    by_bend(far, h);
    by_log(system.log(segment), 2 * h * (2 * cubic.bends[near] + cubic.bends[far]) + 6 * sign * velocity);
  };
  if (first) by_log(system.pace(0), 6 * cubic.derivatives.front().start);
  if (last) by_log(system.pace(1), -6 * cubic.derivatives.back().end);
  const std::size_t before = (node + n - 1) % n;
  if (!first) add_side(before, before + 1, before, -1);
  if (!last) add_side(node, node, node + 1, 1);
}

std::optional<std::vector<double>> JerkEnergy::step(const TimedCubic& cubic, std::span<const Spring> springs,
                                                    double damping) {
  const std::size_t n = stretch_.count();
  System system{n, axes_.size(), stretch_.loop};
  system.entries.reserve(n * system.block() * (system.block() + 4));
  const double rho = 5 * cubic.energy / static_cast<double>(n);
  for (std::size_t i = 0; i < n; ++i) {
    add_segment(cubic, i, system);
    system.right[system.log(i)] -= rho * cubic.widths[i] / 2;
    system.add(system.log(i), system.log(i), rho * cubic.widths[i] / 4 + damping);
  }
  for (std::size_t i = 0; i < springs.size(); ++i) {
    const double force = springs[i].stiffness * (cubic.logs[(i + 1) % n] - cubic.logs[i] - springs[i].rest);
    system.right[system.log(i)] += force;
    system.right[system.log(i + 1)] -= force;
    for (const std::size_t k : {i, i + 1}) system.add(system.log(k), system.log(k), springs[i].stiffness);
    system.add(system.log(i), system.log(i + 1), -springs[i].stiffness);
  }
  for (const std::size_t end : {0, 1}) {
    const double stiffness = (end == 0 ? springs.front() : springs.back()).stiffness;
    system.right[system.pace(end)] -= stiffness * cubic.logs[n + end];
    system.add(system.pace(end), system.pace(end), stiffness + damping);
  }

  // Every row is scaled to a size of 1. A tiny diagonal makes both blocks definite, so that no pivoting is needed.
  std::vector<double> scale(system.right.size());
  for (const Entry& entry : system.entries) scale[entry.row] += entry.row == entry.column ? entry.value : 0;
  for (double& value : scale) value = value > 0 ? 1 / std::sqrt(value) : 0;
  const std::size_t first_condition = system.entries.size();
  for (std::size_t node = 0; node < (stretch_.loop ? n : n + 1); ++node) add_condition(cubic, node, system);
  std::vector<double> largest(scale.size());
  for (const Entry& entry : std::span(system.entries).subspan(first_condition)) {
    largest[entry.row] = std::max(largest[entry.row], std::abs(entry.value) * scale[entry.column]);
  }
  for (std::size_t i = 0; i < scale.size(); ++i) scale[i] = largest[i] > 0 ? 1 / largest[i] : scale[i];
  for (Entry& entry : system.entries) entry.value *= scale[entry.row] * scale[entry.column];
  for (std::size_t i = 0; i < scale.size(); ++i) {
    system.add(static_cast<int>(i), static_cast<int>(i), largest[i] > 0 ? -rounding_share : negligible);
    system.right[i] *= scale[i];
  }
  if (!solver_.solve(system.entries, system.right)) return std::nullopt;
  std::vector<double> change(n + 2);
  for (std::size_t i = 0; i < change.size(); ++i) {
    const int unknown = i < n ? system.log(i) : system.pace(i - n);
    change[i] = system.right[unknown] * scale[unknown];
  }
  return change;
}

}  // namespace shapespline::detail
