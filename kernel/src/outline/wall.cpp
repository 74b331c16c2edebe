// The inner side of a wall: the points of the solid that are one thickness d from the outer side. The usual way is
// taken, to offset first and trim afterwards; the rules for trimming are ours.
// 1. Each piece is offset where its radius exceeds d (parallel.cpp). At a corner that turns away from the solid by θ,
//    both offsets go on by d tan(θ/2) to meet, or an arc about the corner joins them. Ends go on to their planes.
//    An arc stays an arc in all this (concentric.cpp).
// 2. At other corners and in tight bends the offsets cross. Each loop, from a crossing back to it, is cut out.
// 3. The ends are cut at their planes.
// 4. A loop may have been real cavity, and a part that is too near need not cross anything. So samples check that no
//    point at full depth was lost, and that what remains is connected, inside, and nowhere nearer than d.
#include "outline/wall.hpp"

#include "core/curve_data.hpp"
#include "core/quadrature.hpp"
#include "outline/concentric.hpp"
#include "outline/parallel.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/conics.hpp"
#include "shapespline/edit.hpp"

namespace shapespline::detail {
namespace {

// Shares of the thickness.
constexpr double offset_tolerance = 1e-5;   // as outline.hpp promises
constexpr double thinnest_wall = 1 - 1e-3;  // far beyond that error, so that only a true collision is refused
constexpr double longest_mitre = 20;        // that of a turn of 174°
constexpr double tight_bend = 0.99;         // curvature times thickness from which a refusal blames the bend

constexpr double least_rounded = 0.5;     // in radians: a slighter corner's mitre is as good as round
constexpr double least_thickness = 1e-6;  // of the size: ten times `touching`, so that the sides stay apart

/// The angle by which the corner after piece `k` turns away from the solid, or 0.
double turn_after(const Chain& outer, const WallSpec& spec, std::size_t k) {
  if (k + 1 == outer.size() && !spec.closed) return 0;
  const Vector in = way_out(outer[k]);
  const Vector out = way_in(outer[(k + 1) % outer.size()]);
  return std::max(0.0, -std::atan2(dot(cross(in, out), spec.normal), dot(in, out)));
}

bool can_be_round(double angle) { return angle > least_rounded && angle < pi - slight_angle; }

class WallBuilder {
 public:
  WallBuilder(const Chain& outer, const WallSpec& spec, const Curve& profile, bool round)
      : outer_(outer),
        spec_(spec),
        profile_(profile),
        offset_{spec.normal, spec.thickness,
                std::max(offset_tolerance * spec.thickness, search_noise * profile.size())},
        accuracy_(search_noise * profile.size() + last_bits * norm(start_of(outer[0]))),
        round_(round) {}

  Chain run() {
    const Chain raw = raw_offset();
    if (raw.empty()) fail(tightest_.tightest);
    Chain inner = without_loops(raw);
    if (!spec_.closed) inner = clipped(inner, true);
    check_nothing_lost(raw, inner);
    if (!spec_.closed) inner = clipped(inner, false);
    check(inner);
    return inner;
  }

 private:
  [[noreturn]] void fail(Point where) const {
    const bool bend = tightest_.curvature * spec_.thickness > tight_bend;
    const std::string cause =
        bend ? "the profile bends with radius " + to_text(1 / tightest_.curvature, 3) : "the wall meets itself";
    throw GeometryError(sentence("cannot hollow by ", spec_.thickness, ": ", cause, " ",
                                 place(profile_, bend ? tightest_.tightest : where), "; use a thinner wall"));
  }

  /// Of the corner after piece `k`. Beside an arc that has no offset, there is nothing to mitre with.
  [[nodiscard]] bool is_rounded(std::size_t k) const {
    const double angle = turn_after(outer_, spec_, k);
    const auto vanishes = [&](const Curve& piece) {
      return circle_of(piece) && clearance(piece, offset_).ranges.empty();
    };
    return (round_ && can_be_round(angle)) || (angle > least_radius && angle < pi - slight_angle &&
                                               (vanishes(outer_[k]) || vanishes(outer_[(k + 1) % outer_.size()])));
  }

  [[nodiscard]] Curve arc_after(const Curve& before, double angle) const {
    const Vector in = spec_.thickness * way_out(before);
    if (data_of(profile_).pieced) {
      return circular_arc(end_of(before), -spec_.normal, end_of(before) + cross(spec_.normal, in), angle);
    }
    return trim(ellipse(end_of(before), cross(spec_.normal, in), in), {0, 2 * angle / pi});
  }

  /// How far the offsets on both sides of a corner must go on to meet.
  [[nodiscard]] double mitre(double angle) const {
    const double length = std::tan(angle / 2);
    // A turn right round is a knife edge, where the offsets cross anyway, or a crack, which the later checks refuse.
    return length > longest_mitre ? 0 : length * spec_.thickness;
  }

  /// How far an end of the offset must go on to reach its plane.
  [[nodiscard]] Extension run_on(const WallEnd& end, const Curve& piece, bool start) const {
    if (!end.stop) return {};
    const Onward way = onward(piece, start, offset_);
    const double gap = dot(end.stop->normal, end.stop->origin - way.point);
    if (gap <= accuracy_) return {};
    const double pace = dot(end.stop->normal, way.heading);
    if (gap > longest_mitre * spec_.thickness * pace) fail(start ? start_of(piece) : end_of(piece));
    return extension_to(*end.stop, way, gap / pace);
  }

  /// Whether piece `k` is an arc between two others, whose offset shrinks to about a point.
  [[nodiscard]] bool just_vanishes(std::size_t k) const {
    if (!spec_.closed && (k == 0 || k + 1 == outer_.size())) return false;
    const std::optional<CircularArc> arc = circle_of(outer_[k]);
    return arc && std::abs(offset_radius(*arc, offset_)) <= least_radius * spec_.thickness;
  }

  /// How far the offsets before and after the corner that follows piece `k` go on.
  [[nodiscard]] std::array<Extension, 2> extensions_after(std::size_t k) const {
    const std::size_t next = (k + 1) % outer_.size();
    if (is_rounded(k)) return {};
    const double length = mitre(turn_after(outer_, spec_, k));
    if (just_vanishes(k) || just_vanishes(next)) {  // its neighbours end side by side: let them cross
      const Extension past{length + longest_mitre * least_radius * spec_.thickness};
      return {past, past};
    }
    if (length <= accuracy_) return {};
    return extensions_to_meet({onward(outer_[k], false, offset_), onward(outer_[next], true, offset_)}, spec_.normal,
                              length);
  }

  Chain raw_offset() {
    Chain raw;
    const std::size_t n = outer_.size();
    for (std::size_t k = 0; k < n; ++k) {
      const Curve& piece = outer_[k];
      const auto [low, high] = piece.domain();
      const Clearance clear = clearance(piece, offset_);
      if (clear.curvature > tightest_.curvature) tightest_ = clear;
      const Extension before =
          k > 0 || spec_.closed ? extensions_after((k + n - 1) % n)[1] : run_on(spec_.start, piece, true);
      const Extension after = k + 1 < n || spec_.closed ? extensions_after(k)[0] : run_on(spec_.end, piece, false);
      const std::optional<CircularArc> arc = circle_of(piece);
      for (const Interval& range : clear.ranges) {
        if (arc) {
          std::ranges::copy(concentric(*arc, offset_, before, after), std::back_inserter(raw));
        } else {
          raw.push_back(parallel(piece, range, offset_, range.low == low ? before.length : 0,
                                 range.high == high ? after.length : 0));
        }
      }
      if (is_rounded(k)) raw.push_back(arc_after(piece, turn_after(outer_, spec_, k)));
    }
    return raw;
  }

  /// The nearest point of the outer side, and its piece.
  [[nodiscard]] std::pair<ClosestPoint, const Curve*> nearest(Point point) const {
    std::pair<ClosestPoint, const Curve*> best{{.distance = infinity}, nullptr};
    for (const Curve& piece : outer_) {
      const ClosestPoint foot = closest_point(piece, point);
      if (foot.distance < best.first.distance) best = {foot, &piece};
    }
    return best;
  }
  [[nodiscard]] double depth(Point point) const { return nearest(point).first.distance; }

  static std::vector<ChainPosition> samples(const Chain& chain) {
    std::vector<ChainPosition> result;
    for (std::size_t k = 0; k < chain.size(); ++k) {
      for (const double u : subdivided(chain[k].knots(), std::clamp<std::size_t>(32 / chain[k].segments(), 2, 32))) {
        result.push_back({k, u});
      }
    }
    return result;
  }

  [[nodiscard]] Chain without_loops(const Chain& raw) const {
    std::vector<ChainCrossing> found = crossings(raw, spec_.normal, accuracy_);
    if (data_of(profile_).pieced) {
      for (ChainCrossing& crossing : found) crossing = polished(raw, crossing, spec_.normal);
    }
    ChainPosition from{0, raw[0].domain().low};
    ChainPosition to{raw.size() - 1, raw.back().domain().high};
    if (spec_.closed) {
      // A crossing parts a closed chain in two. If the part through the seam is the shorter, that is the loop.
      std::vector<ArcLength> lengths(raw.begin(), raw.end());
      const auto along = [&](ChainPosition at) {
        double sum = lengths[at.curve].length_at(at.u);
        for (std::size_t k = 0; k < at.curve; ++k) sum += lengths[k].total();
        return sum;
      };
      const double half = along(to) / 2;
      for (const ChainCrossing& crossing : found) {
        if (along(crossing.second) - along(crossing.first) <= half || crossing.first < from || to < crossing.second) {
          continue;
        }
        from = crossing.first;
        to = crossing.second;
      }
    }
    Chain result;
    const auto keep = [&](ChainPosition until) {
      for (const Curve& piece : between(raw, from, until, offset_.tolerance)) result.push_back(piece);
    };
    for (const ChainCrossing& crossing : found) {
      if (crossing.first <= from || to <= crossing.second) continue;
      keep(crossing.first);
      from = crossing.second;
    }
    keep(to);
    if (result.empty()) fail(start_of(raw[0]));
    return result;
  }

  /// Cuts the ends that are on the axis, or else the others, at their planes.
  [[nodiscard]] Chain clipped(const Chain& chain, bool axis) const {
    std::vector<ChainPosition> positions = samples(chain);
    std::array<ChainPosition, 2> ends{positions.front(), positions.back()};
    for (std::size_t side = 0; side < 2; ++side, std::ranges::reverse(positions)) {
      const WallEnd& end = side == 0 ? spec_.start : spec_.end;
      if (!end.stop || end.on_axis != axis) continue;
      const auto beyond = [&](ChainPosition at) {
        return dot(end.stop->normal, chain[at.curve](at.u) - end.stop->origin);
      };
      // A rim is cut where the chain first comes inside. The axis is where it last does before its widest point.
      const auto outside = [&](ChainPosition at) { return beyond(at) > accuracy_; };
      auto inside = std::ranges::find_if_not(positions, outside);
      if (axis) {
        inside = std::find_if(std::reverse_iterator(std::ranges::min_element(positions, {}, beyond) + 1),
                              positions.rend(), outside)
                     .base();
      }
      if (inside == positions.begin()) continue;
      if (inside == positions.end() || outside(*inside) || inside->curve != (inside - 1)->curve) {
        fail(chain[ends[side].curve](ends[side].u));
      }
      const auto [low, high] = std::minmax({inside->u, (inside - 1)->u});
      ends[side] = {inside->curve, solve([&](double u) { return beyond({inside->curve, u}); }, {low, high})};
    }
    Chain result = ends[0] < ends[1] ? between(chain, ends[0], ends[1], offset_.tolerance) : Chain{};
    if (result.empty()) fail(start_of(chain[0]));
    return result;
  }

  /// A loop that was cut out must not hold a part of the cavity, as it does behind a neck that the wall closes.
  void check_nothing_lost(const Chain& raw, const Chain& inner) const {
    for (const ChainPosition& at : samples(raw)) {
      const Point point = raw[at.curve](at.u);
      const auto past = [&](const WallEnd& end) {
        return end.stop && dot(end.stop->normal, point - end.stop->origin) > -accuracy_;
      };
      const auto near = [&](const Curve& piece) { return closest_point(piece, point).distance < spec_.thickness / 4; };
      if (past(spec_.start) || past(spec_.end) || std::ranges::any_of(inner, near)) continue;
      if (depth(point) > spec_.thickness - 2 * offset_.tolerance && is_inside(point)) fail(point);
    }
  }

  [[nodiscard]] bool is_inside(Point point) const {
    const auto [foot, piece] = nearest(point);
    // At a corner either side alone can mislead. Their sum cannot, and vanishes at a knife edge.
    Vector along = tangent(*piece, foot.parameter);
    for (std::size_t k = spec_.closed ? 0 : 1; k < outer_.size(); ++k) {
      const Curve& before = outer_[(k + outer_.size() - 1) % outer_.size()];
      if (distance(foot.point, start_of(outer_[k])) > offset_.tolerance) continue;
      along = way_out(before) + way_in(outer_[k]);
    }
    return dot(cross(along, point - foot.point), spec_.normal) > offset_.tolerance;
  }

  void check(const Chain& inner) const {
    const double gap = 4 * offset_.tolerance;
    for (std::size_t k = spec_.closed ? 0 : 1; k < inner.size(); ++k) {
      if (distance(end_of(inner[(k + inner.size() - 1) % inner.size()]), start_of(inner[k])) > gap) {
        fail(start_of(inner[k]));
      }
    }
    for (const bool start : {true, false}) {
      if (spec_.closed) break;
      const WallEnd& end = start ? spec_.start : spec_.end;
      const Point point = start ? start_of(inner.front()) : end_of(inner.back());
      const double miss =
          end.stop ? dot(end.stop->normal, point - end.stop->origin)
                   : distance(point, start ? start_of(outer_.front()) : end_of(outer_.back())) - spec_.thickness;
      if (std::abs(miss) > gap) fail(point);
    }
    for (const ChainPosition& at : samples(inner)) {
      const Point point = inner[at.curve](at.u);
      if (depth(point) < thinnest_wall * spec_.thickness) fail(point);
    }
    const Point middle = inner[0](inner[0].domain().at(0.5));
    if (!is_inside(middle)) fail(middle);
  }

  const Chain& outer_;
  const WallSpec& spec_;
  const Curve& profile_;
  Offset offset_;
  double accuracy_;
  bool round_;
  Clearance tightest_;
};

}  // namespace

Outline hollowed(const Chain& outer, const WallSpec& spec, const Curve& profile,
                 const std::function<Outline(Chain)>& close) {
  check_positive(spec.thickness, "thickness");
  refuse_if(spec.thickness < least_thickness * profile.size(), "a thickness of ", spec.thickness,
            " is below a millionth of the profile's size; use a thicker wall");
  try {
    return close(WallBuilder(outer, spec, profile, false).run());
  } catch (const GeometryError&) {
    bool differs = false;
    for (std::size_t k = 0; k < outer.size(); ++k) differs = differs || can_be_round(turn_after(outer, spec, k));
    if (!differs) throw;
  }
  return close(WallBuilder(outer, spec, profile, true).run());
}

}  // namespace shapespline::detail
