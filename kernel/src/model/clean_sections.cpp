// A smoothed loft spends its tolerance twice: on each section, and on bringing the sections to shared knots. The
// sections get as little as their noise allows, since the second fit decides the poles.
#include "model/clean_sections.hpp"

#include "measured/thinning.hpp"
#include "measured/trace.hpp"
#include "outline/parallel_section.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {
namespace {

constexpr Interval section_share{0.6, 0.95};  // of the tolerance
constexpr double auto_margin = 1.4;           // an estimated tolerance is that of the sections, times this

/// Smoothed offsets lie in the centre plane where the `given` ones do, and elsewhere on their side of it.
void keep_to_half(std::vector<Point>& offsets, const std::vector<Point>& given, std::size_t axis, double tolerance) {
  const Box box = bounds(given);
  const double side = box.low[axis] + box.high[axis] < 0 ? -1 : 1;
  for (Point& p : offsets) {
    if (side * p[axis] > tolerance) continue;
    std::size_t near = 0;
    const auto off = [&](std::size_t i) { return distance_to_chord(p, given[i], given[i + 1]); };
    for (std::size_t i = 1; i + 1 < given.size(); ++i) near = off(i) < off(near) ? i : near;
    const double share = &p == offsets.data()    ? 0
                         : &p == &offsets.back() ? 1
                                                 : share_along(p, given[near], given[near + 1]);
    p[axis] = Interval{given[near][axis], given[near + 1][axis]}.at(share);
  }
}

}  // namespace

SectionCleaner::SectionCleaner(Cleaning cleaning, const LoftOptions& options, std::size_t count)
    : cleaning_(std::move(cleaning)), mirror_(options.mirror), aligns_(options.align), count_(count) {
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
  CleaningReport& report = sections_.emplace_back(Cleaned{&draft, number, *cleaning_report(result)}).report;
  const double tolerance = given.value_or(auto_margin * report.tolerance);
  const double spare = tolerance - std::min(report.max_error, report.tolerance);
  tolerance_ = std::max(tolerance_, tolerance);
  spare_ = std::min(spare_, spare);
  if (!mirror_) return aligns_ ? last_.emplace(parallel_if_near(result, draft.points, last_, tolerance)) : result;

  // A hull is drawn through offsets, so it is given enough of them, unless its own are no more than that.
  CurveOptions options;
  Polyline offsets = polyline(result, std::max(spare, 1e-4 * result.size()));
  if (2 * offsets.points.size() > draft.points.size()) {
    report = {report.points, report.tolerance};
    return curve(draft.points, draft.spline);
  }
  for (const std::size_t corner : result.corners()) {
    options.corners.push_back(std::ranges::lower_bound(offsets.parameters, result.knots()[corner]) -
                              offsets.parameters.begin());
  }
  keep_to_half(offsets.points, draft.points, static_cast<std::size_t>(*mirror_), tolerance);
  CurveData data = data_of(curve(offsets.points, options));
  data.warnings = result.warnings();
  data.cleaning = report;
  return finish(std::move(data));
}

void SectionCleaner::prepare(LoftOptions& options) const {
  if (mirror_ || sections_.empty()) return;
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
      // A keel of no thickness is not part of a hull.
      if (mirror_ && draft->points[i][static_cast<std::size_t>(*mirror_)] == 0 && feet[i].distance > tolerance_) {
        continue;
      }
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
  data.pieced = whole.lines + whole.arcs > 0 && !mirror_;
  return finish(std::move(data));
}

}  // namespace shapespline::detail
