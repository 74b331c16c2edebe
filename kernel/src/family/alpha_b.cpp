
// The α-B-spline of Xie and Li, "C³ cubic trigonometric B-spline curves with a real parameter" (2018).
//
// It is uniform, and a segment is four control points Q times cubics in sin(πt/2) and cos(πt/2). At a joint
//   r = s Q[i−1] + (1 − 2s) Q[i] + s Q[i+1],  with s = (4α − 1)/2,        r′ = (πα/2) (Q[i+1] − Q[i−1]).
// The paper stops at control points. To pass through points we solve the first equation at every joint: a tridiagonal
// system, diagonally dominant for α < 3/8. An end condition gives the one control point beyond each end.
#include "core/quadrature.hpp"
#include "family/equations.hpp"
#include "shapespline/basis.hpp"
#include "spline/solvers.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Where the basis is not negative.
constexpr Interval alpha_range{0.3, 0.5};
/// From here up the system is not dominant, and the curve through points oscillates.
constexpr double oscillating_alpha = 0.375;
/// Far enough below that to solve without pivoting, and to be the end of the search for a default.
constexpr double safely_dominant = 0.374, highest_default = 0.37;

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

  if (alpha < safely_dominant) {
    solve_dominant(rows, run.cyclic);
  } else if (!solve_general(rows, run.cyclic)) {
    throw GeometryError(sentence("no alpha-b spline with alpha = ", alpha,
                                 " passes through these points: the system is singular; use an alpha below 0.375"));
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

/// The control points of one line: for each run in turn, three more than it has segments.
std::vector<Point> control_points(const Scheme& scheme, double alpha, std::span<const Point> points,
                                  const Constraints& constraints) {
  if (scheme.control) return extended_control(scheme, points);
  std::vector<Point> control;
  control.reserve(points.size() + 3 * (scheme.spans.corners.size() + 1));
  for (const Run& run : runs(scheme.spans)) append_run(scheme, alpha, points, run, constraints, control);
  return control;
}

/// For each segment, where its four control points start in that list.
std::vector<std::uint32_t> control_offsets(const Spans& spans) {
  std::vector<std::uint32_t> offsets(spans.count());
  std::uint32_t next = 0;
  for (const Run& run : runs(spans)) {
    for (std::size_t i = 0; i < run.count; ++i) offsets[(run.first + i) % spans.count()] = next++;
    next += 3;
  }
  return offsets;
}

/// The integrals of the products of the basis functions' derivatives: a segment's energy is Σ gram[i][j] Q[i]·Q[j].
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

/// The α with the least stretch, strain or jerk energy, summed over the lines.
double smoothest_alpha(const Scheme& scheme, const Lines& lines, const CurveOptions& options,
                       const Constraints& constraints) {
  const int order = options.optimize == Objective::stretch ? 1 : options.optimize == Objective::jerk ? 3 : 2;
  const std::vector<std::uint32_t> offsets = control_offsets(scheme.spans);
  const auto energy = [&](double alpha) {
    const Gram gram = gram_matrix(alpha, order);
    double sum = 0;
    for (std::size_t line = 0; line < lines.count; ++line) {
      const std::vector<Point> control = control_points(scheme, alpha, scheme.gather(lines, line), constraints);
      for (const std::size_t offset : offsets) sum += segment_energy(gram, &control[offset]);
    }
    return sum;
  };

  // The energy is quadratic in α on control points, so the vertex of any parabola through three values is exact.
  // Through points it needs a search, and a narrow parabola then removes the search's rounding noise.
  constexpr double wide_middle = 0.35, wide_step = 0.05, narrow_step = 1e-4;
  const Interval range{alpha_range.low, scheme.control ? alpha_range.high : highest_default};
  const double near = scheme.control ? wide_middle : minimise(energy, range);
  const double step = scheme.control ? wide_step : narrow_step;
  const double below = energy(near - step);
  const double above = energy(near + step);
  const double bend = below - 2 * energy(near) + above;
  return std::clamp(bend > 0 ? near + step * (below - above) / (2 * bend) : near, range.low, range.high);
}

void check_alpha(const CurveOptions& o) {
  refuse_if(o.optimize == Objective::shape || o.optimize == Objective::monotonicity,
            "that objective does not apply to the alpha-b family; optimize stretch, strain or jerk");
  for (const double alpha : o.alpha.values()) {
    refuse_if(alpha != o.alpha[0], "one alpha serves a whole alpha-b spline; give one value, or choose catmull-rom");
    refuse_if(alpha < alpha_range.low || alpha > alpha_range.high, "alpha is ", alpha,
              "; an alpha-b spline takes 0.3 to 0.5");
  }
}

void choose_alpha(const Lines& lines, const CurveOptions& options, Scheme& scheme) {
  scheme.spans.terms = max_terms;
  scheme.spans.frequency = pi / 2;
  scheme.spans.smoothness = 3;
  scheme.alpha_b = options.alpha.is_set() ? options.alpha[0] : smoothest_alpha(scheme, lines, options, {});
  if (options.control || scheme.alpha_b < oscillating_alpha) return;
  scheme.warnings.emplace_back(
      "from alpha = 0.375 up, an alpha-b spline through points oscillates; use a smaller alpha, or control points");
}

void alpha_b_curve(Scheme& scheme, const CurveOptions& options, const Constraints& constraints, CurveData& data) {
  if (!options.alpha.is_set() && (constraints.start || constraints.end)) {  // they were not known when α was chosen
    for (std::size_t i = 0; i < scheme.kept.size(); ++i) scheme.kept[i] = i;
    scheme.alpha_b = smoothest_alpha(scheme, {data.points.data(), data.points.size()}, options, constraints);
  }
  data.deferred.set([control = control_points(scheme, scheme.alpha_b, data.points, constraints),
                     offsets = control_offsets(scheme.spans),
                     basis = alpha_b_terms(scheme.alpha_b)](std::size_t segment, Vector* a) {
    // The basis sums to 1, so differences serve, and lose nothing far from the origin.
    const Point* q = &control[offsets[segment]];
    const std::array<Vector, 3> to{q[0] - q[1], q[2] - q[1], q[3] - q[1]};
    for (std::size_t k = 0; k < max_terms; ++k) a[k] = basis[0][k] * to[0] + basis[2][k] * to[1] + basis[3][k] * to[2];
    a[0] += q[1];
  });
  data.spans = std::move(scheme.spans);
  data.alpha_b = scheme.alpha_b;
}

Direction alpha_b_direction(const Scheme& scheme) {
  Direction direction{Direction::Kind::control, scheme.family, scheme.spans, {}, {}, scheme.alpha_b};
  for (const std::uint32_t k : control_offsets(scheme.spans)) direction.entries.push_back({k, k + 1, k + 2, k + 3});
  direction.leverage.assign(scheme.spans.count() + 3 * runs(scheme.spans).size(), 0);
  return direction;
}

Table alpha_b_net(Scheme& scheme, std::span<const NetLine> lines) {
  Table net{alpha_b_direction(scheme).size(), lines.size()};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::vector<Point> control = control_points(scheme, scheme.alpha_b, lines[i].values, lines[i].constraints);
    for (std::size_t k = 0; k < control.size(); ++k) net.at(k, i) = control[k];
  }
  return net;
}

constexpr Equations alpha_b_equations{choose_alpha, alpha_b_curve, alpha_b_direction, alpha_b_net, check_alpha};

}  // namespace

extern constexpr FamilyTraits alpha_b_family{
    .name = "alpha-b", .equations = &alpha_b_equations, .takes_alpha = true, .takes_control = true};

// The paper's powers of sine and cosine, rewritten as harmonics: those are closed under derivatives and shifts.
BasisTerms alpha_b_terms(double alpha) {
  const double first = (3 - 5 * alpha) / 4;
  const double second = (3 - 8 * alpha) / 4;
  const double third = (1 - 3 * alpha) / 4;
  return {{{0.25, 0, -first, -second, 0, 0, third},
           {0.25, first, 0, second, 0, third, 0},
           {0.25, 0, first, -second, 0, 0, -third},
           {0.25, -first, 0, second, 0, -third, 0}}};
}

}  // namespace detail

std::array<double, 4> alpha_b_basis(double alpha, double t, int order) {
  using namespace detail;
  check_basis_arguments(t, order);
  return basis_weights(alpha_b_terms(alpha), harmonics(pi / 2 * t, order), std::pow(pi / 2, order));
}

}  // namespace shapespline
