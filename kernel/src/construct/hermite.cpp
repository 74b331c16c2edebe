#include "construct/hermite.hpp"

#include "construct/tridiagonal.hpp"
#include "shapespline/error.hpp"

namespace shapespline::detail {
namespace {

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
      : scheme_(scheme), constraints_(constraints), run_(run), pieces_(run.count) {
    for (std::size_t k = 0; k < run.count; ++k) {
      const std::size_t i = segment(k);
      const double h = scheme.spans.width(i);
      pieces_[k] = {h, (1 / h) * (line.nodes[i + 1] - line.nodes[i]), scheme.lambda[i], scheme.mu[i],
                    constraints.bumps.empty() ? Vector{} : constraints.bumps[i] / h};
    }
    const bool given = scheme.tangents == Tangents::given && !scheme.spans.closed;
    if (run.first == 0) start_ = given ? constraints.derivatives.front() : constraints.start;
    if (run.first + run.count == scheme.spans.count()) end_ = given ? constraints.derivatives.back() : constraints.end;
  }

  [[nodiscard]] std::size_t segment(std::size_t k) const {
    const std::size_t i = run_.first + k;
    return i < scheme_.spans.count() ? i : i - scheme_.spans.count();
  }

  /// The derivative at each node of the run, in `right`.
  [[nodiscard]] std::vector<Row> solve() {
    const bool shaped =
        std::ranges::any_of(pieces_, [](const Piece& p) { return p.lambda != 0 || p.mu != 0 || p.bump != Vector{}; });
    if (shaped && scheme_.ends == Ends::not_a_knot && !run_.cyclic) {
      // With a bump, the not-a-knot equation can be singular for any μ. The plain cubic's end tangents cannot.
      RunSolver plain = *this;
      for (Piece& piece : plain.pieces_) piece = {piece.width, piece.slope};
      const std::vector<Row> cubic = plain.solve();
      start_ = cubic.front().right;
      end_ = cubic.back().right;
    }

    std::vector<Row> rows = equations();
    const bool coupled = scheme_.tangents == Tangents::c2 || scheme_.ends == Ends::natural;
    if (!coupled && run_.count > 1) return rows;
    constexpr double safely_dominant = 0.499;
    if (!coupled ||
        std::ranges::all_of(pieces_, [](const Piece& p) { return p.mu < safely_dominant && p.mu > -1e6; })) {
      solve_dominant(rows, run_.cyclic);
    } else if (!solve_general(rows, run_.cyclic)) {
      throw GeometryError(scheme_.tangents == Tangents::c2
                              ? "no C2 curve has these values of mu: the system for the tangents is singular; keep mu "
                                "below 0.5, or choose local tangents"
                              : "natural ends are singular with these shape parameters; choose other ends");
    }
    return rows;
  }

 private:
  [[nodiscard]] std::vector<Row> equations() const {
    const std::size_t n = run_.count;
    std::vector<Row> rows(run_.cyclic ? n : n + 1);
    for (std::size_t k = run_.cyclic ? 0 : 1; k < n; ++k)
      rows[k] = inner_row(k, pieces_[k == 0 ? n - 1 : k - 1], pieces_[k]);
    if (run_.cyclic) return rows;
    const std::size_t inner = n > 1 ? 1 : 0;
    rows[0] = end_row(start_, end_, pieces_[0], pieces_[inner]);
    rows[n] = end_row(end_, start_, pieces_[n - 1].mirrored(), pieces_[n - 1 - inner].mirrored());
    std::swap(rows[n].below, rows[n].above);
    return rows;
  }

  [[nodiscard]] Row inner_row(std::size_t k, const Piece& left, const Piece& right) const {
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
      const double a = outer.width;
      const double b = inner.width;
      return {0, b, a + b, ((3 * a + 2 * b) * b * outer.slope + a * a * inner.slope) / (a + b)};
    }
    return {.right = 2 * outer.slope - parabola_derivative(outer, inner)};
  }

  const Scheme& scheme_;
  const Constraints& constraints_;
  Run run_;
  std::vector<Piece> pieces_;
  std::optional<Vector> start_;
  std::optional<Vector> end_;
};

HermiteLine control_line(const Scheme& scheme, std::span<const Point> points) {
  const std::vector<Point> q = extended_control(scheme, points);
  HermiteLine line{{q.begin() + 1, q.end() - 1}, {}};
  for (std::size_t i = 0; i + 3 < q.size(); ++i)
    line.derivatives.push_back({(q[i + 2] - q[i]) / 2, (q[i + 3] - q[i + 1]) / 2});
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
