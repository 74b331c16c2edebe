#pragma once

#include "measured/stretches.hpp"

namespace shapespline::detail {

/// Tells which runs of a trace are lines and arcs. A closed trace is laid out three times, so that no run meets a seam.
class RunFinder {
 public:
  RunFinder(const Trace& trace, double tolerance);

  /// The runs that prove themselves, in order, without overlaps.
  [[nodiscard]] std::vector<Stretch> evident_runs() const;
  /// Evident or not.
  [[nodiscard]] std::optional<Stretch> longest_line(std::size_t first, std::size_t last) const;
  /// The line or the arc that holds these points, if there is one.
  [[nodiscard]] std::optional<Primitive> fit(std::size_t first, std::size_t last, bool arc) const;

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  /// The place of the trace's first point in the middle lap.
  [[nodiscard]] std::size_t start() const { return trace_.closed ? gaps() : 0; }
  [[nodiscard]] std::size_t gaps() const { return trace_.points.size() - 1; }
  [[nodiscard]] double step(std::size_t i) const { return distance(points_[i], points_[i + 1]); }
  /// A corner of the trace, or an end.
  [[nodiscard]] bool is_stop(std::size_t i) const { return std::ranges::binary_search(stops_, i); }

 private:
  [[nodiscard]] std::optional<Primitive> nearest(std::size_t first, std::size_t last, bool arc) const;
  [[nodiscard]] bool is_polygon(std::size_t first, std::size_t last, const Primitive& circle) const;
  [[nodiscard]] std::optional<Stretch> longest(std::size_t seed, std::size_t earliest, std::size_t latest,
                                               bool arc) const;
  [[nodiscard]] double abruptness(const Stretch& run, bool forwards) const;
  [[nodiscard]] double length(const Stretch& run) const;
  [[nodiscard]] std::size_t spread_points(const Stretch& run) const;
  void trim(Stretch& run) const;

  const Trace& trace_;
  double tolerance_;
  std::vector<Point> points_;
  std::vector<std::size_t> stops_;
};

}  // namespace shapespline::detail
