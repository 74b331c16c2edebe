#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

struct SvgCurve {
  Curve curve;
  std::string label;  ///< For the legend; empty for none.
};

struct SvgOptions {
  std::string title;
  /// Red, green and blue from 0 to 1, for the first curve or the solid.
  std::optional<std::array<double, 3>> color;
  bool comb = true;
  /// Where the eye is, seen from the part. Default: square to the plane of planar curves, else from above at an angle.
  std::optional<Vector> view;
  std::vector<Point> dots;  ///< Drawn faintly behind curves, as the points that they were smoothed from.
};

/// A picture of the curves with their points and curvature combs, all to one scale.
[[nodiscard]] std::string to_svg(std::span<const SvgCurve> curves, const SvgOptions& options = {});
[[nodiscard]] std::string to_svg(const Curve& curve, const SvgOptions& options = {});

struct SvgTriangle {
  std::array<Point, 3> points;
  std::array<Vector, 3> normals;
};

/// A shaded picture of a mesh.
[[nodiscard]] std::string to_svg(std::span<const SvgTriangle> triangles, const SvgOptions& options = {});

}  // namespace shapespline
