// Cholesky's method on rows that start at their first entry, which serves bands and bands that wrap (Jennings, 1966).
// A fit solves hundreds of systems of a few dozen unknowns, and setting up a general sparse one costs more than this.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace shapespline::detail {

/// The lower half of a positive definite matrix.
class Skyline {
 public:
  /// Row i runs from column `first[i]`. All entries are 0.
  void reset(const std::vector<std::size_t>& first) {
    first_ = first;
    offsets_.resize(first.size());
    std::size_t size = 0;
    for (std::size_t i = 0; i < first.size(); ++i) {
      offsets_[i] = size - first[i];
      size += i + 1 - first[i];
    }
    entries_.assign(size, 0);
  }

  [[nodiscard]] double& at(std::size_t row, std::size_t column) { return entries_[offsets_[row] + column]; }

  /// Solves in place with `added` on the diagonal, as L D Lᵀ. False if that is not positive definite.
  [[nodiscard]] bool solve(std::span<const double> added, std::span<double> x) {
    factors_ = entries_;
    pivots_.resize(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      double* row = &factors_[offsets_[i] + first_[i]];
      const std::size_t length = i - first_[i];
      for (std::size_t j = 1; j < length; ++j) {
        const std::size_t other = first_[i] + j;
        const std::size_t from = std::max(first_[i], first_[other]);
        row[j] -= inner(row + (from - first_[i]), &factors_[offsets_[other] + from], other - from);
      }
      double pivot = row[length] + added[i];
      for (std::size_t j = 0; j < length; ++j) {
        const double scaled = row[j] * pivots_[first_[i] + j];
        pivot -= scaled * row[j];
        row[j] = scaled;
      }
      if (!(pivot > 0)) return false;
      pivots_[i] = 1 / pivot;
      x[i] -= inner(row, &x[first_[i]], length);
    }
    for (std::size_t i = 0; i < x.size(); ++i) x[i] *= pivots_[i];
    for (std::size_t i = x.size(); i-- > 0;) {
      const double value = x[i];
      for (std::size_t j = first_[i]; j < i; ++j) x[j] -= factors_[offsets_[i] + j] * value;
    }
    return true;
  }

 private:
  static double inner(const double* a, const double* b, std::size_t count) {
    double even = 0;
    double odd = 0;
    for (; count >= 2; count -= 2, a += 2, b += 2) {
      even += a[0] * b[0];
      odd += a[1] * b[1];
    }
    return even + odd + (count > 0 ? a[0] * b[0] : 0);
  }

  std::vector<std::size_t> first_;
  std::vector<std::size_t> offsets_;  ///< Of column 0, modulo the range of the type.
  std::vector<double> entries_;
  std::vector<double> factors_;
  std::vector<double> pivots_;  ///< Their inverses.
};

}  // namespace shapespline::detail
