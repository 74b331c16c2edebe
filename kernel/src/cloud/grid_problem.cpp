// The parameters of a grid's lines.
//
// The fewer poles a coordinate needs as a function of the parameters, the better those are. Chord lengths suit most
// grids, equal steps those that come from a formula, and chords as seen along an axis make a lattice's own coordinates
// linear. Each is tried on a coarse sheet.
#include "cloud/grid_problem.hpp"

#include "cloud/fitter.hpp"
#include "cloud/order.hpp"
#include "cloud/spacing.hpp"
#include "skin/tensor.hpp"

namespace shapespline::detail::cloud {
namespace {

/// One direction of a grid.
class Ruling {
 public:
  Ruling(const Lines& lines, const CurveOptions& options, const std::string& name, double size)
      : lines_(lines), same_(same_point * size) {
    const Pass pass(lines, options, name);
    kept = pass.kept();
    warnings = pass.warnings();
    spans_ = pass.direction().spans;
    const std::vector<double> chords = steps({1, 1, 1});
    for (const double chord : chords) length_ += chord;
    refuse_if(!(length_ > 0), name, ": all the ", lines.noun, "s are the same");
    if (options.knots || !options.knot_values.empty()) {
      std::vector<double> given;
      for (std::size_t k = 0; k < spans_.count(); ++k) given.push_back(spans_.width(k));
      add_course(given);
      refuse_if(courses.empty(), name, ": the knots are too uneven to smooth on; leave them out");
      return;
    }
    for (const Vector seen : {Vector{1, 1, 0}, Vector{1, 0, 1}, Vector{0, 1, 1}}) add_course(steps(seen));
    add_course(chords);
    add_course(std::vector(chords.size(), 1.0));
  }

  [[nodiscard]] bool is_held(std::size_t node) const {
    return spans_.is_corner(node) || (!spans_.closed && (node == 0 || node + 1 == kept.size()));
  }

  std::vector<std::size_t> kept;
  std::vector<std::string> warnings;
  std::vector<Course> courses;  ///< To choose from.

 private:
  /// The mean length of each step, in the coordinates that are `seen`.
  [[nodiscard]] std::vector<double> steps(Vector seen) const {
    std::vector<double> result(spans_.count());
    for (std::size_t line = 0; line < lines_.count; ++line) {
      for (std::size_t k = 0; k < result.size(); ++k) {
        const Vector step = lines_.at(line, kept[(k + 1) % kept.size()]) - lines_.at(line, kept[k]);
        result[k] += norm({seen.x * step.x, seen.y * step.y, seen.z * step.z}) / static_cast<double>(lines_.count);
      }
    }
    return result;
  }

  template <class Twin>
  [[nodiscard]] bool repeats(std::size_t node, Twin twin) const {
    for (std::size_t line = 0; line < lines_.count; ++line) {
      if (distance(lines_.at(line, node), twin(line)) > same_) return false;
    }
    return !spans_.closed;
  }

  void add_course(const std::vector<double>& steps) {
    double sum = 0;
    for (const double step : steps) sum += step;
    if (!(std::ranges::min(steps) > negligible * sum)) return;
    Course course{.sites = {0}};
    for (const double step : steps) course.sites.push_back(course.sites.back() + step * length_ / sum);
    course.fixed = {.knots = {0}, .closed = spans_.closed};
    for (const std::size_t corner : spans_.corners) {
      course.fixed.corners.push_back(course.sites[corner]);
      if (corner > 0) course.fixed.knots.push_back(course.sites[corner]);
    }
    course.fixed.knots.push_back(course.sites.back());
    for (const std::size_t end : {0, 1}) {
      const std::size_t node = end == 0 ? kept.front() : kept.back();
      course.apex[end] = repeats(node, [&](std::size_t) { return lines_.at(0, node); });
    }
    course.seam = repeats(kept.back(), [&](std::size_t line) { return lines_.at(line, 0); });
    courses.push_back(std::move(course));
  }

  Lines lines_;
  double same_;
  Spans spans_;
  double length_ = 0;
};

void give_places(Problem& problem) {
  const std::size_t columns = problem.courses[1].sites.size() - (problem.courses[1].fixed.closed ? 1 : 0);
  for (std::size_t k = 0; k < problem.samples.size(); ++k) {
    problem.samples[k].place = {problem.courses[0].sites[k / columns], problem.courses[1].sites[k % columns]};
  }
}

double coarse_error(const Problem& problem, Meter& meter) {
  constexpr std::size_t coarse_spans = 8;
  Knotting knots;
  for (std::size_t side = 0; side < 2; ++side) {
    const Course& course = problem.courses[side];
    const std::size_t spans = std::min(coarse_spans + course.fixed.spans(), most_spans(course) / 2);
    knots[side] = even(course, spans);
  }
  return Fitter(problem, meter).fit(knots, nullptr).rms;
}

}  // namespace

Problem grid_problem(const Grid& points, const SurfaceOptions& options, Meter& meter,
                     std::vector<std::string>& warnings) {
  const std::vector<Point> flat = row_after_row(points);
  const std::size_t rows = points.size();
  const std::size_t columns = points[0].size();
  const Box box = bounds(flat);
  const std::array rulings{
      Ruling({flat.data(), rows, columns, columns, 1, "row"}, options.u, "in u", box.diagonal()),
      Ruling({flat.data(), columns, rows, 1, columns, "column"}, options.v, "in v", box.diagonal())};
  Problem problem{.view = {(box.low + box.high) / 2}, .courses = {rulings[0].courses[0], rulings[1].courses[0]}};
  problem.samples.reserve(flat.size());
  for (std::size_t i = 0; i < rulings[0].kept.size(); ++i) {
    for (std::size_t j = 0; j < rulings[1].kept.size(); ++j) {
      const std::size_t index = rulings[0].kept[i] * columns + rulings[1].kept[j];
      problem.samples.push_back({.point = problem.view.local(flat[index]),
                                 .index = static_cast<std::uint32_t>(index),
                                 .held = {rulings[0].is_held(i), rulings[1].is_held(j)}});
    }
  }
  for (std::size_t side = 0; side < 2; ++side) {
    warnings.insert(warnings.end(), rulings[side].warnings.begin(), rulings[side].warnings.end());
    constexpr double clearly_less = 0.95;
    const Course* best = rulings[side].courses.data();
    double least = infinity;
    for (const Course& course : rulings[side].courses) {
      problem.courses[side] = course;
      give_places(problem);
      if (const double error = coarse_error(problem, meter); error < clearly_less * least) {
        least = error;
        best = &course;
      }
    }
    problem.courses[side] = *best;
  }
  give_places(problem);
  return problem;
}

}  // namespace shapespline::detail::cloud
