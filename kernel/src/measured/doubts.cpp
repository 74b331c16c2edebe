// Noise of deviation σ turns a polygon of steps h by about 2σ/h at each point. A curve mostly follows noise if the sum
// of those is well above the turning of its shape, which a thinned polygon has.
#include "measured/doubts.hpp"

#include "core/curve_data.hpp"
#include "core/family.hpp"
#include "measured/gaps.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double mostly_noise = 2;    // times the turning of the shape
constexpr double partly_noise = 0.3;  // enough for ripples that are tighter than the shape
constexpr double far_bow = 0.004;     // of the gap

/// The deviation, if the noise turns the points by more than `share` of what their shape does.
std::optional<double> ruling_noise(std::span<const Point> points, double share) {
  if (points.size() < 3) return std::nullopt;
  const Noise noise = noise_of(points);
  const double turning = static_cast<double>(points.size()) * std::min(1.0, 2 * noise.deviation / noise.step);
  double shape = 1;  // so that a straight line may have a little
  if (!(turning > share * shape)) return std::nullopt;
  const std::vector<Point> few = points_at(points, thinned(points, 2 * noise.tolerance));
  for (std::size_t i = 2; i < few.size(); ++i) shape += angle_between(few[i - 1] - few[i - 2], few[i] - few[i - 1]);
  return turning > share * shape ? std::optional(noise.deviation) : std::nullopt;
}

std::optional<std::string> bowing(const CurveData& data) {
  const CurveOptions& options = *data.recipe;
  // Shape parameters, tangents and knots of the caller's own say how it is to bend.
  const bool shaped = options.alpha.is_set() || options.lambda.is_set() || options.mu.is_set() ||
                      !options.bumps.empty() || !options.given_tangents.empty() || !options.knot_values.empty();
  if (shaped || data.abscissa || !traits(data.family).takes_any_knots) return std::nullopt;
  std::vector<Point> loop;
  std::optional<std::pair<double, std::size_t>> worst;
  const std::size_t n = data.points.size();
  for (std::size_t i = 0; i < data.spans.count(); ++i) {
    const Point a = data.points[i];
    const Point b = data.points[i + 1 < n ? i + 1 : 0];
    if (squared_norm(b - a) < telling_gap * telling_gap * data.size * data.size) continue;
    double bow = 0;
    for (const double t : {0.25, 0.5, 0.75}) bow = std::max(bow, distance_to_chord(data.at({i, t}), a, b));
    if (bow <= far_bow * distance(a, b) || (worst && bow < worst->first)) continue;
    if (loop.empty()) {
      loop = data.points;
      if (data.spans.closed) loop.push_back(loop[0]);
    }
    if (gap_after(loop, i, data.spans.closed, 0).straight) worst = {bow, i};
  }
  if (!worst) return std::nullopt;
  return sentence("the curve bows by ", to_text(worst->first, 2), " in the long gap from ",
                  to_text(loop[worst->second], 4), " to ", to_text(loop[worst->second + 1], 4),
                  "; if that is straight, use --arcs, or make its ends --corners");
}

std::optional<std::string> doubt_about(const Curve& curve) {
  const CurveData& data = data_of(curve);
  if (!data.recipe || data.recipe->control || data.cleaning) return std::nullopt;
  if (const std::optional<double> deviation = ruling_noise(data.points, mostly_noise)) {
    return sentence("the curve mostly follows the noise or the rounding of its points, which is about ",
                    to_text(*deviation, 2), "; use --smooth auto");
  }
  return bowing(data);
}

}  // namespace

bool is_mostly_noise(std::span<const Point> points) {
  return ruling_noise(points_at(points, distinct_places(points, false)), mostly_noise).has_value();
}

Curve with_doubts(Curve curve) {
  const std::optional<std::string> doubt = doubt_about(curve);
  if (!doubt) return curve;
  CurveData data = data_of(curve);
  data.warnings.push_back(*doubt);
  return Access::wrap<Curve>(std::move(data));
}

void refuse_if_warned(const std::vector<std::string>& warnings, const GeometryError& error) {
  for (const std::string& warning : warnings) {
    // Each of ours that is about noise has this remedy.
    if (warning.find("use --smooth") != std::string::npos) {
      throw GeometryError(sentence(error.what(), ". The likely cause: ", warning));
    }
  }
}

void refuse_if_noisy(const Curve& curve, const GeometryError& error) {
  const CurveData& data = data_of(curve);
  refuse_if_warned(data.warnings, error);
  if (data.cleaning || data.pieced || (data.recipe && data.recipe->control)) return;
  const std::optional<double> deviation = ruling_noise(data.points, partly_noise);
  if (!deviation) return;
  throw GeometryError(sentence(error.what(), ". The likely cause is the noise or the rounding of the points, about ",
                               to_text(*deviation, 2), "; use --smooth auto"));
}

std::vector<std::string> cleaning_warnings(const Trace& trace, const Cleaning& cleaning, std::size_t segments,
                                           bool drawn) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> warnings;
  if (const std::size_t count = trace.outliers.size(); count > 0) {
    const bool one = count == 1;
    std::string text = one ? "point " : "points ";
    for (std::size_t k = 0; k < std::min(count, most_named); ++k) {
      text += sentence(k > 0 ? ", " : "", trace.outliers[k].index + 1);
    }
    if (count > most_named) text += sentence(" and ", count - most_named, " more");
    text += sentence(one ? " is an outlier, " : " are outliers, up to ",
                     to_text(std::ranges::max(trace.outliers, {}, &Outlier::distance).distance, 2),
                     " from the curve of ", one ? "its" : "their", " neighbours");
    const char* it = one ? "it" : "them";
    if (!trace.outliers_left_out) {
      text += sentence(", and the curve bends to ", it, "; remove ", it, ", or use --smooth auto, which leaves ", it,
                       " out");
    } else if (cleaning.smooth->tolerance) {
      text += sentence(", and left out, since the curve would cross itself; to keep ", it, ", use --corners");
    } else {
      text += sentence(", and left out; to keep ", it, ", give --smooth a distance");
    }
    warnings.push_back(text);
  }
  // Noise that is followed takes a segment for every few points.
  const bool heavy = 12 * segments > trace.points.size() && !(drawn && cleaning.smooth);
  const bool too_fine = trace.tolerance < 0.8 * trace.noise.tolerance;
  if (heavy && (too_fine || 2 * segments > trace.points.size()) && ruling_noise(trace.points, mostly_noise)) {
    const std::string better = too_fine || !cleaning.smooth ? to_text(1.06 * trace.noise.tolerance, 2) + " or auto"
                                                            : to_text(2 * trace.tolerance, 2);
    warnings.push_back(sentence(cleaning.smooth
                                    ? "the tolerance is within the noise of the points, which the curve follows"
                                    : "the curve mostly follows the noise of the points",
                                "; use --smooth ", better));
  }
  return warnings;
}

}  // namespace shapespline::detail
