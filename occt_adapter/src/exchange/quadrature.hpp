#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace shapespline::occt::detail {

/// A value, and a bound on the terms that made it: the scale against which its error is judged.
struct Integral {
  double value = 0;
  double size = 0;

  Integral& operator+=(const Integral& other) {
    value += other.value;
    size += other.size;
    return *this;
  }
  Integral operator*(double factor) const { return {value * factor, size * std::abs(factor)}; }
};

/// One value for each node of the rule. An integrand gets all nodes at once, so that it can order its work.
template <class T>
using Panel = std::array<T, 15>;

template <class Function>
auto pointwise(Function function) {
  return [function](const Panel<double>& at) {
    Panel<Integral> values;
    for (std::size_t i = 0; i < at.size(); ++i) values[i] = function(at[i]);
    return values;
  };
}

/// Adaptive Gauss-Kronrod quadrature. `tolerance` bounds the relative error of the 7-point rule; on a smooth function
/// that of the 15-point result is about its power 1.5. `size` and `depth` belong to the recursion.
template <class Function>
Integral integrate(const Function& function, double a, double b, double tolerance, double size = 0, int depth = 0) {
  constexpr int deepest = 16;
  constexpr std::array nodes{0.0,
                             0.20778495500789847,
                             0.40584515137739717,
                             0.58608723546769113,
                             0.74153118559939444,
                             0.86486442335976907,
                             0.94910791234275852,
                             0.99145537112081264};
  constexpr std::array kronrod{0.20948214108472783, 0.20443294007529889, 0.19035057806478541,  0.16900472663926790,
                               0.14065325971552592, 0.10479001032225018, 0.063092092629978553, 0.022935322010529225};
  constexpr std::array gauss{0.41795918367346939, 0.0, 0.38183005050511894, 0.0,
                             0.27970539148927667, 0.0, 0.12948496616886969, 0.0};
  if (a == b) return {};

  const double middle = (a + b) / 2, half = (b - a) / 2;
  Panel<double> at;
  for (int i = -7; i <= 7; ++i) at[i + 7] = middle + half * std::copysign(nodes[std::abs(i)], i);
  const Panel<Integral> values = function(at);
  Integral fine;
  double coarse = 0;
  for (int i = -7; i <= 7; ++i) {
    fine += values[i + 7] * (half * kronrod[std::abs(i)]);
    coarse += values[i + 7].value * half * gauss[std::abs(i)];
  }

  if (depth == 0) size = fine.size;
  if (!(std::abs(fine.value - coarse) > tolerance * size) || depth == deepest) return fine;
  Integral sum = integrate(function, a, middle, tolerance, size, depth + 1);
  return sum += integrate(function, middle, b, tolerance, size, depth + 1);
}

}  // namespace shapespline::occt::detail
