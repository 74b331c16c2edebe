#include "core/checks.hpp"
#include "measured/pieces.hpp"
#include "measured/smooth_run.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

/// A fit that follows noise through more points than this would take minutes.
constexpr std::size_t many_points = 5000;
constexpr int most_splits = 3;
constexpr std::size_t least_split = 24;  // points: fewer are light enough as they are

bool is_line(std::span<const Point> points, std::span<const double> tolerances, const Holds& holds) {
  const Vector chord = points.back() - points.front();
  for (const std::optional<Vector>& tangent : {holds.start, holds.end}) {
    if (tangent && angle_between(*tangent, chord) > same_direction) return false;
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (distance_to_chord(points[i], points.front(), points.back()) > tolerances[i]) return false;
  }
  return chord != Vector{};
}

/// Through every point, which meets any tolerance.
Curve interpolant(std::span<const Point> points, bool closed, const Holds& holds) {
  CurveOptions options{.start_tangent = holds.start, .end_tangent = holds.end, .closed = closed};
  if (holds.abscissa) options.knots = std::array{Knots::x, Knots::y, Knots::z}[*holds.abscissa];
  return curve({points.begin(), points.end() - (closed ? 1 : 0)}, options);
}

Curve as_curve(FreeCubic cubic) {
  if (cubic.count() == 1 && cubic.poles.front() == cubic.poles.back()) {  // a teardrop needs a second point
    std::vector<Sample> none;
    change_knots(cubic, {0, cubic.widths[0] / 2, cubic.widths[0]}, none);
  }
  CurveOptions options{.knot_values = cubic.knots(), .closed = cubic.closed};
  std::vector<Point> joints;
  for (std::size_t j = 0; j < cubic.count(); ++j) joints.push_back(cubic.bezier(j)[0]);
  if (!cubic.closed) {
    const std::vector<Point>& poles = cubic.poles;
    joints.push_back(poles.back());
    options.start_tangent = 3 / cubic.widths.front() * (poles[1] - poles[0]);
    options.end_tangent = 3 / cubic.widths.back() * (poles.back() - poles[poles.size() - 2]);
  }
  return curve(std::move(joints), std::move(options));
}

/// Adds a curve to `pieces`; or several, with up to `splits` levels of corners where it has trouble.
void add_smooth(std::span<const Point> points, std::span<const double> tolerances, bool closed, const Holds& holds,
                const Noise& noise, const Cleaning& cleaning, int splits, std::vector<Curve>& pieces) {
  const std::size_t n = points.size();
  if (!closed && is_line(points, tolerances, holds)) {
    return pieces.push_back(holds.abscissa ? interpolant(std::array{points.front(), points.back()}, false, holds)
                                           : line(points.front(), points.back()));
  }
  const double tolerance = std::ranges::max(tolerances);
  const bool is_noisy = noise.deviation > tolerance / 10 && noise.deviation > noise.step / 1000;
  const bool is_long = tolerance < noise.tolerance && noise.deviation > 0 && n > many_points;
  SmoothRun run;
  if ((tolerance >= 1.2 * noise.deviation || !noise.is_dense() || n < many_points / 50) && n > 2) {
    const std::size_t most =
        is_long ? std::max(many_points / 10, 4 * thinned(points, 3 * noise.tolerance).size()) : 2 * n + 8;
    run = smooth_run({points, tolerances, closed, holds, most, cleaning.progress, is_noisy,
                      is_noisy && !cleaning.smooth->tolerance});
  }
  if (run.trouble && splits > 0 && n >= least_split && noise.step < 4 * noise.blur() &&
      tolerance > noise.tolerance / 2) {
    const std::size_t at = std::clamp<std::size_t>(*run.trouble, 1, n - 2);
    if (closed) {
      return add_smooth(starting_at(points, at), starting_at(tolerances, at), false, holds, noise, cleaning, splits - 1,
                        pieces);
    }
    add_smooth(points.first(at + 1), tolerances.first(at + 1), false, holds.for_part(true, false), noise, cleaning,
               splits - 1, pieces);
    return add_smooth(points.subspan(at), tolerances.subspan(at), false, holds.for_part(false, true), noise, cleaning,
                      splits - 1, pieces);
  }
  if (run.trouble && !noise.is_dense()) run.cubic.reset();
  if (run.cubic && run.cubic->count() < n + (closed ? 1 : 0)) return pieces.push_back(as_curve(*run.cubic));
  if (is_long) {
    throw GeometryError(sentence("cannot smooth within ", cleaning.smooth->tolerance.value_or(tolerance),
                                 ": the points scatter by more than that; use --smooth ",
                                 to_text(1.06 * noise.tolerance, 2), " or auto"));
  }
  pieces.push_back(interpolant(points, closed, holds));
}

}  // namespace

Curve smooth_piece(std::span<const Point> points, std::span<const double> tolerances, bool closed, const Holds& holds,
                   const Noise& noise, const Cleaning& cleaning) {
  std::vector<Curve> one;
  add_smooth(points, tolerances, closed, holds, noise, cleaning, 0, one);
  return one[0];
}

std::vector<Curve> smooth_pieces(const Trace& trace, const Cleaning& cleaning) {
  std::vector<std::size_t> cuts = trace.corners;
  if (cuts.empty() || cuts[0] != 0) cuts.insert(cuts.begin(), 0);
  cuts.push_back(trace.points.size() - 1);
  std::vector<Curve> pieces;
  for (std::size_t k = 0; k + 1 < cuts.size(); ++k) {
    const Holds holds = trace.holds.for_part(k == 0, k + 2 == cuts.size());
    const std::size_t count = cuts[k + 1] - cuts[k] + 1;
    Cleaning own = cleaning;
    if (cleaning.progress) {
      own.progress = [&](double share) {
        cleaning.progress(0.9 * (static_cast<double>(cuts[k]) + share * static_cast<double>(count - 1)) /
                          static_cast<double>(cuts.back()));
      };
    }
    add_smooth(std::span(trace.points).subspan(cuts[k], count), std::span(trace.tolerances).subspan(cuts[k], count),
               trace.closed && trace.corners.empty(), holds, trace.noise, own, most_splits, pieces);
  }
  return pieces;
}

}  // namespace shapespline::detail
