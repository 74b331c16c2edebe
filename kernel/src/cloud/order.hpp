#pragma once

#include "cloud/lattice.hpp"

namespace shapespline::detail::cloud {

/// As `grid_order`, but also a grid that has flaws.
[[nodiscard]] std::optional<FoundGrid> find_grid(std::span<const Point> points);

/// The right order for a grid whose rows disagree, as when they run back and forth. Nothing if it is fine as it is.
[[nodiscard]] std::optional<GridOrder> mended_order(const Grid& grid);

[[nodiscard]] Grid arranged(std::span<const Point> points, const GridOrder& order);
[[nodiscard]] std::vector<Point> row_after_row(const Grid& grid);

}  // namespace shapespline::detail::cloud
