#pragma once

#include "support/geometry.hpp"

namespace support {

/// Points along lines and arcs, as a drawing would give them. Angles are in degrees, anticlockwise about `normal`.
struct Pen {
  std::vector<Point> points;
  Vector heading{1, 0, 0};
  Vector normal{0, 0, 1};

  Pen& turn(double degrees) {
    heading = shapespline::rotation({{}, normal}, degrees)(heading);
    return *this;
  }
  /// Tilts the plane of the arcs that follow.
  Pen& roll(double degrees) {
    normal = shapespline::rotation({{}, heading}, degrees)(normal);
    return *this;
  }
  Pen& go(double length) {
    for (int i = 0; i < 4; ++i) points.push_back(points.back() + length / 4 * heading);
    return *this;
  }
  Pen& arc(double radius, double degrees) {
    const Point start = points.back();
    const Point centre = start + std::copysign(radius, degrees) * cross(normal, heading);
    const int steps = 6 + static_cast<int>(std::abs(degrees) / 20);
    for (int i = 1; i <= steps; ++i) {
      points.push_back(shapespline::rotation({centre, normal}, degrees * i / steps)(start));
    }
    return turn(degrees);
  }

  [[nodiscard]] shapespline::Curve open() const { return shapespline::cleaned(points, {.arcs = true}); }
  /// The pen must be back at its start.
  [[nodiscard]] shapespline::Curve closed() const {
    return shapespline::cleaned({points.begin(), points.end() - 1}, {.arcs = true}, {.closed = true});
  }
};

inline Pen pen_in_xy(double x, double y, double degrees = 0) { return Pen{{{x, y, 0}}}.turn(degrees); }
inline Pen pen_in_xz(double x, double z, double degrees) {
  return Pen{{{x, 0, z}}, {1, 0, 0}, {0, -1, 0}}.turn(degrees);
}

/// About the origin.
inline Pen rounded_rectangle(double width, double height, double radius) {
  Pen pen = pen_in_xy(radius - width / 2, -height / 2);
  for (const double side : {width, height, width, height}) pen.go(side - 2 * radius).arc(radius, 90);
  return pen;
}

inline double rounded_area(double width, double height, double radius) {
  return width * height - (4 - pi) * radius * radius;
}

}  // namespace support
