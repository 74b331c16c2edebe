// Cutting the loops off an offset polygon: walk round it, and at each crossing go on from the later of its two sides.
#include "loft/untangle.hpp"

#include "core/box_tree.hpp"

namespace shapespline::detail {
namespace {

constexpr double mitre_angle = 12;  // in degrees: a smaller turn at a cut loop is left to the spline
constexpr double crowded = 0.3;     // of the next step: a sample this near to a mitre would only tilt the end there

/// Takes the points of a cut polygon, less those that crowd a cut, and makes corners of its mitres.
MitredPolygon settled(const std::vector<std::pair<Point, bool>>& cut, double same) {
  MitredPolygon ring;
  const std::size_t n = cut.size();
  std::vector<std::size_t> cuts;
  for (std::size_t i = 0; i < n; ++i) {
    const auto& [point, is_cut] = cut[i];
    const auto& before = cut[(i + n - 1) % n];
    const auto& after = cut[(i + 1) % n];
    const double in = distance(before.first, point);
    const double out = distance(point, after.first);
    if (!is_cut && ((before.second && in < crowded * out) || (after.second && out < crowded * in))) continue;
    if (!ring.points.empty() && distance(ring.points.back(), point) < same) continue;
    if (is_cut) cuts.push_back(ring.points.size());
    ring.points.push_back(point);
  }
  const std::vector<Point>& p = ring.points;
  for (const std::size_t i : cuts) {
    if (turn_at(p[(i + p.size() - 1) % p.size()], p[i], p[(i + 1) % p.size()]) > mitre_angle) ring.corners.push_back(i);
  }
  return ring;
}

}  // namespace

MitredPolygon without_loops(const MitredPolygon& whole, std::size_t start, Vector normal, double same) {
  std::vector<Point> raw = whole.points;
  const std::size_t n = raw.size();
  std::rotate(raw.begin(), raw.begin() + static_cast<std::ptrdiff_t>(start), raw.end());
  raw.push_back(raw[0]);

  std::vector<Box> boxes;
  for (std::size_t i = 0; i < n; ++i) boxes.push_back(bounds(std::span(raw).subspan(i, 2)));
  struct Jump {
    double t;
    std::size_t to;
    double there;
  };
  std::vector<std::vector<Jump>> jumps(n);
  BoxTree(boxes).pairs(same, [&](std::size_t i, std::size_t j) {
    const double turn = dot(cross(raw[i + 1] - raw[i], raw[j + 1] - raw[j]), normal);
    const double t = dot(cross(raw[j] - raw[i], raw[j + 1] - raw[j]), normal) / turn;
    const double there = dot(cross(raw[j] - raw[i], raw[i + 1] - raw[i]), normal) / turn;
    if (j > i + 1 && j - i + 1 < n && t >= 0 && t <= 1 && there >= 0 && there <= 1) jumps[i].push_back({t, j, there});
    return true;
  });
  std::vector<std::pair<Point, bool>> kept;  // and whether it is a cut or a corner
  double entered = 0;
  for (std::size_t i = 0; i < n;) {
    if (entered == 0 && (kept.empty() || !kept.back().second || kept.back().first != raw[i])) {
      kept.emplace_back(raw[i], std::ranges::binary_search(whole.corners, (i + start) % n));
    }
    std::erase_if(jumps[i], [&](const Jump& jump) { return jump.t < entered; });
    if (jumps[i].empty()) {
      ++i;
      entered = 0;
      continue;
    }
    const Jump jump = std::ranges::min(jumps[i], {}, &Jump::t);
    kept.emplace_back(raw[i] + jump.t * (raw[i + 1] - raw[i]), true);
    i = jump.to;
    entered = jump.there;
  }
  return settled(kept, same);
}

}  // namespace shapespline::detail
