#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "shapespline/nurbs.hpp"

namespace shapespline::detail {

/// One more than the highest degree that `to_nurbs` gives.
inline constexpr std::size_t max_order = 9;

/// A pole times its weight, and the weight. Rational splines are polynomial in these.
struct Weighted {
  Vector point;
  double weight = 0;

  void add(double factor, const Weighted& other) {
    point += factor * other.point;
    weight += factor * other.weight;
  }
};

/// Pole `index` of a curve or a surface, less `origin`.
template <class Nurbs>
[[nodiscard]] Weighted weighted_pole(const Nurbs& nurbs, std::size_t index, Point origin) {
  const double weight = nurbs.weights.empty() ? 1 : nurbs.weights[index];
  return {weight * (nurbs.poles[index] - origin), weight};
}

/// The coefficients of 1, t, t², ...
using Powers = std::array<Weighted, max_order>;

/// The basis functions that act on a part of one span, as polynomials in a t that runs from −1 to 1 over that part.
/// Centred like this, they lose less than two digits at degree 8.
struct BasisPiece {
  std::size_t order = 0;
  std::array<std::size_t, max_order> poles{};
  std::array<std::array<double, max_order>, max_order> powers{};  ///< For each of `poles`.

  /// The spline there, given its pole for each index.
  template <class Pole>
  [[nodiscard]] Powers of(const Pole& pole) const {
    Powers result{};
    for (std::size_t j = 0; j < order; ++j) {
      const Weighted value = pole(poles[j]);
      for (std::size_t k = 0; k < order; ++k) result[k].add(powers[j][k], value);
    }
    return result;
  }
};

/// A knot vector with its repeats written out. Pole i acts from knot i to knot i + degree + 1.
class FlatKnots {
 public:
  explicit FlatKnots(const NurbsBasis& basis);

  /// A periodic one goes on both ways.
  [[nodiscard]] double operator[](std::ptrdiff_t index) const;
  [[nodiscard]] BasisPiece piece(Interval part) const;

 private:
  std::ptrdiff_t degree_;
  std::ptrdiff_t poles_;
  double period_;           ///< 0 unless periodic.
  std::ptrdiff_t leading_;  ///< How many knots come before the first of `knots_`.
  std::vector<double> knots_;
};

/// One for each span.
[[nodiscard]] std::vector<BasisPiece> pieces_of(const NurbsBasis& basis);

}  // namespace shapespline::detail
