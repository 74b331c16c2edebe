#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "shapespline/drawing.hpp"
#include "shapespline/point.hpp"
#include "shapespline/unit.hpp"

namespace shapespline {

struct PointBlock {
  std::vector<Point> points;
  std::vector<Vector> tangents;     ///< One per point, or none.
  std::string place;                ///< Where it starts in its source, as "blade.csv:14", for messages; may be empty.
  std::vector<double> radii;        ///< Of a path: one per point, or none.
  std::vector<std::size_t> breaks;  ///< Of one list: the points that follow an empty row or a heading, from 0.
};

/// Points as they were published, with what their source says about them.
struct PointSet {
  std::vector<PointBlock> blocks;  ///< Repeated points are kept: building a curve merges them.
  int dimension = 2;               ///< 2: there are two columns, which are held in x and y. Or 3.
  bool airfoil = false;            ///< An airfoil, given from the trailing edge over the nose and back.
  std::optional<Unit> unit;        ///< The unit of the numbers, if the source names one.
  std::string title;               ///< UTF-8; empty if there is none.
  std::vector<std::string> warnings;
  std::optional<std::size_t> radius;  ///< The column that the source calls a radius, from 0.
  /// If the source is a drawing, there are no blocks. Its dimension is 2 if it lies in the xy plane.
  std::shared_ptr<const Drawing> drawing;
};

}  // namespace shapespline
