#pragma once

#include <optional>

#include "core/curve_data.hpp"

namespace shapespline::detail {

/// From `start`, anticlockwise about the unit `normal`. 2π closes it.
struct CircularArc {
  Point centre;
  Vector normal;
  Point start;
  double radians = 0;

  [[nodiscard]] double radius() const { return distance(start, centre); }
  [[nodiscard]] bool is_full() const { return radians == 2 * pi; }
  /// From the centre to the point `angle` further on.
  [[nodiscard]] Vector spoke(double angle) const {
    return std::cos(angle) * (start - centre) + std::sin(angle) * cross(normal, start - centre);
  }
  [[nodiscard]] Point at(double angle) const { return centre + spoke(angle); }
  [[nodiscard]] Point end() const { return is_full() ? start : at(radians); }
};

/// The quartics that stand in for an arc in a pieced curve turn by at most this, and so stay this share of the radius
/// from it.
inline constexpr double stand_in_turn = pi / 16, stand_in_error = 1e-9;

/// The arc between the ends of a run, if the run follows it to about 1e-8 of its size and is not straight.
[[nodiscard]] std::optional<CircularArc> circle_along(const CurveData& data, Run run);

/// The arc that a smooth piece of a pieced curve stands for. Nothing for any other curve, however round.
[[nodiscard]] std::optional<CircularArc> circle_of(const Curve& piece);

}  // namespace shapespline::detail
