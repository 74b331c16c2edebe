#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "shapespline/measured.hpp"
#include "shapespline/surface.hpp"

namespace shapespline {

// Surfaces from loose points: grids in any order, noisy grids, and scattered points.

struct GridOrder {
  std::size_t rows = 0;
  std::size_t columns = 0;
  /// For each node, row after row, its place in the list. A point that repeats an earlier one has no node.
  std::vector<std::size_t> indices;
};

/// The grid that a flat list holds, if it is whole. In any order, it must look like a lattice from some side, though
/// perhaps turned, uneven or rounded. Row after row, forwards or back and forth, it may be any smooth grid.
/// Rows that the list has are kept. Otherwise u rises with the lower of the lattice's two coordinates.
[[nodiscard]] std::optional<GridOrder> grid_order(std::span<const Point> points);

/// An EH surface within `cleaning.smooth` of every point, with few poles. Of the options, it takes closing, corners and
/// knots, which give the points their parameters. A row or a column that is one point stays one.
[[nodiscard]] Surface smoothed_grid(const Grid& points, const Cleaning& cleaning, const SurfaceOptions& options = {});

/// The same for scattered points, over the rectangle that holds their footprint. Throws GeometryError if they are no
/// height field, and, with the least tolerance that can be met, if this one cannot.
[[nodiscard]] Surface smoothed_cloud(std::span<const Point> points, const Cleaning& cleaning);

}  // namespace shapespline
