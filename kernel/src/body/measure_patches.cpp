// The integrals of measure.cpp over a NURBS surface: the Kronrod rule in both directions of each patch, which is halved
// in the direction in which the Gauss rule differs more.
#include "body/integration.hpp"
#include "core/quadrature.hpp"

namespace shapespline::detail {
namespace {

/// Only a cusp or a fold gets this far. Each halving may double the work.
constexpr int most_patch_halvings = 14;

using RowValues = std::array<double, 16>;

/// The Kronrod rule column by column, with one more node of no weight to make their number even.
struct RowRule {
  RowValues t{};
  RowValues weight{};
  RowValues coarse_weight{};
};

const RowRule& row_rule() {
  static const RowRule rule = [] {
    RowRule columns;
    for (std::size_t i = 0; i < kronrod_rule().size(); ++i) {
      const QuadratureNode& node = kronrod_rule()[i];
      columns.t[i] = node.t;
      columns.weight[i] = node.weight;
      columns.coarse_weight[i] = node.coarse_weight;
    }
    return columns;
  }();
  return rule;
}

/// One span by one span of a NURBS surface.
struct PatchPowers {
  std::size_t order_u = 0;
  std::size_t order_v = 0;
  bool is_rational = false;
  std::array<Powers, max_order> in_u;  ///< For each power of v.

  [[nodiscard]] Integrals integrate(Interval u, Interval v, double size, int depth = 0) const {
    Integrals fine;
    Integrals coarse_u;
    Integrals coarse_v;
    const double cell = u.length() * v.length();
    for (const QuadratureNode& across : kronrod_rule()) {
      const auto [row, coarse_row] = integrate_row(u.at(across.t), v);
      fine.add(cell * across.weight, row);
      coarse_u.add(cell * across.coarse_weight, row);
      coarse_v.add(cell * across.weight, coarse_row);
    }
    const double error_u = disagreement(fine, coarse_u, size);
    const double error_v = disagreement(fine, coarse_v, size);
    const double allowed = coarse_accuracy * fine.area + area_noise * size * size * cell;
    if (depth == most_patch_halvings || !(error_u + error_v > allowed)) return fine;
    const Interval& cut = error_u > error_v ? u : v;
    Integrals sum;
    for (const Interval half : {Interval{cut.low, cut.at(0.5)}, Interval{cut.at(0.5), cut.high}}) {
      sum.add(1, error_u > error_v ? integrate(half, v, size, depth + 1) : integrate(u, half, size, depth + 1));
    }
    return sum;
  }

  /// The means over `v` by the fine and the coarse rule.
  [[nodiscard]] std::array<Integrals, 2> integrate_row(double u, Interval v) const {
    Powers line;
    Powers line_rate;
    for (std::size_t k = 0; k < order_v; ++k) {
      const auto [value, rate] = horner(in_u[k], order_u, u);
      line[k] = value;
      line_rate[k] = rate;
    }
    // Each step takes all the nodes, so that the compiler can do several at once.
    const RowRule& rule = row_rule();
    RowValues t;
    for (std::size_t i = 0; i < t.size(); ++i) t[i] = v.low + rule.t[i] * v.length();
    std::array<RowValues, 4> value;
    std::array<RowValues, 4> by_u;
    std::array<RowValues, 4> by_v;
    for (std::size_t axis = 0; axis < (is_rational ? 4 : 3); ++axis) {
      const auto of = [axis](const Weighted& w) { return axis == 3 ? w.weight : w.point[axis]; };
      value[axis].fill(of(line[order_v - 1]));
      by_u[axis].fill(of(line_rate[order_v - 1]));
      by_v[axis].fill(0);
      for (std::size_t k = order_v - 1; k-- > 0;) {
        const double term = of(line[k]);
        const double rate = of(line_rate[k]);
        for (std::size_t i = 0; i < t.size(); ++i) {
          by_v[axis][i] = t[i] * by_v[axis][i] + value[axis][i];
          value[axis][i] = t[i] * value[axis][i] + term;
          by_u[axis][i] = t[i] * by_u[axis][i] + rate;
        }
      }
    }
    for (std::size_t i = 0; is_rational && i < t.size(); ++i) {
      const double scale = 1 / value[3][i];
      for (std::size_t axis = 0; axis < 3; ++axis) {
        value[axis][i] *= scale;
        by_u[axis][i] = scale * (by_u[axis][i] - by_u[3][i] * value[axis][i]);
        by_v[axis][i] = scale * (by_v[axis][i] - by_v[3][i] * value[axis][i]);
      }
    }
    const auto vector_at = [](const auto& axes, std::size_t i) { return Vector{axes[0][i], axes[1][i], axes[2][i]}; };
    RowValues areas;
    RowValues cones;
    for (std::size_t i = 0; i < t.size(); ++i) {
      const Vector n = cross(vector_at(by_u, i), vector_at(by_v, i));
      areas[i] = norm(n);
      cones[i] = dot(vector_at(value, i), n);
    }
    std::array<Integrals, 2> sums;
    auto& [fine, coarse] = sums;  // Of the coarse ones, only the area and the volume are looked at.
    for (std::size_t i = 0; i < t.size(); ++i) {
      const double area = rule.weight[i] * areas[i];
      const double cone = rule.weight[i] * cones[i];
      fine.area += area;
      fine.volume += cone;
      fine.area_moment += area * vector_at(value, i);
      fine.volume_moment += cone * vector_at(value, i);
      coarse.area += rule.coarse_weight[i] * areas[i];
      coarse.volume += rule.coarse_weight[i] * cones[i];
    }
    fine.volume /= 3;
    coarse.volume /= 3;
    fine.volume_moment = fine.volume_moment / 4;
    return sums;
  }
};

}  // namespace

Integrals over_patches(const NurbsSurface& face, Point origin, double size) {
  const FlatKnots u(face.u);
  const std::size_t columns = face.v.pole_count();
  const std::vector<BasisPiece> strips = pieces_of(face.v);
  constexpr std::size_t patch_cost = 8;  // in spans of an edge
  return over_spans(face.u.knots.size() - 1, patch_cost * strips.size(), [&](std::size_t i) {
    const BasisPiece across = u.piece({face.u.knots[i], face.u.knots[i + 1]});
    Integrals sum;
    for (const BasisPiece& strip : strips) {
      PatchPowers patch{across.order, strip.order, !face.weights.empty()};
      for (std::size_t j = 0; j < strip.order; ++j) {
        const Powers column =
            across.of([&](std::size_t row) { return weighted_pole(face, row * columns + strip.poles[j], origin); });
        for (std::size_t k = 0; k < strip.order; ++k) {
          for (std::size_t m = 0; m < across.order; ++m) patch.in_u[k][m].add(strip.powers[j][k], column[m]);
        }
      }
      sum.add(1, patch.integrate({-1, 1}, {-1, 1}, size));
    }
    return sum;
  });
}

bool is_whole_and_measurable(const NurbsBasis& basis, Interval range) {
  const double off = std::abs(range.low - basis.knots.front()) + std::abs(range.high - basis.knots.back());
  const bool is_clamped = std::min(basis.multiplicities.front(), basis.multiplicities.back()) > basis.degree;
  return basis.degree < static_cast<int>(max_order) && (basis.periodic || is_clamped) &&
         off <= search_noise * range.length();
}

Integrals integrals_of(const NurbsSurface& face, Point origin) {
  return over_patches(face, origin, bounds(face.poles).diagonal() + distance(origin, face.poles[0]));
}

}  // namespace shapespline::detail
