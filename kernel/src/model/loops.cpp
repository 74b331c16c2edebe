// One list may hold several loops. That is sure if every part of it ends where that part starts. Parts between empty
// rows need not repeat their start; but an empty row may also mean nothing, as between the sides of an airfoil. So they
// count only if each closes by one more ordinary step, and one curve through them all would make no sense.
#include "model/loops.hpp"

#include "core/box_tree.hpp"
#include "core/tolerances.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline::detail {
namespace {

constexpr double same_start = 1e-6;   // of the size so far: one point, printed twice by formulas that round differently
constexpr double closing_step = 1.5;  // times the longest other step: a right triangle's hypotenuse passes

/// From `first` on to the first return to that point, with any repeats of it.
std::optional<ListedLoop> closed_from(std::span<const Point> points, std::size_t first) {
  Box box;
  std::size_t away = 0;
  const auto is_back = [&](std::size_t i) { return distance(points[i], points[first]) <= same_start * box.diagonal(); };
  for (std::size_t i = first; i < points.size(); ++i) {
    box.add(points[i]);
    if (!is_back(i)) {
      ++away;
    } else if (away >= 2) {
      while (i + 1 < points.size() && is_back(i + 1)) ++i;
      return ListedLoop{first, i + 1 - first};
    }
  }
  return std::nullopt;
}

bool closes_by_a_step(std::span<const Point> points) {
  double longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) longest = std::max(longest, distance(points[i - 1], points[i]));
  return points.size() >= 3 && distance(points.back(), points.front()) <= closing_step * longest;
}

/// Those between `first` and the end of `points`; nothing unless they use up all of it.
std::vector<ListedLoop> loops_from(std::span<const Point> points, std::size_t first, bool may_be_open) {
  std::vector<ListedLoop> loops;
  for (std::size_t at = first; at < points.size(); at += loops.back().count) {
    if (const std::optional<ListedLoop> loop = closed_from(points, at)) {
      loops.push_back(*loop);
    } else if (may_be_open && loops.empty() && closes_by_a_step(points.subspan(at))) {
      loops.push_back({at, points.size() - at, false});
    } else {
      return {};
    }
  }
  return loops;
}

/// Whether a loop lies within the box of another, or the polygon through all of them crosses itself.
bool cannot_be_one(std::span<const Point> points, const std::vector<ListedLoop>& loops) {
  std::vector<Box> boxes;
  for (const ListedLoop& loop : loops) boxes.push_back(bounds(points.subspan(loop.first, loop.count)));
  bool nested = false;
  BoxTree(boxes).pairs(0, [&](std::size_t i, std::size_t j) {
    const Box both = merged(boxes[i], boxes[j]);
    nested = both.diagonal() == std::max(boxes[i].diagonal(), boxes[j].diagonal());
    return !nested;
  });
  if (nested) return true;
  const Curve polygon = curve({points.begin(), points.end()}, {.closed = true, .corner_angle = slight_angle});
  return plane_of(polygon) && !self_intersections(polygon, {}, 1).empty();
}

}  // namespace

std::vector<ListedLoop> loops_in(const PointBlock& block, const CurveOptions& spline) {
  const std::span points(block.points);
  if (!spline.knot_values.empty() || spline.control) return {};
  std::vector<ListedLoop> loops = loops_from(points, 0, false);
  if (loops.empty() && !block.breaks.empty()) {
    std::vector<std::size_t> limits = block.breaks;
    limits.push_back(points.size());
    std::size_t first = 0;
    for (const std::size_t limit : limits) {
      if (limit <= first || limit > points.size()) continue;
      const std::vector<ListedLoop> own = loops_from(points.first(limit), first, true);
      if (own.empty()) return {};
      loops.insert(loops.end(), own.begin(), own.end());
      first = limit;
    }
    const bool some_closed = std::ranges::any_of(loops, &ListedLoop::repeats_start);
    if (loops.size() > 1 && !some_closed && !cannot_be_one(points, loops)) return {};
  }
  if (loops.size() < 2) loops.clear();
  return loops;
}

}  // namespace shapespline::detail
