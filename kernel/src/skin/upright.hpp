// Keeping a profile level, and saying so where it is not.
#pragma once

#include "skin/carriage.hpp"

namespace shapespline::detail {

/// The frame whose binormal is nearest to `up`.
[[nodiscard]] inline Frame level_frame(Point origin, Vector tangent, Vector up) {
  const Vector normal = normalized(cross(up, tangent));
  return {origin, tangent, normal, cross(tangent, normal)};
}

/// How fast that turns about its tangent: what keeps up·N at 0 while the tangent turns.
[[nodiscard]] inline double level_spin(const Frame& frame, Vector turning, Vector up) {
  return dot(turning, frame.binormal) * dot(up, frame.tangent) / dot(up, frame.binormal);
}

/// Throws GeometryError, with an up that would do, if the legs run along that of the options.
void check_clear_of_up(const Carriage& carriage);

/// A warning if a profile that is not round rolls, unasked, by more than a few degrees.
[[nodiscard]] std::optional<std::string> doubt_about_roll(const Carriage& carriage, const Ribs& ribs);

}  // namespace shapespline::detail
