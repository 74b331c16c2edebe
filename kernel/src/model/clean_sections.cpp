// A smoothed loft spends its tolerance twice: on each section, and on bringing the sections to shared knots. The
// sections get as little as their noise allows, since the second fit decides the poles.
#include "model/clean_sections.hpp"

#include "measured/trace.hpp"
#include "outline/parallel_section.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {
namespace {

constexpr Interval section_share{0.6, 0.95};  // of the tolerance
constexpr double auto_margin = 1.4;           // an estimated tolerance is that of the sections, times this

}  // namespace

SectionCleaner::SectionCleaner(Cleaning cleaning, const LoftOptions& options, std::size_t count)
    : cleaning_(std::move(cleaning)), halves_(options.mirror.has_value()), aligns_(options.align), count_(count) {
  refuse_if(options.match == Match::points, cleaning_.smooth ? "smooth" : "arcs",
            " leaves each section other points, so they cannot be joined point to point; leave match at auto");
}

Curve SectionCleaner::clean(const DraftSection& draft, std::size_t number) {
  Cleaning own = cleaning_;
  if (cleaning_.progress) {
    own.progress = [&](double share) {
      cleaning_.progress((static_cast<double>(number) + share) / static_cast<double>(count_));
    };
  }
  const std::optional<double> given = cleaning_.smooth ? cleaning_.smooth->tolerance : std::nullopt;
  if (given > 0) {
    const std::vector<Point> points = points_at(draft.points, distinct_places(draft.points, false));
    const double needed = points.size() > 1 ? noise_of(points).tolerance : 0;
    own.smooth->tolerance = std::clamp(needed, section_share.low * *given, section_share.high * *given);
  }
  const Curve result = cleaned(draft.points, own, draft.spline);
  const CleaningReport& report = sections_.emplace_back(Cleaned{&draft, number, *cleaning_report(result)}).report;
  const double tolerance = given.value_or(auto_margin * report.tolerance);
  const double spare = tolerance - std::min(report.max_error, report.tolerance);
  tolerance_ = std::max(tolerance_, tolerance);
  spare_ = std::min(spare_, spare);
  if (!halves_) return aligns_ ? last_.emplace(parallel_if_near(result, draft.points, last_, tolerance)) : result;

  // A hull is drawn through offsets, so it is given enough of them.
  CurveOptions options;
  const Polyline offsets = polyline(result, std::max(spare, 1e-4 * result.size()));
  for (const std::size_t corner : result.corners()) {
    options.corners.push_back(std::ranges::lower_bound(offsets.parameters, result.knots()[corner]) -
                              offsets.parameters.begin());
  }
  CurveData data = data_of(curve(offsets.points, options));
  data.warnings = result.warnings();
  data.cleaning = report;
  return finish(std::move(data));
}

void SectionCleaner::prepare(LoftOptions& options) const {
  if (halves_ || sections_.empty()) return;
  options.match_points = false;
  if (cleaning_.smooth && !cleaning_.arcs && !options.tolerance && options.match != Match::parameter) {
    options.tolerance = 0.95 * spare_;
  }
}

Surface SectionCleaner::measured(const Surface& surface) const {
  SurfaceData data = data_of(surface);
  CleaningReport& whole = data.cleaning.emplace(CleaningReport{.tolerance = tolerance_});
  const std::vector<double>& knots = surface.u().knots;
  const bool on_knots = knots.size() == count_ + (surface.u().closed ? 1 : 0);
  double farthest_kept = 0;
  for (const auto& [draft, number, report] : sections_) {
    std::vector<ClosestPoint> feet(draft->points.size(), {.distance = infinity});
    if (on_knots) feet = closest_points(curve_at_u(surface, knots[number]), draft->points);
    for (std::size_t i = 0; i < feet.size(); ++i) {
      // Elsewhere the surface may be nearer than along the section.
      const double off =
          feet[i].distance > tolerance_ ? closest_point(surface, draft->points[i]).distance : feet[i].distance;
      whole.max_error = std::max(whole.max_error, off);
      if (!std::ranges::binary_search(report.outliers, i)) farthest_kept = std::max(farthest_kept, off);
    }
    for (const std::size_t outlier : report.outliers) whole.outliers.push_back(whole.points + outlier);
    whole.points += report.points;
    whole.lines += report.lines;
    whole.arcs += report.arcs;
  }
  if (cleaning_.smooth && farthest_kept > tolerance_) {
    data.warnings.push_back(
        sentence("the loft is up to ", to_text(farthest_kept, 3),
                 " from its points, beyond the tolerance; smooth more finely, or leave out other options"));
  }
  data.pieced = whole.lines + whole.arcs > 0 && !halves_;
  return finish(std::move(data));
}

}  // namespace shapespline::detail
