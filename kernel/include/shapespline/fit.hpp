#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

inline constexpr std::size_t max_fit_segments = 100'000;

/// One of `segments` and `tolerance` is needed.
struct FitOptions {
  /// EH takes its tangents from the target, Catmull-Rom from the neighbouring points. α-B has no per-segment freedom.
  Family family = Family::eh;
  std::optional<std::size_t> segments;  ///< So many equal segments.
  std::optional<double> tolerance;      ///< Halve segments until the measured error is within this.
};

/// Errors compare points at the same parameter, so they bound the distance between the curves.
struct Fit {
  Curve curve;
  double max_error = 0;
  double squared_error = 0;        ///< Integrated over the range.
  double cubic_squared_error = 0;  ///< The same with every shape parameter at 0.
};

/// The spline function y(x) with the least squared error on each segment. Catmull-Rom calls `function` one segment
/// beyond each end, and extrapolates instead if that throws or is not finite.
[[nodiscard]] Fit fit(const std::function<double(double)>& function, Interval range, const FitOptions& options);

struct ParametricCurve {
  std::function<Point(double)> point;  ///< Only called within `range`.
  Interval range;
  bool closed = false;
  /// Where it is pieced together. Each becomes a knot, and a corner if the derivative jumps there.
  std::vector<double> joints;
  /// Where the error is measured besides even samples, so that small features are not missed.
  std::vector<double> landmarks;
};

[[nodiscard]] Fit fit(const ParametricCurve& target, const FitOptions& options);

}  // namespace shapespline
