// Which side of a shell is the outside needs only the sign of its volume. Gauss rules of one and of two points a patch
// give that in a fiftieth of the time of the true measures, which can then wait until someone asks for them.
// With enough points, such a rule gives the volume under a polynomial face exactly.
#include "body/integration.hpp"
#include "body/measure.hpp"
#include "core/quadrature.hpp"

namespace shapespline::detail {
namespace {

/// The basis functions and their derivatives at a node of a rule.
struct BasisSample {
  const BasisPiece* piece;
  double weight;
  std::array<double, max_order> values{};
  std::array<double, max_order> rates{};
};

/// A point, and its derivative by u.
struct NetSample {
  Vector point;
  Vector tangent;
};

/// Nodes from −1 to 1, with their weights.
using GaussRule = std::vector<std::pair<double, double>>;

std::vector<BasisSample> sampled(const std::vector<BasisPiece>& pieces, const GaussRule& rule) {
  std::vector<BasisSample> samples;
  for (const BasisPiece& piece : pieces) {
    for (const auto& [t, weight] : rule) {
      BasisSample& sample = samples.emplace_back(BasisSample{&piece, weight});
      for (std::size_t j = 0; j < piece.order; ++j) {
        for (std::size_t k = piece.order; k-- > 0;) {
          sample.rates[j] = t * sample.rates[j] + sample.values[j];
          sample.values[j] = t * sample.values[j] + piece.powers[j][k];
        }
      }
    }
  }
  return samples;
}

/// The volume and the area of a polynomial face by one fixed rule on every patch.
Integrals by_rule(const NurbsSurface& face, const GaussRule& rule, Point origin) {
  const std::vector<BasisPiece> u = pieces_of(face.u);
  const std::vector<BasisPiece> v = pieces_of(face.v);
  const std::vector<BasisSample> along = sampled(v, rule);
  const std::size_t columns = face.v.pole_count();
  const std::vector<BasisSample> rows = sampled(u, rule);
  return over_spans(rows.size(), 1 + along.size() / 16, [&](std::size_t row) {
    const BasisSample& across = rows[row];
    Integrals sum;
    std::vector<NetSample> line(columns);
    for (std::size_t i = 0; i < across.piece->order; ++i) {
      for (std::size_t j = 0; j < columns; ++j) {
        const Vector pole = face.poles[across.piece->poles[i] * columns + j] - origin;
        line[j] = {line[j].point + across.values[i] * pole, line[j].tangent + across.rates[i] * pole};
      }
    }
    for (const BasisSample& node : along) {
      NetSample here;
      Vector by_v;
      for (std::size_t j = 0; j < node.piece->order; ++j) {
        const NetSample& own = line[node.piece->poles[j]];
        here = {here.point + node.values[j] * own.point, here.tangent + node.values[j] * own.tangent};
        by_v += node.rates[j] * own.point;
      }
      const Vector n = across.weight * node.weight * cross(here.tangent, by_v);
      sum.volume += 1.0 / 3 * dot(here.point, n);
      sum.area += norm(n);
    }
    return sum;
  });
}

}  // namespace

// p·n has the degree 3 d − 1, and the rule of 7 points is exact up to 13.
double cone_volume(const NurbsSurface& face, Point origin) {
  if (!face.weights.empty() || std::max(face.u.degree, face.v.degree) > 4) return integrals_of(face, origin).volume;
  GaussRule rule;
  for (const QuadratureNode& node : kronrod_rule()) {
    if (node.coarse_weight > 0) rule.emplace_back(2 * node.t - 1, 2 * node.coarse_weight);
  }
  return by_rule(face, rule, origin).volume;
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
  const std::array rules{GaussRule{{0, 2}}, GaussRule{{-1 / std::sqrt(3.0), 1}, {1 / std::sqrt(3.0), 1}}};
  std::array<Integrals, 2> sums;
  for (const BodyFace& face : shell) {
    const Integrals exact = large(face) ? Integrals{} : measure({face}, origin, size);
    for (std::size_t k = 0; k < 2; ++k) {
      Integrals own = large(face) ? by_rule(std::get<NurbsSurface>(face.geometry), rules[k], origin) : exact;
      if (large(face) && face.reversed) own.turn_inside_out();
      sums[k].add(1, own);
    }
  }
  const double volume = sums[1].volume;
  const bool is_sure = std::abs(volume - sums[0].volume) < sure * std::abs(volume) &&
                       std::abs(volume) > clearly_solid * sums[1].area * size;
  return is_sure ? std::optional(volume) : std::nullopt;
}

}  // namespace shapespline::detail
