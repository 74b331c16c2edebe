// What lies between the evident lines and arcs (run_finder.cpp) is judged with their help.
//
// In a dense trace, a short remainder is the corner or the joint of its neighbours, or a fillet. In a drawing, a line
// has only its ends and an arc may have three points. There a gap is a line if it is tangent to an arc, which also
// proves a short arc, or if it has a corner at each end.
#include "measured/stretches.hpp"

#include "core/spans.hpp"
#include "measured/gaps.hpp"
#include "measured/run_finder.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double sharp_turn = 59.9 * pi / 180;  // a hexagon's corners are sharp
constexpr double clear_turn = 20 * pi / 180;    // at both ends of a long gap
constexpr double clear_step = 20;               // in tolerances: a shorter step has no direction to go by
constexpr double long_step = 3;                 // times the steps beside it

class StretchFinder {
 public:
  StretchFinder(const Trace& trace, double tolerance)
      : trace_(trace), tolerance_(tolerance), finder_(trace, tolerance), points_(finder_.points()) {}

  std::vector<Stretch> find() {
    const std::size_t n = finder_.gaps();
    if (trace_.closed && trace_.corners.empty()) {
      if (const std::optional<Primitive> circle = finder_.fit(n, 2 * n, true)) return {{0, n, circle}};
    }
    std::vector<Stretch> stretches = with_remainders(finder_.evident_runs());
    const auto refine = [&](auto split) {
      std::vector<Stretch> finer;
      for (std::size_t k = 0; k < stretches.size(); ++k) {
        const std::size_t count = stretches.size();
        const bool inner = trace_.closed && count > 1;
        const Around around{k > 0 || inner ? &stretches[(k + count - 1) % count] : nullptr,
                            k + 1 < count || inner ? &stretches[(k + 1) % count] : nullptr};
        stretches[k].shape ? finer.push_back(stretches[k]) : (this->*split)(stretches[k], around, finer);
      }
      stretches = std::move(finer);
    };
    const bool has_runs =
        std::ranges::any_of(stretches, [](const Stretch& stretch) { return stretch.shape.has_value(); });
    join_neighbours(stretches);
    if (has_runs && trace_.noise.deviation > trace_.noise.step / 1000) refine(&StretchFinder::take_faint_runs);
    join_neighbours(stretches);
    refine(&StretchFinder::take_short_arcs);
    refine(&StretchFinder::take_tangent_gaps);
    merge_alike(stretches);
    refine(&StretchFinder::part_at_corners);
    refine(&StretchFinder::take_long_gaps);
    if (stretches.size() == 1 && trace_.closed && !stretches[0].after_corner) return {{0, n}};
    join_neighbours(stretches);
    refine(&StretchFinder::take_whole);
    for (Stretch& stretch : stretches) straighten(stretch);
    merge_alike(stretches);
    drop_accidents(stretches);
    merge_alike(stretches);
    return stretches;
  }

 private:
  struct Around {
    const Stretch* before;
    const Stretch* after;
  };

  [[nodiscard]] Vector chord(std::size_t i) const { return points_[i + 1] - points_[i]; }
  [[nodiscard]] double turn(std::size_t i) const { return angle_between(chord(i - 1), chord(i)); }
  [[nodiscard]] bool is_clear(std::size_t i) const {
    const double noise = trace_.noise.deviation;
    return finder_.step(i) >
           std::max(12 * noise, std::min(clear_step * tolerance_, std::max(4 * tolerance_, 100 * noise)));
  }
  /// Of the whole, and beside its neighbours.
  [[nodiscard]] bool is_long(std::size_t i) const {
    const double beside =
        std::min(i > 0 ? finder_.step(i - 1) : infinity, i + 2 < points_.size() ? finder_.step(i + 1) : infinity);
    return finder_.step(i) > std::max(telling_gap * size_, long_step * beside);
  }
  [[nodiscard]] Stretch gap_line(std::size_t i) const {
    return {i, i + 1, Primitive{points_[i], normalized(chord(i))}, false, is_long(i)};
  }
  [[nodiscard]] bool is_level(std::size_t i) const {
    const Vector c = chord(i);
    return is_clear(i) &&
           std::min({std::hypot(c.x, c.y), std::hypot(c.y, c.z), std::hypot(c.z, c.x)}) <= tolerance_ / 2;
  }

  /// Adds splines between the runs, parted at the trace's corners.
  [[nodiscard]] std::vector<Stretch> with_remainders(const std::vector<Stretch>& runs) const {
    std::size_t at = !trace_.closed ? 0 : runs.empty() ? seam() : runs[0].first;
    const std::size_t end = at + finder_.gaps();
    std::vector<Stretch> all;
    const auto fill = [&](std::size_t until) {
      for (std::size_t i = at + 1; i <= until; ++i) {
        if (i == until || finder_.is_stop(i)) all.push_back({std::exchange(at, i), i});
      }
    };
    for (const Stretch& run : runs) {
      fill(run.first);
      all.push_back(run);
      at = run.last;
    }
    fill(end);
    for (Stretch& stretch : all) stretch.after_corner = finder_.is_stop(stretch.first);
    return all;
  }

  /// Where a closed trace without evident runs is most likely to be parted: at a corner, or before its longest gap.
  [[nodiscard]] std::size_t seam() const {
    std::size_t longest = finder_.start();
    for (std::size_t i = longest; i < 2 * finder_.gaps() && trace_.corners.empty(); ++i) {
      if (finder_.step(i) > finder_.step(longest)) longest = i;
    }
    return longest;
  }

  /// Whether the arc, at the end of `run`, goes on along the gap beyond it, or along the run there.
  [[nodiscard]] bool goes_on(const Stretch& run, bool forwards, const Stretch* beyond) const {
    const std::size_t end = forwards ? run.last : run.first;
    if (finder_.is_stop(end)) return false;
    const std::size_t gap = forwards ? end : end - 1;
    const std::size_t own = forwards ? end - 1 : end;
    const double length = distance(points_[end], points_[(run.first + run.last) / 2]);
    const double doubt = 4 * tolerance_ * (1 / length + 1 / finder_.step(gap));
    const Vector tangent = run.shape->tangent_at(points_[end]);
    if (beyond != nullptr && beyond->shape) {
      return angle_between(tangent, beyond->shape->tangent_at(points_[end])) <= doubt && doubt < clear_turn / 4;
    }
    // On a smooth curve the gap would leave the tangent by this much.
    const double otherwise = finder_.step(gap) / run.shape->radius / 2;
    return otherwise > 4 * doubt && finder_.step(gap) > finder_.step(own) / 4 &&
           angle_between(tangent, chord(gap)) <= doubt;
  }

  /// Lines and arcs that are too short for their noise to be evident, if a few of them make up all of `rest`.
  [[nodiscard]] bool cover(const Stretch& rest, int depth, std::vector<Stretch>& out) const {
    const std::size_t count = rest.last - rest.first;
    const std::optional<Primitive> arc = finder_.fit(rest.first, rest.last, true);
    if (count <= 2 * trace_.noise.stride || arc || finder_.fit(rest.first, rest.last, false)) {
      if (count > 0) out.push_back(rest);
      return true;
    }
    if (depth == 0) return false;
    const std::optional<Stretch> line = finder_.longest_line(rest.first, rest.last);
    if (!line || !cover({rest.first, line->first, {}, rest.after_corner}, depth - 1, out)) return false;
    out.emplace_back(*line).after_corner = line->first == rest.first && rest.after_corner;
    return cover({line->last, rest.last}, depth - 1, out);
  }

  void take_faint_runs(const Stretch& rest, Around /*around*/, std::vector<Stretch>& out) const {
    const std::size_t before = out.size();
    if (cover(rest, 3, out)) return;
    out.resize(before);
    out.push_back(rest);
  }

  /// Arcs of three or four points, which their even steps and their tangents prove.
  void take_short_arcs(const Stretch& rest, Around around, std::vector<Stretch>& out) const {
    Stretch open = rest;
    for (std::size_t i = rest.first; i + 2 <= rest.last; ++i) {
      for (const std::size_t gaps : {3, 2}) {
        Stretch arc{i, i + gaps};
        if (arc.last <= rest.last && is_clear(i)) arc.shape = finder_.fit(arc.first, arc.last, true);
        if (!arc.shape) continue;
        const bool even =
            std::abs(finder_.step(i) - finder_.step(arc.last - 1)) + std::abs(finder_.step(i) - finder_.step(i + 1)) <=
            4 * tolerance_;
        const int proofs = static_cast<int>(gaps == 3) + static_cast<int>(even) +
                           static_cast<int>(goes_on(arc, false, i == rest.first ? around.before : nullptr)) * 2 +
                           static_cast<int>(goes_on(arc, true, arc.last == rest.last ? around.after : nullptr)) * 2;
        if (proofs < 3) continue;
        arc.after_corner = i == open.first && open.after_corner;
        if (i > open.first) out.push_back({open.first, i, {}, open.after_corner});
        out.push_back(arc);
        open = {arc.last, rest.last};
        i = arc.last - 1;
        break;
      }
    }
    if (open.first < open.last) out.push_back(open);
  }

  void take_tangent_gaps(const Stretch& rest, Around around, std::vector<Stretch>& out) const {
    const auto is_tangent = [&](const Stretch* arc, bool forwards, std::size_t gap) {
      if (arc == nullptr || !arc->shape || !arc->shape->is_arc() || !goes_on(*arc, forwards, nullptr)) return false;
      return finder_.step(gap) > 1.5 * finder_.step(forwards ? gap - 1 : gap + 1);
    };
    Stretch open = rest;
    if (is_tangent(around.before, true, rest.first)) {
      out.push_back(gap_line(rest.first));
      open = {rest.first + 1, rest.last};
    }
    const bool at_end = open.first < open.last && is_tangent(around.after, false, rest.last - 1);
    if (at_end) --open.last;
    if (open.first < open.last) out.push_back(open);
    if (at_end) out.emplace_back(gap_line(open.last)).after_corner = open.first == open.last && open.after_corner;
  }

  /// Whether gap `i` of `rest` is long, and has a corner at each end.
  [[nodiscard]] bool is_side(std::size_t i, const Stretch& rest, bool ends_are_joints) const {
    double least_turn = pi;
    for (const bool forwards : {false, true}) {
      const std::size_t end = forwards ? i + 1 : i;
      if (ends_are_joints && end == (forwards ? rest.last : rest.first)) continue;
      const std::size_t beside = forwards ? i + 1 : i - 1;
      if (finder_.step(i) < long_step * finder_.step(beside) || !is_clear(beside)) return false;
      least_turn = std::min(least_turn, turn(end));
    }
    return least_turn > 2 * clear_turn ||
           (least_turn > clear_turn && (is_level(i) || gap_after(points_, i, false, 0).straight));
  }

  void part_at_corners(const Stretch& rest, Around around, std::vector<Stretch>& out) const {
    const bool ends_are_joints = !trace_.closed || around.before != nullptr || rest.after_corner;
    const auto is_corner = [&](std::size_t i) {
      if (is_clear(i - 1) && is_clear(i) && turn(i) > sharp_turn) return true;
      if (std::ranges::binary_search(trace_.corners, wrapped(trace_, i)) && !finder_.fit(rest.first, rest.last, true)) {
        return true;
      }
      return is_side(i - 1, rest, ends_are_joints) || is_side(i, rest, ends_are_joints);
    };
    Stretch open = rest;
    if (!ends_are_joints) open.after_corner = is_corner(rest.first);
    for (std::size_t i = rest.first + 1; i <= rest.last; ++i) {
      if (i < rest.last && !is_corner(i)) continue;
      open.last = i;
      // Steps of which half are along the axes are a drawing of straight lines.
      std::size_t level = 0;
      for (std::size_t k = open.first; k < i; ++k) level += is_level(k) ? 1 : 0;
      if (2 * level + 1 >= i - open.first && level > 0 && !finder_.fit(open.first, i, false)) {
        for (std::size_t k = open.first; k < i; ++k) {
          const bool goes_straight = k > open.first && finder_.fit(out.back().first, k + 1, false);
          if (!goes_straight) out.emplace_back(gap_line(k)).after_corner = k > open.first || open.after_corner;
          out.back().last = k + 1;
        }
      } else {
        out.push_back(open);
      }
      open = {i, i, {}, true};
    }
  }

  void take_long_gaps(const Stretch& rest, Around /*around*/, std::vector<Stretch>& out) const {
    Stretch open = rest;
    for (std::size_t i = rest.first; i < rest.last; ++i) {
      if (!is_long(i) || !gap_after(points_, i, false, trace_.noise.blur()).straight) continue;
      if (i > open.first) out.push_back({open.first, i, {}, open.after_corner});
      out.emplace_back(gap_line(i)).after_corner = i == open.first && open.after_corner;
      open = {i + 1, rest.last};
    }
    if (open.first < open.last) out.push_back(open);
  }

  /// Where a spline runs smoothly into a line or an arc that is not proven, it takes that over, and so on along the
  /// chain. An arc that a proven line is tangent to is as good as proven.
  void drop_accidents(std::vector<Stretch>& stretches) const {
    const std::size_t count = stretches.size();
    const auto beside = [&](std::size_t k, bool forwards) -> const Stretch* {
      if (!trace_.closed && k == (forwards ? count - 1 : 0)) return nullptr;
      const Stretch& other = stretches[(k + (forwards ? 1 : count - 1)) % count];
      return (forwards ? other : stretches[k]).after_corner ? nullptr : &other;
    };
    for (bool dropped = true; std::exchange(dropped, false);) {
      for (std::size_t k = 0; k < count; ++k) {
        Stretch& run = stretches[k];
        if (!run.shape || run.proven) continue;
        bool meets_spline = false;
        bool is_held = false;
        for (const bool forwards : {false, true}) {
          const Stretch* other = beside(k, forwards);
          if (other == nullptr) continue;
          meets_spline = meets_spline || !other->shape;
          is_held = is_held || (other->shape && other->proven && run.shape->is_arc() && goes_on(run, forwards, other));
        }
        if (!meets_spline || is_held) continue;
        run.shape.reset();
        dropped = true;
      }
    }
  }

  /// A remainder goes if its neighbours hold its points, and it is no longer than their own steps suggest.
  void join_neighbours(std::vector<Stretch>& stretches) const {
    const std::size_t count = stretches.size();
    for (std::size_t k = 0; k < count && count > 1; ++k) {
      Stretch& rest = stretches[k];
      if (rest.shape && rest.last - rest.first > 8 * trace_.noise.stride) continue;
      Stretch* before = rest.after_corner ? nullptr : &stretches[(k + count - 1) % count];
      Stretch* after = k + 1 == count && !trace_.closed ? nullptr : &stretches[(k + 1) % count];
      if (after != nullptr && after->after_corner) after = nullptr;
      const auto reach = [&](const Stretch* run, bool forwards) -> std::size_t {
        if (run == nullptr || !run->shape ||
            run->last < run->first + std::max<std::size_t>(3, rest.shape ? 2 * (rest.last - rest.first) : 0)) {
          return 0;
        }
        const std::size_t half = (run->last - run->first) / 2;
        const double usual = distance(points_[run->first], points_[run->first + half]) / static_cast<double>(half);
        std::size_t taken = 0;
        for (; rest.first + taken < rest.last; ++taken) {
          const std::size_t gap = forwards ? rest.first + taken : rest.last - taken - 1;
          if (finder_.step(gap) > 2 * usual + 2 * tolerance_) break;
          if (run->shape->distance_to(points_[forwards ? gap + 1 : gap]) > 1.3 * tolerance_) return taken + 1;
        }
        return taken + (rest.first + taken == rest.last ? 1 : 0);
      };
      const std::size_t gaps = rest.last - rest.first;
      const std::size_t from_before = reach(before, true);
      const std::size_t from_after = reach(after, false);
      if (from_before + from_after <= gaps) continue;
      const auto is_tangent = [&](const Stretch* arc, bool forwards) {
        return arc != nullptr && arc->shape && arc->shape->is_arc() && goes_on(*arc, forwards, nullptr);
      };
      if (gaps == 1 && is_tangent(before, true) && is_tangent(after, false)) continue;
      const std::size_t taken = from_after == 0    ? gaps
                                : from_before == 0 ? 0
                                                   : std::min(gaps, (from_before + gaps - from_after) / 2);
      if (taken > 0) before->last += taken;
      if (taken < gaps) after->first -= gaps - taken;
      if (taken == 0) after->after_corner = rest.after_corner;
      rest.last = rest.first;
    }
    std::erase_if(stretches, [](const Stretch& stretch) { return stretch.first == stretch.last; });
  }

  void take_whole(const Stretch& rest, Around around, std::vector<Stretch>& out) const {
    Stretch& whole = out.emplace_back(rest);
    const auto is_firm = [&](const Stretch* other, bool corner) { return other == nullptr || corner || other->shape; };
    if (!is_firm(around.before, rest.after_corner) ||
        !is_firm(around.after, around.after != nullptr && around.after->after_corner)) {
      return;
    }
    const std::optional<Primitive> line = finder_.fit(rest.first, rest.last, false);
    // Between tangent neighbours, a dense piece that is nearly straight is what is left of a fillet.
    const bool fillet = rest.last - rest.first > 4 && !rest.after_corner && around.after != nullptr &&
                        !around.after->after_corner && line &&
                        distance(points_[rest.first], points_[rest.last]) < 2 * clear_step * tolerance_;
    if (!line || fillet) whole.shape = finder_.fit(rest.first, rest.last, true);
    if (!whole.shape) whole.shape = line;
    whole.proven = rest.last == rest.first + 1 && is_long(rest.first);
  }

  /// An arc that bows by less than its points can show is a line.
  void straighten(Stretch& run) const {
    if (!run.shape || !run.shape->is_arc()) return;
    const double bow = squared_norm(points_[run.last] - points_[run.first]) / (8 * run.shape->radius);
    const std::size_t margin = (run.last - run.first) / 10;  // its neighbours may have some of its points
    if (bow > 0.7 * tolerance_) return;
    if (const std::optional<Primitive> line = finder_.fit(run.first + margin, run.last - margin, false)) {
      run.shape = line;
    }
  }

  /// Joins neighbours that are one line or one arc. Only the seam of a closed trace leaves two splines side by side.
  void merge_alike(std::vector<Stretch>& stretches) const {
    for (std::size_t k = stretches.size(); k-- > (trace_.closed ? 0U : 1U) && stretches.size() > 1;) {
      const Stretch& next = stretches[k];
      Stretch& run = stretches[(k + stretches.size() - 1) % stretches.size()];
      const bool is_joint = run.shape ? finder_.is_stop(next.first) : next.after_corner;
      if (is_joint || run.shape.has_value() != next.shape.has_value()) continue;
      const std::size_t count = run.last - run.first + next.last - next.first;
      const std::size_t first = trace_.closed ? finder_.start() + wrapped(trace_, run.first) : run.first;
      if (run.shape) {
        const bool alike = run.shape->is_arc() == next.shape->is_arc();
        const std::optional<Primitive> both =
            alike ? finder_.fit(first, first + count, run.shape->is_arc()) : std::nullopt;
        if (!both) continue;
        run.shape = both;
        run.proven = run.proven || next.proven;
      }
      run.first = first;
      run.last = first + count;
      stretches.erase(stretches.begin() + static_cast<std::ptrdiff_t>(k));
    }
  }

  const Trace& trace_;
  double tolerance_;
  RunFinder finder_;
  const std::vector<Point>& points_;
  double size_ = bounds(trace_.points).diagonal();
};

}  // namespace

std::vector<Stretch> find_stretches(const Trace& trace, double tolerance) {
  return StretchFinder(trace, tolerance).find();
}

}  // namespace shapespline::detail
