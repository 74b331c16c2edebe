#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline {

// What a drawing holds, as plain data: pieces in any order and direction. `model_curves` chains them.

struct DrawnLine {
  Point start;
  Point end;
};

/// centre + a cos t + b sin t, for t over the ascending `radians`: a circle or an ellipse, or a part of one.
struct DrawnArc {
  Point centre;
  Vector a;
  Vector b;
  Interval radians;
};

/// A B-spline over the knots from index `degree` to index `poles.size()`.
struct DrawnSpline {
  std::size_t degree = 0;
  std::vector<double> knots;  ///< With their repeats: as many as poles + degree + 1.
  std::vector<Point> poles;
  std::vector<double> weights;  ///< Empty unless rational.
};

/// The C2 cubic through the points on chord knots. An end without a tangent does not bend.
struct DrawnFit {
  std::vector<Point> points;
  std::optional<Vector> start_tangent;  ///< Only its direction counts.
  std::optional<Vector> end_tangent;
  bool closed = false;
};

struct DrawnPiece {
  std::variant<DrawnLine, DrawnArc, DrawnSpline, DrawnFit> geometry;
  std::size_t line = 0;    ///< Where it stands in its source, for messages; 0 if nowhere.
  bool continues = false;  ///< It goes on from the piece before, as in a polyline.
  std::size_t layer = 0;   ///< Among `Drawing::layers`, if there are any.
};

struct Drawing {
  std::vector<DrawnPiece> pieces;
  std::vector<std::string> layers;
  std::string name;  ///< Of its source, for messages; may be empty.
};

/// Lengths are those after scaling.
struct Chaining {
  /// Loose ends that are this near are joined, with a warning. Default: 1% of the size of what they bound.
  std::optional<double> gap;
  /// For splines that the kernel cannot hold. Default: 1e-7 of the size of each.
  std::optional<double> tolerance;
};

}  // namespace shapespline
