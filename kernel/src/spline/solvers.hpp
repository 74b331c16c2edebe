#pragma once

#include <memory>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// below · x[i − 1] + diagonal · x[i] + above · x[i + 1] = right
struct Row {
  double below = 0;
  double diagonal = 1;
  double above = 0;
  Vector right;
};

/// Solves `count` diagonally dominant rows that do not wrap, as `next_row` gives them in turn, so that forming a row
/// overlaps with the division of the one before. The solution is in `right`.
template <class NextRow>
[[nodiscard]] std::vector<Row> solve_in_turn(std::size_t count, NextRow next_row) {
  std::vector<Row> rows;
  rows.reserve(count);
  double above = 0;
  Vector right;
  for (std::size_t i = 0; i < count; ++i) {
    const Row row = next_row(i);
    const double scale = 1 / (row.diagonal - row.below * above);
    above = scale * row.above;
    right = scale * (row.right - row.below * right);
    rows.push_back({0, 1, above, right});
  }
  for (std::size_t i = count - 1; i-- > 0;) rows[i].right = right = rows[i].right - rows[i].above * right;
  return rows;
}

/// Solves without pivoting, leaving x in `right`. For diagonally dominant rows. If `cyclic`, indices wrap.
void solve_dominant(std::vector<Row>& rows, bool cyclic);

/// The same for any rows. False if they are singular, or so nearly that the solution would be rounding.
[[nodiscard]] bool solve_general(std::vector<Row>& rows, bool cyclic);

struct Entry {
  int row = 0;
  int column = 0;
  double value = 0;
};

/// Solves symmetric systems that share one pattern, and whose diagonal blocks are definite.
class SymmetricSolver {
 public:
  SymmetricSolver();
  SymmetricSolver(const SymmetricSolver&) = delete;
  SymmetricSolver& operator=(const SymmetricSolver&) = delete;
  ~SymmetricSolver();

  /// `lower` holds the entries with row ≥ column; repeats add up. Replaces `right` by the solution, or returns false.
  [[nodiscard]] bool solve(const std::vector<Entry>& lower, std::vector<double>& right);
  [[nodiscard]] bool solve(const std::vector<Entry>& lower, std::vector<Vector>& right);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace shapespline::detail
