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
    for (std::size_t k = first; k < std::min(end, columns_.size()); ++k) {
      values -= columns_[k].dot(values) * columns_[k];
    }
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

class Members {
 public:
  Members(const Problem& problem, std::span<const std::uint32_t> members) : problem_(problem), members_(members) {}

  [[nodiscard]] Column places_along(Place direction) const {
    return column_of([&](const Sample& one) { return direction[0] * one.place[0] + direction[1] * one.place[1]; });
  }

  [[nodiscard]] Column points_along(Vector direction) const {
    const Point origin = problem_.samples[members_[0]].point;
    return column_of([&](const Sample& one) { return dot(one.point - origin, direction); });
  }

  /// Of the plane of least squares; z if the places do not span one.
  [[nodiscard]] Vector normal(const Polynomials& basis) const {
    if (basis.ends().size() < 2 || basis.ends()[1] < 3) return {0, 0, 1};
    std::array<Vector, 2> slopes{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      Vector unit;
      unit[axis] = 1;
      const Column values = points_along(unit);
      for (std::size_t side = 0; side < 2; ++side) slopes[side][axis] = basis.columns()[side + 1].dot(values);
    }
    return normalized(cross(slopes[0], slopes[1]));
  }

 private:
  template <class Value>
  [[nodiscard]] Column column_of(Value value) const {
    Column column(static_cast<Eigen::Index>(members_.size()));
    for (Eigen::Index k = 0; k < column.size(); ++k) column[k] = value(problem_.samples[members_[k]]);
    return column;
  }

  const Problem& problem_;
  std::span<const std::uint32_t> members_;
};

double extent_of(const Column& values) { return values.maxCoeff() - values.minCoeff(); }

/// From −1 to 1.
Column centred(const Column& values) {
  const double half = extent_of(values) / 2;
  return (values.array() - values.minCoeff() - half) / (half + smallest_number);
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
  const Members points(problem, members);
  Polynomials basis(centred(points.places_along({1, 0})), centred(points.places_along({0, 1})));
  Vector normal = points.normal(basis);
  // A scan line lies in an upright plane, with all its noise. Its heights are a function of one coordinate.
  constexpr double upright = 0.3, thin = 0.15;
  if (problem.heights && std::abs(normal.z) < upright) {
    const Column along = points.places_along({-normal.y, normal.x});
    if (extent_of(points.places_along({normal.x, normal.y})) < thin * extent_of(along)) {
      basis = Polynomials(centred(along), Column::Zero(along.size()));
      normal = {0, 0, 1};
    }
  }

  LocalFit fit{.freedom = members.size() - basis.columns().size(), .breadth = basis.breadth()};
  if (problem.heights) fit.cosine = std::max(std::abs(normal.z), slight_angle);
  Column rest = points.points_along(problem.heights ? Vector{0, 0, fit.cosine} : normal);
  std::size_t done = 0;
  for (const std::size_t end : basis.ends()) {
    rest = basis.rest_of(rest, std::exchange(done, end), end);
    const double deviation = rest.norm() / std::sqrt(static_cast<double>(members.size() - end));
    fit.deviations = {deviation, fit.deviations[0], fit.deviations[1]};
  }
  Column leverages = Column::Zero(rest.size());
  for (const Column& column : basis.columns()) leverages += column.cwiseAbs2();
  fit.residuals.assign(rest.begin(), rest.end());
  fit.leverages.assign(leverages.begin(), leverages.end());
  constexpr std::size_t enough_for_layers = 20;
  if (problem.heights && fit.freedom >= enough_for_layers) fit.gap = gap_between_layers(basis, rest);
  return fit;
}

}  // namespace shapespline::detail::cloud
