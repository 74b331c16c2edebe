#pragma once

#include <array>
#include <functional>
#include <optional>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// Points row by row, at least two by two.
struct PointLattice {
  std::span<const Point> points;
  std::size_t row_length = 0;

  /// In order round the cell.
  [[nodiscard]] std::array<Point, 4> corners(std::size_t i, std::size_t j) const {
    const Point* p = &points[i * row_length + j];
    return {p[0], p[row_length], p[row_length + 1], p[1]};
  }
};

struct LatticeCell {
  std::size_t lattice = 0;
  std::size_t i = 0;
  std::size_t j = 0;
};

/// Where two cells cross, if they do.
using CellTest = std::function<std::optional<Point>(const LatticeCell&, const LatticeCell&)>;

/// Tests every pair of cells that cross and are not neighbours, and some others, on several threads. Returns the first
/// point that a test gives, in an order that is always the same.
[[nodiscard]] std::optional<Point> first_crossing(std::span<const PointLattice> lattices, const CellTest& test);

}  // namespace shapespline::detail
