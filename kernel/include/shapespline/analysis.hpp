#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

/// A length, unless a function says otherwise. Unset: 1e-9 of the size of the curve or surface.
using Accuracy = std::optional<double>;

[[nodiscard]] double arc_length(const Curve& curve, Accuracy accuracy = {});
/// The parameter at `length` along the curve from its start.
[[nodiscard]] double parameter_at_length(const Curve& curve, double length, Accuracy accuracy = {});

/// For many conversions between parameter and arc length on one curve.
class ArcLength {
 public:
  explicit ArcLength(Curve curve, Accuracy accuracy = {});

  [[nodiscard]] double total() const { return lengths_.back(); }
  /// From the start to `u`.
  [[nodiscard]] double length_at(double u) const;
  /// Throws InputError unless `length` is from 0 to `total()`.
  [[nodiscard]] double parameter_at(double length) const;

 private:
  Curve curve_;
  double accuracy_;
  std::vector<double> lengths_;
};

struct ClosestPoint {
  double parameter = 0;
  Point point;
  double distance = 0;
};

/// The global minimum, to within `accuracy` in distance. A tie goes to the lowest parameter.
[[nodiscard]] ClosestPoint closest_point(const Curve& curve, Point query, Accuracy accuracy = {});
[[nodiscard]] std::vector<ClosestPoint> closest_points(const Curve& curve, std::span<const Point> queries,
                                                       Accuracy accuracy = {});

/// The least box that holds the curve, to rounding.
[[nodiscard]] Box bounds(const Curve& curve);
/// The least and the greatest dot(direction, point) on the curve, as the parameters where they are reached.
struct Extremes {
  double lowest = 0;
  double highest = 0;
};
[[nodiscard]] Extremes extremes(const Curve& curve, Vector direction);

/// A plane that holds the curve to within `accuracy`, with the largest component of its normal positive.
[[nodiscard]] std::optional<Plane> plane_of(const Curve& curve, Accuracy accuracy = {});
/// The same for several curves together.
[[nodiscard]] std::optional<Plane> plane_of(std::span<const Curve> curves, Accuracy accuracy = {});

/// Where a planar curve changes the side it bends to, ascending. Corners do not count; a straight stretch between
/// opposite bends counts once, at its start. Throws InputError for a curve in space.
[[nodiscard]] std::vector<double> inflections(const Curve& curve, Accuracy accuracy = {});

struct LeastRadius {
  double parameter = 0;
  Point point;
  double radius = 0;  ///< Infinite on a straight line, 0 at a cusp. Corners do not count.
};

[[nodiscard]] LeastRadius least_radius(const Curve& curve, Accuracy accuracy = {});

struct Crossing {
  double first = 0;  ///< The two parameters that give `point`; `first` is the lower.
  double second = 0;
  Point point;
};

/// Where a planar curve crosses or retraces itself, by ascending `first`. Ends that meet do not count.
/// The search may stop once it has `enough`. Throws InputError for a curve in space.
[[nodiscard]] std::vector<Crossing> self_intersections(const Curve& curve, Accuracy accuracy = {},
                                                       std::optional<std::size_t> enough = {});

struct Polyline {
  std::vector<double> parameters;
  std::vector<Point> points;
};

/// Points on the curve, among them every joint and both ends, whose chords are within `accuracy` of it.
/// Default: 1e-4 of its size.
[[nodiscard]] Polyline polyline(const Curve& curve, Accuracy accuracy = {});

struct Frame {
  Point origin;
  Vector tangent;
  Vector normal;
  Vector binormal;
};

struct FrameOptions {
  /// The normal at the start, which is projected off the tangent. Default: the binormal is as near to +z as it can be.
  std::optional<Vector> normal;
  /// On a closed curve, spread the least twist that makes the last frame the first evenly over the length.
  bool close = true;
  double accuracy = 1e-9;  ///< In radians.
};

/// Rotation-minimising frames at ascending parameters within the domain.
[[nodiscard]] std::vector<Frame> frames(const Curve& curve, std::span<const double> parameters,
                                        const FrameOptions& options = {});

}  // namespace shapespline
