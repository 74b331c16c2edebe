#pragma once

#include <functional>

#include "support/geometry.hpp"
#include "support/sections.hpp"

namespace support {

using Path = std::function<Point(double)>;

/// `count` points of `path` from 0 to 1, each coordinate off by up to `noise`. A planar path stays in its plane.
inline std::vector<Point> traced(const Path& path, int count, double noise = 0, std::uint64_t seed = 1) {
  Random random(seed);
  const bool spatial = path(0.37).z != 0;
  std::vector<Point> points;
  for (const double t : spread({0, 1}, count - 1)) points.push_back(path(t) + noise * random.vector(spatial));
  return points;
}

/// From the farthest of `points` to a fine polygon on the curve, which takes nothing but its evaluation.
inline double farthest(const shapespline::Curve& curve, const std::vector<Point>& points) {
  const std::vector<Point> fine = curve.evaluate(spread(curve.domain(), 600));
  double most = 0;
  for (const Point& p : points) {
    std::size_t near = 0;
    double least = 1e300;
    for (std::size_t i = 0; i + 1 < fine.size(); ++i) {
      const double x = p.x - fine[i].x, y = p.y - fine[i].y, z = p.z - fine[i].z;
      const double u = fine[i + 1].x - fine[i].x, v = fine[i + 1].y - fine[i].y, w = fine[i + 1].z - fine[i].z;
      const double along = (x * u + y * v + z * w) / (u * u + v * v + w * w);
      const double t = along < 0 ? 0 : along > 1 ? 1 : along;
      const double off = (x - t * u) * (x - t * u) + (y - t * v) * (y - t * v) + (z - t * w) * (z - t * w);
      if (off >= least) continue;
      least = off;
      near = i;
    }
    // A ternary search around that edge, which may pass the seam.
    const double step = curve.domain().length() / 600;
    shapespline::Interval range{curve.domain().low + (near - 1.0) * step, curve.domain().low + (near + 2.0) * step};
    if (!curve.closed()) range = {std::max(range.low, curve.domain().low), std::min(range.high, curve.domain().high)};
    for (int round = 0; round < 50; ++round) {
      const bool lower = distance(curve(range.at(1.0 / 3)), p) < distance(curve(range.at(2.0 / 3)), p);
      range = lower ? shapespline::Interval{range.low, range.at(2.0 / 3)}
                    : shapespline::Interval{range.at(1.0 / 3), range.high};
    }
    most = std::max(most, distance(curve(range.at(0.5)), p));
  }
  return most;
}

inline bool has_warning(const std::vector<std::string>& warnings, std::string_view words) {
  return std::ranges::any_of(warnings, [&](const std::string& text) { return text.find(words) != std::string::npos; });
}

/// The wall of a vase, 120 high, with its radius in x and its height in y.
inline Point vase_wall(double t) { return {30 + 12 * std::sin(5.5 * t), 120 * t}; }
/// π ∫ r² dy of that.
inline const double vase_volume = 120 * pi * (900 + 720 * (1 - std::cos(5.5)) / 5.5 + 72 - 72 * std::sin(11.0) / 11);

/// Of a NACA four-digit section without camber, from the tail over the nose and back.
inline Point symmetric_foil(double t, double chord, double thickness) {
  const double x = (1 + std::cos(2 * pi * t)) / 2;
  const double half = 5 * thickness * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
  return {chord * x, chord * (t < 0.5 ? half : -half)};
}

}  // namespace support
