// The lowest point of a surface, by branch and bound. On a cell, the weight times the height above a level is a
// polynomial Σ c_ij s^i t^j with s and t from −1 to 1. It stays above c_00 − Σ |c_ij| over the other terms, in which an
// even term counts only if it is negative. A cell whose bound is positive holds nothing below that level; any other is
// halved in the direction that lowers its bound more.
#include "body/heights.hpp"

#include "body/pieces.hpp"
#include "core/tolerances.hpp"

namespace shapespline::detail {
namespace {

/// After so many halvings, a cell is a point to the digits that its bound has.
constexpr int deepest_cell = 48;

class Sounder {
 public:
  Sounder(const NurbsSurface& surface, Vector up, double limit, double accuracy)
      : surface_(surface), u_(surface.u), v_(surface.v), up_(up), limit_(limit), accuracy_(accuracy) {}

  std::optional<Point> run() {
    const std::vector<double>& u = surface_.u.knots;
    const std::vector<double>& v = surface_.v.knots;
    const std::vector<BasisPiece> rows = pieces_of(surface_.u);
    const std::vector<BasisPiece> columns = pieces_of(surface_.v);
    // The middles come first, since a low level spares most of the search.
    for (const int halvings : {0, deepest_cell}) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::size_t j = 0; j < columns.size(); ++j) {
          search({{u[i], u[i + 1]}, rows[i]}, {{v[j], v[j + 1]}, columns[j]}, halvings);
        }
      }
    }
    return found_;
  }

 private:
  struct Stripe {
    Interval range;
    BasisPiece basis;
  };

  void search(const Stripe& u, const Stripe& v, int halvings) {
    if (found_ && std::isinf(accuracy_)) return;
    const Point origin = surface_.poles[0];
    const std::size_t width = surface_.poles.size() / rows_;
    std::array<Powers, max_order> terms{};
    for (std::size_t k = 0; k < u.basis.order; ++k) {
      const Powers row = v.basis.of(
          [&](std::size_t pole) { return weighted_pole(surface_, u.basis.poles[k] * width + pole, origin); });
      for (std::size_t i = 0; i < u.basis.order; ++i) {
        for (std::size_t j = 0; j < v.basis.order; ++j) terms[i][j].add(u.basis.powers[k][i], row[j]);
      }
    }
    if (const Point middle = origin + terms[0][0].point / terms[0][0].weight; dot(middle, up_) < limit_) {
      found_ = middle;
      limit_ = dot(middle, up_);
    }
    if (halvings == 0) return;

    const double level = limit_ - (std::isinf(accuracy_) ? 0 : accuracy_) - dot(origin, up_);
    const auto above = [&](const Weighted& term) { return dot(term.point, up_) - level * term.weight; };
    double bound = above(terms[0][0]);
    double by_u = 0, by_v = 0;
    for (std::size_t i = 0; i < u.basis.order; ++i) {
      for (std::size_t j = i == 0 ? 1 : 0; j < v.basis.order; ++j) {
        const double c = above(terms[i][j]);
        bound -= i % 2 == 0 && j % 2 == 0 ? std::max(-c, 0.0) : std::abs(c);
        by_u += i > 0 ? std::abs(c) : 0;
        by_v += j > 0 ? std::abs(c) : 0;
      }
    }
    if (!(bound < 0)) return;
    const Interval range = by_u > by_v ? u.range : v.range;
    for (const Interval half : {Interval{range.low, range.at(0.5)}, Interval{range.at(0.5), range.high}}) {
      by_u > by_v ? search({half, u_.piece(half)}, v, halvings - 1) : search(u, {half, v_.piece(half)}, halvings - 1);
    }
  }

  const NurbsSurface& surface_;
  std::size_t rows_ = surface_.u.pole_count();
  FlatKnots u_, v_;
  Vector up_;
  double limit_;
  double accuracy_;
  std::optional<Point> found_;
};

}  // namespace

std::optional<Point> lowest_below(const NurbsSurface& surface, Vector up, double limit, double accuracy) {
  return Sounder(surface, up, limit, accuracy).run();
}

}  // namespace shapespline::detail
