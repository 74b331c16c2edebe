// The tangents of a spline of quartic Hermite segments.
//
// On a segment of width h, with chord slope m, end derivatives D0 and D1, and a bump c besides that of λ and μ,
//   h r″(0)/2 = (3 − λ) m + c/h − (2 − μ) D0 − (1 + μ) D1,
// and at the other end the same holds with D0 and D1 swapped, and λ, c and r″ negated. We derived these from the basis,
// since the EH paper's joining conditions do not hold. Equating r″ across each joint gives a tridiagonal system, cyclic
// on a closed run, and diagonally dominant while |2 − μ| > |1 + μ|, that is for μ < 1/2. Local and given tangents, and
// most end conditions, are rows with only a diagonal. Each run between corners is solved on its own.
#include "spline/hermite.hpp"

namespace shapespline::detail {
namespace {

/// The μ for which rows are dominant by a margin that rounding cannot use up, so that no pivoting is needed.
constexpr Interval dominant_mu{-1e6, 0.499};

/// A segment as the equations for the tangents see it.
struct Piece {
  double width = 0;
  Vector slope;
  double lambda = 0;
  double mu = 0;
  Vector bump;  ///< The prescribed one, over the width.

  /// The same with the parameter running backwards, but the derivatives' signs kept.
  [[nodiscard]] Piece mirrored() const { return {width, slope, -lambda, mu, -bump}; }
  /// width · r''(0) / 2 = pull − near · D0 − far · D1
  [[nodiscard]] Vector pull() const { return (3 - lambda) * slope + bump; }
  [[nodiscard]] double near() const { return 2 - mu; }
  [[nodiscard]] double far() const { return 1 + mu; }
};

Vector parabola_derivative(const Piece& left, const Piece& right) {
  return (right.width * left.slope + left.width * right.slope) / (left.width + right.width);
}

class RunSolver {
 public:
  RunSolver(const Scheme& scheme, const HermiteLine& line, const Constraints& constraints, Run run)
      : scheme_(scheme), nodes_(line.nodes), constraints_(constraints), run_(run) {
    const bool given = scheme.tangents == Tangents::given && !scheme.spans.closed;
    const bool last = run.first + run.count == scheme.spans.count();
    start_ = given && run.first == 0 ? constraints.derivatives.front() : constraints.at_start(scheme.spans, run);
    end_ = given && last ? constraints.derivatives.back() : constraints.at_end(scheme.spans, run);
  }

  [[nodiscard]] std::size_t segment(std::size_t k) const {
    const std::size_t i = run_.first + k;
    return i < scheme_.spans.count() ? i : i - scheme_.spans.count();
  }

  /// The derivative at each node of the run, in `right`.
  [[nodiscard]] std::vector<Row> solve() {
    bool shaped = !constraints_.bumps.empty();
    bool dominant = true;
    const std::size_t distinct =
        std::max(scheme_.lambda.values().size(), scheme_.mu.values().size()) > 1 ? run_.count : 1;
    for (std::size_t k = 0; k < distinct; ++k) {
      const double mu = scheme_.mu[segment(k)];
      shaped = shaped || mu != 0 || scheme_.lambda[segment(k)] != 0;
      dominant = dominant && mu > dominant_mu.low && mu < dominant_mu.high;
    }
    if (!shaped) return solved<false>(true);
    if (scheme_.ends == Ends::not_a_knot && !run_.cyclic && !(start_ && end_)) {
      // With a bump, the not-a-knot equation can be singular for any μ. The plain cubic's end tangents cannot.
      const std::vector<Row> cubic = solved<false>(true);
      start_ = cubic.front().right;
      end_ = cubic.back().right;
    }
    return solved<true>(dominant || (scheme_.tangents != Tangents::c2 && scheme_.ends != Ends::natural));
  }

 private:
  template <bool shaped>
  [[nodiscard]] Piece piece(std::size_t k) const {
    const std::size_t i = segment(k);
    const double h = scheme_.spans.width(i);
    const Vector slope = (1 / h) * (nodes_[i + 1] - nodes_[i]);
    if (!shaped) return {h, slope};
    return {h, slope, scheme_.lambda[i], scheme_.mu[i],
            constraints_.bumps.empty() ? Vector{} : constraints_.bumps[i] / h};
  }

  template <bool shaped>
  [[nodiscard]] std::vector<Row> solved(bool dominant) const {
    const std::size_t n = run_.count;
    const std::size_t inner = n > 1 ? 1 : 0;
    const Row first = end_row(start_, end_, piece<shaped>(0), piece<shaped>(inner));
    Row last = end_row(end_, start_, piece<shaped>(n - 1).mirrored(), piece<shaped>(n - 1 - inner).mirrored());
    std::swap(last.below, last.above);
    Piece right = piece<shaped>(n - 1);
    const auto next_row = [&](std::size_t k) {
      if (k == n) return last;
      const Piece left = std::exchange(right, piece<shaped>(k));
      return k == 0 && !run_.cyclic ? first : inner_row(k, left, right);
    };
    if (dominant && !run_.cyclic) return solve_in_turn(n + 1, next_row);

    std::vector<Row> rows(run_.cyclic ? n : n + 1);
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k] = next_row(k);
    if (dominant) {
      solve_dominant(rows, true);
    } else if (!solve_general(rows, run_.cyclic)) {
      throw GeometryError(scheme_.tangents == Tangents::c2
                              ? "no C2 curve has these values of mu: the system for the tangents is singular; keep mu "
                                "below 0.5, or choose local tangents"
                              : "natural ends are singular with these shape parameters; choose other ends");
    }
    return rows;
  }

  [[nodiscard, gnu::always_inline]] Row inner_row(std::size_t k, const Piece& left, const Piece& right) const {
    if (scheme_.tangents == Tangents::given) return {.right = constraints_.derivatives[segment(k)]};
    if (scheme_.tangents == Tangents::local) return {.right = parabola_derivative(left, right)};
    return {right.width * left.far(), right.width * left.near() + left.width * right.near(), left.width * right.far(),
            right.width * left.mirrored().pull() + left.width * right.pull()};
  }

  /// `above` multiplies the derivative at the next node inwards.
  [[nodiscard]] Row end_row(std::optional<Vector> given, std::optional<Vector> other, const Piece& outer,
                            const Piece& inner) const {
    if (given) return {.right = *given};
    if (scheme_.ends == Ends::reflect) return {.right = outer.slope};
    if (scheme_.ends == Ends::duplicate) return {.right = outer.slope / 2};
    if (scheme_.ends == Ends::natural) return {0, outer.near(), outer.far(), outer.pull()};
    if (run_.count == 1) return {.right = other ? 2 * outer.slope - *other : outer.slope};
    if (scheme_.ends == Ends::not_a_knot && (run_.count > 2 || other)) {
      return not_a_knot_row(outer.width, outer.slope, inner.width, inner.slope);
    }
    return {.right = 2 * outer.slope - parabola_derivative(outer, inner)};
  }

  const Scheme& scheme_;
  const std::vector<Point>& nodes_;
  const Constraints& constraints_;
  Run run_;
  std::optional<Vector> start_;
  std::optional<Vector> end_;
};

HermiteLine control_line(const Scheme& scheme, std::span<const Point> points) {
  const std::vector<Point> q = extended_control(scheme, points);
  HermiteLine line{{q.begin() + 1, q.end() - 1}, {}};
  for (std::size_t i = 0; i + 3 < q.size(); ++i) {
    line.derivatives.push_back({(q[i + 2] - q[i]) / 2, (q[i + 3] - q[i + 1]) / 2});
  }
  return line;
}

}  // namespace

HermiteLine hermite_line(const Scheme& scheme, std::span<const Point> points, const Constraints& constraints) {
  if (scheme.control) return control_line(scheme, points);
  HermiteLine line;
  line.nodes.reserve(points.size() + 1);
  line.nodes.assign(points.begin(), points.end());
  if (scheme.spans.closed) line.nodes.push_back(points.front());
  line.derivatives.resize(scheme.spans.count());
  for (const Run& run : runs(scheme.spans)) {
    RunSolver solver(scheme, line, constraints, run);
    const std::vector<Row> rows = solver.solve();
    for (std::size_t k = 0; k < run.count; ++k) {
      line.derivatives[solver.segment(k)] = {rows[k].right, rows[k + 1 < rows.size() ? k + 1 : 0].right};
    }
  }
  return line;
}

void straighten_abscissa(const Scheme& scheme, HermiteLine& line) {
  if (!scheme.abscissa) return;
  for (auto& [start, end] : line.derivatives) start[*scheme.abscissa] = end[*scheme.abscissa] = 1;
}

}  // namespace shapespline::detail
