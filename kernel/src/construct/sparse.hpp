#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace shapespline::detail {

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

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace shapespline::detail
