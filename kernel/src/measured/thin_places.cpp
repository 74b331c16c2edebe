// Where a part is thinner than the tolerance, as at a trailing edge, two sides that each fit may cross. The points
// there are then moved outwards and their tolerances narrowed, so that a curve within the new ones is within the old
// too.
#include "measured/thin_places.hpp"

#include "analysis/crossings.hpp"
#include "core/tolerances.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {

std::vector<Point> doubtful_crossings(const std::vector<Curve>& pieces, const Trace& trace) {
  constexpr double thin_crossing = 1e-10;  // of the size, as an outline is searched
  constexpr double slight_sine = 0.5;
  constexpr double small_loop = 50;  // in tolerances
  std::vector<Point> places;
  if (!trace.holds.planar) return places;
  for (const auto& [first, second, point] :
       crossings(pieces, {0, 0, 1}, thin_crossing * bounds(trace.points).diagonal(), 64)) {
    const double sine = norm(cross(tangent(pieces[first.curve], first.u), tangent(pieces[second.curve], second.u)));
    if (sine < slight_sine || first.curve != second.curve || second.u - first.u < small_loop * trace.tolerance) {
      places.push_back(point);
    }
  }
  return places;
}

bool part_sides(Trace& trace, const std::vector<Point>& places) {
  constexpr double push = 0.25;  // of what is left of a tolerance
  const std::vector<Point> points = trace.points;
  const std::size_t last = points.size() - 1;
  double area = 0;
  for (std::size_t i = 1; i < last; ++i) area += cross(points[i] - points[0], points[i + 1] - points[0]).z;
  std::vector<std::size_t> held = trace.corners;
  held.insert(held.end(), {0, last});
  const double least =
      std::max(trace.noise.is_dense() ? 2.3 * trace.noise.deviation : 0, 10 * same_point * bounds(points).diagonal());

  std::vector<char> near(points.size());
  for (const Point& place : places) {
    // A crossing beside a corner comes from the whole way up to that.
    double reach = 30 * trace.tolerance;
    for (const std::size_t i : held) {
      if (distance(points[i], place) < 300 * trace.tolerance) reach = std::max(reach, 1.5 * distance(points[i], place));
    }
    for (std::size_t i = 0; i < last; ++i) {
      if (distance_to_chord(place, points[i], points[i + 1]) <= reach + distance(points[i], points[i + 1]))
        near[i] = near[i + 1] = 1;
    }
  }
  bool moved = false;
  for (std::size_t i = 0; i <= last; ++i) {
    if (near[i] == 0 || (1 - push) * trace.tolerances[i] < least) continue;
    const std::size_t stride = std::min({trace.noise.stride, i, last - i});
    const Vector along = normalized(points[i + stride] - points[i - stride]);
    if (std::ranges::count(held, i) == 0 && !trace.holds.abscissa) {
      trace.points[i] += (area > 0 ? push : -push) * trace.tolerances[i] * Vector{along.y, -along.x};
    }
    trace.tolerances[i] *= 1 - push;
    moved = true;
  }
  return moved;
}

}  // namespace shapespline::detail
