#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "shapespline/curve_options.hpp"
#include "shapespline/point.hpp"

namespace shapespline {

namespace detail {
struct CurveData;
struct Access;
}  // namespace detail

/// Which segment answers at a joint.
enum class Side { after, before };

/// A spline of any family. Immutable, cheap to copy, and safe to share between threads.
///
/// A closed curve takes any parameter. An open one throws InputError outside its domain.
class Curve {
 public:
  [[nodiscard]] Point operator()(double u) const { return derivative(u, 0); }
  /// `order` is 0 to 3.
  [[nodiscard]] Vector derivative(double u, int order = 1, Side side = Side::after) const;
  /// One result per parameter, in any order; sorted ones are fastest. Each equals `derivative` to the last bit.
  void evaluate(std::span<const double> parameters, std::span<Vector> results, int order = 0) const;
  [[nodiscard]] std::vector<Vector> evaluate(std::span<const double> parameters, int order = 0) const;

  [[nodiscard]] Family family() const;
  [[nodiscard]] bool closed() const;
  [[nodiscard]] Interval domain() const;
  [[nodiscard]] std::size_t segments() const;
  /// The parameter of each joint, both ends included.
  [[nodiscard]] const std::vector<double>& knots() const;
  /// The points that define it, after repeats were merged.
  [[nodiscard]] const std::vector<Point>& points() const;
  /// Indices into `knots` of the joints that may be sharp, ascending.
  [[nodiscard]] const std::vector<std::size_t>& corners() const;
  /// The diagonal of the box around its joints and middles, which default accuracies are shares of.
  [[nodiscard]] double size() const;

  // The values in use, one per segment; empty if the family has no such parameter.
  [[nodiscard]] std::vector<double> alpha() const;
  [[nodiscard]] std::vector<double> lambda() const;
  [[nodiscard]] std::vector<double> mu() const;

  /// What was done to the input to build it, such as merging points.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  friend struct detail::Access;
  explicit Curve(std::shared_ptr<const detail::CurveData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::CurveData> data_;
};

/// The curve of `options.family` through every point. Neighbours closer than 1e-9 of the size are merged.
/// Throws InputError for unusable points or options, and GeometryError if the equations are singular.
[[nodiscard]] Curve curve(std::vector<Point> points, CurveOptions options = {});

// The same with the family set.
[[nodiscard]] Curve catmull_rom(std::vector<Point> points, CurveOptions options = {});
[[nodiscard]] Curve eh(std::vector<Point> points, CurveOptions options = {});
[[nodiscard]] Curve alpha_b(std::vector<Point> points, CurveOptions options = {});

/// The straight line, with its length as the parameter.
[[nodiscard]] Curve line(Point from, Point to);

/// The unit tangent. Where the speed is zero, its limit from `side`.
[[nodiscard]] Vector tangent(const Curve& curve, double u, Side side = Side::after);
/// One over the radius, never negative. Infinite where the speed is zero.
[[nodiscard]] double curvature(const Curve& curve, double u, Side side = Side::after);
/// Towards the centre of curvature, with the curvature as its length. Zero where the speed is zero.
[[nodiscard]] Vector curvature_vector(const Curve& curve, double u, Side side = Side::after);
/// 0 where the curve is straight.
[[nodiscard]] double torsion(const Curve& curve, double u, Side side = Side::after);

}  // namespace shapespline
