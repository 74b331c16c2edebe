// From points to a smoothed surface: the tolerance, the outliers, the fit, and what is said about them.
#include "cloud/smoothing.hpp"

#include "cloud/grid_problem.hpp"
#include "cloud/height_field.hpp"
#include "cloud/order.hpp"
#include "cloud/scatter.hpp"
#include "cloud/search.hpp"
#include "measured/noise.hpp"
#include "shapespline/runtime.hpp"
#include "skin/tensor.hpp"

namespace shapespline::detail::cloud {
namespace {

/// A fit stays this far within its tolerance, so that another program's measurement agrees.
constexpr double safe_share = 0.9999;

void check_cleaning(const Cleaning& cleaning, std::size_t points) {
  refuse_if(cleaning.arcs, "arcs are for curves and sections; leave that out");
  refuse_if(!cleaning.smooth, "smoothing needs a tolerance, or auto");
  if (cleaning.smooth->tolerance) check_positive(*cleaning.smooth->tolerance, "tolerance of smoothing");
  refuse_if(points > max_points, "there are ", points, " points, and the limit is ", max_points, "; thin them out");
}

/// The step that the points were rounded to across the surface. A coarser one is a design in whole numbers.
double rounding_of(std::span<const Point> points) {
  constexpr double coarsest = 0.1, fine = 5e-3;  // of the relief, and of the size
  std::vector<Point> some = some_of(points, 10'000);
  const View view = best_view(some);
  double step = last_digit(some);
  Box relief;
  for (const Point& p : some) relief.add(view.local(p));
  // Heights are often rounded more than the places at which they were taken.
  for (const View& plane : coordinate_views({})) {
    if (std::abs(dot(plane.normal(), view.normal())) < std::sqrt(0.5)) continue;
    for (Point& p : some) p = {0, 0, dot(p, plane.normal())};
    step = std::max(step, last_digit(some));
    break;
  }
  return step <= std::max(coarsest * (relief.high.z - relief.low.z), fine * relief.diagonal()) ? step : 0;
}

double estimated_tolerance(const Scatter& scatter, std::size_t points, double rounding, double size) {
  // The largest of n normal errors is about √(2 ln n) deviations. Bounded noise has less, and its residuals show that;
  // larger residuals come from sharp detail, which is to be followed.
  const double normal_reach = std::sqrt(2 * std::log(static_cast<double>(points))) * scatter.deviation;
  const double noise = std::min(1.05 * scatter.largest, 1.3 * normal_reach);
  constexpr double rounding_reach = 0.7;  // half a step, and room for a surface with few poles
  constexpr double coarse_detail = 1e-3;  // of the size: what is no noise is not smoothed away by more
  const double detail = std::min(scatter.deviation, coarse_detail * size);
  return std::max({scatter.is_noise ? noise : detail, rounding_reach * rounding, 10 * touching * size});
}

/// To two digits.
double rounded_up(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return std::ceil(value / unit) * unit;
}

class Smoother {
 public:
  Smoother(Problem problem, std::span<const Point> points, const Cleaning& cleaning, double rounding, Meter& meter)
      : problem_(std::move(problem)), meter_(meter), automatic_(!cleaning.smooth->tolerance) {
    const Scatter scatter = scatter_of(problem_, meter);
    size_ = bounds(points).diagonal();
    problem_.noise = scatter.is_noise ? scatter.deviation : 0;
    estimate_ = estimated_tolerance(scatter, points.size(), rounding, size_);
    report_ = {.points = points.size(), .tolerance = cleaning.smooth->tolerance.value_or(estimate_)};
    std::vector<bool> left_out(problem_.samples.size());
    for (const Stray& stray : scatter.outliers) {
      if (stray.distance <= std::max(report_.tolerance, 2 * rounding)) continue;
      outliers_.push_back({problem_.samples[stray.sample], stray.distance});
      left_out[stray.sample] = automatic_;
    }
    std::ranges::sort(outliers_, {}, [](const Outcast& one) { return one.sample.index; });
    const Sample* first = problem_.samples.data();
    std::erase_if(problem_.samples, [&](const Sample& sample) { return left_out[&sample - first]; });
  }

  /// Nothing if the tolerance is not met, and the caller can `interpolate` instead.
  std::optional<SurfaceData> fitted(bool interpolate) {
    const Trial trial = lightest_fit(problem_, safe_share * report_.tolerance, meter_);
    SurfaceData data = hermite_form(trial.sheet, problem_.view);
    if (trial.worst > safe_share * report_.tolerance) {
      // An estimate that is a little low, or finer than anything could be made, gives way.
      const bool gives_way = automatic_ && trial.worst < std::max(2 * report_.tolerance, 1e-3 * size_);
      if (!gives_way && interpolate) return std::nullopt;
      if (!gives_way) refuse(trial);
      report_.tolerance = rounded_up(trial.worst / safe_share);
    }
    measure(trial, finish(data));
    return data;
  }

  Surface finished(SurfaceData data, const std::vector<std::string>& warnings) {
    data.warnings = warnings;
    for (const Outcast& one : outliers_) report_.outliers.push_back(one.sample.index);
    if (!outliers_.empty()) {
      data.warnings.push_back(named_outliers() + (automatic_
                                                      ? "; left out"
                                                      : "; the surface bends to stay within the "
                                                        "tolerance, and --smooth auto would leave out such points"));
    }
    if (report_.tolerance < 2 * problem_.noise && report_.tolerance < estimate_ &&
        problem_.noise > slight_angle * size_) {
      data.warnings.push_back(
          sentence("the tolerance is within the noise of the points, so the surface follows that; "
                   "try --smooth ",
                   to_text(rounded_up(estimate_), 2), " or auto"));
    }
    data.cleaning = report_;
    return finish(std::move(data));
  }

 private:
  struct Outcast {
    Sample sample;
    double distance = 0;
  };

  [[nodiscard]] Point in_space(const Sample& sample) const {
    return problem_.view.origin + problem_.view.in_space(sample.point);
  }

  [[nodiscard]] std::string named_outliers() const {
    constexpr std::size_t most_named = 8;
    const Outcast& first = outliers_[0];
    if (outliers_.size() == 1) {
      return sentence("point ", first.sample.index + 1, ", at ", to_text(in_space(first.sample), 5),
                      ", is a lone outlier, ", to_text(first.distance, 2), " from the surface of its neighbours");
    }
    std::string text = "points ";
    for (std::size_t k = 0; k < std::min(outliers_.size(), most_named); ++k) {
      text += sentence(k > 0 ? ", " : "", outliers_[k].sample.index + 1);
    }
    if (outliers_.size() > most_named) text += sentence(" and ", outliers_.size() - most_named, " more");
    return text + " are lone outliers, up to " +
           to_text(std::ranges::max(outliers_, {}, &Outcast::distance).distance, 2) +
           " from the surface of their neighbours";
  }

  /// For each point, a distance that is not less than the true one.
  [[nodiscard]] std::vector<double> bounds_on_distances(const Trial& trial) const {
    std::vector<double> result;
    result.reserve(problem_.samples.size());
    for (const Sample& sample : problem_.samples) {
      result.push_back(foot_of(trial.sheet, {sample.point}, sample.place, trial.worst / 2).distance);
      if (result.size() % 4096 == 0) meter_.add(1024);
    }
    return result;
  }

  /// The exact distance is asked only of the points whose bound could make them the farthest.
  void measure(const Trial& trial, const Surface& surface) {
    constexpr int most_asked = 100;
    std::vector<double> bounds = bounds_on_distances(trial);
    double& error = report_.max_error;
    for (int asked = 0; asked < most_asked; ++asked) {
      const auto farthest = std::ranges::max_element(bounds);
      if (*farthest <= error) break;
      *farthest =
          std::min(*farthest, closest_point(surface, in_space(problem_.samples[farthest - bounds.begin()])).distance);
      error = std::max(error, *farthest);
    }
    error = std::min(trial.worst, std::max(error, std::ranges::max(bounds)));
    for (const Outcast& one : outliers_) {
      if (automatic_) error = std::max(error, closest_point(surface, in_space(one.sample)).distance);
      meter_.add(100);
    }
  }

  [[noreturn]] void refuse(const Trial& trial) const {
    const std::vector<double> bounds = bounds_on_distances(trial);
    const Sample& worst = problem_.samples[std::ranges::max_element(bounds) - bounds.begin()];
    std::string cause =
        sentence("it stays farthest from point ", worst.index + 1, ", at ", to_text(in_space(worst), 5));
    if (!automatic_ && !outliers_.empty()) {
      cause = named_outliers() + ", which --smooth auto would leave out";
    } else if (!automatic_ && problem_.noise > 0 && report_.tolerance < estimate_) {
      cause = "the points are noisier than that, and --smooth auto would take " + to_text(estimate_, 2);
    }
    throw GeometryError(sentence("no smooth surface was found within ", to_text(report_.tolerance, 3),
                                 " of every point: ", cause, "; the best that can be met is --smooth ",
                                 to_text(rounded_up(trial.worst / safe_share), 2)));
  }

  Problem problem_;
  Meter& meter_;
  bool automatic_;
  double size_ = 0;
  double estimate_ = 0;
  std::vector<Outcast> outliers_;
  CleaningReport report_;
};

}  // namespace

void check_smoothing_options(const SurfaceOptions& options, bool scattered) {
  const auto refuse = [](bool given, const char* what) {
    refuse_if(given, "--smooth chooses the shape of a surface itself, so ", what, " cannot be given; leave out one");
  };
  refuse(!options.du.empty() || !options.dv.empty() || !options.twists.empty(), "tangents");
  for (const CurveOptions* o : {&options.u, &options.v}) {
    refuse_if(!traits(o->family).takes_tangents, "--smooth makes a surface of the ",
              families_with(&FamilyTraits::takes_tangents), " family; leave out the family");
    refuse(o->alpha.is_set() || o->lambda.is_set() || o->mu.is_set() || o->optimize, "shape parameters");
    refuse(o->tangents.value_or(Tangents::c2) != Tangents::c2, "tangents");
    refuse(o->ends || o->start_tangent || o->end_tangent, "end conditions");
    refuse(o->no_overshoot, "no-overshoot");
    refuse(o->control, "control points");
    refuse_if(
        scattered && (o->closed || !o->corners.empty() || o->corner_angle || o->knots || !o->knot_values.empty()),
        "scattered points have no rows, so closing, corners and knots do not apply; leave them out, or give a grid");
  }
}

Surface smoothed_in_order(const Grid& points, const Cleaning& cleaning, const SurfaceOptions& options,
                          std::span<const std::size_t> listed) {
  check_smoothing_options(options, false);
  check_grid(points);
  const std::vector<Point> flat = row_after_row(points);
  check_cleaning(cleaning, flat.size());
  Meter meter(cleaning, flat.size());
  std::vector<std::string> warnings;
  Problem problem = grid_problem(points, options, meter, warnings);
  for (Sample& sample : problem.samples) {
    if (!listed.empty()) sample.index = static_cast<std::uint32_t>(listed[sample.index]);
  }
  Smoother smoother(std::move(problem), flat, cleaning, rounding_of(flat), meter);
  std::optional<SurfaceData> data = smoother.fitted(true);
  return smoother.finished(data ? std::move(*data) : data_of(surface(points, options)), warnings);
}

}  // namespace shapespline::detail::cloud

namespace shapespline {

Surface smoothed_grid(const Grid& points, const Cleaning& cleaning, const SurfaceOptions& options) {
  return detail::cloud::smoothed_in_order(points, cleaning, options, {});
}

Surface smoothed_cloud(std::span<const Point> points, const Cleaning& cleaning) {
  using namespace detail::cloud;
  check_cleaning(cleaning, points.size());
  detail::check_vectors(points, "point");
  Meter meter(cleaning, points.size());
  const double rounding = points.empty() ? 0 : rounding_of(points);
  const double slack = std::max(2 * cleaning.smooth->tolerance.value_or(0), 2.5 * rounding);
  Smoother smoother(height_field(points, slack, meter), points, cleaning, rounding, meter);
  return smoother.finished(*smoother.fitted(false), {});
}

}  // namespace shapespline
