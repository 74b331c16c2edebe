#pragma once

#include "measured/noise.hpp"
#include "measured/settle.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/measured.hpp"

namespace shapespline::detail {

/// Points made ready for cleaning: without repeats, in a frame of their own, and with their corners known.
struct Trace {
  /// If it is closed, they start at a corner if there is one, and the last repeats the first.
  std::vector<Point> points;
  std::vector<double> tolerances;    ///< What is left for each, once it is in the plane.
  std::vector<std::size_t> corners;  ///< Ascending, and never an end of an open one.
  bool corners_are_given = false;
  bool closed = false;
  Holds holds;
  std::optional<Axis> axis;
  Transform to_world;  ///< Rigid.
  Noise noise;
  double tolerance = 0;
  std::vector<Outlier> outliers;  ///< By their places among the points as given.
  bool outliers_left_out = false;

  /// An end that was near the axis has been put on it, so only rounding is allowed for.
  [[nodiscard]] bool is_on_axis(Point p) const {
    return axis && norm(cross(p - axis->origin, axis->direction)) <= 1e-3 * tolerance;
  }
};

/// Throws InputError for points or options that cannot be used.
[[nodiscard]] Trace trace_of(const std::vector<Point>& points, const Cleaning& cleaning, const CurveOptions& options,
                             bool without_outliers);

/// Values round a closed trace, whose last repeats the first, from `start` on.
template <class T>
[[nodiscard]] std::vector<T> starting_at(std::span<const T> loop, std::size_t start) {
  std::vector<T> result(loop.size());
  for (std::size_t i = 0; i < loop.size(); ++i) result[i] = loop[(start + i) % (loop.size() - 1)];
  return result;
}

/// The places of the points that do not repeat the one before.
[[nodiscard]] std::vector<std::size_t> distinct_places(std::span<const Point> points, bool closed);
[[nodiscard]] std::vector<Point> points_at(std::span<const Point> points, const std::vector<std::size_t>& places);

}  // namespace shapespline::detail
