// Several loops as regions, by the even-odd rule. Loops that touch nowhere nest like brackets, so one point of each
// says what it lies in: the least loop that has it on its inner side. A loop at an odd depth is a hole in that one.
#include <numeric>

#include "core/box_tree.hpp"
#include "core/checks.hpp"
#include "outline/chain.hpp"
#include "outline/meridian.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/outline.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Of the size. Loops that are nearer than this would leave a web that no host can tell from none.
constexpr double least_web = 1e-8;

/// A closed chain, anticlockwise about the normal.
struct NestedLoop {
  Chain chain;
  std::size_t source = 0;  ///< Among the curves that were given.
  double area = 0;
  std::vector<Box> boxes;  ///< Of its pieces.
  std::optional<BoxTree> tree;
  std::optional<std::size_t> parent;
  bool is_hole = false;
};

class Nest {
 public:
  explicit Nest(Vector normal) : normal_(normal) {}

  /// In either direction.
  void add(Chain chain, std::size_t source) {
    const double area = signed_area(chain, normal_);
    NestedLoop& loop =
        loops_.emplace_back(NestedLoop{area > 0 ? std::move(chain) : reversed(chain), source, std::abs(area)});
    Box whole;
    for (const Curve& piece : loop.chain) whole = merged(whole, loop.boxes.emplace_back(bounds(piece)));
    boxes_.push_back(whole);
    size_ = (box_ = merged(box_, whole)).diagonal();
  }

  /// Where two of them cross or touch, if any do.
  [[nodiscard]] std::optional<ChainCrossing> collision() const {
    Chain pieces;
    std::vector<std::size_t> groups;
    for (std::size_t i = 0; i < loops_.size(); ++i) {
      pieces.insert(pieces.end(), loops_[i].chain.begin(), loops_[i].chain.end());
      groups.resize(pieces.size(), i);
    }
    std::optional<ChainCrossing> found = contact(pieces, groups, normal_, least_web * size_);
    if (found) {
      found = {{loops_[groups[found->first.curve]].source}, {loops_[groups[found->second.curve]].source}, found->point};
    }
    return found;
  }

  void sort_out() {
    std::vector<std::size_t> by_area(loops_.size());
    std::iota(by_area.begin(), by_area.end(), 0);
    std::ranges::sort(by_area, std::greater(), [&](std::size_t i) { return loops_[i].area; });
    const BoxTree tree(boxes_);
    for (const std::size_t i : by_area) {
      NestedLoop& loop = loops_[i];
      const Point point = start_of(loop.chain[0]);
      std::vector<std::size_t> around;
      tree.near(point, touching * size_, [&](std::size_t other) {
        if (loops_[other].area > loop.area) around.push_back(other);
      });
      std::ranges::sort(around, {}, [&](std::size_t other) { return loops_[other].area; });
      const auto parent = std::ranges::find_if(around, [&](std::size_t other) { return holds(loops_[other], point); });
      if (parent == around.end()) continue;
      loop.parent = *parent;
      loop.is_hole = !loops_[*parent].is_hole;
    }
  }

  [[nodiscard]] const std::vector<NestedLoop>& loops() const { return loops_; }
  [[nodiscard]] double size() const { return size_; }

  /// In the order in which their outer loops were added.
  [[nodiscard]] std::vector<Outline> regions(Point origin) const {
    std::vector<Outline> result;
    std::vector<std::size_t> region_of(loops_.size());
    for (std::size_t i = 0; i < loops_.size(); ++i) {
      region_of[i] = result.size();
      if (!loops_[i].is_hole) result.push_back({{origin, normal_}, {loops_[i].chain}});
    }
    for (const NestedLoop& loop : loops_) {
      if (loop.is_hole) result[region_of[*loop.parent]].loops.push_back(reversed(loop.chain));
    }
    return result;
  }

 private:
  // A point is on the side of the loop that it is on at the nearest place. At a corner, the mean of the two normals
  // decides: Bærentzen and Aanæs, "Signed distance computation using the angle weighted pseudonormal" (2005).
  bool holds(NestedLoop& loop, Point point) const {
    if (!loop.tree) loop.tree.emplace(loop.boxes);
    ClosestPoint nearest{.distance = infinity};
    std::size_t index = 0;
    loop.tree->near(point, nearest.distance, [&](std::size_t i) {
      const ClosestPoint found = closest_point(loop.chain[i], point);
      if (found.distance >= nearest.distance) return;
      nearest = found;
      index = i;
    });
    const std::size_t count = loop.chain.size();
    const Curve& piece = loop.chain[index];
    const double at_end = slight_angle * nearest.distance + same_point * piece.size();
    Vector heading = tangent(piece, nearest.parameter);
    if (distance(nearest.point, start_of(piece)) <= at_end) {
      heading = through(loop.chain[(index + count - 1) % count], piece);
    } else if (distance(nearest.point, end_of(piece)) <= at_end) {
      heading = through(piece, loop.chain[(index + 1) % count]);
    }
    return dot(cross(heading, point - nearest.point), normal_) > 0;
  }

  /// The mean way through a joint. Short chords tell the sides of a cusp apart, as tangents would not.
  static Vector through(const Curve& before, const Curve& after) {
    constexpr double share = 1e-4;
    const Point joint = start_of(after);
    const Vector in = way_out(before);
    if (norm(in + way_in(after)) > share) return in + way_in(after);
    const double step = share * std::min(before.size(), after.size());
    const Point behind = closest_point(before, joint - step * in).point;
    return closest_point(after, behind).point - behind;
  }

  Vector normal_;
  std::vector<NestedLoop> loops_;
  std::vector<Box> boxes_;
  Box box_;
  double size_ = 0;
};

/// The region of one curve; with a side, only its wall.
using RegionMaker = std::function<Outline(const Curve&, std::optional<WallSide>)>;

Outline region_of(std::span<const Curve> curves, std::size_t index, std::optional<WallSide> side,
                  const RegionMaker& make) {
  try {
    // A hole that is a circle is worth knowing as one.
    const Curve piece =
        curves[index].closed() && !data_of(curves[index]).pieced ? as_piece(curves[index]) : curves[index];
    return make(circle_of(piece) ? piece : curves[index], side);
  } catch (const GeometryError& error) {
    throw GeometryError(sentence("loop ", index + 1, ": ", error.what()));
  }
}

/// Each wall must still be a region of its own, which no other has swallowed.
std::vector<Outline> walls_of(std::span<const Curve> curves, const Nest& plain, const Plane& plane, WallSide side,
                              const RegionMaker& make) {
  const WallSide other = side == WallSide::centre   ? side
                         : side == WallSide::inside ? WallSide::outside
                                                    : WallSide::inside;
  Nest walls(plane.normal);
  for (std::size_t i = 0; i < curves.size(); ++i) {
    for (Chain& chain : region_of(curves, i, plain.loops()[i].is_hole ? other : side, make).loops) {
      walls.add(std::move(chain), i);
    }
  }
  const auto refuse = [&](std::size_t a, std::size_t b, Point where) {
    throw GeometryError(sentence("the walls of loops ", std::min(a, b) + 1, " and ", std::max(a, b) + 1, " meet at ",
                                 located(where, walls.size()), "; use a thinner wall"));
  };
  if (const auto found = walls.collision()) refuse(found->first.curve, found->second.curve, found->point);
  walls.sort_out();
  for (const NestedLoop& loop : walls.loops()) {
    if (!loop.is_hole || walls.loops()[*loop.parent].source == loop.source) continue;
    refuse(loop.source, walls.loops()[*loop.parent].source, start_of(loop.chain[0]));
  }
  return walls.regions(plane.origin);
}

std::vector<Outline> regions_of(std::span<const Curve> curves, std::optional<WallSide> side, const RegionMaker& make) {
  const Plane plane = region_of(curves, 0, {}, make).plane;
  Nest nest(plane.normal);
  for (std::size_t i = 0; i < curves.size(); ++i) nest.add(std::move(region_of(curves, i, {}, make).loops[0]), i);
  if (const auto found = nest.collision()) {
    throw GeometryError(sentence("loops ", found->first.curve + 1, " and ", found->second.curve + 1,
                                 " cross or touch at ", located(found->point, nest.size()),
                                 "; move them apart, or leave one out"));
  }
  nest.sort_out();
  return side ? walls_of(curves, nest, plane, *side, make) : nest.regions(plane.origin);
}

void check_one_plane(std::span<const Curve> loops) {
  if (plane_of(loops)) return;
  const std::optional<Plane> first = plane_of(loops[0]);
  if (!first) return;  // its own outline says so
  const auto off = [&](Point p) { return std::abs(dot(p - first->origin, first->normal)); };
  const auto farthest_of = [&](const Curve& loop) {
    const auto [lowest, highest] = extremes(loop, first->normal);
    return std::max({loop(lowest), loop(highest)}, [&](Point a, Point b) { return off(a) < off(b); });
  };
  const auto worst = std::ranges::max_element(loops, {}, [&](const Curve& loop) { return off(farthest_of(loop)); });
  throw InputError(sentence("loop ", worst - loops.begin() + 1, " is ", to_text(off(farthest_of(*worst)), 3),
                            " off the plane of the first at ", located(farthest_of(*worst), worst->size()),
                            "; put all loops in one plane, or loft them"));
}

}  // namespace
}  // namespace detail

std::vector<Outline> outlines(std::span<const Curve> loops, std::optional<double> thickness, WallSide side) {
  using namespace detail;
  refuse_if(loops.empty(), "there is no profile");
  if (loops.size() == 1) return {outline(loops[0], thickness, side)};
  for (std::size_t i = 0; i < loops.size(); ++i) {
    if (is_loop(loops[i])) continue;
    throw GeometryError(sentence("loop ", i + 1, " is open between ", located(start_of(loops[i]), loops[i].size()),
                                 " and ", located(end_of(loops[i]), loops[i].size()), "; close it, or leave it out"));
  }
  check_one_plane(loops);
  return regions_of(loops, thickness ? std::optional(side) : std::nullopt,
                    [&](const Curve& loop, std::optional<WallSide> wall) {
                      return wall ? outline(loop, thickness, *wall) : outline(loop);
                    });
}

std::vector<Outline> revolution_outlines(std::span<const Curve> profiles, Axis axis, std::optional<Wall> wall) {
  using namespace detail;
  refuse_if(profiles.empty(), "there is no profile");
  if (profiles.size() == 1) return {revolution_outline(profiles[0], axis, wall)};
  check_one_plane(profiles);
  const Vector out = Meridian(profiles[0], axis).out();
  for (std::size_t i = 1; i < profiles.size(); ++i) {
    if (dot(Meridian(profiles[i], axis).out(), out) > 0) continue;
    throw GeometryError(sentence("loops 1 and ", i + 1, " are on opposite sides of the axis, the latter at ",
                                 located(start_of(profiles[i]), profiles[i].size()),
                                 "; give only one half of the section"));
  }
  return regions_of(profiles, wall ? std::optional(wall->side) : std::nullopt,
                    [&](const Curve& loop, std::optional<WallSide> side) {
                      if (!side) return revolution_outline(loop, axis);
                      return revolution_outline(loop, axis, Wall{wall->thickness, wall->opening, *side});
                    });
}

}  // namespace shapespline
