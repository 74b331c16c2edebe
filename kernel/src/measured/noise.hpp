// How precise points are, judged from the points alone.
#pragma once

#include <span>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// The step that the coordinates were rounded to, such as 0.001 or a pixel of 0.5. 0 if they show none.
[[nodiscard]] double last_digit(std::span<const Point> points);

/// Of points along a curve, without repeats.
struct Noise {
  double deviation = 0;    ///< Across the curve. 0 if the shape hides it, or the points are too few to tell.
  double step = 0;         ///< The usual distance that the curve advances from one point to the next.
  std::size_t stride = 1;  ///< Points this many apart are in order, whatever the noise did to them.
  double tolerance = 0;    ///< Within this of every point there is a curve that does not follow the noise.
  double rounding = 0;     ///< The same, if the last digit were their only fault.

  /// Over a shorter way than this, a turn may be noise.
  [[nodiscard]] double blur() const { return 40 * deviation; }
  /// Whether neighbouring points are nearer than that.
  [[nodiscard]] bool is_dense() const { return blur() > step; }
};

[[nodiscard]] Noise noise_of(std::span<const Point> points);

struct Outlier {
  std::size_t index = 0;
  double distance = 0;  ///< From the curve of its neighbours.
};

/// The points that are well beyond `tolerance` from a curve on which their neighbours agree. Never an end.
[[nodiscard]] std::vector<Outlier> lone_outliers(std::span<const Point> points, const Noise& noise, double tolerance);

}  // namespace shapespline::detail
