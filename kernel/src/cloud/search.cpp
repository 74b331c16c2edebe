// The search for knots.
//
// The sheet first grows from one patch. Each step tries more knots in u and in v, spread by the errors or put into the
// worst spans, and keeps what gains most for its poles. No step depends on the tolerance, which only says where to
// stop. Then it shrinks: a direction loses spans, or trades them with the other, the remaining knots are moved to where
// they serve best, and the change is kept if the tolerance can still be met.
#include "cloud/search.hpp"

#include "cloud/spacing.hpp"

namespace shapespline::detail::cloud {
namespace {

/// The matrix of a square sheet with so many poles takes 70 MB, and a second to factor.
constexpr std::size_t most_poles = 20'000;
/// Above so many poles, fits are dear and single knots matter little, so growth takes fewer and longer steps.
constexpr std::size_t many_poles = 1500;
/// The work that shrinking may take, about a second, unless growing took more.
constexpr double shrinking_work = 4e6;

/// No pole is saved by letting the sheet stray further than this over a gap. It is about half the relief.
constexpr double most_straying = 3;

class KnotSearch {
 public:
  KnotSearch(const Problem& problem, double tolerance, Meter& meter)
      : problem_(problem), tolerance_(tolerance), meter_(meter), fitter_(problem, meter) {}

  Trial run() {
    std::optional<Trial> simple = simplest();
    Trial best = simple ? std::move(*simple) : grown();
    if (best.worst > tolerance_) return best;
    limit_ = meter_.work() + std::max(shrinking_work, std::min(meter_.work(), 5 * shrinking_work));
    calm(best);
    shrink(best);
    return best;
  }

 private:
  [[nodiscard]] const Course& course(std::size_t side) const { return problem_.courses[side]; }
  [[nodiscard]] bool may_work() const { return meter_.work() < limit_; }

  [[nodiscard]] Breaks respaced_in(const Trial& trial, std::size_t side, std::size_t spans) const {
    Breaks result = respaced(course(side), trial.sheet.breaks(side), trial.errors[side], spans);
    if (spans == 1) result.degree = trial.sheet.breaks(side).degree;
    return result;
  }

  [[nodiscard]] Trial with(const Trial& trial, std::size_t side, Breaks breaks) const {
    Knotting knots = trial.knots();
    knots[side] = std::move(breaks);
    return fitter_.fit(knots, &trial);
  }

  /// Scattered points cannot settle many more poles than they are.
  [[nodiscard]] bool is_allowed(const Knotting& knots) const {
    const std::size_t points = problem_.samples.size();
    return poles_of(knots) <= (problem_.heights ? std::min(most_poles, points + 100) : most_poles);
  }

  /// The better way to refine one direction.
  [[nodiscard]] std::optional<Trial> refined_in(const Trial& trial, std::size_t side) const {
    const Breaks& old = trial.sheet.breaks(side);
    const bool large = trial.poles() > many_poles;
    const std::size_t more = std::max<std::size_t>(1, old.spans() / (large ? 3 : 5));
    Knotting knots = trial.knots();
    knots[side] = respaced_in(trial, side, old.spans() + more);
    if (knots[side].spans() == old.spans() || !is_allowed(knots)) return std::nullopt;
    Trial shared = fitter_.fit(knots, &trial);
    if (large) return shared;
    Trial local = with(trial, side, split(course(side), old, trial.errors[side], more));
    return local.score < shared.score ? std::move(local) : std::move(shared);
  }

  [[nodiscard]] std::optional<Trial> refined(const Trial& trial) const {
    // Errors fall with the fourth power of the poles of the direction that causes them. Far below that, the detail is
    // still too fine for either direction to show which it needs.
    constexpr double clear_gain = 0.5;
    std::optional<Trial> in_u = refined_in(trial, 0);
    std::optional<Trial> in_v = refined_in(trial, 1);
    if (!in_u || !in_v) return in_u ? in_u : in_v;
    const auto gain = [&](const Trial& next) {
      return std::log(trial.score / next.score) /
             std::log(static_cast<double>(next.poles()) / static_cast<double>(trial.poles()));
    };
    const Knotting both{in_u->sheet.breaks(0), in_v->sheet.breaks(1)};
    if (std::max(gain(*in_u), gain(*in_v)) < clear_gain && is_allowed(both)) {
      // Nor do the errors then say where knots belong, so even ones are taken unless the others are clearly better.
      constexpr double clearly_better = 0.97;
      Trial own = fitter_.fit(both, &trial);
      Trial evened = fitter_.fit({even(course(0), both[0].spans()), even(course(1), both[1].spans())}, &trial);
      return own.score < clearly_better * evened.score ? std::move(own) : std::move(evened);
    }
    return gain(*in_u) > gain(*in_v) ? in_u : in_v;
  }

  /// A bilinear or biquadratic patch, if that will do. A cubic one would pass through a dozen points, and swing.
  [[nodiscard]] std::optional<Trial> simplest() const {
    Knotting knots{course(0).fixed, course(1).fixed};
    for (std::size_t degree = 1; degree <= 2 && problem_.heights; ++degree) {
      knots[0].degree = knots[1].degree = degree;
      Fitter branch = fitter_;
      if (std::optional<Trial> met = branch.within(fitter_.fit(knots, nullptr), tolerance_)) return met;
    }
    return std::nullopt;
  }

  Trial grown() {
    // Once only noise is left, growth ends when so many times the poles have not lowered the worst error to this share.
    constexpr double only_noise = 1.5, progress = 0.8;
    constexpr std::size_t patience = 6;
    Trial trial = fitter_.fit({even(course(0), 1), even(course(1), 1)}, nullptr);
    Trial nearest = trial;
    double least = infinity;
    double milestone = infinity;
    std::size_t milestone_poles = 0;
    while (true) {
      const double worst = fitter_.check_all(trial, trial.worst);
      fitter_.provide_for(trial.poles());
      trial = fitter_.fit(trial.knots(), &trial);
      Fitter branch = fitter_;  // what it takes in depends on the tolerance
      if (std::optional<Trial> met = branch.within(trial, tolerance_)) {
        fitter_ = std::move(branch);
        return std::move(*met);
      }
      if (worst < least) nearest = trial;
      least = std::min(least, worst);
      if (worst < progress * milestone || trial.rms > only_noise * problem_.noise) {
        milestone = worst;
        milestone_poles = trial.poles();
      }
      std::optional<Trial> next = trial.poles() > patience * milestone_poles ? std::nullopt : refined(trial);
      if (!next) return fitter_.tightest(fitter_.fit(nearest.knots(), &nearest));
      trial = std::move(*next);
    }
  }

  /// Gives a sheet that strays over a gap the knots to bend back with.
  void calm(Trial& best) {
    constexpr int most_steps = 4;
    Trial finer = best;
    for (int step = 0; step < most_steps && best.straying > most_straying && may_work(); ++step) {
      Knotting knots = finer.knots();
      for (std::size_t side = 0; side < 2; ++side) knots[side] = respaced_in(finer, side, knots[side].spans() + 1);
      if (!is_allowed(knots)) return;
      finer = fitter_.fit(knots, &finer);
      std::optional<Trial> met = fitter_.within(finer, tolerance_);
      if (met && met->straying < best.straying) best = std::move(*met);
    }
  }

  static bool keep_better(Trial& trial, Trial other) {
    if (!(other.score < trial.score)) return false;
    trial = std::move(other);
    return true;
  }

  /// Moves each knot in turn by `share` of a span, while that helps.
  void nudge(Trial& trial, double share) const {
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t k = 1; k < trial.sheet.breaks(side).spans() && may_work(); ++k) {
        const auto towards = [&](std::size_t other) {
          Breaks moved = trial.sheet.breaks(side);
          moved.knots[k] += share * (moved.knots[other] - moved.knots[k]);
          return keep_better(trial, with(trial, side, spread(course(side), std::move(moved))));
        };
        if (!trial.sheet.breaks(side).is_fixed(k) && !towards(k - 1)) towards(k + 1);
      }
    }
  }

  /// Replaces `best` if the tolerance can be met on `knots`, or on knots near them.
  bool try_knots(Trial& best, const Knotting& knots, bool thorough) {
    if (!may_work() || poles_of(knots) >= best.poles()) return false;
    Trial trial = fitter_.fit(knots, &best);
    for (std::size_t round = 0; round < 4 && may_work(); ++round) {
      const std::size_t side = round % 2;
      keep_better(trial, with(trial, side, respaced_in(trial, side, knots[side].spans())));
    }
    std::optional<Trial> met = fitter_.within(trial, tolerance_);
    for (const double share : {0.3, 0.3, 0.12}) {
      if (met || !thorough || !may_work() || trial.rms > 2 * tolerance_) break;
      nudge(trial, share);
      met = fitter_.within(trial, tolerance_);
    }
    if (!met || met->straying > std::max(most_straying, best.straying)) return false;
    best = std::move(*met);
    return true;
  }

  /// With `count` poles fewer in one direction, or as near to that as can be.
  [[nodiscard]] Knotting reduced(const Trial& trial, std::size_t side, std::size_t count) const {
    Knotting knots = trial.knots();
    Breaks& breaks = knots[side];
    if (breaks.spans() > 1) {
      breaks = respaced_in(trial, side, breaks.spans() - std::min(count, breaks.spans() - 1));
    } else if (breaks.degree > 1 && !breaks.closed && !course(side).seam) {
      --breaks.degree;
    }
    return knots;
  }

  /// Without the knot that is missed least.
  [[nodiscard]] Knotting thinned(const Trial& trial, std::size_t side) const {
    const Breaks& old = trial.sheet.breaks(side);
    std::optional<Trial> least;
    for (std::size_t k = 1; k < old.spans() && old.spans() > fewest_spans(course(side)) && may_work(); ++k) {
      if (old.is_fixed(k)) continue;
      Breaks fewer = old;
      fewer.knots.erase(fewer.knots.begin() + static_cast<std::ptrdiff_t>(k));
      Trial without = with(trial, side, std::move(fewer));
      if (!least || without.score < least->score) least = std::move(without);
    }
    return least ? least->knots() : reduced(trial, side, 1);
  }

  void shrink(Trial& best) {
    std::array<std::size_t, 2> steps{};
    for (std::size_t side = 0; side < 2; ++side) steps[side] = 1 + best.sheet.breaks(side).spans() / 5;
    while (steps[0] + steps[1] > 0) {
      for (std::size_t side = 0; side < 2; ++side) {
        if (steps[side] > 0 && !try_knots(best, reduced(best, side, steps[side]), false)) steps[side] /= 2;
      }
    }
    const auto remove = [&](std::size_t side) { return try_knots(best, thinned(best, side), true); };
    const auto trade = [&](std::size_t side) {
      Knotting knots = best.knots();
      const Breaks more = respaced_in(best, 1 - side, knots[1 - side].spans() + 1);
      for (std::size_t count = 1; count <= 2 && poles_of(knots) >= best.poles(); ++count) {
        knots = reduced(best, side, count);
        knots[1 - side] = more;
      }
      return try_knots(best, knots, true);
    };
    for (bool smaller = true; smaller;) {
      const bool in_u = remove(0);
      smaller = remove(1) || in_u || trade(0) || trade(1);
    }
  }

  const Problem& problem_;
  double tolerance_;
  Meter& meter_;
  Fitter fitter_;
  double limit_ = 0;
};

}  // namespace

Trial lightest_fit(const Problem& problem, double tolerance, Meter& meter) {
  return KnotSearch(problem, tolerance, meter).run();
}

}  // namespace shapespline::detail::cloud
