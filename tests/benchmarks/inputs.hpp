#pragma once

#include <filesystem>
#include <fstream>
#include <numbers>
#include <vector>

#include "shapespline/surface.hpp"
#include "shapespline/text.hpp"
#include "support/random.hpp"

namespace bench {

/// An unevenly sampled coil on a wavering cone.
inline std::vector<shapespline::Point> coil(std::size_t count) {
  support::Random random(1);
  std::vector<shapespline::Point> points(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double t = 0.3 * (static_cast<double>(i) + random.between(-0.3, 0.3));
    const double radius = 20 + 0.05 * t + 3 * std::sin(0.37 * t);
    points[i] = {radius * std::cos(t), radius * std::sin(t), t};
  }
  return points;
}

inline std::vector<double> evenly(shapespline::Interval range, std::size_t count) {
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = range.at(static_cast<double>(i) / static_cast<double>(count - 1));
  return values;
}

/// NACA 4412 on a chord of 1, at five decimals, from the tail over the nose and back.
inline std::vector<shapespline::Point> printed_airfoil(std::size_t count) {
  std::vector<shapespline::Point> points;
  for (const double angle : evenly({0, 2 * std::numbers::pi}, count)) {
    const double x = (1 + std::cos(angle)) / 2;
    const double half = 0.6 * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1015 * x))));
    const double arm = (x - 0.4) / (x < 0.4 ? 0.4 : 0.6);
    const double y = 0.04 * (1 - arm * arm) + (angle < std::numbers::pi ? half : -half);
    points.push_back({std::round(1e5 * x) / 1e5, std::round(1e5 * y) / 1e5, 0});
  }
  return points;
}

inline double hill_height(double x, double y) { return 5 * std::sin(0.11 * x) * std::cos(0.07 * y); }

inline shapespline::Grid hills(std::size_t side) {
  shapespline::Grid grid;
  const std::vector<double> steps = evenly({0, static_cast<double>(side - 1)}, side);
  for (const double x : steps) {
    std::vector<shapespline::Point>& row = grid.emplace_back();
    for (const double y : steps) row.push_back({x, y, hill_height(x, y)});
  }
  return grid;
}

/// For smoothing the profile and the cloud below. Their noise is even, up to half of it.
inline constexpr double profile_tolerance = 0.2, cloud_tolerance = 0.05;

/// The wall of a vase, 150 high.
inline std::vector<shapespline::Point> traced_profile(std::size_t count) {
  support::Random random(count);
  std::vector<shapespline::Point> points;
  for (const double height : evenly({0, 150}, count)) {
    const double noise = profile_tolerance / 2 * random.between(-1, 1);
    points.push_back({30 + 12 * std::sin(height / 22) + 3 * std::sin(height / 9) + noise, height, 0});
  }
  return points;
}

inline std::vector<shapespline::Point> scanned_hills(std::size_t count) {
  support::Random random(count);
  std::vector<shapespline::Point> points(count);
  for (shapespline::Point& p : points) {
    p = {random.between(0, 200), random.between(0, 150), cloud_tolerance / 2 * random.between(-1, 1)};
    p.z += hill_height(p.x, p.y);
  }
  return points;
}

inline void write_points(const std::filesystem::path& path, const std::vector<shapespline::Point>& points, int digits) {
  using shapespline::to_text;
  std::ofstream file(path);
  for (const shapespline::Point& p : points) {
    file << to_text(p.x, digits) << ',' << to_text(p.y, digits) << ',' << to_text(p.z, digits) << '\n';
  }
}

}  // namespace bench
