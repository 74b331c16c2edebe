#pragma once

#include <array>
#include <cmath>

#include "shapespline/curve.hpp"

namespace campaign {

/// Gauss's rule of five points on each quarter: exact to degree 9, and across a step in the middle.
template <class Function>
[[nodiscard]] double integral(const Function& f, double from, double to) {
  constexpr int pieces = 4;
  constexpr std::array nodes{-0.906179845938664, -0.5384693101056831, 0.0, 0.5384693101056831, 0.906179845938664};
  constexpr std::array weights{0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665,
                               0.2369268850561891};
  const double half = (to - from) / pieces / 2;
  double sum = 0;
  for (int piece = 0; piece < pieces; ++piece) {
    for (std::size_t i = 0; i < nodes.size(); ++i) sum += weights[i] * f(from + half * (2 * piece + 1 + nodes[i]));
  }
  return half * sum;
}

/// The same over each span of a curve.
template <class Function>
[[nodiscard]] double along_spans(const shapespline::Curve& curve, const Function& f) {
  double sum = 0;
  for (std::size_t i = 0; i < curve.segments(); ++i) sum += integral(f, curve.knots()[i], curve.knots()[i + 1]);
  return sum;
}

/// The mean distance of `f` from the straight line between its ends. Bulges and hollows do not cancel.
template <class Function>
[[nodiscard]] double mean_sag(const Function& f, double from, double to) {
  const double first = f(from);
  const double last = f(to);
  return integral([&](double t) { return std::abs(f(std::lerp(from, to, t)) - std::lerp(first, last, t)); }, 0, 1);
}

}  // namespace campaign
