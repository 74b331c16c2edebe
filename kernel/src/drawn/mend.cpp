// Closing a gap as its draughtsman would. Two lines are drawn on to where they meet, pieces that overshoot are cut back
// to their crossing, and others are joined by a line, unless that would run backwards.
#include "drawn/strand.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {
namespace {

constexpr double plain_gap = 1e-3;  // of a chain's own size: never mere rounding, however large the drawing is
constexpr double corner_reach = 5;  // in gaps: how far from them the meant corner may be

/// Whether the joint may be moved to `point`, which leaves the better part of each piece.
bool is_in_reach(const Curve& before, const Curve& after, Point point) {
  const double gap = distance(end_of(before), start_of(after));
  return distance(point, end_of(before)) <= std::min(corner_reach * gap, before.size() / 2) &&
         distance(point, start_of(after)) <= std::min(corner_reach * gap, after.size() / 2);
}

/// Lines that run on over each other leave no doubt, and so no gap.
void cut_overlap(Curve& before, const Curve& after) {
  const Vector lap = end_of(before) - start_of(after);
  const bool overlaps = dot(lap, way_in(after)) > 0 && norm(cross(lap, way_in(after))) <= slight_angle * norm(lap) &&
                        distance(way_out(before), way_in(after)) <= slight_angle && norm(lap) < before.size();
  if (overlaps && is_straight(before) && is_straight(after)) before = line(start_of(before), start_of(after));
}

bool meet_lines(Curve& before, Curve& after) {
  if (!is_straight(before) || !is_straight(after)) return false;
  const Vector normal = cross(way_out(before), way_in(after));
  const Vector gap = start_of(after) - end_of(before);
  if (norm(normal) <= slight_angle || std::abs(dot(gap, normalized(normal))) > slight_angle * norm(gap)) return false;
  const Point corner = end_of(before) + dot(cross(gap, way_in(after)), normal) / squared_norm(normal) * way_out(before);
  if (!is_in_reach(before, after, corner)) return false;
  before = line(start_of(before), corner);
  after = line(corner, end_of(after));
  return true;
}

bool cut_back(Curve& before, Curve& after) {
  if (&before == &after) return false;
  const Chain both{before, after};
  const std::optional<Plane> plane = plane_of(both);
  if (!plane) return false;
  constexpr std::size_t most_looked_at = 16;
  for (const ChainCrossing& found :
       crossings(both, plane->normal, search_noise * (before.size() + after.size()), most_looked_at)) {
    if (found.first.curve == found.second.curve || !is_in_reach(before, after, found.point)) continue;
    before = trim(before, {before.domain().low, found.first.u});
    after = trim(after, {found.second.u, after.domain().high});
    return true;
  }
  return false;
}

/// Nothing where an end had better be moved, as `pieced_curve` will.
std::optional<Curve> bridge_between(Curve& before, Curve& after) {
  const Point from = end_of(before);
  const Point to = start_of(after);
  const Vector way = normalized(to - from);
  const bool is_short = distance(from, to) < std::min(before.size(), after.size()) / 2;
  for (Curve* piece : {&before, &after}) {
    if (!is_short || !is_straight(*piece) || norm(cross(way, way_in(*piece))) > slight_angle) continue;
    *piece = piece == &before ? line(start_of(before), to) : line(from, end_of(after));
    return std::nullopt;
  }
  if (meet_lines(before, after)) return std::nullopt;
  constexpr double backwards = -0.7;  // the cosine of a turn that would make a spike
  const bool turns_back = std::min(dot(way, way_out(before)), dot(way, way_in(after))) < backwards;
  const bool overlaps = turns_back && dot(way_out(before), way_in(after)) > -backwards;
  if (!overlaps && cut_back(before, after)) return std::nullopt;
  if (is_short && overlaps) return std::nullopt;
  return line(from, to);
}

}  // namespace

std::vector<DrawnGap> mend(Strand& strand, double drawing_size) {
  Chain& pieces = strand.pieces;
  const double size = box_of(pieces).diagonal();
  if (pieces.size() > 1) std::erase_if(pieces, [&](const Curve& piece) { return piece.size() <= touching * size; });
  std::vector<DrawnGap> gaps;
  std::vector<std::optional<Curve>> bridges(pieces.size());
  for (std::size_t i = 0; i + (strand.closed ? 0 : 1) < pieces.size(); ++i) {
    Curve& after = pieces[(i + 1) % pieces.size()];
    cut_overlap(pieces[i], after);
    const DrawnGap gap{end_of(pieces[i]), distance(end_of(pieces[i]), start_of(after))};
    if (gap.width > search_noise * size + 8 * last_bits * norm(gap.place)) {
      strand.max_error = std::max(strand.max_error, gap.width);
    }
    if (gap.width <= std::min(rounding_gap * drawing_size, plain_gap * size)) continue;
    gaps.push_back(gap);
    bridges[i] = bridge_between(pieces[i], after);
  }
  Chain whole;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    whole.push_back(std::move(pieces[i]));
    if (bridges[i]) whole.push_back(std::move(*bridges[i]));
  }
  pieces = std::move(whole);
  return gaps;
}

}  // namespace shapespline::detail
