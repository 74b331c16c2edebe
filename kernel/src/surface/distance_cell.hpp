// The squared distance from the origin to a part of a Bézier patch: a quotient N/W of polynomials in Bernstein form, of
// twice its degrees. The quotients of their coefficients bound it, and the differences of those bound its derivatives.
#pragma once

#include "surface/bezier_patch.hpp"

namespace shapespline::detail {

template <int m, int n>
class DistanceCell {
 public:
  static constexpr bool rational = is_rational(m) || is_rational(n);
  static constexpr std::array degree{2 * m, 2 * n};

  /// Of the patch's s and t.
  std::array<Interval, 2> range{{{0, 1}, {0, 1}}};

  explicit DistanceCell(const BezierPatch<m, n>& patch) {
    const auto u = scaled_weights<m>(patch.weights_u, denominator_[0]);
    const auto v = scaled_weights<n>(patch.weights_v, denominator_[1]);
    std::array<std::array<Vector, n + 1>, m + 1> p;
    for (int a = 0; a <= m; ++a) {
      for (int b = 0; b <= n; ++b) p[a][b] = u[a] * v[b] * patch.points[a][b];
    }
    for (int a = 0; a <= m; ++a) {
      for (int c = a; c <= m; ++c) {  // A pair of rows serves for both its orders.
        Line product{};
        for (int b = 0; b <= n; ++b) {
          for (int d = 0; d <= n; ++d) product[b + d] += dot(p[a][b], p[c][d]);
        }
        const double share = (a == c ? 1 : 2) * inverse_binomials<2 * m>[a + c];
        for (int k = 0; k <= 2 * n; ++k) numerator_[a + c][k] += share * inverse_binomials<2 * n>[k] * product[k];
      }
    }
  }

  [[nodiscard]] double value(int a, int b) const {
    return rational ? numerator_[a][b] / weight(a, b) : numerator_[a][b];
  }

  struct Lowest {
    double value = infinity;
    double s = 0;  ///< Where that coefficient has the most say.
    double t = 0;
  };

  [[nodiscard]] Lowest lowest() const {
    double least = infinity;
    int place = 0;
    for (int a = 0; a <= 2 * m; ++a) {
      for (int b = 0; b <= 2 * n; ++b) {
        place = value(a, b) < least ? a * 16 + b : place;
        least = std::min(least, value(a, b));
      }
    }
    const int a = place / 16;
    return {least, range[0].at(a / (2.0 * m)), range[1].at(place % 16 / (2.0 * n))};
  }

  /// Whether N − level · W is certainly convex: the least of its two second derivatives outweigh the largest mixed one.
  [[nodiscard]] bool is_convex(double level) const {
    Table g = numerator_;
    for (int a = 0; rational && a <= 2 * m; ++a) {
      for (int b = 0; b <= 2 * n; ++b) g[a][b] -= level * weight(a, b);
    }
    double ss = infinity;
    double tt = infinity;
    double st = 0;
    for (int a = 0; a <= 2 * m; ++a) {
      double row_ss = infinity;  // A row has its own, so that rows do not wait for each other.
      double row_tt = infinity;
      double row_st = 0;
      for (int b = 0; b <= 2 * n; ++b) {
        if (a >= 2) row_ss = std::min(row_ss, g[a][b] - 2 * g[a - 1][b] + g[a - 2][b]);
        if (b >= 2) row_tt = std::min(row_tt, g[a][b] - 2 * g[a][b - 1] + g[a][b - 2]);
        if (a >= 1 && b >= 1) {
          row_st = std::max(row_st, std::abs(g[a][b] - g[a - 1][b] - g[a][b - 1] + g[a - 1][b - 1]));
        }
      }
      ss = std::min(ss, row_ss);
      tt = std::min(tt, row_tt);
      st = std::max(st, row_st);
    }
    return ss > 0 && (2 * m - 1) * (2 * n - 1) * ss * tt > 4 * m * n * st * st;
  }

  /// Halving the direction that bends more tightens the bound more, and leaves a level valley whole.
  [[nodiscard]] std::size_t bent_side() const {
    Table f;
    std::array<double, 2> bend{};
    for (int a = 0; a <= 2 * m; ++a) {
      for (int b = 0; b <= 2 * n; ++b) {
        f[a][b] = value(a, b);
        if (a >= 2) bend[0] = std::max(bend[0], std::abs(f[a][b] - 2 * f[a - 1][b] + f[a - 2][b]));
        if (b >= 2) bend[1] = std::max(bend[1], std::abs(f[a][b] - 2 * f[a][b - 1] + f[a][b - 2]));
      }
    }
    return bend[0] >= bend[1] ? 0 : 1;
  }

  template <std::size_t side>
  [[nodiscard]] std::array<DistanceCell, 2> halves() const {
    std::array parts{*this, *this};
    auto& [left, right] = parts;
    left.range[side].high = right.range[side].low = range[side].at(0.5);
    if constexpr (rational) halve(degree[side], left.denominator_[side], right.denominator_[side]);
    if constexpr (side == 1) {
      for (int a = 0; a <= 2 * m; ++a) halve(2 * n, left.numerator_[a], right.numerator_[a]);
    } else {
      for (int level = 0; level <= 2 * m; ++level) {
        left.numerator_[level] = right.numerator_[0];
        for (int a = 0; a < 2 * m - level; ++a) {
          for (int b = 0; b <= 2 * n; ++b) {
            right.numerator_[a][b] = (right.numerator_[a][b] + right.numerator_[a + 1][b]) / 2;
          }
        }
      }
    }
    return parts;
  }

 private:
  using Line = std::array<double, 2 * n + 1>;
  using Table = std::array<Line, 2 * m + 1>;
  using Denominator = std::array<double, 2 * std::max(m, n) + 1>;

  /// The weights times their binomials, which multiply as plain powers do. Their square goes into `square`.
  template <int order>
  static std::array<double, order + 1> scaled_weights(std::array<double, order + 1> weights, Denominator& square) {
    for (int i = 0; i <= order; ++i) weights[i] = binomials[order][i] * (is_rational(order) ? weights[i] : 1);
    for (int i = 0; rational && i <= order; ++i) {
      for (int j = 0; j <= order; ++j) square[i + j] += inverse_binomials<2 * order>[i + j] * weights[i] * weights[j];
    }
    return weights;
  }

  [[nodiscard]] double weight(int a, int b) const { return denominator_[0][a] * denominator_[1][b]; }

  Table numerator_{};
  std::array<Denominator, 2> denominator_{};
};

}  // namespace shapespline::detail
