// Raising a degree, inserting knots and cutting are one operation: stating a spline in a basis that holds it too.
//
// Each new pole is the blossom, at its own knots t1 ... tp, of the spline's polynomial on any span that the pole acts
// on. The blossom of t^k is the mean of all products of k of those knots. The widest span extrapolates least.
#include "body/recast.hpp"

#include <functional>

#include "body/pieces.hpp"
#include "core/bernstein.hpp"
#include "core/tolerances.hpp"

namespace shapespline::detail {
namespace {

/// A new pole as a sum of old ones.
struct Recipe {
  std::size_t count = 0;
  std::array<std::size_t, max_order> poles{};
  std::array<double, max_order> factors{};
};

std::vector<Recipe> recipes(const NurbsBasis& from, const NurbsBasis& to) {
  const FlatKnots old_knots(from);
  const FlatKnots knots(to);
  const int p = to.degree;
  std::vector<Recipe> result;
  for (std::ptrdiff_t i = 0, count = static_cast<std::ptrdiff_t>(to.pole_count()); i < count; ++i) {
    const bool between = knots[i + 1] < knots[i + p];  // else all its knots are one, with a span on either side
    Interval span;
    for (std::ptrdiff_t k = between ? i + 1 : i; k < (between ? i + p : i + p + 1); ++k) {
      if (knots[k + 1] - knots[k] > span.length()) span = {knots[k], knots[k + 1]};
    }
    std::array<double, max_order> products{1};
    for (int k = 1; k <= p; ++k) {
      const double t = 2 * (knots[i + k] - span.low) / span.length() - 1;
      for (int m = k; m > 0; --m) products[m] += t * products[m - 1];
    }
    const BasisPiece piece = old_knots.piece(span);
    Recipe& recipe = result.emplace_back(Recipe{piece.order, piece.poles});
    for (std::size_t j = 0; j < piece.order; ++j) {
      for (int k = 0; k <= from.degree; ++k) recipe.factors[j] += piece.powers[j][k] * products[k] / binomials[p][k];
    }
  }
  return result;
}

/// Adds one pole to `out`, from the line of `source` that starts at `first`.
template <class Nurbs>
void append(const Recipe& recipe, const Nurbs& source, std::size_t first, bool rational, NurbsSurface& out) {
  const Point origin = source.poles[first + recipe.poles[0]];
  Weighted sum;
  for (std::size_t j = 0; j < recipe.count; ++j) {
    sum.add(recipe.factors[j], weighted_pole(source, first + recipe.poles[j], origin));
  }
  out.poles.push_back(origin + sum.point / sum.weight);
  if (rational) out.weights.push_back(source.weights.empty() ? 1 : sum.weight);
}

/// The surface with these bases whose pole k is pole `source(k)` of `surface`.
NurbsSurface picked(const NurbsSurface& surface, NurbsSurface result, std::size_t count,
                    const std::function<std::size_t(std::size_t)>& source) {
  for (std::size_t k = 0; k < count; ++k) {
    result.poles.push_back(surface.poles[source(k)]);
    if (!surface.weights.empty()) result.weights.push_back(surface.weights[source(k)]);
  }
  result.max_error = surface.max_error;
  return result;
}

NurbsSurface transposed(const NurbsSurface& surface) {
  const std::size_t rows = surface.u.pole_count();
  const std::size_t columns = surface.v.pole_count();
  return picked(surface, {surface.v, surface.u}, rows * columns,
                [&](std::size_t k) { return k % rows * columns + k / rows; });
}

NurbsCurve line_of(const NurbsSurface& surface, const NurbsBasis& basis, std::size_t first, std::size_t stride) {
  NurbsSurface line = picked(surface, {}, basis.pole_count(), [&](std::size_t k) { return first + k * stride; });
  return {basis, std::move(line.poles), std::move(line.weights), surface.max_error};
}

/// The least basis that holds the splines of both, which have one domain.
NurbsBasis common_basis(const NurbsBasis& a, const NurbsBasis& b) {
  NurbsBasis result{std::max(a.degree, b.degree), {}, {}, a.periodic, a.keeps_parameter};
  std::vector<std::pair<double, int>> all;
  for (const NurbsBasis* basis : {&a, &b}) {
    for (std::size_t i = 0; i < basis->knots.size(); ++i) {
      all.emplace_back(basis->knots[i], basis->multiplicities[i] + result.degree - basis->degree);
    }
  }
  std::ranges::sort(all);
  const double same = rounding_share * (std::abs(a.knots.front()) + std::abs(a.knots.back()));
  for (const auto& [knot, multiplicity] : all) {
    if (result.knots.empty() || knot - result.knots.back() > same) {
      result.knots.push_back(knot);
      result.multiplicities.push_back(0);
    }
    result.multiplicities.back() = std::max(result.multiplicities.back(), multiplicity);
  }
  return result;
}

}  // namespace

NurbsCurve backwards(NurbsCurve curve) {
  // Pole i becomes pole degree − multiplicities[0] − i, counted round: the last, unless the curve is periodic.
  const std::size_t count = curve.poles.size();
  const auto leading = static_cast<std::ptrdiff_t>((curve.degree + 1 - curve.multiplicities[0]) % count);
  const auto turn = [&](auto& values) {
    if (values.empty()) return;
    std::reverse(values.begin(), values.begin() + leading);
    std::reverse(values.begin() + leading, values.end());
  };
  turn(curve.poles);
  turn(curve.weights);
  std::ranges::reverse(curve.multiplicities);
  std::ranges::reverse(curve.knots);
  for (double& knot : curve.knots) knot = 0 - knot;
  return curve;
}

NurbsCurve edge_at_u(const NurbsSurface& surface, bool last) {
  return line_of(surface, surface.v, last ? surface.poles.size() - surface.v.pole_count() : 0, 1);
}

NurbsCurve edge_at_v(const NurbsSurface& surface, bool last) {
  return line_of(surface, surface.u, last ? surface.v.pole_count() - 1 : 0, surface.v.pole_count());
}

NurbsSurface cut_in_v(const NurbsSurface& surface, Interval range) {
  const NurbsBasis& whole = surface.v;
  const double period = whole.knots.back() - whole.knots.front();
  const double same = rounding_share * (std::abs(range.low) + std::abs(range.high));
  NurbsSurface part{surface.u, {whole.degree, {range.low}, {whole.degree + 1}, false, whole.keeps_parameter}};
  part.max_error = surface.max_error;
  for (const double shift : {0.0, period}) {
    for (std::size_t i = 0; i + 1 < whole.knots.size(); ++i) {
      const double knot = whole.knots[i] + shift;
      if (knot <= range.low + same || knot >= range.high - same) continue;
      part.v.knots.push_back(knot);
      part.v.multiplicities.push_back(whole.multiplicities[i]);
    }
  }
  part.v.knots.push_back(range.high);
  part.v.multiplicities.push_back(whole.degree + 1);

  const std::vector<Recipe> row = recipes(whole, part.v);
  for (std::size_t first = 0, length = whole.pole_count(); first < surface.poles.size(); first += length) {
    for (const Recipe& recipe : row) append(recipe, surface, first, !surface.weights.empty(), part);
  }
  return part;
}

NurbsSurface cut_in_u(const NurbsSurface& surface, Interval range) {
  return transposed(cut_in_v(transposed(surface), range));
}

NurbsSurface ruled(const NurbsCurve& near, NurbsCurve far) {
  const Interval own{far.knots.front(), far.knots.back()};
  for (double& knot : far.knots) {
    knot = Interval{near.knots.front(), near.knots.back()}.at((knot - own.low) / own.length());
  }
  NurbsSurface result{common_basis(near, far), {1, {0, 1}, {2, 2}}};
  const std::vector<Recipe> from_near = recipes(near, result.u);
  const std::vector<Recipe> from_far = recipes(far, result.u);
  const bool rational = !near.weights.empty() || !far.weights.empty();
  for (std::size_t i = 0; i < from_near.size(); ++i) {
    append(from_near[i], near, 0, rational, result);
    append(from_far[i], far, 0, rational, result);
  }
  return result;
}

}  // namespace shapespline::detail
