#pragma once

#include "core/curve_data.hpp"

namespace shapespline::detail {

/// κ'² ds/dt, from the first three derivatives by any parameter t.
[[nodiscard]] inline double variation_density(Vector velocity, Vector acceleration, Vector jerk) {
  const double speed2 = squared_norm(velocity);
  const Vector binormal = cross(velocity, acceleration);
  const Vector rate = cross(velocity, jerk) - (3 * dot(velocity, acceleration) / speed2) * binormal;
  const double size2 = squared_norm(binormal);
  const double change2 = size2 > 0 ? dot(rate, binormal) * dot(rate, binormal) / size2 : squared_norm(rate);
  return change2 / (speed2 * speed2 * speed2 * std::sqrt(speed2));
}

/// ∫κ'² ds over one segment, to a relative `accuracy`.
[[nodiscard]] double segment_variation(const CurveData& data, std::size_t segment, double accuracy);

}  // namespace shapespline::detail
