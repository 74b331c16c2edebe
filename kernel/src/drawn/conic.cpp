// Many programs write circles and ellipses as rational splines. A circle comes from three samples. For an ellipse,
// the conic A x² + B xy + C y² + D x + E y = 1 is fitted to all of them about their mean, which lies inside it.
// Either is then held to every sample, in order.
#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "drawn/strand.hpp"

namespace shapespline::detail {
namespace {

/// The arc from the first sample to the last on the conic with this centre and these conjugate radii, and its error.
std::optional<std::pair<EllipticArc, double>> followed(const std::vector<Point>& samples, const EllipticArc& whole) {
  const Vector normal = cross(whole.a, whole.b);
  const auto angle_of = [&](Point p) {
    return std::atan2(dot(cross(whole.a, p - whole.centre), normal), dot(cross(p - whole.centre, whole.b), normal));
  };
  const double start = angle_of(samples[0]);
  double angle = start;
  double error = 0;
  for (const Point& sample : samples) {
    const double turn = std::remainder(angle_of(sample) - angle, 2 * pi);
    if (!(turn >= -same_direction)) return std::nullopt;
    angle += turn;
    error = std::max(error, distance(sample, whole.centre + whole.spoke(angle)));
  }
  if (angle - start > 2 * pi + slight_angle) return std::nullopt;
  const double radians = angle - start > 2 * pi - slight_angle ? 2 * pi : angle - start;
  return std::pair(EllipticArc{whole.centre, whole.spoke(start), whole.heading(start), radians}, error);
}

/// `x` and `y` are square to each other, and as long as the samples reach along them.
std::optional<EllipticArc> fitted_ellipse(const std::vector<Point>& samples, Point mean, Vector x, Vector y) {
  using Five = Eigen::Matrix<double, 5, 1>;
  Eigen::Matrix<double, 5, 5> gram = Eigen::Matrix<double, 5, 5>::Zero();
  Five sums = Five::Zero();
  for (const Point& sample : samples) {
    const double u = dot(sample - mean, x) / squared_norm(x);
    const double v = dot(sample - mean, y) / squared_norm(y);
    const Five row{u * u, u * v, v * v, u, v};
    gram += row * row.transpose();
    sums += row;
  }
  const Five q = gram.ldlt().solve(sums);
  const double determinant = 4 * q[0] * q[2] - q[1] * q[1];
  if (!(determinant > 0 && q[0] > 0)) return std::nullopt;
  const double u = (q[1] * q[4] - 2 * q[2] * q[3]) / determinant;
  const double v = (q[1] * q[3] - 2 * q[0] * q[4]) / determinant;
  const double level = 1 - (q[3] * u + q[4] * v) / 2;
  // Completing the square gives two conjugate radii.
  const Vector second = std::sqrt(4 * q[0] * level / determinant) * (y - q[1] / (2 * q[0]) * x);
  return EllipticArc{mean + u * x + v * y, std::sqrt(level / q[0]) * x, second};
}

}  // namespace

std::optional<std::pair<Curve, double>> as_conic(const std::vector<Point>& samples, double tolerance) {
  const Point start = samples[0];
  const Vector chord = samples.back() - start;
  const auto aside = [&](Point p) {
    return distance(p, start + std::clamp(dot(p - start, chord) / squared_norm(chord), 0.0, 1.0) * chord);
  };
  if (norm(chord) > tolerance) {
    const double bow = aside(std::ranges::max(samples, {}, aside));
    if (bow <= std::min(tolerance, drawn_accuracy * norm(chord))) return std::pair(line(start, samples.back()), bow);
  }

  const Vector a = samples[samples.size() / 3] - start;
  const Vector b = samples[2 * samples.size() / 3] - start;
  const Vector twice_area = cross(a, b);
  if (!(norm(twice_area) > same_direction * norm(a) * norm(b))) return std::nullopt;
  const Vector normal = normalized(twice_area);
  const Vector centre = cross(squared_norm(a) * b - squared_norm(b) * a, twice_area) / (2 * squared_norm(twice_area));
  if (const auto round = followed(samples, {start + centre, -centre, cross(normal, -centre)});
      round && round->second <= tolerance) {
    return std::pair(circular_arc(start + centre, normal, start, round->first.radians), round->second);
  }

  Vector mean;
  for (const Point& sample : samples) mean += (sample - start) / static_cast<double>(samples.size());
  const auto spread = [&](Vector way) {
    const auto along = [&](Point p) { return std::abs(dot(p - start - mean, way)); };
    return along(std::ranges::max(samples, {}, along)) * way;
  };
  const Vector way = normalized(norm(chord) > norm(b) ? chord : b);
  const std::optional<EllipticArc> whole =
      fitted_ellipse(samples, start + mean, spread(way), spread(normalized(cross(normal, way))));
  const auto oval = whole ? followed(samples, *whole) : std::nullopt;
  // A parabola passes for an ellipse so long that its centre has no digits left.
  constexpr double least_turn = 1e-2;
  if (!oval || !(oval->second <= tolerance) || oval->first.radians < least_turn) return std::nullopt;
  return std::pair(elliptic_arc(oval->first), oval->second);
}

}  // namespace shapespline::detail
