// A cubic Bézier curve with given ends and end directions has two numbers left: the lengths of its handles. With the
// best ones its error falls as the sixth power of its length, not the fourth (de Boor, Höllig and Sabin, 1987).
//
// They are fitted by Gauss-Newton on the distances of the samples. Only the part of each residual that is square to the
// cubic counts, since the foot of a sample slides along it: that takes a few steps, where fitting the handles and the
// feet in turn takes hundreds.
#include "draft/cover.hpp"

namespace shapespline::detail {
namespace {

/// As shares of the length. Shorter handles make a hook at the end, and longer ones a loop.
constexpr double shortest_handle = 0.03, longest_handle = 0.8;
constexpr int handle_steps = 8, foot_steps = 4;
/// The fit ends when a step moves the handles by less than this share of the length.
constexpr double settled_handles = 1e-5;
/// On a symmetric or straight reach, one combination of the handles has next to no effect: this keeps it where it is.
constexpr double handle_damping = 1e-6;

/// From the origin.
struct Bezier3 {
  Vector p1, p2, p3;

  [[nodiscard]] Point at(double t) const { return t * (3 * (1 - t) * ((1 - t) * p1 + t * p2) + t * t * p3); }
  [[nodiscard]] Vector velocity(double t) const {
    return 3 * ((1 - t) * ((1 - t) * p1 + 2 * t * (p2 - p1)) + t * t * (p3 - p2));
  }
  /// The parameter of the nearest point, from a guess. If the search fails, the distance only seems larger.
  [[nodiscard]] double foot(Point point, double t) const {
    for (int step = 0; step < foot_steps; ++step) {
      const Vector v = velocity(t);
      if (v != Vector{}) t = std::clamp(t + dot(point - at(t), v) / squared_norm(v), 0., 1.);
    }
    return t;
  }
};

}  // namespace

std::optional<Substitute> cubic_for(const Reach& reach) {
  const std::vector<Point>& points = reach.points;
  const Point start = points.front();
  const Vector t0 = reach.heading, t1 = reach.end_tangent, chord = points.back() - start;
  if (!(reach.length > 0)) return std::nullopt;
  std::vector<double> feet{0};
  for (std::size_t i = 1; i < points.size(); ++i) {
    feet.push_back(feet.back() + distance(points[i - 1], points[i]) / reach.length);
  }

  double first = reach.length / 3, second = first;
  const auto cubic = [&] { return Bezier3{first * t0, chord - second * t1, chord}; };
  for (int step = 0; step < handle_steps; ++step) {
    const Bezier3 now = cubic();
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const double t = feet[i] = now.foot(points[i] - start, feet[i]);
      const Vector along = normalized(now.velocity(t));
      const auto square = [&](Vector v) { return v - dot(v, along) * along; };
      const Vector a = 3 * t * (1 - t) * (1 - t) * square(t0), b = -3 * t * t * (1 - t) * square(t1);
      const Vector residual = points[i] - start - now.at(t);
      aa += dot(a, a);
      ab += dot(a, b);
      bb += dot(b, b);
      ar += dot(a, residual);
      br += dot(b, residual);
    }
    const double damping = handle_damping * (aa + bb);
    const double determinant = (aa + damping) * (bb + damping) - ab * ab;
    if (!(determinant > 0)) break;
    const auto move = [&](double& handle, double change) {
      const double before = handle;
      handle = std::clamp(handle + change / determinant, shortest_handle * reach.length, longest_handle * reach.length);
      return std::abs(handle - before);
    };
    const double moved = move(first, (bb + damping) * ar - ab * br) + move(second, (aa + damping) * br - ab * ar);
    if (moved < settled_handles * reach.length) break;
  }

  const Bezier3 best = cubic();
  for (std::size_t i = 1; i + 1 < points.size(); ++i) feet[i] = best.foot(points[i] - start, feet[i]);
  // The samples have to pass along all of it.
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (distance(best.at(feet[i - 1]), best.at((feet[i - 1] + feet[i]) / 2)) >
        2 * distance(points[i - 1], points[i]) + settled_handles * reach.length) {
      return std::nullopt;
    }
  }
  NurbsCurve edge{{.degree = 3, .knots = {0, reach.length}, .multiplicities = {4, 4}, .keeps_parameter = false},
                  {start, start + best.p1, start + best.p2, points.back()}};
  return Substitute{{std::move(edge)},
                    t1,
                    [best, start](double t) { return start + best.at(t); },
                    [best, start, feet = std::move(feet)](Point point, std::size_t sample) {
                      return distance(point - start, best.at(best.foot(point - start, feet[sample])));
                    }};
}

}  // namespace shapespline::detail
