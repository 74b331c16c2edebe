#pragma once

#include "construct/resolve.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Throws InputError unless there are at least 2 rows of 2 points, all rows are equally long, and all points usable.
void check_grid(const Grid& points);

/// One direction of a tensor product, ready to be applied to lines.
class Pass {
 public:
  /// `points` are the grid lines that run in this direction. `name` is for messages.
  Pass(const Lines& points, const CurveOptions& options, const std::string& name);

  [[nodiscard]] const std::vector<std::size_t>& kept() const { return scheme_.kept; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return scheme_.warnings; }
  /// If so it is not linear, and what it is applied across stays only C1.
  [[nodiscard]] bool reshapes() const { return scheme_.reshaping != nullptr; }

  /// Turns each line of kept values into the entries of this direction. The result is transposed: a line per entry.
  /// `across` tells which lines are positions (all, without it). `derivatives` has the same shape as `values`.
  [[nodiscard]] Table apply(const Table& values, const Direction* across, const Table* derivatives);
  /// The same for a table of derivatives in the other direction, which changes nothing about this one.
  [[nodiscard]] Table apply_to_derivatives(const Table& values, const Table* twists) const;

  /// What the entries mean; final after `apply`.
  [[nodiscard]] Direction direction() const { return traits(scheme_.family).equations->direction(scheme_); }

 private:
  Scheme scheme_;
  std::string name_;
  std::optional<Vector> start_;
  std::optional<Vector> end_;
};

}  // namespace shapespline::detail
