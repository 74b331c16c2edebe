// Lines and arcs that were fitted one by one neither meet nor touch. So they are fitted again together, through shared
// joints. Each relation that then nearly holds is made exact: a tangent joint, a line along an axis, the centre of a
// sphere. Where the points do not bear that out, the most doubtful one nearby is given up. This is the beautification
// of Pavlidis and Van Wyk (1985), with the tolerance as its judge.
#include "measured/sketch.hpp"

#include "core/spans.hpp"
#include "measured/sketch_equations.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double drawn_anchor = 1e4;  // the joints of a drawing are more often round numbers than its other points
constexpr double end_swing = 12;      // in tolerances over its length: how far off the end tangent of an arc may be

class SketchSolver {
 public:
  SketchSolver(const Trace& trace, std::vector<Stretch> stretches) : trace_(trace) {
    sketch_ = {&trace, std::move(stretches)};
    sketch_.joints.resize(count() + (trace.closed ? 0 : 1));
  }

  Sketch solve() {
    while (!relate()) {
    }
    Sketch settled = sketch_;
    for (std::size_t k = 0; k < sketch_.joints.size(); ++k) {
      const bool is_drawn = distance(sketch_.joints[k], sketch_.point(sketch_.place(k))) < 10 * trace_.tolerance;
      if (is_drawn && !trace_.noise.is_dense()) sketch_.anchors[k] = drawn_anchor;
    }
    solve_equations(sketch_);
    return misfits().empty() ? std::move(sketch_) : std::move(settled);
  }

 private:
  [[nodiscard]] std::size_t count() const { return sketch_.stretches.size(); }
  [[nodiscard]] const std::optional<Primitive>& shape(std::size_t k) const { return sketch_.stretches[k].shape; }
  /// Whether joint `k` is between two lines or arcs.
  [[nodiscard]] bool is_inner(std::size_t k) const {
    return (trace_.closed || (k > 0 && k < count())) && shape(k) && shape(sketch_.previous(k));
  }

  /// Solves with as many relations as hold. False if a piece does not fit even without its own; that is then a spline.
  bool relate() {
    start();
    const Sketch first = sketch_;
    for (std::vector<Relation> relations = likely_relations();;) {
      sketch_.relations = relations;
      settle();
      const std::vector<std::size_t> unfit = misfits();
      if (unfit.empty()) return true;
      const std::optional<std::size_t> hopeless = give_up(relations, unfit);
      sketch_ = first;
      if (!hopeless) continue;
      sketch_.stretches[*hopeless].shape.reset();
      return false;
    }
  }

  /// In a drawing, a joint is one of the points. Elsewhere it is where the shapes touch or cross.
  void place_joint(std::size_t k) {
    const Point at = sketch_.joints[k] = sketch_.point(sketch_.place(k));
    if (!is_inner(k)) return;
    const std::size_t before = sketch_.previous(k);
    const auto ends_here = [&](std::size_t j) {
      const Stretch& stretch = sketch_.stretches[j];
      const double step = distance(at, sketch_.point(j == k ? stretch.first + 1 : stretch.last - 1));
      return step > 20 * trace_.tolerance && shape(j)->distance_to(at) <= trace_.tolerance;
    };
    const std::size_t fewest = std::min(gaps(k), gaps(before));
    if (fewest < 2 || (fewest < 6 && ends_here(k) && ends_here(before))) return;
    sketch_.anchors[k] = 0;
    const auto reach = [&](std::size_t j) {
      return distance(at, sketch_.point(sketch_.stretches[j].first + gaps(j) / 2));
    };
    const auto is_near = [&](Point p) {
      return distance(p, at) < std::max(std::min(reach(k), reach(before)), 10 * trace_.tolerance);
    };
    const std::optional<Point> touch = touching_point(*shape(before), *shape(k), at, 2 * trace_.tolerance);
    touches_[k] = static_cast<char>(touch && is_near(*touch));
    const Point joint = touches_[k] != 0 ? *touch : crossing_point(*shape(before), *shape(k), at);
    if (is_near(joint)) sketch_.joints[k] = joint;
  }

  void start() {
    sketch_.weights.assign(trace_.points.size(), 1);
    sketch_.bulges.assign(count(), {});
    sketch_.anchors.assign(sketch_.joints.size(), 1);
    touches_.assign(sketch_.joints.size(), 0);
    for (std::size_t k = 0; k < sketch_.joints.size(); ++k) place_joint(k);
    for (std::size_t k = 0; k < count(); ++k) {
      if (!shape(k) || !shape(k)->is_arc()) continue;
      const Stretch& stretch = sketch_.stretches[k];
      double angle = 0;
      Point from = sketch_.joints[k];
      for (std::size_t i = stretch.first + 1; i <= stretch.last; ++i) {
        const Point to = i < stretch.last ? sketch_.point(i) : sketch_.joints[sketch_.next(k)];
        angle += shape(k)->angle(std::exchange(from, to), to);
      }
      sketch_.bulges[k] =
          std::tan(std::clamp(angle < -0.1 ? angle + 2 * pi : angle, 1e-3, 6.28) / 4) * shape(k)->direction;
    }
    follow_joints();
  }

  [[nodiscard]] std::size_t gaps(std::size_t k) const { return sketch_.stretches[k].last - sketch_.stretches[k].first; }

  /// Moves the border between two stretches to the point that is nearest to their joint.
  void follow_joints() {
    for (std::size_t k = 0; k < count(); ++k) {
      if (!is_inner(k) || sketch_.anchors[k] >= 1) continue;
      Stretch& before = sketch_.stretches[sketch_.previous(k)];
      Stretch& after = sketch_.stretches[k];
      const std::size_t back = gaps(sketch_.previous(k)) / 3;
      std::size_t best = after.first;
      for (std::size_t i = after.first - back; i <= after.first + gaps(k) / 3; ++i) {
        if (distance(sketch_.point(i), sketch_.joints[k]) < distance(sketch_.point(best), sketch_.joints[k])) best = i;
      }
      if (gaps(k) + after.first < best + 3 || gaps(sketch_.previous(k)) + best < after.first + 3) continue;
      before.last += best - after.first;
      after.first = best;
    }
  }

  /// Calls `visit` with each point of piece `k` and its error, in tolerances.
  template <class Visit>
  void for_each_error(std::size_t k, Visit visit) const {
    const SketchPiece own = sketch_.piece(k);
    for (std::size_t i = sketch_.stretches[k].first; i <= sketch_.stretches[k].last; ++i) {
      const Point p = sketch_.point(i);
      const double tolerance = trace_.tolerances[wrapped(trace_, i)];
      double off = own.distance_to(p);
      if (off > tolerance / 2 && is_inner(k)) off = std::min(off, sketch_.piece(sketch_.previous(k)).distance_to(p));
      if (off > tolerance / 2 && is_inner(sketch_.next(k))) {
        off = std::min(off, sketch_.piece(sketch_.next(k)).distance_to(p));
      }
      visit(wrapped(trace_, i), off / tolerance);
    }
  }

  /// Least squares, and then more weight on the points that just miss.
  void settle() {
    for (int round = 0; round < 10; ++round) {
      solve_equations(sketch_);
      const std::vector<Stretch> before = sketch_.stretches;
      follow_joints();
      bool changed = round < 3 && !std::ranges::equal(before, sketch_.stretches, {}, &Stretch::first, &Stretch::first);
      for (std::size_t k = 0; k < count(); ++k) {
        if (!shape(k)) continue;
        for_each_error(k, [&](std::size_t i, double error) {
          if (error <= 1 || error > 2) return;
          sketch_.weights[i] *= 3;
          for (const std::size_t joint : {k, sketch_.next(k)}) {
            if (i == wrapped(trace_, sketch_.place(joint))) sketch_.anchors[joint] *= 3;
          }
          changed = true;
        });
      }
      if (!changed) return;
    }
  }

  /// The pieces that miss a point or a relation.
  [[nodiscard]] std::vector<std::size_t> misfits() const {
    std::vector<char> unfit(count());
    for (const Relation& relation : sketch_.relations) {
      const double exact = negligible * (sketch_.piece(relation.piece).length() + norm(sketch_.joints[relation.piece]));
      if (!(norm(sketch_.miss(relation)) <= exact)) unfit[relation.piece] = 1;
    }
    std::vector<std::size_t> found;
    for (std::size_t k = 0; k < count(); ++k) {
      if (!shape(k)) continue;
      bool fits = unfit[k] == 0 && sketch_.piece(k).length() > trace_.tolerance / 10;
      for_each_error(k, [&](std::size_t /*i*/, double error) { fits = fits && error <= 1; });
      if (!fits) found.push_back(k);
    }
    return found;
  }

  [[nodiscard]] std::vector<Relation> likely_relations() const {
    using enum Relation::Kind;
    std::vector<Relation> relations;
    const auto swing = [&](std::size_t k) {
      return (shape(k)->is_arc() ? end_swing : 2.5) * trace_.tolerance / sketch_.piece(k).length();
    };
    const auto consider = [&](Relation relation, double off, double allowed) {
      relation.doubt = (off / allowed + 1e-3) * (relation.kind == tangent ? 0.5 : 1);
      if (off <= allowed) relations.push_back(relation);
    };
    for (std::size_t k = 0; k < count(); ++k) {
      if (!shape(k)) continue;
      const SketchPiece piece = sketch_.piece(k);
      const std::size_t before = sketch_.previous(k);
      if (is_inner(k) && (shape(k)->is_arc() || shape(before)->is_arc())) {
        const double angle = angle_between(sketch_.piece(before).tangent(true), piece.tangent(false));
        consider({tangent, k}, angle,
                 std::max(touches_[k] != 0 ? 2 * angle : 0, std::min(0.7, swing(k) + swing(before))));
      }
      for (std::size_t axis = 0; axis < 3 && !shape(k)->is_arc(); ++axis) {
        Vector direction;
        direction[axis] = piece.tangent(false)[axis] < 0 ? -1 : 1;
        consider({along, k, direction}, angle_between(direction, piece.tangent(false)), std::min(0.1, swing(k)));
      }
      if (trace_.axis && shape(k)->is_arc()) {
        const Relation centre{centred, k};
        consider(centre, norm(sketch_.miss(centre)), piece.shape().radius * std::min(0.2, swing(k)));
      }
      for (const bool last : {false, true}) {
        if (trace_.closed || k != (last ? count() - 1 : 0)) continue;
        if (const auto given = last ? trace_.holds.end : trace_.holds.start) {
          relations.push_back({last ? ends_along : along, k, *given});
        }
        const Point end = last ? trace_.points.back() : trace_.points.front();
        if (trace_.is_on_axis(end)) {
          relations.push_back({last ? ends_on_axis : starts_on_axis, k});
        }
      }
    }
    return relations;
  }

  /// Takes out the most doubtful relation at each group of neighbours that do not fit. If one has none, the result is
  /// its piece of the fewest points.
  std::optional<std::size_t> give_up(std::vector<Relation>& relations, const std::vector<std::size_t>& unfit) const {
    std::optional<std::size_t> hopeless;
    const std::size_t before = relations.size();
    for (auto first = unfit.begin(); first != unfit.end();) {
      auto end = first + 1;
      while (end != unfit.end() && *end <= *(end - 1) + 2) ++end;
      // In pieces; a neighbour's relation moves a shared joint too.
      const auto away = [&](const Relation& r) {
        std::size_t least = count();
        for (auto k = first; k != end; ++k) {
          const std::size_t on = (r.piece + count() - *k) % count();
          least = std::min({least, r.kind == Relation::Kind::tangent && on > 0 ? on - 1 : on, count() - on});
        }
        return r.doubt > 0 ? least : count();
      };
      const auto worst = std::ranges::min_element(relations, {}, [&](const Relation& r) {
        return std::pair{away(r), -r.doubt};
      });
      if (worst != relations.end() && worst->doubt > 0 && away(*worst) <= 1) {
        relations.erase(worst);
      } else {
        hopeless = *std::min_element(first, end, [&](std::size_t a, std::size_t b) { return gaps(a) < gaps(b); });
      }
      first = end;
    }
    return relations.size() < before ? std::nullopt : hopeless;
  }

  const Trace& trace_;
  Sketch sketch_;
  std::vector<char> touches_;  ///< For each joint: its shapes touch as they were found.
};

}  // namespace

std::vector<SketchPiece> solve_sketch(const Trace& trace, std::vector<Stretch>& stretches) {
  const Sketch sketch = SketchSolver(trace, std::move(stretches)).solve();
  stretches = sketch.stretches;
  std::vector<SketchPiece> pieces;
  for (std::size_t k = 0; k < stretches.size(); ++k) pieces.push_back(sketch.piece(k));
  return pieces;
}

}  // namespace shapespline::detail
