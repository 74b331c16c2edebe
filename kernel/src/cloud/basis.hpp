#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/spans.hpp"

namespace shapespline::detail::cloud {

/// One number for each of the four B-splines that act on a span.
using Four = std::array<double, 4>;

/// The knots of one direction of a fit.
struct Breaks {
  std::vector<double> knots;    ///< Each once, with both ends.
  std::vector<double> corners;  ///< Among the knots.
  bool closed = false;
  std::size_t degree = 3;  ///< Lower only on a single open span.

  [[nodiscard]] std::size_t spans() const { return knots.size() - 1; }
  [[nodiscard]] double width(std::size_t span) const { return knots[span + 1] - knots[span]; }
  [[nodiscard]] std::size_t poles() const { return spans() + 2 * corners.size() + (closed ? 0 : degree); }
  [[nodiscard]] bool is_corner(double knot) const { return std::ranges::binary_search(corners, knot); }
  /// The ends, the seam and the corners.
  [[nodiscard]] bool is_fixed(std::size_t knot) const { return knot == 0 || knot == spans() || is_corner(knots[knot]); }
  [[nodiscard]] std::size_t span_of(double at) const {
    return std::upper_bound(knots.begin() + 1, knots.end() - 1, at) - knots.begin() - 1;
  }
  /// Wrapped or clamped.
  [[nodiscard]] double inside(double at) const;
};

/// The B-splines on some breaks, as polynomials span by span. Below degree 3, the spare ones are 0.
class Basis {
 public:
  explicit Basis(Breaks breaks);

  [[nodiscard]] const Breaks& breaks() const { return breaks_; }
  [[nodiscard]] const std::array<std::uint32_t, 4>& poles_on(std::size_t span) const { return spans_[span].poles; }
  /// Where each pole stands if the spline is to be its own parameter (Greville). Only if open.
  [[nodiscard]] const std::vector<double>& abscissae() const { return abscissae_; }

  [[nodiscard]] Location locate(double at) const {
    const std::size_t span = breaks_.span_of(at);
    return {span, (at - breaks_.knots[span]) * spans_[span].scale};
  }

  /// Derivatives by the parameter.
  template <int order>
  [[nodiscard]] Four at(Location where) const {
    const Span& span = spans_[where.segment];
    const auto& c = span.powers;
    const double t = where.t;
    Four result;
    for (std::size_t k = 0; k < 4; ++k) {
      if constexpr (order == 0) result[k] = c[0][k] + t * (c[1][k] + t * (c[2][k] + t * c[3][k]));
      if constexpr (order == 1) result[k] = span.scale * (c[1][k] + t * (2 * c[2][k] + 3 * t * c[3][k]));
      if constexpr (order == 2) result[k] = span.scale * span.scale * (2 * c[2][k] + 6 * t * c[3][k]);
    }
    return result;
  }

 private:
  struct Span {
    std::array<Four, 4> powers{};
    std::array<std::uint32_t, 4> poles{};
    double scale = 0;
  };

  Breaks breaks_;
  std::vector<Span> spans_;
  std::vector<double> abscissae_;
};

}  // namespace shapespline::detail::cloud
