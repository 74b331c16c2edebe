// Where a part is thinner than the tolerance, as at a trailing edge, two sides that each fit may cross. The points
// there are then moved outwards and their tolerances narrowed, so that a curve within the new ones is within the old
// too.
#include "measured/thin_places.hpp"

#include "analysis/crossings.hpp"
#include "core/tolerances.hpp"
#include "measured/thinning.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline::detail {

namespace {

constexpr double small_loop = 50;  // in tolerances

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
      if (distance_to_chord(place, points[i], points[i + 1]) <= reach + distance(points[i], points[i + 1])) {
        near[i] = near[i + 1] = 1;
      }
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

/// Makes a corner of the point near `loop` that stands out farthest. False if it is one already.
bool add_corner(Trace& trace, Point loop) {
  std::vector<Point>& points = trace.points;
  const auto way = [&](Point p) { return distance(p, loop); };
  std::size_t first = std::ranges::min_element(points, {}, way) - points.begin();
  std::size_t last = first;
  const double reach = small_loop / 2 * trace.tolerance;
  for (bool near = true; near && first > 0; near = way(points[first]) < reach) --first;
  for (bool near = true; near && last + 1 < points.size(); near = way(points[last]) < reach) ++last;
  std::size_t tip = first;
  const auto off = [&](std::size_t i) {
    return distance(points[i], points[first]) + distance(points[i], points[last]);
  };
  for (std::size_t i = first; i < last; ++i) tip = off(i) > off(tip) ? i : tip;
  const auto is_near = [&](std::size_t corner) { return corner >= first && corner <= last; };
  if (tip == first || std::ranges::any_of(trace.corners, is_near)) return false;
  if (trace.closed && trace.corners.empty()) {
    points = starting_at<Point>(points, tip);
    trace.tolerances = starting_at<double>(trace.tolerances, tip);
    tip = 0;
  }
  trace.corners.insert(std::ranges::upper_bound(trace.corners, tip), tip);
  return true;
}

}  // namespace

std::vector<DoubtfulCrossing> doubtful_crossings(const std::vector<Curve>& pieces, const Trace& trace) {
  constexpr double thin_crossing = 1e-10;  // of the size, as an outline is searched
  constexpr double slight_sine = 0.5;
  std::vector<DoubtfulCrossing> found;
  if (!trace.holds.planar) return found;
  for (const auto& [first, second, point] :
       crossings(pieces, {0, 0, 1}, thin_crossing * bounds(trace.points).diagonal(), many_crossings)) {
    const Curve& piece = pieces[first.curve];
    const double sine = norm(cross(tangent(piece, first.u), tangent(pieces[second.curve], second.u)));
    const bool is_loop = first.curve == second.curve && second.u - first.u > touching * piece.domain().length() &&
                         bounds(trim(piece, {first.u, second.u})).diagonal() < small_loop * trace.tolerance;
    if (sine < slight_sine || first.curve != second.curve || is_loop) found.push_back({point, is_loop});
  }
  return found;
}

bool avoid_crossings(Trace& trace, const std::vector<DoubtfulCrossing>& found) {
  std::vector<Point> places;
  bool changed = false;
  for (const auto& [point, is_loop] : found) {
    if (is_loop && add_corner(trace, point)) {
      changed = true;
    } else {
      places.push_back(point);
    }
  }
  return part_sides(trace, places) || changed;
}

}  // namespace shapespline::detail
