// The bore of a hollow loft. The method is ours.
//
// The offset S − d·n of a loft runs past its end planes, parts at its creases and crosses itself in a thin tail. All
// that is mended more easily in a plane than on a surface. So the offset is cut by the planes of the sections: for each
// v, the u is solved for whose offset point lies in the plane, going on along the tangent past an end. A crease that
// opens is bridged by an arc. The loops of that polygon are cut off, which leaves the mitres, and the polygons are
// lofted in their turn. A plane is added between two wherever the result misses the section in that plane.
#include "loft/hollow.hpp"

#include "core/box_tree.hpp"
#include "core/parallel.hpp"
#include "core/quadrature.hpp"
#include "loft/rows.hpp"

namespace shapespline::detail {
namespace {

// Shares of the thickness.
constexpr double bore_accuracy = 1e-3;  // sought
constexpr double worst_bore = 2e-2;     // accepted, where corners come and go and more planes help little
constexpr double clear_wall = 0.95;     // a point that is nearer to the surface is not on the bore

constexpr std::size_t bore_samples = 240;  // round a section, at least
constexpr std::size_t most_planes = 600;
constexpr int most_plane_rounds = 6;
constexpr double arc_step = 0.1;    // in radians
constexpr double mitre_angle = 12;  // in degrees: a smaller turn at a cut loop is left to the spline
constexpr double crowded = 0.3;     // of the next step: a sample this near to a mitre would only tilt the end there

/// A section of the bore.
struct Ring {
  double u = 0;
  Plane plane;
  std::vector<Point> points;
  std::vector<std::size_t> corners;
};

class Borer {
 public:
  Borer(const Surface& surface, double thickness) : surface_(surface), data_(data_of(surface)), thickness_(thickness) {
    const double u = data_.u.spans.parameter({data_.u.spans.count() / 2, 0.5});
    const Vector heading = centre_of(surface.evaluate({&u, 1}, data_.v.spans.knots, 1, 0));
    sense_ = dot(area_vector(section(u)), heading) > 0 ? 1 : -1;
  }

  [[nodiscard]] std::vector<Point> section(double u) const {
    std::vector<Point> points = points_along(data_.v, row_at(data_, u));
    for (Point& p : points) p += data_.origin;
    return points;
  }

  /// Its normal points along the loft.
  [[nodiscard]] Plane plane_at(double u) const {
    const std::vector<Point> points = section(u);
    const Plane plane{centre_of(points), sense_ * area_normal(points)};
    if (plane.normal == Vector{}) no_room(plane.origin);
    return plane;
  }

  /// The plane in which the offsets of the two sides of a crease in u meet.
  [[nodiscard]] Plane mitre_plane(std::size_t knot) const {
    const Spans& along = data_.u.spans;
    std::vector<Point> points;
    for (std::size_t j = 0; j < data_.v.spans.count(); ++j) {
      const Vector before = inwards({knot - 1, 1}, {j, 0.5});
      const Vector after = inwards({knot, 0}, {j, 0.5});
      if (before == Vector{} || after == Vector{}) continue;
      points.push_back(data_.origin + data_.at({knot, 0}, {j, 0.5}) +
                       thickness_ / (1 + dot(before, after)) * (before + after));
    }
    return {centre_of(points), plane_at(along.knots[knot]).normal};
  }

  /// The bore in `plane`, from the offset of the strips in `run`, searched for near `u`.
  [[nodiscard]] Ring ring(double u, const Plane& plane, Run run) const {
    std::vector<Point> raw;
    const Spans& round = data_.v.spans;
    const std::size_t cuts = 2 + bore_samples / round.count();
    std::optional<Location> last;
    for (std::size_t j = 0; j < round.count(); ++j) {
      if (is_hairline(u, j)) continue;
      if (last && round.is_corner((last->segment + 1) % round.count())) bridge(u, *last, {j, 0}, plane, run, raw);
      for (std::size_t k = 0; k < cuts; ++k) {
        const Location v{j, static_cast<double>(k) / static_cast<double>(cuts)};
        raw.push_back(in_plane(u, v, v, 0, plane, run));
      }
      last = {j, 1};
    }
    if (round.is_corner((last->segment + 1) % round.count())) bridge(u, *last, {0, 0}, plane, run, raw);
    return without_loops({u, plane}, raw);
  }

  [[noreturn]] void no_room(Point near) const {
    throw GeometryError(sentence("cannot hollow by ", thickness_, ": the wall leaves no room inside near ",
                                 to_text(near, 4), "; use a thinner wall, or end the loft where it is wider"));
  }

 private:
  /// A base that has closed, or nearly: its sides meet in one mitre.
  [[nodiscard]] bool is_hairline(double u, std::size_t segment) const {
    const Location at = data_.u.spans.locate(u);
    return data_.loft && std::ranges::count(data_.loft->closers, segment) > 0 &&
           distance(data_.at(at, {segment, 0}), data_.at(at, {segment, 1})) < thickness_;
  }

  [[nodiscard]] Vector inwards(Location u, Location v) const {
    return sense_ * normalized(cross(data_.at(u, v, 1, 0), data_.at(u, v, 0, 1)));
  }

  /// The point of the offset in `plane`. At a crease its direction is `share` of the way from the normal at `v` to that
  /// at `beyond`. By the secant method.
  [[nodiscard]] Point in_plane(double u, Location v, Location beyond, double share, const Plane& plane, Run run) const {
    const Spans& along = data_.u.spans;
    const Interval range{along.knots[run.first], along.knots[run.first + run.count]};
    Vector rate;
    const auto offset = [&](double at) {
      const double inside = run.cyclic ? at : std::clamp(at, range.low, range.high);
      const Location where = along.locate(inside, inside == range.high && !run.cyclic ? Side::before : Side::after);
      Vector n = inwards(where, v);
      if (share > 0) n = normalized((1 - share) * n + share * inwards(where, beyond));
      rate = data_.at(where, v, 1, 0);
      return data_.origin + data_.at(where, v) + (at - inside) * rate + thickness_ * n;
    };
    Point point = offset(u);
    double height = dot(point - plane.origin, plane.normal);
    double slope = dot(rate, plane.normal);
    for (int step = 0; step < 12 && std::abs(height) > touching * thickness_ && slope > 0; ++step) {
      const double change = -height / slope;
      point = offset(u += change);
      const double next = dot(point - plane.origin, plane.normal);
      if ((next - height) / change > 0) slope = (next - height) / change;
      height = next;
    }
    return point - height * plane.normal;
  }

  /// Adds the end of the offset before a crease, and the arc to its start after it if they have parted.
  void bridge(double u, Location before, Location after, const Plane& plane, Run run, std::vector<Point>& raw) const {
    const Location at = data_.u.spans.locate(u);
    const Vector from = inwards(at, before);
    const Vector to = inwards(at, after);
    const double angle = std::atan2(norm(cross(from, to)), dot(from, to));
    if (angle < arc_step / 10) return;
    const bool parts = dot(to - from, data_.at(at, before, 0, 1)) > 0;
    const int steps = parts ? 1 + static_cast<int>(angle / arc_step) : 1;
    for (int k = 0; k < steps; ++k)
      raw.push_back(in_plane(u, before, after, static_cast<double>(k) / steps, plane, run));
  }

  /// The part of the polygon that is clear of the surface. A small loop is clear too, as far as a probe can tell, so
  /// the walk is tried from several points, and the one that encloses most is taken.
  [[nodiscard]] Ring without_loops(const Ring& empty, const std::vector<Point>& raw) const {
    constexpr std::size_t probes = 23;
    constexpr std::size_t walks = 3;
    const auto clearance = [&](Point p) {
      return closest_point(surface_, p, bore_accuracy * thickness_).distance / thickness_;
    };
    std::vector<std::size_t> starts;
    for (std::size_t k = 0; k < probes; ++k) {
      if (clearance(raw[k * raw.size() / probes]) > 1 - 5 * bore_accuracy) starts.push_back(k * raw.size() / probes);
    }
    const auto area = [&](const Ring& ring) { return sense_ * dot(area_vector(ring.points), ring.plane.normal); };
    Ring best = empty;
    for (std::size_t k = 0; k < walks && !starts.empty(); ++k) {
      Ring ring = walked(empty, raw, starts[(2 * k + 1) * starts.size() / (2 * walks)]);
      if (area(ring) > area(best)) best = std::move(ring);
    }
    if (best.points.size() < 3) no_room(empty.plane.origin);
    for (std::size_t k = 0; k < probes; ++k) {
      if (const Point p = best.points[k * best.points.size() / probes]; clearance(p) < clear_wall) no_room(p);
    }
    return best;
  }

  /// Walks round from `start`, and at each crossing goes on from the later of its two sides.
  [[nodiscard]] Ring walked(Ring ring, std::vector<Point> raw, std::size_t start) const {
    const Vector normal = ring.plane.normal;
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
    BoxTree(boxes).pairs(touching * thickness_, [&](std::size_t i, std::size_t j) {
      const double turn = dot(cross(raw[i + 1] - raw[i], raw[j + 1] - raw[j]), normal);
      const double t = dot(cross(raw[j] - raw[i], raw[j + 1] - raw[j]), normal) / turn;
      const double there = dot(cross(raw[j] - raw[i], raw[i + 1] - raw[i]), normal) / turn;
      if (j > i + 1 && j - i + 1 < n && t >= 0 && t <= 1 && there >= 0 && there <= 1) jumps[i].push_back({t, j, there});
      return true;
    });
    std::vector<std::pair<Point, bool>> kept;  // and whether it is a cut
    double entered = 0;
    for (std::size_t i = 0; i < n;) {
      if (entered == 0 && (kept.empty() || !kept.back().second || kept.back().first != raw[i]))
        kept.emplace_back(raw[i], false);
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
    settle(kept, ring);
    return ring;
  }

  /// Takes the points of a cut polygon, less those that crowd a cut, and makes corners of its mitres.
  void settle(const std::vector<std::pair<Point, bool>>& cut, Ring& ring) const {
    const std::size_t n = cut.size();
    std::vector<std::size_t> cuts;
    for (std::size_t i = 0; i < n; ++i) {
      const auto& [point, is_cut] = cut[i];
      const auto& before = cut[(i + n - 1) % n];
      const auto& after = cut[(i + 1) % n];
      const double in = distance(before.first, point);
      const double out = distance(point, after.first);
      if (!is_cut && ((before.second && in < crowded * out) || (after.second && out < crowded * in))) continue;
      if (!ring.points.empty() && distance(ring.points.back(), point) < bore_accuracy * thickness_) continue;
      if (is_cut) cuts.push_back(ring.points.size());
      ring.points.push_back(point);
    }
    const std::vector<Point>& p = ring.points;
    for (const std::size_t i : cuts) {
      if (turn_at(p[(i + p.size() - 1) % p.size()], p[i], p[(i + 1) % p.size()]) > mitre_angle)
        ring.corners.push_back(i);
    }
  }

  const Surface& surface_;
  const SurfaceData& data_;
  double thickness_;
  double sense_ = 1;  ///< 1 if v runs anticlockwise about the way of the loft.
};

/// The planes of the bore for the strips in `run`.
struct Stretch {
  Run run;
  Interval range;  ///< In u; it is shorter where a lid or a mitre takes its place.
  std::array<Plane, 2> ends;
  std::vector<Ring> rings;
};

/// The u in `range` whose section has its centre in `plane`, or the end that is nearest to that.
double u_in(const Borer& borer, const Plane& plane, Interval range) {
  const auto height = [&](double u) { return dot(centre_of(borer.section(u)) - plane.origin, plane.normal); };
  return height(range.low) >= 0 ? range.low : height(range.high) <= 0 ? range.high : solve(height, range);
}

/// Between its ends the planes are those of the sections, moved as the ends are.
Ring ring_at(const Borer& borer, const Stretch& stretch, double u) {
  const double t = (u - stretch.range.low) / stretch.range.length();
  if (t == 0 || t == 1) return borer.ring(u, stretch.ends[t == 0 ? 0 : 1], stretch.run);
  Plane plane = borer.plane_at(u);
  for (const std::size_t end : {0, 1}) {
    const Plane own = borer.plane_at(stretch.range.at(static_cast<double>(end)));
    const double weight = end == 0 ? 1 - t : t;
    plane.origin += weight * dot(stretch.ends[end].origin - own.origin, own.normal) * plane.normal;
  }
  return borer.ring(u, plane, stretch.run);
}

std::vector<Ring> rings_at(const Borer& borer, const Stretch& stretch, const std::vector<double>& places) {
  std::vector<Ring> rings(places.size());
  std::vector<std::exception_ptr> errors(places.size());
  for_ranges(places.size(), 1, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) {
      try {
        rings[k] = ring_at(borer, stretch, places[k]);
      } catch (const Error&) {
        errors[k] = std::current_exception();  // so that the message is the same on any number of threads
      }
    }
  });
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
  return rings;
}

std::vector<Stretch> stretches_of(const Borer& borer, const Surface& surface, double thickness,
                                  std::array<bool, 2> lids) {
  Spans along = data_of(surface).u.spans;
  // Corners that only cut faces are no creases.
  std::erase_if(along.corners, [&](std::size_t k) {
    return k > 0 && data_of(surface).u.entries.size() > k &&
           data_of(surface).u.entries[k][2] == data_of(surface).u.entries[k - 1][3];
  });
  refuse_if(along.closed && !along.corners.empty(),
            "a wall does not apply to a closed loft with corners along it; leave out one of them");
  std::vector<Stretch> stretches;
  for (const Run& run : runs(along)) {
    Stretch& stretch =
        stretches.emplace_back(Stretch{run, {along.knots[run.first], along.knots[run.first + run.count]}});
    for (const std::size_t end : {0, 1}) {
      const std::size_t knot = run.first + end * run.count;
      const bool outer = knot == 0 || knot == along.count();
      Plane& plane = stretch.ends[end] = outer ? borer.plane_at(along.knots[knot]) : borer.mitre_plane(knot);
      if (outer && lids[end]) plane.origin += (end == 0 ? thickness : -thickness) * plane.normal;
    }
    if (!run.cyclic)
      stretch.range = {u_in(borer, stretch.ends[0], stretch.range), u_in(borer, stretch.ends[1], stretch.range)};
    if (stretch.range.length() <= touching * along.domain().length()) borer.no_room(stretch.ends[0].origin);
    std::vector<double> places{stretch.range.low};
    for (std::size_t k = run.first + 1; k < run.first + run.count; ++k) {
      const double room = std::min(along.width(k - 1), along.width(k)) / 3;
      if (along.knots[k] > stretch.range.low + room && along.knots[k] < stretch.range.high - room)
        places.push_back(along.knots[k]);
    }
    places.push_back(stretch.range.high);
    stretch.rings = rings_at(borer, stretch, places.size() < 4 && run.cyclic ? subdivided(places, 2) : places);
  }
  return stretches;
}

Surface through_rings(const std::vector<Stretch>& stretches, bool closed, double thickness) {
  LoftOptions options{.along = {.closed = closed},
                      .match_points = true,
                      .match = Match::shape,
                      .tolerance = bore_accuracy * thickness / 4};
  std::vector<Curve> sections;
  std::vector<double>& knots = options.along.knot_values;
  for (const Stretch& stretch : stretches) {
    const double shift = knots.empty() ? 0 : knots.back() - stretch.range.low;
    if (!knots.empty()) options.along.corners.push_back(knots.size() - 1);
    for (const Ring& ring : std::span(stretch.rings).subspan(knots.empty() ? 0 : 1)) {
      knots.push_back(ring.u + shift);
      sections.push_back(curve(ring.points, {.knots = Knots::chord, .closed = true, .corners = ring.corners}));
    }
  }
  if (closed) sections.pop_back();
  return loft(sections, options);
}

/// How far `ring` is from the bore at most, and where.
std::pair<double, Point> miss_of(const Surface& bore, const Ring& ring, double thickness) {
  constexpr std::size_t probes = 40;
  std::pair<double, Point> worst{0, {}};
  for (std::size_t k = 0; k < probes; ++k) {
    const std::size_t i = k * ring.points.size() / probes;
    if (std::ranges::count(ring.corners, i) > 0) continue;  // a mitre slides far for a small change of its sides
    const double miss = closest_point(bore, ring.points[i], bore_accuracy * thickness / 10).distance;
    if (miss > worst.first) worst = {miss, ring.points[i]};
  }
  return worst;
}

}  // namespace

Surface bore_of(const Surface& surface, double thickness, std::array<bool, 2> lids) {
  const Borer borer(surface, thickness);
  std::vector<Stretch> stretches = stretches_of(borer, surface, thickness, lids);
  std::vector<std::vector<Ring>> middles(stretches.size());
  for (int round = 0;; ++round) {
    Surface bore = through_rings(stretches, surface.u().closed, thickness);
    std::pair<double, Point> worst{0, {}};
    std::size_t planes = 0;
    for (std::size_t s = 0; s < stretches.size(); ++s) {
      std::vector<Ring>& rings = stretches[s].rings;
      std::vector<Ring>& probes = middles[s];
      std::vector<double> places;
      for (std::size_t k = 0; k + 1 < rings.size(); ++k) {
        const double u = (rings[k].u + rings[k + 1].u) / 2;
        if (std::ranges::count(probes, u, &Ring::u) == 0) places.push_back(u);
      }
      std::ranges::move(rings_at(borer, stretches[s], places), std::back_inserter(probes));
      // The two sides of a crease must agree on its mitre, which they do only if that is planar.
      if (s > 0)
        worst = std::max(worst, miss_of(bore, rings[0], thickness),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
      std::erase_if(probes, [&](const Ring& probe) {
        const auto miss = miss_of(bore, probe, thickness);
        if (miss.first > worst.first) worst = miss;
        if (miss.first > bore_accuracy * thickness) rings.push_back(probe);
        return miss.first > bore_accuracy * thickness;
      });
      std::ranges::sort(rings, {}, &Ring::u);
      planes += rings.size();
    }
    if (worst.first <= bore_accuracy * thickness) return bore;
    if (round < most_plane_rounds && planes <= most_planes + 2 * surface.u().segments()) continue;
    if (worst.first <= worst_bore * thickness) return bore;
    throw GeometryError(sentence("cannot hollow by ", thickness, ": the inside changes too abruptly near ",
                                 to_text(worst.second, 4), "; use a thinner wall, or smoother sections"));
  }
}

}  // namespace shapespline::detail
