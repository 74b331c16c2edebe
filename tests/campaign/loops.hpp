#pragma once

#include <numbers>

#include "campaign/integrals.hpp"
#include "shapespline/shapespline.hpp"
#include "support/random.hpp"

namespace campaign {

/// Integrals over a region of the xy plane.
struct Moments {
  double area = 0;
  shapespline::Vector first;

  void add(double factor, const Moments& other) {
    area += factor * other.area;
    first += factor * other.first;
  }
};

/// A loop in the xy plane that keeps between half of `radius` and all of it from `centre`: a convex polygon, an
/// ellipse or a smooth blob. It takes a wall of a tenth of the radius.
class RandomLoop {
 public:
  RandomLoop(support::Random& random, shapespline::Family family, shapespline::Point centre, double radius);

  /// It runs either way.
  [[nodiscard]] shapespline::Curve curve() const { return backwards_ ? reverse(curve_) : curve_; }

  /// Of the region within the loop's offset by `distance` outwards, with mitres.
  [[nodiscard]] Moments within(double distance = 0) const;

 private:
  static shapespline::Curve drawn(support::Random& random, shapespline::Family family, shapespline::Point centre,
                                  double radius);

  shapespline::Curve curve_;  ///< Anticlockwise.
  bool backwards_;
};

/// Of a polygon that runs anticlockwise.
[[nodiscard]] Moments moments_of(const std::vector<shapespline::Point>& polygon);

/// Its sides moved outwards by `distance`, none of which may vanish.
[[nodiscard]] std::vector<shapespline::Point> mitred(const std::vector<shapespline::Point>& polygon, double distance);

/// A gentle curve in space, about `size` long.
[[nodiscard]] shapespline::Curve gentle_path(support::Random& random, double size);

/// The share of a wall that is outside its profile.
[[nodiscard]] inline double share_outside(shapespline::WallSide side) {
  return side == shapespline::WallSide::inside ? 0 : side == shapespline::WallSide::centre ? 0.5 : 1;
}

/// Takes the xy plane to the xz plane, to be revolved about z.
inline constexpr shapespline::Transform stood_up{.y = {0, 0, 1}, .z = {0, -1, 0}};

}  // namespace campaign
