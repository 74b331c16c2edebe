#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shapespline/surface.hpp"

namespace shapespline {

struct LoftOptions {
  /// The spline from section to section: its family, shape parameters, corners, `no_overshoot` and so on.
  CurveOptions along;
  /// Reverse sections and move the starts of closed ones so that the surface does not twist.
  bool align = true;
  /// If the sections have equally many points, join point to point. They are then interpolated again on shared knots:
  /// the surface holds their points, and not exactly their curves.
  bool match_points = false;
  /// A point that the surface starts or ends in, as one more section.
  std::optional<Point> first_apex;
  std::optional<Point> last_apex;
};

/// The surface through the sections: u runs from one to the next, v along them. They are all open or all closed, and
/// may differ in points, start, direction and corners. α-B sections of unequal point counts are followed to 1e-7 of
/// their size; all others exactly.
[[nodiscard]] Surface loft(std::span<const Curve> sections, const LoftOptions& options = {});

/// The same from points, with `match_points`. A first or last section of one point is an apex.
[[nodiscard]] Surface loft(const std::vector<std::vector<Point>>& sections, const CurveOptions& section,
                           LoftOptions options = {});

}  // namespace shapespline
