#include "campaign/loops.hpp"

namespace campaign {

using namespace shapespline;

RandomLoop::RandomLoop(support::Random& random, Family family, Point centre, double radius)
    : curve_(drawn(random, family, centre, radius)), backwards_(random.chance(0.5)) {}

Curve RandomLoop::drawn(support::Random& random, Family family, Point centre, double radius) {
  const int kind = random.whole(0, 2);
  const double phase = random.between(0, 2 * std::numbers::pi);
  const auto spoke = [&](double turns) {
    const double angle = phase + 2 * std::numbers::pi * turns;
    return radius * Vector{std::cos(angle), std::sin(angle)};
  };
  if (kind == 0) return ellipse(centre, spoke(0), (random.chance(0.5) ? 1 : random.between(0.6, 1)) * spoke(0.25));
  const int count = kind == 1 ? random.whole(4, 8) : random.whole(9, 20);
  const double wave = random.between(0, 0.12);
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) {
    const double turns = (i + random.between(-0.12, 0.12)) / count;
    points.push_back(centre + (kind == 1 ? 1 : 0.8 + wave * std::sin(6 * std::numbers::pi * turns)) * spoke(turns));
  }
  if (kind == 1) return eh(points, {.closed = true, .corner_angle = 0});
  return shapespline::curve(points, {.family = family, .closed = true});
}

// Steiner's formula: a smooth loop sweeps ∫∫ (r + t n)(1 + t κ) dt ds on its way out.
Moments RandomLoop::within(double distance) const {
  if (!curve_.corners().empty()) return moments_of(mitred(curve_.points(), distance));
  const auto density = [&](double u) {
    const Point r = curve_(u);
    const Vector d = curve_.derivative(u);
    const Vector n = normalized(cross(d, {0, 0, 1}));
    const double turn = cross(d, curve_.derivative(u, 2)).z / squared_norm(d);
    const double sector = cross(r, d).z / 2;
    const double band = distance * norm(d) + distance * distance / 2 * turn;
    const double lever = distance * distance * (norm(d) / 2 + distance / 3 * turn);
    return Moments{sector + band, (2 * sector / 3 + band) * r + lever * n};
  };
  return {along_spans(curve_, [&](double u) { return density(u).area; }),
          {along_spans(curve_, [&](double u) { return density(u).first.x; }),
           along_spans(curve_, [&](double u) { return density(u).first.y; })}};
}

Moments moments_of(const std::vector<Point>& polygon) {
  Moments sum;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i], b = polygon[(i + 1) % polygon.size()];
    sum.add(cross(a, b).z / 2, {1, (a + b) / 3});
  }
  return sum;
}

std::vector<Point> mitred(const std::vector<Point>& polygon, double distance) {
  const std::size_t n = polygon.size();
  const auto outwards = [&](std::size_t i) { return normalized(cross(polygon[(i + 1) % n] - polygon[i], {0, 0, 1})); };
  std::vector<Point> moved;
  for (std::size_t i = 0; i < n; ++i) {
    const Vector a = outwards((i + n - 1) % n), b = outwards(i);
    moved.push_back(polygon[i] + distance / (1 + dot(a, b)) * (a + b));
  }
  return moved;
}

Curve gentle_path(support::Random& random, double size) {
  std::vector<Point> points;
  for (const double x : {0.0, 0.3, 0.7, 1.0}) points.push_back(size * (Point{x, 0, 0} + 0.05 * random.vector()));
  return eh(points);
}

}  // namespace campaign
