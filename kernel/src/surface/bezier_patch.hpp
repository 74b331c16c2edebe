// One patch of a surface in Bézier form, with its degrees known to the compiler.
#pragma once

#include <numeric>

#include "core/bernstein.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Powers have the degree 3 or 4, and harmonics 2 or 6.
[[nodiscard]] constexpr bool is_rational(int degree) { return degree == 2 || degree == 6; }

/// The Bézier points of one segment of a direction, as sums of its entries, and their weights.
template <int n>
struct BezierTaps {
  static constexpr std::size_t count = n == 2 ? 3 : n == 3 ? 4 : n == 4 ? 5 : 7;
  std::array<std::uint32_t, count> index{};
  std::array<std::array<double, count>, n + 1> shares{};
  std::array<double, n + 1> weights{};

  BezierTaps() = default;
  BezierTaps(const Direction& direction, std::size_t segment) {
    const BezierForm& form = is_rational(n) ? bezier_form(direction.spans, segment) : power_form(n);
    for (int k = 0; k <= n; ++k) {
      const Taps taps = direction.taps(segment, form.rows[k]);
      weights[k] = form.rows[k][0];
      std::copy_n(taps.index.begin(), count, index.begin());  // Any further one has the weight 0.
      for (std::size_t i = 0; i < count; ++i) {
        shares[k][i] = is_rational(n) ? taps.weight[i] / weights[k] : taps.weight[i];
      }
    }
  }
};

/// Bernstein's basis over a common denominator, and its first two derivatives.
template <int n>
struct BasisJet {
  std::array<double, n + 1> value{1};
  std::array<double, n + 1> slope{};
  std::array<double, n + 1> bend{};

  BasisJet(const std::array<double, n + 1>& weights, double s) {
    for (int degree = 1; degree <= n; ++degree) {
      if (degree == n - 1) bend = differenced(differenced(value, n - 1), n);
      if (degree == n) slope = differenced(value, n);
      for (int k = degree; k > 0; --k) value[k] = (1 - s) * value[k] + s * value[k - 1];
      value[0] *= 1 - s;
    }
    if constexpr (is_rational(n)) {
      const auto sum = [&](const auto& row) {
        return std::inner_product(row.begin(), row.end(), weights.begin(), 0.0);
      };
      const double scale = 1 / sum(value);
      const double rate = scale * sum(slope);
      const double turn = scale * sum(bend);
      for (int k = 0; k <= n; ++k) {
        value[k] *= scale * weights[k];
        slope[k] = scale * weights[k] * slope[k] - rate * value[k];
        bend[k] = scale * weights[k] * bend[k] - 2 * rate * slope[k] - turn * value[k];
      }
    }
  }

 private:
  static std::array<double, n + 1> differenced(std::array<double, n + 1> row, int degree) {
    for (int k = degree; k >= 0; --k) row[k] = degree * ((k > 0 ? row[k - 1] : 0) - row[k]);
    return row;
  }
};

/// A point of a patch, with its derivatives by s and t.
struct PatchJet {
  Vector point, s, t, ss, st, tt;
};

/// Its weights are products of one for each direction.
template <int m, int n>
struct BezierPatch {
  std::array<double, m + 1> weights_u;
  std::array<double, n + 1> weights_v;
  std::array<std::array<Vector, n + 1>, m + 1> points;

  /// Less the origin of the surface, and less `from`.
  BezierPatch(const SurfaceData& data, const BezierTaps<m>& u, const BezierTaps<n>& v, Vector from)
      : weights_u(u.weights), weights_v(v.weights) {
    std::array<std::array<Vector, n + 1>, BezierTaps<m>::count> rows;
    for (std::size_t i = 0; i < u.count; ++i) {
      const Vector* line = &data.net[u.index[i] * data.v.size()];
      for (int b = 0; b <= n; ++b) {
        Vector sum = v.shares[b][0] * line[v.index[0]];
        for (std::size_t j = 1; j < v.count; ++j) sum += v.shares[b][j] * line[v.index[j]];
        rows[i][b] = sum;
      }
    }
    for (int a = 0; a <= m; ++a) {
      for (int b = 0; b <= n; ++b) {
        Vector sum = -from;
        for (std::size_t i = 0; i < u.count; ++i) sum += u.shares[a][i] * rows[i][b];
        points[a][b] = sum;
      }
    }
  }

  [[nodiscard]] PatchJet at(double s, double t) const {
    const BasisJet<m> u(weights_u, s);
    const BasisJet<n> v(weights_v, t);
    PatchJet jet;
    for (int a = 0; a <= m; ++a) {
      Vector value, slope, bend;
      for (int b = 0; b <= n; ++b) {
        value += v.value[b] * points[a][b];
        slope += v.slope[b] * points[a][b];
        bend += v.bend[b] * points[a][b];
      }
      jet.point += u.value[a] * value;
      jet.s += u.slope[a] * value;
      jet.ss += u.bend[a] * value;
      jet.t += u.value[a] * slope;
      jet.st += u.slope[a] * slope;
      jet.tt += u.value[a] * bend;
    }
    return jet;
  }
};

}  // namespace shapespline::detail
