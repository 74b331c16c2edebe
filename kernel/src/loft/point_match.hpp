#pragma once

#include "loft/features.hpp"

namespace shapespline::detail {

/// A section's points, joints and intervals, in an order that can be changed.
struct Polygon {
  std::vector<Point> points;
  std::vector<double> parameters;  ///< On the section as it was given.
  std::vector<char> sharp;
  std::vector<double> widths;
  bool reversed = false;
  std::size_t shift = 0;

  /// Of the points that define the curve, or of its joints.
  Polygon(const Curve& curve, bool at_joints);
  void reverse(bool closed);
  void rotate(std::size_t by);
};

/// Sections that share their knots, point for point.
struct PointMatch {
  std::vector<Curve> curves;
  std::vector<Polygon> polygons;
  bool ends_in_base = false;  ///< The last segment is a blunt trailing edge.
};

/// α-B sections of equally many segments, turned and started so that they share their knots; else nothing.
[[nodiscard]] std::optional<PointMatch> match_harmonics(std::span<const Curve> sections, bool align, bool keep_twist);

/// The sections interpolated again on shared knots; nothing if they cannot be. With their `features`, a twist is kept
/// and blunt sections may follow sharp and round ones.
[[nodiscard]] std::optional<PointMatch> match_points(std::span<const Curve> sections, bool align,
                                                     const Matched* features);

}  // namespace shapespline::detail
