// Volumes by one fixed rule on every patch, with each row of the net combined only once.
//
// Which side of a shell is the outside needs only the sign of its volume. Gauss rules of one and of two points a patch
// give that in a fiftieth of the time of the true measures, which can then wait until someone asks for them.
// With seven points a rule is exact on a polynomial face, since p·n has the degree 3 d − 1. A rational direction takes
// the Kronrod rule, and is done if the Gauss rule inside that agrees.
#include "body/integration.hpp"
#include "body/measure.hpp"
#include "core/quadrature.hpp"

namespace shapespline::detail {
namespace {

/// The basis functions and their derivatives at a node of a rule.
struct BasisSample {
  const BasisPiece* piece;
  QuadratureNode node;
  std::array<double, max_order> values{};
  std::array<double, max_order> rates{};
};

/// A point, and its derivative by u.
struct NetSample {
  Weighted point;
  Weighted tangent;
};

using FixedRule = std::vector<QuadratureNode>;

struct RuleSums {
  double area = 0;
  double volume = 0;
  double coarse_volume = 0;

  void add(double weight, const RuleSums& other) {
    area += weight * other.area;
    volume += weight * other.volume;
    coarse_volume += weight * other.coarse_volume;
  }
};

std::vector<BasisSample> sampled(const std::vector<BasisPiece>& pieces, const FixedRule& rule) {
  std::vector<BasisSample> samples;
  for (const BasisPiece& piece : pieces) {
    for (const QuadratureNode& node : rule) {
      const double t = 2 * node.t - 1;
      BasisSample& sample = samples.emplace_back(BasisSample{&piece, node});
      for (std::size_t j = 0; j < piece.order; ++j) {
        for (std::size_t k = piece.order; k-- > 0;) {
          sample.rates[j] = t * sample.rates[j] + 2 * sample.values[j];
          sample.values[j] = t * sample.values[j] + piece.powers[j][k];
        }
      }
    }
  }
  return samples;
}

template <bool rational>
RuleSums along_row(const std::vector<NetSample>& line, const std::vector<BasisSample>& along) {
  RuleSums sum;
  for (const BasisSample& sample : along) {
    NetSample here;
    Weighted by_v;
    for (std::size_t j = 0; j < sample.piece->order; ++j) {
      const NetSample& own = line[sample.piece->poles[j]];
      here.point.add(sample.values[j], own.point);
      here.tangent.add(sample.values[j], own.tangent);
      by_v.add(sample.rates[j], own.point);
    }
    const double scale = rational ? 1 / here.point.weight : 1;
    const Vector p = scale * here.point.point;
    const auto rate = [&](const Weighted& w) { return rational ? scale * (w.point - w.weight * p) : w.point; };
    const Vector n = cross(rate(here.tangent), rate(by_v));
    sum.area += sample.node.weight * norm(n);
    sum.volume += sample.node.weight * dot(p, n);
    sum.coarse_volume += sample.node.coarse_weight * dot(p, n);
  }
  return sum;
}

RuleSums by_rule(const NurbsSurface& face, const FixedRule& in_u, const FixedRule& in_v, Point origin) {
  const std::vector<BasisPiece> u = pieces_of(face.u);
  const std::vector<BasisPiece> v = pieces_of(face.v);
  const std::vector<BasisSample> rows = sampled(u, in_u);
  const std::vector<BasisSample> along = sampled(v, in_v);
  const std::size_t columns = face.v.pole_count();
  return over_spans(rows.size(), 1 + along.size() / 16, [&](std::size_t row) {
    const BasisSample& across = rows[row];
    std::vector<NetSample> line(columns);
    for (std::size_t i = 0; i < across.piece->order; ++i) {
      for (std::size_t j = 0; j < columns; ++j) {
        const Weighted pole = weighted_pole(face, across.piece->poles[i] * columns + j, origin);
        line[j].point.add(across.values[i], pole);
        line[j].tangent.add(across.rates[i], pole);
      }
    }
    const RuleSums sum = face.weights.empty() ? along_row<false>(line, along) : along_row<true>(line, along);
    const QuadratureNode& node = across.node;
    return RuleSums{node.weight * sum.area, node.weight * sum.volume / 3, node.coarse_weight * sum.coarse_volume / 3};
  });
}

/// For u, or for v.
FixedRule rule_for(const NurbsSurface& face, bool in_v) {
  const std::size_t columns = face.v.pole_count();
  bool is_exact = (in_v ? face.v : face.u).degree <= 4;
  for (std::size_t k = 0; is_exact && k < face.weights.size(); ++k) {
    is_exact = face.weights[k] == face.weights[in_v ? k - k % columns : k % columns];
  }
  FixedRule rule;
  for (const QuadratureNode& node : kronrod_rule()) {
    if (!is_exact) rule.push_back(node);
    if (is_exact && node.coarse_weight > 0) rule.push_back({node.t, node.coarse_weight, node.coarse_weight});
  }
  return rule;
}

}  // namespace

double cone_volume(const NurbsSurface& face, Point origin) {
  const RuleSums sum = by_rule(face, rule_for(face, false), rule_for(face, true), origin);
  const bool agree = std::abs(sum.volume - sum.coarse_volume) <= coarse_accuracy * std::abs(sum.volume);
  return agree ? sum.volume : integrals_of(face, origin).volume;
}

std::optional<double> rough_volume(const BodyShell& shell, Point origin, double size) {
  constexpr std::size_t many_patches = 100;
  constexpr double sure = 0.05;           // the rules of one and of two points agree so well,
  constexpr double clearly_solid = 1e-6;  // on a volume of this share of the area times the size
  const auto large = [](const BodyFace& face) {
    const auto* nurbs = std::get_if<NurbsSurface>(&face.geometry);
    return nurbs != nullptr && nurbs->weights.empty() &&
           (nurbs->u.knots.size() - 1) * (nurbs->v.knots.size() - 1) >= many_patches;
  };
  if (std::ranges::none_of(shell, large)) return std::nullopt;
  const double spread = 0.5 / std::sqrt(3.0);
  const std::array rules{FixedRule{{0.5, 1}}, FixedRule{{0.5 - spread, 0.5}, {0.5 + spread, 0.5}}};
  std::array<RuleSums, 2> sums;
  for (const BodyFace& face : shell) {
    const Integrals exact = large(face) ? Integrals{} : measure({face}, origin, size);
    for (std::size_t k = 0; k < 2; ++k) {
      RuleSums own = large(face) ? by_rule(std::get<NurbsSurface>(face.geometry), rules[k], rules[k], origin)
                                 : RuleSums{exact.area, exact.volume};
      if (large(face) && face.reversed) own.volume = -own.volume;
      sums[k].add(1, own);
    }
  }
  const double volume = sums[1].volume;
  const bool is_sure = std::abs(volume - sums[0].volume) < sure * std::abs(volume) &&
                       std::abs(volume) > clearly_solid * sums[1].area * size;
  return is_sure ? std::optional(volume) : std::nullopt;
}

}  // namespace shapespline::detail
