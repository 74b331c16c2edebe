// Cleaning a curve, step by step: its points become a trace (trace.cpp), that becomes pieces (pieces.hpp), and those
// are joined. The result is then measured on its own.
#include "core/curve_data.hpp"
#include "edit/pieced.hpp"
#include "measured/doubts.hpp"
#include "measured/pieces.hpp"
#include "measured/thin_places.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline {
namespace detail {
namespace {

/// The EH curve that is these cubics, with a corner between each two, and each segment cut into `parts`.
Curve joined_cubics(const std::vector<Curve>& pieces, const Trace& trace, const CurveOptions& given,
                    std::size_t parts) {
  CurveOptions options{.knot_values = {0}, .closed = trace.closed};
  const bool cornered = !pieces[0].closed();
  const auto derivative = [&](const Curve& piece, bool last) {
    return trace.to_world.of_vector(piece.derivative(last ? piece.domain().high : piece.domain().low));
  };
  // A closed curve needs three points.
  const std::size_t segments = pieces[0].segments() + (pieces.size() > 1 ? pieces[1].segments() : 0);
  const std::size_t cuts = trace.closed && pieces.size() < 3 && segments < 3 ? 4 - segments : 1;
  std::vector<Point> points;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const Curve& piece = pieces[k];
    if (cornered && (k > 0 || trace.closed)) {
      options.corners.push_back(points.size());
      options.corner_tangents.push_back(derivative(pieces[(k + pieces.size() - 1) % pieces.size()], true));
      options.corner_tangents.push_back(derivative(piece, false));
    }
    const std::vector<double> knots = subdivided(piece.knots(), std::max(parts, k == 0 ? cuts : 1));
    for (std::size_t j = 0; j + 1 < knots.size(); ++j) {
      points.push_back(trace.to_world(piece(knots[j])));
      options.knot_values.push_back(options.knot_values.back() + knots[j + 1] - knots[j]);
    }
  }
  if (!trace.closed) {
    points.push_back(trace.to_world(pieces.back().points().back()));
    options.start_tangent = derivative(pieces.front(), false);
    options.end_tangent = derivative(pieces.back(), true);
  }
  if (trace.holds.abscissa) {
    options.knots = given.knots;
    options.knot_values.clear();
  }
  return curve(std::move(points), std::move(options));
}

/// The shape options, on the few points that smoothing has left.
Curve reshaped(const Curve& smooth, const CurveOptions& given) {
  CurveOptions options = *data_of(smooth).recipe;
  options.lambda = given.lambda;
  options.mu = given.mu;
  options.optimize = given.optimize;
  options.no_overshoot = given.no_overshoot;
  return curve(smooth.points(), std::move(options));
}

/// Without a crossing, if the tolerance or other ends allow that. Otherwise the points cross, and the first try stands.
DrawnPieces untangled_pieces(const Trace& trace, const Cleaning& cleaning, const CurveOptions& options) {
  constexpr int most_rounds = 10;
  const auto make = [&](const Trace& from, const CurveOptions& spline) {
    return cleaning.arcs ? drawn_pieces(from, cleaning, spline) : DrawnPieces{smooth_pieces(from, cleaning)};
  };
  DrawnPieces first = make(trace, options);
  std::vector<DoubtfulCrossing> places = doubtful_crossings(first.curves, trace);
  if (places.empty() || places.size() >= many_crossings) return first;
  Trace parted = trace;
  CurveOptions tamer = options;
  for (int round = 0; round < most_rounds; ++round) {
    if (cleaning.smooth ? !avoid_crossings(parted, places) : round > 1 || options.ends || options.optimize) break;
    if (!cleaning.smooth) tamer.ends = Ends::natural;
    if (!cleaning.smooth && round > 0) tamer.no_overshoot = true;
    DrawnPieces other = make(parted, tamer);
    places = doubtful_crossings(other.curves, trace);
    if (places.empty()) return other;
    if (places.size() >= many_crossings) break;
  }
  return first;
}

struct Farthest {
  double of_all = 0;
  double of_kept = 0;
};

Farthest farthest_points(const Curve& curve, const std::vector<Point>& points, const Trace& trace,
                         const Cleaning& cleaning) {
  constexpr std::size_t batch = 32768;
  Farthest farthest;
  for (std::size_t first = 0; first < points.size(); first += batch) {
    if (cleaning.progress) {
      cleaning.progress(0.9 + 0.1 * static_cast<double>(first) / static_cast<double>(points.size()));
    }
    std::size_t i = first;
    for (const ClosestPoint& foot :
         closest_points(curve, std::span(points).subspan(first, std::min(batch, points.size() - first)))) {
      farthest.of_all = std::max(farthest.of_all, foot.distance);
      const bool left_out =
          trace.outliers_left_out && std::ranges::binary_search(trace.outliers, i, {}, &Outlier::index);
      if (!left_out) farthest.of_kept = std::max(farthest.of_kept, foot.distance);
      ++i;
    }
  }
  return farthest;
}

}  // namespace
}  // namespace detail

Curve cleaned(const std::vector<Point>& points, const Cleaning& cleaning, const CurveOptions& options) {
  using namespace detail;
  Trace trace = trace_of(points, cleaning, options, cleaning.smooth && !cleaning.smooth->tolerance);
  DrawnPieces pieces = untangled_pieces(trace, cleaning, options);
  if (!trace.outliers.empty() && !trace.outliers_left_out && !doubtful_crossings(pieces.curves, trace).empty()) {
    trace = trace_of(points, cleaning, options, true);
    pieces = untangled_pieces(trace, cleaning, options);
  }
  const bool is_drawn = cleaning.arcs && (pieces.lines + pieces.arcs > 0 || !cleaning.smooth);
  const bool is_reshaped =
      !is_drawn && (options.lambda.is_set() || options.mu.is_set() || options.optimize || options.no_overshoot);
  if (is_drawn) {
    for (Curve& piece : pieces.curves) piece = transform(piece, trace.to_world);
  }
  // Fairing and the limit on overshoot move a curve less the more points it has.
  const bool can_refine = is_reshaped && !options.lambda.is_set() && !options.mu.is_set() &&
                          (options.no_overshoot || options.optimize == Objective::fair);
  constexpr std::size_t most_parts = 32;
  std::optional<Curve> result;
  Farthest farthest;
  for (std::size_t parts = 1; !result || (can_refine && farthest.of_kept > trace.tolerance && parts <= most_parts);
       parts += 1 + parts / 3) {
    result = is_drawn ? pieced_curve(pieces.curves, trace.closed) : joined_cubics(pieces.curves, trace, options, parts);
    if (is_reshaped) result = reshaped(*result, options);
    farthest = farthest_points(*result, points, trace, cleaning);
  }

  CurveData data = data_of(*result);
  CleaningReport& report = data.cleaning.emplace(
      CleaningReport{points.size(), trace.tolerance, farthest.of_all, {}, pieces.lines, pieces.arcs});
  for (const Outlier& outlier : trace.outliers) report.outliers.push_back(outlier.index);
  data.warnings = cleaning_warnings(trace, cleaning, data.spans.count(), pieces.lines + pieces.arcs > 0);
  if (farthest.of_kept > trace.tolerance) {
    if (!is_reshaped) {
      throw GeometryError(sentence("cannot stay within ", trace.tolerance, " of the points; use --smooth ",
                                   to_text(1.5 * farthest.of_kept, 2)));
    }
    data.warnings.push_back(sentence("the shape options move the curve ", to_text(farthest.of_kept, 3),
                                     " from its points, beyond the tolerance; leave them out, or smooth more finely"));
  }
  return finish(std::move(data));
}

}  // namespace shapespline
