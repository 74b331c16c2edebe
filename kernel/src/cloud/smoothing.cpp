// From points to a smoothed surface: the tolerance, the outliers, the fit, and what is said about them.
#include "cloud/smoothing.hpp"

#include "cloud/grid_problem.hpp"
#include "cloud/height_field.hpp"
#include "cloud/order.hpp"
#include "cloud/search.hpp"
#include "cloud/tolerance.hpp"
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

/// To two digits.
double rounded_up(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return std::ceil(value / unit) * unit;
}

class Smoother {
 public:
  Smoother(Problem problem, std::span<const Point> points, const Cleaning& cleaning, Rounding rounding, Meter& meter)
      : problem_(std::move(problem)), meter_(meter), automatic_(!cleaning.smooth->tolerance) {
    size_ = bounds(points).diagonal();
    Scatter scatter = scatter_of(problem_, meter);
    // Outliers are set aside while the noise is judged. The last goes first, so that the others keep their places.
    std::vector<Sample>& samples = problem_.samples;
    for (auto stray = scatter.outliers.rbegin(); stray != scatter.outliers.rend(); ++stray) {
      outliers_.push_back({std::exchange(samples[stray->sample], samples.back()), stray->distance});
      samples.pop_back();
    }
    look_closer(problem_, scatter, meter);
    problem_.noise = scatter.is_noise ? scatter.deviation : 0;
    estimate_ = estimated_tolerance(problem_, scatter, rounding, size_);
    report_ = {.points = points.size(), .tolerance = cleaning.smooth->tolerance.value_or(estimate_)};
    const auto is_harmless = [&](const Outcast& one) {
      return one.distance <= std::max(report_.tolerance, 2 * rounding.step);
    };
    if (!automatic_ && !std::ranges::all_of(outliers_, is_harmless)) {
      problem_.guide = lightest_fit(problem_, estimate_, meter).sheet;
      problem_.guide_doubt = 0.4 * std::ranges::max(outliers_, {}, &Outcast::distance).distance;
    }
    for (const Outcast& one : outliers_) {
      if (!automatic_ || is_harmless(one)) samples.push_back(one.sample);
    }
    std::erase_if(outliers_, is_harmless);
    std::ranges::sort(outliers_, {}, [](const Outcast& one) { return one.sample.index; });
  }

  /// Nothing if the tolerance is not met, and the caller can `interpolate` instead.
  std::optional<SurfaceData> fitted(bool interpolate) {
    Trial trial = lightest_fit(problem_, safe_share * report_.tolerance, meter_);
    if (trial.worst > safe_share * report_.tolerance) {
      // An estimate that is a little low, or finer than anything could be made, gives way. The nearest sheet spends
      // most of its poles on the last third.
      constexpr double a_little = 2, fine = 1e-3, ease = 1.5;
      const bool gives_way = automatic_ && trial.worst < std::max(a_little * report_.tolerance, fine * size_);
      if (!gives_way && interpolate) return std::nullopt;
      if (!gives_way) refuse(trial);
      report_.tolerance = rounded_up(ease * trial.worst);
      trial = lightest_fit(problem_, safe_share * report_.tolerance, meter_);
    }
    SurfaceData data = hermite_form(trial.sheet, problem_.view);
    measure(trial, finish(data));
    if (problem_.heights) check_swing(trial.sheet);
    return data;
  }

  Surface finished(SurfaceData data, const std::vector<std::string>& warnings) {
    data.warnings = warnings;
    if (swing_) data.warnings.push_back(*swing_);
    for (const Outcast& one : outliers_) report_.outliers.push_back(one.sample.index);
    if (!outliers_.empty()) {
      data.warnings.push_back(named_outliers() + (automatic_
                                                      ? "; left out"
                                                      : "; the surface bends to stay within the "
                                                        "tolerance, and --smooth auto would leave out such points"));
    }
    constexpr std::size_t points_to_average = 20;  // for each patch, so that it cannot follow their noise
    const bool supple = points_to_average * data.u.spans.count() * data.v.spans.count() > report_.points;
    if (supple && report_.tolerance < std::min(2.5 * problem_.noise, estimate_) &&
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

  /// A step or a rim that is nearly upright can be met only by a sheet that swings beside it.
  void check_swing(const Sheet& sheet) {
    Box expected;
    for (const Sample& sample : problem_.samples) expected.add(sample.point);
    for (const auto& [point, doubt] : problem_.anchors) {
      for (const double side : {-1.0, 1.0}) expected.add(point + Vector{0, 0, side * doubt});
    }
    const double middle = (expected.low.z + expected.high.z) / 2;
    const Surface local = finish(hermite_form(sheet, {}));
    const std::vector<Point> found = local.evaluate(subdivided(local.u().knots, 3), subdivided(local.v().knots, 3));
    const Point farthest = std::ranges::max(found, {}, [&](Point p) { return std::abs(p.z - middle); });
    if (std::abs(farthest.z - middle) <= 1.25 * (expected.high.z - expected.low.z) + 10 * report_.tolerance) return;
    swing_ = "the surface swings far from the points, to " + to_text(in_space({farthest}), 4) +
             "; use a larger tolerance, or leave out the steepest points";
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
  std::optional<std::string> swing_;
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
  if (!data) data.emplace(data_of(surface(points, options)));
  return smoother.finished(std::move(*data), warnings);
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
  const Rounding rounding = points.empty() ? Rounding{} : rounding_of(points);
  const double slack = std::max(2 * cleaning.smooth->tolerance.value_or(0), 2.5 * rounding.step);
  Smoother smoother(height_field(points, slack, meter), points, cleaning, rounding, meter);
  return smoother.finished(*smoother.fitted(false), {});
}

}  // namespace shapespline
