// A line and a plane follow the principal axes of the points. A circle lies in that plane; it starts from Kåsa's linear
// fit (1976), which is too small on a short arc, and Gauss-Newton steps on the distances mend that.
#include "measured/primitive.hpp"

#include <array>

namespace shapespline::detail {
namespace {

using Symmetric = std::array<Vector, 3>;

void add_square(Symmetric& matrix, Vector v) {
  for (std::size_t k = 0; k < 3; ++k) matrix[k] += v[k] * v;
}
Vector times(const Symmetric& m, Vector v) { return {dot(m[0], v), dot(m[1], v), dot(m[2], v)}; }
Symmetric adjugate(const Symmetric& m) { return {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])}; }
Vector solution(const Symmetric& m, Vector right) { return times(adjugate(m), right) / dot(m[0], cross(m[1], m[2])); }

/// The eigenvector of the largest eigenvalue: squaring the matrix again and again leaves nothing else of it.
Vector main_axis(Symmetric m) {
  for (int round = 0; round < 12; ++round) {
    const double trace = m[0].x + m[1].y + m[2].z;
    if (!(trace > 0)) return {};
    for (Vector& row : m) row = row / trace;
    m = {times(m, m[0]), times(m, m[1]), times(m, m[2])};
    if (m[0].x + m[1].y + m[2].z > 1 - 1e-9) break;
  }
  return normalized(std::max({m[0], m[1], m[2]}, [](Vector a, Vector b) { return squared_norm(a) < squared_norm(b); }));
}

struct Spread {
  Point centre;
  Symmetric squares{};

  explicit Spread(std::span<const Point> points) {
    for (const Point& p : points) centre += p - points[0];
    centre = points[0] + centre / static_cast<double>(points.size());
    for (const Point& p : points) add_square(squares, p - centre);
  }
};

}  // namespace

Point Primitive::foot(Point p) const {
  const Vector along = dot(p - origin, direction) * direction;
  return origin + (is_arc() ? radius * normalized(p - origin - along) : along);
}

Vector Primitive::tangent_at(Point p) const { return is_arc() ? normalized(cross(direction, p - origin)) : direction; }

double Primitive::angle(Point from, Point to) const {
  return std::atan2(dot(cross(from - origin, to - origin), direction), dot(from - origin, to - origin));
}

std::optional<Point> touching_point(const Primitive& a, const Primitive& b, Point near, double gap) {
  if (!b.is_arc()) return a.is_arc() ? touching_point(b, a, near, gap) : std::nullopt;
  Point on_a = a.foot(b.origin);
  if (const Point opposite = 2 * a.origin - on_a; a.is_arc() && distance(opposite, near) < distance(on_a, near)) {
    on_a = opposite;
  }
  const Point on_b = b.foot(on_a);
  const bool touches = distance(on_a, on_b) <= gap && dot(a.tangent_at(on_a), b.tangent_at(on_b)) > 0.9;
  return touches ? std::optional((on_a + on_b) / 2) : std::nullopt;
}

Point crossing_point(const Primitive& a, const Primitive& b, Point near) {
  for (int step = 0; step < 5; ++step) {
    const Point on_a = a.foot(near);
    const Vector along = a.tangent_at(on_a);
    const Vector normal = cross(along, b.tangent_at(near));
    if (squared_norm(normal) < 1e-8) break;
    near = on_a + dot(cross(b.foot(near) - on_a, b.tangent_at(near)), normal) / squared_norm(normal) * along;
  }
  return near;
}

Plane best_plane(std::span<const Point> points) {
  const Spread spread(points);
  const Vector along = main_axis(spread.squares);
  const Vector normal = main_axis(adjugate(spread.squares));
  // On a line, the adjugate is rounding.
  const Vector across = normal - dot(normal, along) * along;
  return {spread.centre, norm(across) > 0.1 ? normalized(across) : perpendicular(along)};
}

Primitive best_line(std::span<const Point> points) {
  const Spread spread(points);
  const Vector along = main_axis(spread.squares);
  return {spread.centre, dot(along, points.back() - points.front()) < 0 ? -along : along};
}

std::optional<Primitive> best_circle(std::span<const Point> points) {
  constexpr double flattest = 1e4;  // a radius, in sizes of the points
  const Plane plane = best_plane(points);
  const Vector x = perpendicular(plane.normal);
  const Vector y = cross(plane.normal, x);
  const auto flat = [&](Point p) { return Vector{dot(p - plane.origin, x), dot(p - plane.origin, y)}; };
  Symmetric matrix{};
  Vector right;
  for (const Point& point : points) {
    const Vector p = flat(point);
    add_square(matrix, {2 * p.x, 2 * p.y, 1});
    right += squared_norm(p) * Vector{2 * p.x, 2 * p.y, 1};
  }
  const double size = std::sqrt(right.z / static_cast<double>(points.size()));
  Vector circle = solution(matrix, right);  // its centre, and then its radius
  circle.z = std::sqrt(circle.z + circle.x * circle.x + circle.y * circle.y);
  for (int step = 0; step < 6 && circle.z < flattest * size; ++step) {
    matrix = {};
    right = {};
    for (const Point& point : points) {
      const Vector out = flat(point) - Vector{circle.x, circle.y};
      const double reach = norm(out);
      add_square(matrix, {out.x / reach, out.y / reach, 1});
      right += (reach - circle.z) * Vector{out.x / reach, out.y / reach, 1};
    }
    const Vector change = solution(matrix, right);
    if (!is_finite(change) || !(norm(change) > 1e-9 * circle.z)) break;
    circle += change;
  }
  if (!(circle.z > 0 && circle.z < flattest * size)) return std::nullopt;
  Primitive result{plane.origin + circle.x * x + circle.y * y, plane.normal, circle.z};
  double turned = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    turned += dot(cross(points[i - 1] - result.origin, points[i] - result.origin), plane.normal);
  }
  if (turned < 0) result.direction = -plane.normal;
  return result;
}

}  // namespace shapespline::detail
