#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

#include "shapespline/curve.hpp"

namespace support {

/// The same numbers for a seed with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  /// Both ends included.
  int whole(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool chance(double share) { return between(0, 1) < share; }
  shapespline::Vector vector(bool spatial = true) {
    return {between(-1, 1), between(-1, 1), spatial ? between(-1, 1) : 0};
  }

  std::vector<double> values(std::size_t count, double low, double high) {
    std::vector<double> result(count);
    for (double& value : result) value = between(low, high);
    return result;
  }

  /// A random walk whose steps differ in length by up to `unevenness` times.
  std::vector<shapespline::Point> walk(int count, bool spatial = true, double unevenness = 3) {
    std::vector<shapespline::Point> points{vector(spatial)};
    while (std::ssize(points) < count) {
      const double step = std::pow(unevenness, between(-0.5, 0.5));
      points.push_back(points.back() + step * normalized(vector(spatial)));
    }
    return points;
  }

  /// Any options that `family` takes for so many points, with parameters that keep its equations regular.
  shapespline::CurveOptions options(shapespline::Family family, int count, bool corners = true) {
    using namespace shapespline;
    CurveOptions o{.family = family,
                   .control = family != Family::eh && count > 3 && chance(0.25),
                   .closed = count > 2 && chance(0.5)};
    if (!o.closed && chance(0.5)) o.ends = static_cast<Ends>(whole(o.control ? 3 : 1, 4));
    const std::size_t segments = count - (o.closed ? 0 : o.control && !o.ends ? 3 : 1);
    if (family == Family::alpha_b) {
      if (chance(0.7)) o.alpha = between(0.3, o.control ? 0.5 : 0.36);
    } else {
      if (!o.control) o.knots = static_cast<Knots>(whole(0, 2));
      if (family == Family::eh && chance(0.4)) o.tangents = Tangents::local;
      if (chance(0.7)) (family == Family::eh ? o.lambda : o.alpha) = values(segments, -1, 2);
      if (family == Family::eh && chance(0.7)) o.mu = values(segments, -3, 0.4);
    }
    while (corners && !o.control && chance(0.3)) o.corners.push_back(whole(0, count - 1));
    return o;
  }

  /// Of any family, as `index` goes round them.
  shapespline::Curve curve(int index, bool spatial = true, bool corners = true, double unevenness = 3) {
    const int count = whole(2, 12);
    const std::vector<shapespline::Point> points = walk(count, spatial, unevenness);
    return shapespline::curve(points, options(static_cast<shapespline::Family>(index % 3), count, corners));
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace support
