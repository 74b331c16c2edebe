#pragma once

// The papers' formulas and textbook ones, written apart from the kernel.

#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include "shapespline/nurbs.hpp"

namespace support {

using shapespline::Point;
using shapespline::Vector;
using Weights = std::array<double, 4>;
inline constexpr double pi = std::numbers::pi;

/// Equation (5) of the 2022 paper.
inline Weights paper_catmull_rom(double a, double t) {
  const double t2 = t * t;
  const double t3 = t2 * t;
  const double t4 = t3 * t;
  return {(-t + 2 * (1 + a) * t2 - (1 + 4 * a) * t3 + 2 * a * t4) / 2,
          (2 - (5 + 2 * a) * t2 + (3 + 4 * a) * t3 - 2 * a * t4) / 2,
          (t + 2 * (2 - a) * t2 - (3 - 4 * a) * t3 - 2 * a * t4) / 2,
          (-(1 - 2 * a) * t2 + (1 - 4 * a) * t3 + 2 * a * t4) / 2};
}

/// Equation (1) of the 2016 paper.
inline Weights paper_eh(double l, double m, double t) {
  const double t2 = t * t;
  const double t3 = t2 * t;
  const double t4 = t3 * t;
  return {1 + (l - 3) * t2 + 2 * (1 - l) * t3 + l * t4, (3 - l) * t2 + 2 * (l - 1) * t3 - l * t4,
          t + (m - 2) * t2 + (1 - 2 * m) * t3 + m * t4, -(m + 1) * t2 + (1 + 2 * m) * t3 - m * t4};
}

/// Equation (1) of the 2018 paper.
inline Weights paper_alpha_b(double a, double t) {
  const double s = std::sin(pi / 2 * t);
  const double c = std::cos(pi / 2 * t);
  return {((4 * a - 1) - 2 * a * s + (3 - 8 * a) * s * s + (6 * a - 2) * s * s * s) / 2,
          ((2 - 4 * a) + 2 * a * c + (8 * a - 3) * s * s + (2 - 6 * a) * c * c * c) / 2,
          ((4 * a - 1) + 2 * a * s + (3 - 8 * a) * s * s + (2 - 6 * a) * s * s * s) / 2,
          ((2 - 4 * a) - 2 * a * c + (8 * a - 3) * s * s + (6 * a - 2) * c * c * c) / 2};
}

inline Point blend(const Weights& w, const std::array<Point, 4>& p) {
  return w[0] * p[0] + w[1] * p[1] + w[2] * p[2] + w[3] * p[3];
}

/// Composite Simpson's rule.
template <class F>
double simpson(F f, double low, double high, int steps = 400) {
  const double h = (high - low) / steps;
  double sum = f(low) + f(high);
  for (int i = 1; i < steps; ++i) sum += (i % 2 == 1 ? 4 : 2) * f(low + i * h);
  return sum * h / 3;
}

/// The value at `u` of each pole's B-spline, by the Cox-de Boor recurrence.
inline std::vector<double> b_splines(const shapespline::NurbsBasis& basis, double u) {
  std::vector<double> flat;
  const int laps = basis.periodic ? basis.degree : 0;
  const double period = basis.knots.back() - basis.knots.front();
  for (int lap = -laps; lap <= laps; ++lap) {
    for (std::size_t k = 0; k + (basis.periodic ? 1 : 0) < basis.knots.size(); ++k) {
      flat.insert(flat.end(), basis.multiplicities[k], basis.knots[k] + lap * period);
    }
  }
  const auto count = static_cast<std::ptrdiff_t>(basis.pole_count());
  const std::ptrdiff_t first = basis.periodic ? laps * count + basis.multiplicities[0] - 1 - basis.degree : 0;
  u = std::clamp(u, basis.knots.front(), std::nextafter(basis.knots.back(), -1e300));
  const std::ptrdiff_t span = std::upper_bound(flat.begin(), flat.end(), u) - flat.begin() - 1;
  std::vector<double> n{1};
  for (int degree = 1; degree <= basis.degree; ++degree) {
    std::vector<double> next(degree + 1);
    for (int k = 0; k < degree; ++k) {
      const double low = flat[span - degree + 1 + k];
      const double high = flat[span + 1 + k];
      next[k] += n[k] * (high - u) / (high - low);
      next[k + 1] += n[k] * (u - low) / (high - low);
    }
    n = next;
  }
  std::vector<double> values(count);
  for (int k = 0; k <= basis.degree; ++k) values[(span - basis.degree + k - first + count) % count] += n[k];
  return values;
}

inline Point de_boor(const shapespline::NurbsCurve& nurbs, double u) {
  const std::vector<double> n = b_splines(nurbs, u);
  Point sum;
  double weight = 0;
  for (std::size_t i = 0; i < n.size(); ++i) {
    const double w = n[i] * (nurbs.weights.empty() ? 1 : nurbs.weights[i]);
    sum += w * nurbs.poles[i];
    weight += w;
  }
  return sum / weight;
}

}  // namespace support
