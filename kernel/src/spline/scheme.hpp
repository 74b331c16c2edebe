#pragma once

#include "core/spans.hpp"

namespace shapespline::detail {

struct Reshaping;

/// Lines of equally many points that one scheme interpolates: a curve's only line, or a grid's rows or columns.
struct Lines {
  const Point* data = nullptr;
  std::size_t length = 0;
  std::size_t count = 1;
  std::size_t point_stride = 1;
  std::size_t line_stride = 0;
  const char* noun = "point";  ///< What messages call a position along the lines.

  [[nodiscard]] const Point& at(std::size_t line, std::size_t i) const {
    return data[line * line_stride + i * point_stride];
  }
};

/// The coordinate that `rule` makes the parameter, if it does.
[[nodiscard]] inline std::optional<std::size_t> abscissa_of(std::optional<Knots> rule) {
  if (rule != Knots::x && rule != Knots::y && rule != Knots::z) return std::nullopt;
  return static_cast<std::size_t>(*rule) - static_cast<std::size_t>(Knots::x);
}

/// Options with every default decided and every check passed: all that a spline needs but its points.
struct Scheme {
  Family family = Family::eh;
  bool control = false;
  Spans spans;
  std::vector<std::size_t> kept;  ///< The positions that remain after merging repeats.
  PerSegment lambda;
  PerSegment mu;  ///< Catmull-Rom's α is μ = −2α.
  double alpha_b = 0;
  Tangents tangents = Tangents::c2;
  std::optional<Ends> ends;             ///< Unset only for control points that are not extended.
  std::optional<std::size_t> abscissa;  ///< The coordinate that is the parameter.
  bool tangents_are_directions = false;
  const Reshaping* reshaping = nullptr;
  std::vector<std::string> warnings;
  /// None, or for each segment: the speed of a direction at its start and at its end, over that of its chord.
  std::vector<std::array<double, 2>> paces;

  [[nodiscard]] double pace(std::size_t segment, bool at_end) const {
    return paces.empty() ? 1 : paces[segment][at_end ? 1 : 0];
  }

  /// The kept points of one line.
  [[nodiscard]] std::vector<Point> gather(const Lines& lines, std::size_t line) const {
    std::vector<Point> points(kept.size());
    for (std::size_t i = 0; i < kept.size(); ++i) points[i] = lines.at(line, kept[i]);
    return points;
  }
};

/// What is prescribed on one line besides its points. Derivatives are by the parameter.
struct Constraints {
  std::span<const Vector> derivatives;
  std::optional<Vector> start;
  std::optional<Vector> end;
  std::span<const Vector> bumps;
  std::span<const Vector> corners;  ///< None, or before and after each corner.

  /// What is prescribed where `run` starts, at an end of the line or at a corner.
  [[nodiscard]] std::optional<Vector> at_start(const Spans& spans, Run run) const {
    if (!spans.is_corner(run.first)) return start;
    return at_corner(spans, run.first, 1);
  }
  [[nodiscard]] std::optional<Vector> at_end(const Spans& spans, Run run) const {
    const std::size_t node = spans.closed ? (run.first + run.count) % spans.count() : run.first + run.count;
    return spans.is_corner(node) ? at_corner(spans, node, 0) : end;
  }

 private:
  [[nodiscard]] std::optional<Vector> at_corner(const Spans& spans, std::size_t node, std::size_t side) const {
    if (corners.empty()) return std::nullopt;
    return corners[2 * (std::ranges::lower_bound(spans.corners, node) - spans.corners.begin()) + side];
  }
};

/// Control points with the outer neighbours that `ends` or closing adds: three more than there are segments.
[[nodiscard]] inline std::vector<Point> extended_control(const Scheme& scheme, std::span<const Point> points) {
  const std::size_t last = points.size() - 1;
  const bool closed = scheme.spans.closed;
  const auto beyond = [&](Point end, Point next) { return scheme.ends == Ends::reflect ? end + (end - next) : end; };
  std::vector<Point> result;
  result.reserve(points.size() + 3);
  if (closed || scheme.ends) result.push_back(closed ? points[last] : beyond(points[0], points[1]));
  result.insert(result.end(), points.begin(), points.end());
  if (closed || scheme.ends) result.push_back(closed ? points[0] : beyond(points[last], points[last - 1]));
  if (closed) result.push_back(points[1]);
  return result;
}

}  // namespace shapespline::detail
