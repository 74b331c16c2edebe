// Any short piece of a smooth curve is within the tolerance of a circle, so fitting is no proof. But the longest such
// piece then misses by a Chebyshev polynomial, which a quarter of its length further on has grown only 9 times for a
// line and 24 times for an arc. A true line or arc ends abruptly: there the points are much farther off than that.
//
// The longest run goes on a little past its true end, so it is fitted again on its middle, and cut back to where the
// points start to leave that.
#include "measured/run_finder.hpp"

#include "core/spans.hpp"

namespace shapespline::detail {
namespace {

constexpr double abrupt_line = 18, abrupt_arc = 40;  // times what the run itself may miss by
constexpr double beyond_doubt = 2.5;                 // times those
constexpr std::size_t most_fitted = 300;             // points of a run; all are checked
constexpr double lone_gap = 3;                       // times the next shorter step
constexpr std::size_t dense_run = 12;                // points: with fewer, its ends are among them

}  // namespace

RunFinder::RunFinder(const Trace& trace, double tolerance) : trace_(trace), tolerance_(tolerance) {
  for (std::size_t lap = 0; lap < (trace.closed ? 3U : 1U); ++lap) {
    // Among even steps, a corner that was found may be a fillet or beside the true one. Runs that meet place it better.
    for (const std::size_t corner : trace.corners) {
      const double in = distance(trace.points[corner], trace.points[corner > 0 ? corner - 1 : gaps() - 1]);
      const double out = distance(trace.points[corner], trace.points[corner + 1]);
      const bool is_drawn = !trace.noise.is_dense() && std::max(in, out) > 2.5 * std::min(in, out);
      if (trace.corners_are_given || is_drawn) stops_.push_back(points_.size() + corner);
    }
    points_.insert(points_.end(), trace.points.begin(), trace.points.end() - 1);
  }
  points_.push_back(trace.points.back());
  stops_.insert(stops_.begin(), 0);
  stops_.push_back(gaps() * (trace.closed ? 3 : 1));
}

std::optional<Primitive> RunFinder::nearest(std::size_t first, std::size_t last, bool arc) const {
  std::vector<Point> some;
  for (std::size_t i = first; i < last; i += 1 + (last - first) / most_fitted) some.push_back(points_[i]);
  some.push_back(points_[last]);
  return arc ? best_circle(some) : best_line(some);
}

/// Corners that are on one circle: those of a rectangle or a hexagon, of a square with chamfers, or of a flat on a
/// shaft.
bool RunFinder::is_polygon(std::size_t first, std::size_t last, const Primitive& circle) const {
  constexpr double degree = pi / 180;
  std::vector<double> angles;
  double total = 0;
  const double noise = 4 * tolerance_ / circle.radius;
  for (std::size_t i = first; i < last; ++i) {
    const double angle = circle.angle(points_[i], points_[i + 1]);
    total += angles.emplace_back(angle < -noise - 4 * trace_.noise.deviation / circle.radius ? angle + 2 * pi : angle);
  }
  if (total > 2 * pi + noise || (total > 2 * pi - noise && angles.size() < 5)) return true;
  if (std::ranges::max(angles) < std::max(20 * degree, 2 * noise)) return false;
  bool alternate = angles.size() >= 3 && std::abs(angles[0] - angles[1]) > 2 * noise + degree;
  for (std::size_t k = 2; k < angles.size() && alternate; ++k) alternate = std::abs(angles[k] - angles[k - 2]) <= noise;
  std::ranges::sort(angles);
  const bool is_part = total < 1.5 * pi && angles.size() >= 4 && angles.back() - angles[0] < noise;
  if (alternate || (angles[0] > 59 * degree && !is_part && (angles.size() < 5 || angles.back() - angles[0] < noise))) {
    return true;
  }
  for (std::size_t k = (angles.size() + 1) / 2; k < angles.size(); ++k) {
    const bool even = angles[k - 1] < 1.3 * angles[0] || k >= dense_run;
    if (angles[k] > std::max(20 * degree, lone_gap * angles[k - 1]) && (even || angles[k] > 120 * degree)) return true;
  }
  return false;
}

std::optional<Primitive> RunFinder::fit(std::size_t first, std::size_t last, bool arc) const {
  if (last < first + (arc ? 2 : 1)) return std::nullopt;
  const std::optional<Primitive> shape = nearest(first, last, arc);
  if (!shape) return std::nullopt;
  double farthest = -infinity;
  for (std::size_t i = first; i <= last; ++i) {
    if (!(shape->distance_to(points_[i]) <= tolerance_)) return std::nullopt;
    const double along = dot(points_[i] - shape->origin, shape->direction);
    if (!arc && along < farthest - 3 * tolerance_) return std::nullopt;
    farthest = std::max(farthest, along);
  }
  return arc && is_polygon(first, last, *shape) ? std::nullopt : shape;
}

/// Through `seed`, by doubling and then halving: forwards first, and then backwards.
std::optional<Stretch> RunFinder::longest(std::size_t seed, std::size_t earliest, std::size_t latest, bool arc) const {
  Stretch run{seed, std::min(latest, seed + (arc ? 4 : 1) * trace_.noise.stride)};
  run.shape = fit(run.first, run.last, arc);
  if (!run.shape) return std::nullopt;
  for (const bool forwards : {true, false, true}) {
    bool growing = true;
    for (std::size_t more = std::max<std::size_t>(1, (run.last - run.first) / 2); more > 0;
         more = growing ? 2 * more : more / 2) {
      const std::size_t room =
          std::min(forwards ? latest - run.last : run.first - earliest, gaps() - (run.last - run.first));
      more = std::min(more, room);
      Stretch longer{run.first - (forwards ? 0 : more), run.last + (forwards ? more : 0)};
      longer.shape = more > 0 ? fit(longer.first, longer.last, arc) : std::nullopt;
      growing = growing && longer.shape;
      if (longer.shape) run = longer;
    }
  }
  return run;
}

double RunFinder::length(const Stretch& run) const {
  double sum = 0;
  const std::size_t stride = std::min(trace_.noise.stride, run.last - run.first);
  for (std::size_t i = run.first; i + stride <= run.last; i += stride) sum += distance(points_[i], points_[i + stride]);
  return sum;
}

/// From 1 up, the run ends abruptly there.
double RunFinder::abruptness(const Stretch& run, bool forwards) const {
  const Primitive& shape = *run.shape;
  const std::size_t end = forwards ? run.last : run.first;
  if (is_stop(end)) return infinity;
  const double quarter = length(run) / 4;
  const double own = std::max(0.4 * tolerance_, tolerance_ - 2 * trace_.noise.deviation);
  const double enough = (shape.is_arc() ? abrupt_arc : abrupt_line) * own;
  for (std::size_t i = forwards ? end + 1 : end - 1;; i = forwards ? i + 1 : i - 1) {
    const double way = distance(points_[i], points_[end]) / quarter;
    const double off = shape.distance_to(points_[i]);
    if (way < 1 && !is_stop(i) && off < 4 * beyond_doubt * enough) continue;
    // Over a gap that is far longer than that, a smooth curve strays far too.
    const double further = std::clamp(way, 1.0, 3.0);
    return off / (enough * further * further * (is_stop(i) ? std::clamp(way * way, 0.3, 1.0) : 1));
  }
}

/// Points in a cluster say no more than one does.
std::size_t RunFinder::spread_points(const Stretch& run) const {
  const double apart = length(run) / 15;
  std::size_t count = 1;
  for (std::size_t i = run.first + 1, last = run.first; i <= run.last; ++i) {
    if (distance(points_[i], points_[last]) < apart) continue;
    last = i;
    ++count;
  }
  return count;
}

void RunFinder::trim(Stretch& run) const {
  const std::size_t count = run.last - run.first;
  if (count < dense_run) return;
  const std::array free{!is_stop(run.first), !is_stop(run.last)};
  const std::optional<Primitive> core =
      nearest(run.first + (free[0] ? count / 6 : 0), run.last - (free[1] ? count / 6 : 0), run.shape->is_arc());
  if (!core) return;
  const auto off = [&](std::size_t i) { return points_[i] - core->foot(points_[i]); };
  for (const bool forwards : {false, true}) {
    if (!free[forwards ? 1 : 0]) continue;
    std::size_t& end = forwards ? run.last : run.first;
    const std::size_t past = forwards ? end + 1 : end - 1;
    const Vector normal = cross(core->tangent_at(points_[past]), normalized(off(past)));
    const auto leaves = [&](std::size_t i) {
      return dot(cross(core->tangent_at(points_[i]), off(i)), normal) > tolerance_ / 10 &&
             distance(points_[i], points_[forwards ? i - 1 : i + 1]) < 20 * trace_.noise.step;
    };
    for (std::size_t cut = 0; cut < count / 3 && leaves(end); ++cut) end = forwards ? end - 1 : end + 1;
  }
  if (const std::optional<Primitive> shape = nearest(run.first, run.last, core->is_arc())) run.shape = shape;
}

std::optional<Stretch> RunFinder::longest_line(std::size_t first, std::size_t last) const {
  constexpr double least_length = 15;  // in tolerances
  std::optional<Stretch> best;
  const auto length = [&](const Stretch& run) { return distance(points_[run.first], points_[run.last]); };
  for (std::size_t seed = first; seed < last;) {
    const std::optional<Stretch> run = longest(seed, first, last, false);
    if (run && (!best || length(*run) > length(*best))) best = run;
    seed += run ? std::max<std::size_t>(1, (run->last - seed) / 3) : 1;
  }
  if (!best || length(*best) < least_length * tolerance_ || best->last - best->first < 3) return std::nullopt;
  trim(*best);
  return best;
}

std::vector<Stretch> RunFinder::evident_runs() const {
  std::vector<Stretch> runs;
  std::size_t end = start() + gaps();
  for (std::size_t seed = start(); seed < end;) {
    const auto next_stop = std::ranges::upper_bound(stops_, seed);
    std::size_t advance = 1;
    bool found = false;
    for (const bool arc : {false, true}) {
      std::optional<Stretch> run = longest(seed, *(next_stop - 1), *next_stop, arc);
      if (!run) continue;
      advance = std::max(advance, (run->last - seed) / 3);
      // Three points that are symmetric are on a line, and four on a circle.
      if (run->last - run->first < (arc ? 4U : 3U)) continue;
      const double evidence = std::min(abruptness(*run, true), abruptness(*run, false));
      if (evidence < 1) continue;
      const std::size_t enough = (arc ? 6 : 5) + (evidence < 4 * beyond_doubt ? 1 : 0);
      run->proven = evidence >= beyond_doubt && spread_points(*run) >= enough;
      const std::size_t reached = run->last;
      trim(*run);
      if (!runs.empty() && run->first < runs.back().last) {
        // They overlap where they are tangent. One that is mostly within another is a piece of that.
        Stretch& before = runs.back();
        if (run->first <= before.first + (before.last - before.first) / 2 ||
            run->last <= before.last + (before.last - run->first)) {
          continue;
        }
        before.last = run->first = (run->first + before.last + 1) / 2;
      }
      if (trace_.closed && !runs.empty() && run->last > end) {
        if (run->first + (run->last - end) >= end || run->last - gaps() >= (runs[0].first + runs[0].last) / 2) continue;
        run->last = end = (run->last + end) / 2;
        runs[0].first = end - gaps();
      }
      if (trace_.closed && runs.empty()) end = run->first + gaps();
      runs.push_back(*run);
      advance = std::max<std::size_t>(reached - seed, 1);
      found = true;
      break;
    }
    seed = found ? seed + advance : std::min(seed + advance, *next_stop);
  }
  return runs;
}

}  // namespace shapespline::detail
