// What one segment adds to the equations of settle.cpp.
#pragma once

#include <utility>

#include "measured/settle.hpp"

namespace shapespline::detail {

// Penalties are in squared tolerances, for each sample of their segment.
inline constexpr double even_legs = 0.03;  // what a ratio of e between two legs costs
inline constexpr double like_legs =
    0.6;  // 2ab cos θ/(a² + b²) of two legs: 53° if they are equal, or 1 to 3 if straight
inline constexpr double hook_weight = 5;  // of what they fall short of that
inline constexpr double bend_margin =
    0.3;  // in tolerances, of the second derivative: a bend that is to one side, but hardly
inline constexpr double bend_weight = 100;

/// A term of the cost that depends on one segment alone: weight · value², with its gradient by the Bézier points.
struct Penalty {
  double weight = 0;
  double value = 0;
  Bezier gradient;
};

template <class Visit>
void for_each_penalty(const CubicFit& fit, std::size_t j, const Bezier& b, double weight, double stiffness,
                      Visit visit) {
  const std::array legs{b[1] - b[0], b[2] - b[1], b[3] - b[2]};
  std::array<double, 3> squares{};
  for (std::size_t k = 0; k < 3; ++k) squares[k] = squared_norm(legs[k]) + 1e-300;
  const std::array pulls{legs[0] / squares[0], legs[1] / squares[1], legs[2] / squares[2]};
  for (std::size_t k = 0; k < 2; ++k) {
    const auto by_points = [&](Vector first, Vector second) {
      Bezier gradient{};
      gradient[k] = -first;
      gradient[k + 1] = first - second;
      gradient[k + 2] = second;
      return gradient;
    };
    visit(Penalty{even_legs * weight, std::log(squares[k + 1] / squares[k]) / 2, by_points(-pulls[k], pulls[k + 1])});
    const double scale = 2 / (squares[k] + squares[k + 1]);
    const double likeness = scale * dot(legs[k], legs[k + 1]);
    if (likeness >= like_legs) continue;
    visit(Penalty{hook_weight * weight, likeness - like_legs,
                  by_points(scale * (legs[k + 1] - likeness * legs[k]), scale * (legs[k] - likeness * legs[k + 1]))});
  }
  if (fit.sides.empty()) return;

  // With n the normal and τ the tangent, n·r″ changes by n·δr″ − (τ·r″/|r′|) n·δr′.
  const Cubic cubic(b);
  for (std::size_t k = 0; k < bend_stations + (j + 1 == fit.cubic.count() ? 1 : 0); ++k) {
    const double side = fit.sides[j * bend_stations + k];
    const double t = static_cast<double>(k) / bend_stations;
    const double s = 1 - t;
    const Vector velocity = cubic.velocity(t);
    const Vector normal = side * normalized({-velocity.y, velocity.x});
    const double value = dot(normal, cubic.acceleration(t)) - bend_margin * std::sqrt(weight / stiffness);
    if (side == 0 || !(value < 0)) continue;
    const double slip = 3 * dot(velocity, cubic.acceleration(t)) / squared_norm(velocity);
    visit(Penalty{bend_weight * stiffness,
                  value,
                  {(6 * s + slip * s * s) * normal, (6 * (t - 2 * s) - slip * s * (s - 2 * t)) * normal,
                   (6 * (s - 2 * t) - slip * t * (2 * s - t)) * normal, (6 * t - slip * t * t) * normal}});
  }
}

/// The normal equations of one segment, on the coordinates of its Bézier points.
template <std::size_t dimension>
struct SegmentSums {
  static constexpr std::size_t size = 4 * dimension;
  static constexpr std::size_t metric_size = dimension * (dimension + 1) / 2;
  /// Products of two Bernstein cubics are multiples of the seven sextics, so only those are summed.
  std::array<std::array<double, metric_size>, 7> moments{};
  std::array<double, size> gradient{};

  void add(const Sample& sample, double weight, double slide) {
    const double t = sample.t;
    const double s = 1 - t;
    const std::array cubic{s * s * s, s * s * t, s * t * t, t * t * t};
    const std::array tangent{sample.tangent.x, sample.tangent.y, sample.tangent.z};
    const std::array miss{sample.miss.x, sample.miss.y, sample.miss.z};
    std::array<double, metric_size> metric{};
    for (std::size_t p = 0, k = 0; p < dimension; ++p) {
      for (std::size_t q = 0; q <= p; ++q) metric[k++] = weight * ((p == q ? 1 : 0) - slide * tangent[p] * tangent[q]);
    }
    for (std::size_t m = 0; m < 7; ++m) {
      const double sextic = cubic[m / 2] * cubic[(m + 1) / 2];
      for (std::size_t k = 0; k < metric_size; ++k) moments[m][k] += sextic * metric[k];
    }
    for (std::size_t a = 0; a < 4; ++a) {
      for (std::size_t p = 0; p < dimension; ++p) {
        gradient[a * dimension + p] += binomial(a) * weight * cubic[a] * miss[p];
      }
    }
  }

  [[nodiscard]] std::array<std::array<double, size>, size> matrix() const {
    std::array<std::array<double, size>, size> result;
    for (std::size_t a = 0; a < 4; ++a) {
      for (std::size_t b = 0; b < 4; ++b) {
        for (std::size_t p = 0, k = 0; p < dimension; ++p) {
          for (std::size_t q = 0; q <= p; ++q) {
            result[a * dimension + p][b * dimension + q] = result[a * dimension + q][b * dimension + p] =
                binomial(a) * binomial(b) * moments[a + b][k++];
          }
        }
      }
    }
    return result;
  }

  static constexpr double binomial(std::size_t a) { return a == 0 || a == 3 ? 1 : 3; }
};

/// How the Bézier points of a segment depend on its poles, and on the logarithms of the widths around it.
struct SegmentRates {
  std::array<std::array<double, 4>, 4> by_pole{};
  std::array<Bezier, 5> by_width{};

  SegmentRates(const std::array<Point, 4>& poles, std::array<double, 5> widths, const Bezier& points, bool sliding) {
    // The points are linear in the poles, and their shares sum to 1.
    const Bezier shares = bezier_of({Point{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {}}, widths);
    for (std::size_t a = 0; a < 4; ++a) {
      for (std::size_t i = 0; i < 3; ++i) by_pole[i][a] = shares[a][i];
      by_pole[3][a] = a == 3 ? 1 - shares[a].y - shares[a].z : 0;
    }
    // Only ratios of widths count, so the rates of the five sum to 0.
    constexpr double nudge = 1e-7;
    for (const std::size_t k : {0, 1, 3, 4}) {
      if (!sliding || widths[k] == 0) continue;
      const double width = std::exchange(widths[k], widths[k] * (1 + nudge));
      const Bezier moved = bezier_of(poles, widths);
      widths[k] = width;
      for (std::size_t a = 0; a < 4; ++a) by_width[2][a] -= by_width[k][a] = (1 / nudge) * (moved[a] - points[a]);
    }
  }
};

}  // namespace shapespline::detail
