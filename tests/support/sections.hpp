// Sections from formulas, with their areas, and their loft as the command makes it.
#pragma once

#include "support/geometry.hpp"

namespace support {

using Section2 = std::vector<Point>;

/// A NACA four-digit thickness with a parabolic camber added vertically, which leaves its area as it is.
struct Foil {
  double chord = 100;
  double thickness = 0.12;
  int upper = 30;  ///< Steps on each side.
  int lower = 30;
  bool blunt = false;
  double camber = 0;

  [[nodiscard]] double last_term() const { return blunt ? 0.1015 : 0.1036; }
  [[nodiscard]] double area() const {
    return 10 * thickness * chord * chord * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - last_term() / 5);
  }
  /// From the tail over the nose to the tail, about the quarter chord.
  [[nodiscard]] Section2 points() const {
    Section2 result;
    for (int i = -upper; i <= lower; ++i) {
      const double x = (1 - std::cos(pi * i / (i < 0 ? upper : lower))) / 2;
      const double y =
          5 * thickness * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * last_term()))));
      result.push_back(chord * Point{x - 0.25, 4 * camber * x * (1 - x) + (i < 0 ? y : -y)});
    }
    return result;
  }
};

/// With its first point repeated.
inline Section2 oval(double a, double b, int count = 48, double phase = 0) {
  Section2 points = on_circle(count, 1, {}, phase);
  for (Point& p : points) p = {a * p.x, b * p.y};
  points.push_back(points[0]);
  return points;
}

/// With its first point repeated.
inline Section2 oblong(double a, double b) {
  return {{a / 2, b / 2}, {-a / 2, b / 2}, {-a / 2, -b / 2}, {a / 2, -b / 2}, {a / 2, b / 2}};
}

inline std::vector<Point> mapped(std::vector<Point> points, const shapespline::Transform& map) {
  std::ranges::transform(points, points.begin(), map);
  return points;
}

inline std::vector<Point> placed(const Section2& points, double z, double twist = 0) {
  return mapped(mapped(points, shapespline::rotation({}, twist)), shapespline::translation({0, 0, z}));
}

inline std::vector<Point> rounded(std::vector<Point> points, double step) {
  for (Point& p : points) p = step * Point{std::round(p.x / step), std::round(p.y / step), std::round(p.z / step)};
  return points;
}

/// Block k says that it starts on line k + 1 of `name`.
inline shapespline::PointSet as_file(const shapespline::Grid& blocks, const std::string& name = "part.csv") {
  shapespline::PointSet file{.dimension = 3};
  for (const std::vector<Point>& points : blocks) {
    file.blocks.push_back({points, {}, name + ":" + std::to_string(file.blocks.size() + 1)});
  }
  return file;
}

inline shapespline::Surface lofted(const shapespline::Grid& sections, const shapespline::LoftModel& model = {}) {
  return model_loft(std::array{shapespline::Section(as_file(sections))}, model);
}

/// The largest distance from a point to the surface.
inline double farthest(const shapespline::Surface& surface, const shapespline::Grid& sections) {
  double most = 0;
  for (const std::vector<Point>& points : sections) {
    for (const Point& p : points) most = std::max(most, closest_point(surface, p).distance);
  }
  return most;
}

inline std::size_t planar_faces(const shapespline::Body& body) {
  return std::ranges::count_if(body.shells()[0], [](const shapespline::BodyFace& face) {
    return std::holds_alternative<shapespline::PlanarFace>(face.geometry);
  });
}

inline bool mentions(const std::vector<std::string>& warnings, std::string_view words) {
  return std::ranges::any_of(warnings, [&](const std::string& text) { return text.find(words) != std::string::npos; });
}

}  // namespace support
