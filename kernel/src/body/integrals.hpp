// The integrals that a body's measures come from. The adapter and Python take them of the faces that they read back.
#pragma once

#include "shapespline/nurbs.hpp"

namespace shapespline::detail {

/// Integrals over faces. Moments are about the body's origin.
struct Integrals {
  double area = 0;
  double volume = 0;
  Vector area_moment;
  Vector volume_moment;

  void add(double weight, const Integrals& other) {
    area += weight * other.area;
    volume += weight * other.volume;
    area_moment += weight * other.area_moment;
    volume_moment += weight * other.volume_moment;
  }
  void turn_inside_out() {
    volume = -volume;
    volume_moment = -volume_moment;
  }
};

/// Whether `range` is all of a basis from anywhere, and the functions below can take that basis.
[[nodiscard]] bool is_whole_and_measurable(const NurbsBasis& basis, Interval range);

/// The volume is that of the cone from `origin` to the face, and positive if Su × Sv points away from there.
[[nodiscard]] Integrals integrals_of(const NurbsSurface& face, Point origin);
/// That volume alone, and sooner.
[[nodiscard]] double cone_volume(const NurbsSurface& face, Point origin);

}  // namespace shapespline::detail
