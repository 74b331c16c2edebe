#include "construct/alpha_b.hpp"

#include "construct/tridiagonal.hpp"
#include "core/quadrature.hpp"
#include "core/segment.hpp"
#include "shapespline/basis.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline::detail {
namespace {

/// The control point beyond an end, as a sum of the end's own p0 and the next two, and a fixed vector.
struct Beyond {
  double p0 = 0;
  double p1 = 0;
  double p2 = 0;
  Vector fixed;
};

/// `inward` is the derivative that is asked for, pointing into the run.
Beyond beyond_end(Ends ends, std::size_t segments, double alpha, std::optional<Vector> inward) {
  if (inward) return {0, 1, 0, -*inward / (pi / 2 * alpha)};
  if (ends == Ends::duplicate) return {1, 0, 0, {}};
  if (ends == Ends::parabola && segments > 1) return {3, -3, 1, {}};
  return {2, -1, 0, {}};
}

/// An end's equation with the point beyond it, and p2, eliminated. `above` multiplies p1.
Row end_row(const Beyond& beyond, double side, Vector end, Vector next) {
  const double middle = 1 - 2 * side;
  return {0, middle + side * (beyond.p0 - beyond.p2), side * (1 + beyond.p1) - middle * beyond.p2,
          end - side * beyond.fixed - beyond.p2 * next};
}

void append_run(const Scheme& scheme, double alpha, std::span<const Point> points, Run run, const Constraints& given,
                std::vector<Point>& control) {
  const double side = (4 * alpha - 1) / 2;
  const std::size_t n = run.cyclic ? run.count : run.count + 1;
  const Point origin = points[run.first];
  std::vector<Row> rows(n);
  for (std::size_t i = 0; i < n; ++i) {
    rows[i] = {side, 1 - 2 * side, side, points[(run.first + i) % points.size()] - origin};
  }

  const Ends ends = scheme.ends.value_or(Ends::parabola);
  const bool is_last = run.first + run.count == scheme.spans.count();
  const Beyond head = beyond_end(ends, run.count, alpha, run.first == 0 ? given.start : std::nullopt);
  const Beyond tail =
      beyond_end(ends, run.count, alpha, is_last && given.end ? std::optional(-*given.end) : std::nullopt);
  if (!run.cyclic) {
    const Row first = end_row(head, side, rows[0].right, rows[1].right);
    const Row last = end_row(tail, side, rows[n - 1].right, rows[n - 2].right);
    rows[0] = first;
    rows[n - 1] = {last.above, last.diagonal, 0, last.right};
  }

  constexpr double safely_dominant = 0.374;
  if (alpha < safely_dominant) {
    solve_dominant(rows, run.cyclic);
  } else if (!solve_general(rows, run.cyclic)) {
    throw GeometryError("no alpha-b spline with alpha = " + to_text(alpha) +
                        " passes through these points: the system is singular; use an alpha below 0.375");
  }

  const auto outer = [&](const Beyond& beyond, std::size_t p0, std::size_t p1, std::size_t p2) {
    const Vector far = beyond.p2 == 0 ? Vector{} : beyond.p2 * rows[p2].right;
    return beyond.p0 * rows[p0].right + beyond.p1 * rows[p1].right + far + beyond.fixed;
  };
  control.push_back(origin + (run.cyclic ? rows[n - 1].right : outer(head, 0, 1, 2)));
  for (const Row& row : rows) control.push_back(origin + row.right);
  if (run.cyclic) control.push_back(origin + rows[0].right);
  control.push_back(origin + (run.cyclic ? rows[1].right : outer(tail, n - 1, n - 2, n - 3)));
}

using Gram = std::array<std::array<double, 4>, 4>;

Gram gram_matrix(double alpha, int order) {
  Gram gram{};
  for (const QuadratureNode& node : kronrod_rule()) {
    const auto f = alpha_b_basis(alpha, node.t, order);
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 4; ++j) gram[i][j] += node.weight * f[i] * f[j];
    }
  }
  return gram;
}

double segment_energy(const Gram& g, const Point* p) {
  const Vector a = p[0] - p[1];
  const Vector b = p[2] - p[1];
  const Vector c = p[3] - p[1];
  return g[0][0] * dot(a, a) + g[2][2] * dot(b, b) + g[3][3] * dot(c, c) +
         2 * (g[0][2] * dot(a, b) + g[0][3] * dot(a, c) + g[2][3] * dot(b, c));
}

}  // namespace

std::vector<Point> alpha_b_control(const Scheme& scheme, double alpha, std::span<const Point> points,
                                   const Constraints& constraints) {
  if (scheme.control) return extended_control(scheme, points);
  std::vector<Point> control;
  control.reserve(points.size() + 3 * (scheme.spans.corners.size() + 1));
  for (const Run& run : runs(scheme.spans)) append_run(scheme, alpha, points, run, constraints, control);
  return control;
}

std::vector<std::size_t> control_offsets(const Spans& spans) {
  std::vector<std::size_t> offsets(spans.count());
  std::size_t next = 0;
  for (const Run& run : runs(spans)) {
    for (std::size_t i = 0; i < run.count; ++i) offsets[(run.first + i) % spans.count()] = next++;
    next += 3;
  }
  return offsets;
}

double smoothest_alpha(const Scheme& scheme, const Lines& lines, Objective objective, const Constraints& constraints) {
  const int order = objective == Objective::stretch ? 1 : objective == Objective::strain ? 2 : 3;
  const std::vector<std::size_t> offsets = control_offsets(scheme.spans);
  const auto energy = [&](double alpha) {
    const Gram gram = gram_matrix(alpha, order);
    double sum = 0;
    for (std::size_t line = 0; line < lines.count; ++line) {
      const std::vector<Point> control = alpha_b_control(scheme, alpha, scheme.gather(lines, line), constraints);
      for (const std::size_t offset : offsets) sum += segment_energy(gram, &control[offset]);
    }
    return sum;
  };

  // On control points the energy is quadratic in α. Through points it needs a search, below the oscillating range.
  const Interval range{0.3, scheme.control ? 0.5 : 0.37};
  const double near = scheme.control ? 0.35 : minimise(energy, range);
  // The vertex of a parabola is exact in the first case, and in the second removes the search's rounding noise.
  const double step = scheme.control ? 0.05 : 1e-4;
  const double below = energy(near - step);
  const double above = energy(near + step);
  const double bend = below - 2 * energy(near) + above;
  return std::clamp(bend > 0 ? near + step * (below - above) / (2 * bend) : near, range.low, range.high);
}

}  // namespace shapespline::detail
