// The solvers that need Eigen, kept in one file because it is slow to compile.
#include <Eigen/SparseCholesky>
#include <Eigen/SparseLU>

#include "spline/solvers.hpp"

namespace shapespline::detail {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

Matrix assemble(const std::vector<Entry>& entries, int size) {
  std::vector<Eigen::Triplet<double>> triplets;
  triplets.reserve(entries.size());
  for (const Entry& entry : entries) triplets.emplace_back(entry.row, entry.column, entry.value);
  Matrix matrix(size, size);
  matrix.setFromTriplets(triplets.begin(), triplets.end());
  return matrix;
}

}  // namespace

bool solve_general(std::vector<Row>& rows, bool cyclic) {
  const int n = static_cast<int>(rows.size());
  std::vector<Entry> entries;
  for (int i = 0; i < n; ++i) {
    Row& row = rows[i];
    const double scale = std::abs(row.below) + std::abs(row.diagonal) + std::abs(row.above);
    if (!(scale > 0) || !std::isfinite(scale)) return false;
    entries.push_back({i, i, row.diagonal / scale});
    if (cyclic || i > 0) entries.push_back({i, (i + n - 1) % n, row.below / scale});
    if (cyclic || i + 1 < n) entries.push_back({i, (i + 1) % n, row.above / scale});
    row.right = row.right / scale;
  }
  const Eigen::SparseLU<Matrix, Eigen::NaturalOrdering<int>> factors(assemble(entries, n));
  if (factors.info() != Eigen::Success) return false;

  // Inverse iteration from a vector without symmetry finds how much the solution can magnify rounding.
  constexpr double worst_condition = 1e9;  // leaves 7 of the 16 digits
  Eigen::VectorXd column(n);
  for (int i = 0; i < n; ++i) column[i] = std::sin(1 + 0.7 * i * i);
  for (int step = 0; step < 3; ++step) {
    const Eigen::VectorXd unit = column / column.norm();
    column = factors.solve(unit);
    if (!(column.norm() < worst_condition)) return false;
  }

  for (std::size_t axis = 0; axis < 3; ++axis) {
    Eigen::VectorXd right(n);
    for (int i = 0; i < n; ++i) right[i] = rows[i].right[axis];
    column = factors.solve(right);
    for (int i = 0; i < n; ++i) rows[i].right[axis] = column[i];
  }
  return true;
}

struct SymmetricSolver::State {
  Eigen::SimplicialLDLT<Matrix, Eigen::Lower, Eigen::NaturalOrdering<int>> factors;
  bool analysed = false;

  /// `right` holds `columns` numbers for each of `n` rows.
  bool solve(const std::vector<Entry>& lower, double* right, int n, int columns) {
    const Matrix matrix = assemble(lower, n);
    if (!analysed) factors.analyzePattern(matrix);
    analysed = true;
    factors.factorize(matrix);
    if (factors.info() != Eigen::Success) return false;
    for (int k = 0; k < columns; ++k) {
      Eigen::Map<Eigen::VectorXd, 0, Eigen::InnerStride<>> column(right + k, n, Eigen::InnerStride<>(columns));
      const Eigen::VectorXd solution = factors.solve(Eigen::VectorXd(column));
      column = solution;
      if (!solution.allFinite()) return false;
    }
    return true;
  }
};

SymmetricSolver::SymmetricSolver() : state_(std::make_unique<State>()) {}
SymmetricSolver::~SymmetricSolver() = default;

bool SymmetricSolver::solve(const std::vector<Entry>& lower, std::vector<double>& right) {
  return state_->solve(lower, right.data(), static_cast<int>(right.size()), 1);
}

bool SymmetricSolver::solve(const std::vector<Entry>& lower, std::vector<Vector>& right) {
  std::vector<double> numbers;
  for (const Vector& v : right) numbers.insert(numbers.end(), {v.x, v.y, v.z});
  const bool solved = state_->solve(lower, numbers.data(), static_cast<int>(right.size()), 3);
  for (std::size_t i = 0; i < right.size(); ++i) right[i] = {numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
  return solved;
}

}  // namespace shapespline::detail
