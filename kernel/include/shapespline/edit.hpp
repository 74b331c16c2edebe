#pragma once

#include <optional>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

/// An affine map: the images of the three unit vectors, and of the origin.
struct Transform {
  Vector x{1, 0, 0};
  Vector y{0, 1, 0};
  Vector z{0, 0, 1};
  Point origin;

  [[nodiscard]] constexpr Vector of_vector(Vector v) const { return v.x * x + v.y * y + v.z * z; }
  [[nodiscard]] constexpr Point operator()(Point p) const { return origin + of_vector(p); }
};

[[nodiscard]] Transform translation(Vector offset);
[[nodiscard]] Transform rotation(Axis axis, double degrees);
[[nodiscard]] Transform scaling(double factor, Point centre = {});

// These four are exact. Their results hold their tangents and knots as given, whatever rule first chose them.

/// The same points from the other end, on the same domain.
[[nodiscard]] Curve reverse(const Curve& curve);
[[nodiscard]] Curve transform(const Curve& curve, const Transform& map);
/// The part over `range`, on the same parameter. On a closed curve the range may pass the seam.
[[nodiscard]] Curve trim(const Curve& curve, Interval range);
/// The smooth pieces, in order: between corners that are sharp, and joints where the curve stops, as it does at
/// repeated control points. A smooth curve is its own only piece.
[[nodiscard]] std::vector<Curve> split_at_corners(const Curve& curve);

// These two give the curve that the changed input would have. With local or given tangents, or on control points,
// only the segments that change are computed again, and the rest are copied.

/// `index` counts in `curve.points()`.
[[nodiscard]] Curve with_point(const Curve& curve, std::size_t index, Point point);

/// What is unset stays as it is.
struct SegmentShape {
  std::optional<double> alpha;
  std::optional<double> lambda;
  std::optional<double> mu;
};

/// On an α-B-spline, α changes for every segment.
[[nodiscard]] Curve with_shape(const Curve& curve, std::size_t segment, const SegmentShape& shape);

}  // namespace shapespline
