// The curve that smoothing works on: a C2 cubic B-spline whose poles and knot intervals are all free.
#pragma once

#include <array>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

using Bezier = std::array<Point, 4>;

/// The Bézier points of a segment, from the four poles and the five intervals around it.
[[nodiscard]] Bezier bezier_of(const std::array<Point, 4>& poles, const std::array<double, 5>& widths);

/// A place on it is a segment's number plus the share of that segment.
struct FreeCubic {
  bool closed = false;
  std::vector<double> widths;
  std::vector<Point> poles;  ///< One for each segment, and three more unless it is closed.

  [[nodiscard]] std::size_t count() const { return widths.size(); }
  [[nodiscard]] std::array<Point, 4> poles_at(std::size_t segment) const;
  /// 0 beyond an end.
  [[nodiscard]] std::array<double, 5> widths_at(std::size_t segment) const;
  [[nodiscard]] Bezier bezier(std::size_t segment) const { return bezier_of(poles_at(segment), widths_at(segment)); }
  /// The sums of the widths, from 0.
  [[nodiscard]] std::vector<double> knots() const;
};

/// A segment in powers of its own parameter.
struct Cubic {
  std::array<Vector, 4> a;

  Cubic() = default;
  explicit Cubic(const Bezier& b)
      : a{b[0], 3 * (b[1] - b[0]), 3 * (b[2] - b[1] - (b[1] - b[0])), b[3] - b[0] + 3 * (b[1] - b[2])} {}
  [[nodiscard]] Point point(double t) const { return a[0] + t * (a[1] + t * (a[2] + t * a[3])); }
  [[nodiscard]] Vector velocity(double t) const { return a[1] + t * (2 * a[2] + 3 * t * a[3]); }
  [[nodiscard]] Vector acceleration(double t) const { return 2 * a[2] + 6 * t * a[3]; }
};

/// A point that the curve is to pass near, and where it does.
struct Sample {
  Point point;
  double tolerance = 0;
  std::size_t index = 0;  ///< Among all the points of its run.
  double weight = 1;
  std::size_t segment = 0;  ///< Of its foot on the curve.
  double t = 0;
  Vector tangent;
  Vector miss;       ///< From the point to its foot.
  double error = 0;  ///< The length of that, in tolerances.
};

/// The segments of a cubic, ready for finding feet.
class Projector {
 public:
  void take(const FreeCubic& cubic);
  /// Moves the foot of `sample` to the nearest one from where it is, and measures it to a hundredth of the tolerance.
  void project(Sample& sample) const;
  [[nodiscard]] const std::vector<Cubic>& segments() const { return segments_; }

 private:
  const FreeCubic* cubic_ = nullptr;
  std::vector<Cubic> segments_;
};

/// Nearly the same curve on other knots, and exactly so if they include its own. They are on its parameter, from its
/// start to its end, or if it is closed through one period. The samples keep their parameters.
void change_knots(FreeCubic& cubic, const std::vector<double>& knots, std::vector<Sample>& samples);

}  // namespace shapespline::detail
