#pragma once

#include <filesystem>
#include <fstream>
#include <vector>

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

inline void write_points(const std::filesystem::path& path, const std::vector<shapespline::Point>& points, int digits) {
  using shapespline::to_text;
  std::ofstream file(path);
  for (const shapespline::Point& p : points) {
    file << to_text(p.x, digits) << ',' << to_text(p.y, digits) << ',' << to_text(p.z, digits) << '\n';
  }
}

}  // namespace bench
