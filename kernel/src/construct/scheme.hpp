#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/spans.hpp"
#include "shapespline/curve_options.hpp"

namespace shapespline::detail {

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
  std::vector<std::string> warnings;

  /// The kept points of one line.
  [[nodiscard]] std::vector<Point> gather(const Lines& lines, std::size_t line) const;
};

[[nodiscard]] Scheme resolve(const Lines& lines, const CurveOptions& options);

/// Throws InputError for options that do not go together, whatever the points.
void check_options(const CurveOptions& options);

/// Throws InputError unless every coordinate is finite and its powers can be formed.
void check_vectors(std::span<const Vector> vectors, const std::string& noun);

/// Segments between two corners or ends. `first + count` may pass the seam of a closed spline.
struct Run {
  std::size_t first = 0;
  std::size_t count = 0;
  bool cyclic = false;  ///< The whole of a closed spline without corners.
};

[[nodiscard]] std::vector<Run> runs(const Spans& spans);

/// What is prescribed on one line besides its points. Derivatives are by the parameter.
struct Constraints {
  std::span<const Vector> derivatives;
  std::optional<Vector> start;
  std::optional<Vector> end;
  std::span<const Vector> bumps;
};

/// Control points with the outer neighbours that `ends` or closing adds: three more than there are segments.
[[nodiscard]] std::vector<Point> extended_control(const Scheme& scheme, std::span<const Point> points);

}  // namespace shapespline::detail
