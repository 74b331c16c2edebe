// A cubic that is fitted at one end of its span can go anywhere at the other, and a thin plate is too weak to hold it
// without also bending the fit. So the empty parts of the rectangle get anchors: a guess that starts along the slope of
// the nearest points and levels out to the trend of all. An anchor pulls by the square of the points' error over its
// own doubt, which decides nothing that the points decide.
#include "cloud/anchors.hpp"

#include <Eigen/Cholesky>

namespace shapespline::detail::cloud {
namespace {

/// So many places are tried, evenly over the rectangle.
constexpr double anchor_places = 600;
/// Of the diagonal: how far the slope at the rim is believed.
constexpr double slope_reach = 0.16;
/// The doubt of an anchor, over the relief; and what a near one gains of its rise along the
/// slope, so that the flank of a dome may go on steepening.
constexpr double far_doubt = 0.12, slope_doubt = 1.5;

/// Of the size: a flatter field counts as having this relief.
constexpr double least_relief = 0.01;

struct Slope {
  Vector centre;
  Vector gradient;

  [[nodiscard]] double height_at(Vector p) const { return centre.z + dot(gradient, p - centre); }
};

/// The plane of weighted least squares. It is level in a direction in which the points spread by less than `blur`.
template <class Weight>
Slope slope_of(std::span<const Vector> points, double blur, Weight weight) {
  double total = 0;
  Vector centre;
  for (const Vector& p : points) {
    total += weight(p);
    centre += weight(p) * p;
  }
  centre = centre / total;
  Eigen::Matrix2d spread = total * blur * blur * Eigen::Matrix2d::Identity();
  Eigen::Vector2d rise = Eigen::Vector2d::Zero();
  for (const Vector& p : points) {
    const Eigen::Vector2d arm(p.x - centre.x, p.y - centre.y);
    spread += weight(p) * arm * arm.transpose();
    rise += weight(p) * (p.z - centre.z) * arm;
  }
  const Eigen::Vector2d gradient = spread.llt().solve(rise);
  return {centre, {gradient[0], gradient[1], 0}};
}

}  // namespace

std::vector<Anchor> anchors_for(std::span<const Vector> points, const Box& rectangle) {
  const Vector sides = rectangle.high - rectangle.low;
  const double step = std::sqrt(sides.x * sides.y / anchor_places);
  const double reach = slope_reach * std::hypot(sides.x, sides.y);
  const Slope trend = slope_of(points, same_point * step, [](Vector) { return 1.0; });
  std::vector<Vector> rest(points.begin(), points.end());
  for (Vector& p : rest) p.z -= trend.height_at(p);
  const Box relief = bounds(rest);

  std::vector<Anchor> anchors;
  const auto count = [&](double side) { return static_cast<int>(std::ceil(side / step)); };
  for (int i = 0; i <= count(sides.x); ++i) {
    for (int j = 0; j <= count(sides.y); ++j) {
      Vector at = rectangle.low + Vector{sides.x * i / count(sides.x), sides.y * j / count(sides.y), 0};
      const auto square = [&](Vector p) { return (p.x - at.x) * (p.x - at.x) + (p.y - at.y) * (p.y - at.y); };
      const double gap = std::sqrt(square(std::ranges::min(rest, {}, square)));
      if (gap < step) continue;
      const Slope near = slope_of(rest, gap / 50, [&](Vector p) {
        const double closeness = gap * gap / square(p);
        return closeness * closeness * closeness * closeness;
      });
      const double out = square(near.centre) / (reach * reach);
      const double rise = (near.height_at(at) - near.centre.z) / std::pow(1 + out * out, 0.25);
      at.z = trend.height_at(at) + near.centre.z + rise;
      const double doubt = far_doubt * std::max(relief.high.z - relief.low.z, least_relief * relief.diagonal());
      anchors.push_back({at, doubt + slope_doubt * std::abs(rise) / (1 + out * out)});
    }
  }
  return anchors;
}

}  // namespace shapespline::detail::cloud
