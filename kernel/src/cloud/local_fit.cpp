// The monomials are made orthogonal over the points, degree by degree (modified Gram-Schmidt). That gives the residuals
// of every degree at once, and passes over a monomial that the points cannot tell from the others.
#include "cloud/local_fit.hpp"

#include <Eigen/Core>

namespace shapespline::detail::cloud {
namespace {

constexpr int highest_degree = 5;
constexpr int monomials = (highest_degree + 1) * (highest_degree + 2) / 2;
using Column = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, LocalFit::most_points>;

class Polynomials {
 public:
  Polynomials(const Column& x, const Column& y) {
    std::vector<Column> powers{Column::Ones(x.size())};
    // At least half of the points are left to show the noise.
    for (int degree = 0; degree <= highest_degree && 2 * (columns_.size() + powers.size()) <= std::size_t(x.size());
         ++degree) {
      for (const Column& power : powers) add(power, degree);
      ends_.push_back(columns_.size());
      const Column last = powers.back().cwiseProduct(y);
      for (Column& power : powers) power = power.cwiseProduct(x);
      powers.push_back(last);
    }
  }

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// How many columns there are up to each degree.
  [[nodiscard]] const std::vector<std::size_t>& ends() const { return ends_; }
  [[nodiscard]] double breadth() const { return breadth_; }

  [[nodiscard]] Column rest_of(Column values, std::size_t first = 0, std::size_t end = monomials) const {
    for (std::size_t k = first; k < std::min(end, columns_.size()); ++k)
      values -= columns_[k].dot(values) * columns_[k];
    return values;
  }

 private:
  void add(const Column& power, int degree) {
    const Column rest = rest_of(power);
    const double size = rest.norm() / std::sqrt(static_cast<double>(rest.size()));
    if (degree <= 3) breadth_ = std::min(breadth_, size);
    if (size > slight_angle) columns_.emplace_back(rest.normalized());
  }

  std::vector<Column> columns_;
  std::vector<std::size_t> ends_;
  double breadth_ = 1;
};

/// Fits a constant step between the points above and those below, and sorts them anew, a few times. Noise keeps half of
/// its deviation under that, and two layers next to none.
double gap_between_layers(const Polynomials& basis, const Column& residuals) {
  constexpr double clear_layers = 0.2;
  constexpr double lopsided = 0.7;  // of the mean side: so few points on one side are outliers
  const auto sides_of = [](const Column& values) -> Column {
    return values.unaryExpr([](double value) { return value > 0 ? 1.0 : -1.0; });
  };
  Column sides = sides_of(residuals);
  for (int round = 0; round < 4 && std::abs(sides.mean()) < lopsided; ++round) {
    const Column step = basis.rest_of(sides);
    const double half = residuals.dot(step) / (step.squaredNorm() + smallest_number);
    const Column rest = residuals - half * step;
    if (rest.norm() < clear_layers * residuals.norm()) return 2 * half;
    sides = sides_of(rest + half * sides);
  }
  return 0;
}

}  // namespace

double LocalFit::standardized(std::size_t point) const {
  return std::abs(residuals[point]) / std::sqrt(std::max(1 - leverages[point], slight_angle));
}

double LocalFit::deviation_without(std::size_t point) const {
  const auto count = static_cast<double>(freedom);
  const double rest = deviations[0] * deviations[0] * count - std::pow(standardized(point), 2);
  return std::sqrt(std::max(rest, 0.0) / std::max(count - 1, 1.0));
}

LocalFit local_fit(const Problem& problem, std::span<const std::uint32_t> members) {
  const auto count = static_cast<Eigen::Index>(members.size());
  const auto column_of = [&](auto value) {
    Column column(count);
    for (Eigen::Index k = 0; k < count; ++k) column[k] = value(problem.samples[members[k]]);
    return column;
  };
  const auto coordinate = [&](std::size_t side) -> Column {
    const Column values = column_of([&](const Sample& sample) { return sample.place[side]; });
    const double half = (values.maxCoeff() - values.minCoeff()) / 2;
    return (values.array() - values.minCoeff() - half) / (half + smallest_number);
  };
  const Polynomials basis(coordinate(0), coordinate(1));
  const Point origin = problem.samples[members[0]].point;
  std::array<Vector, 2> slopes{};
  for (std::size_t side = 0; side < 2 && side + 1 < basis.columns().size(); ++side) {
    for (Eigen::Index k = 0; k < count; ++k) {
      slopes[side] += basis.columns()[side + 1][k] * (problem.samples[members[k]].point - origin);
    }
  }
  const bool has_plane = basis.ends().size() > 1 && basis.ends()[1] == 3;
  const Vector normal = has_plane ? normalized(cross(slopes[0], slopes[1])) : Vector{0, 0, 1};

  LocalFit fit{.freedom = members.size() - basis.columns().size(), .breadth = basis.breadth()};
  if (problem.heights) fit.cosine = std::max(std::abs(normal.z), slight_angle);
  const Vector gauge = problem.heights ? Vector{0, 0, fit.cosine} : normal;
  Column rest = column_of([&](const Sample& sample) { return dot(sample.point - origin, gauge); });
  std::size_t done = 0;
  for (const std::size_t end : basis.ends()) {
    rest = basis.rest_of(rest, std::exchange(done, end), end);
    const double deviation = rest.norm() / std::sqrt(static_cast<double>(members.size() - end));
    fit.deviations = {deviation, fit.deviations[0], fit.deviations[1]};
  }
  Column leverages = Column::Zero(count);
  for (const Column& column : basis.columns()) leverages += column.cwiseAbs2();
  fit.residuals.assign(rest.begin(), rest.end());
  fit.leverages.assign(leverages.begin(), leverages.end());
  constexpr std::size_t enough_for_layers = 20;
  if (problem.heights && fit.freedom >= enough_for_layers) fit.gap = gap_between_layers(basis, rest);
  return fit;
}

}  // namespace shapespline::detail::cloud
