// Centripetal knots ring least at a step, but on uneven stations they lose the spline's order: a smooth blade comes out
// wavy, and up to 2% off. The sections say which case it is, by cross-validation (Stone, 1974): each is
// left out in turn, and foretold from its neighbours by both rules, on a few lines along the loft.
#include "loft/spacing.hpp"

namespace shapespline::detail {
namespace {

constexpr std::size_t sampled_lines = 8;
constexpr std::size_t neighbours = 4;  // which fix a cubic
constexpr double uneven_steps = 1.05;  // the longer of two over the shorter
constexpr double notable_wave = 3e-4;  // of the size
constexpr double clearly_nearer = 0.5;

double miss_of_left_out(const std::vector<Point>& line, Knots rule) {
  const std::size_t count = std::min(neighbours + 1, line.size());
  double sum = 0;
  for (std::size_t k = 1; k + 1 < line.size(); ++k) {
    const std::size_t first = std::min(k - std::min(k, neighbours / 2), line.size() - count);
    std::vector<Point> others;
    for (std::size_t i = first; i < first + count; ++i) {
      if (i != k) others.push_back(line[i]);
    }
    sum += closest_point(curve(others, {.knots = rule}), line[k]).distance;
  }
  return sum;
}

double gap_between_rules(const std::vector<Point>& line) {
  const Curve by_chords = curve(line, {.knots = Knots::chord});
  const Curve by_roots = curve(line);
  double most = 0;
  for (const Point& p : by_roots.evaluate(subdivided(by_roots.knots(), 3))) {
    most = std::max(most, closest_point(by_chords, p).distance);
  }
  return most;
}

}  // namespace

bool leaves_knots_open(const CurveOptions& options) {
  return !options.knots && options.knot_values.empty() && traits(options.family).takes_any_knots && !options.control &&
         options.given_tangents.empty() && !options.start_tangent && !options.end_tangent &&
         options.corner_tangents.empty();
}

bool wants_chord_knots(const Rows& rows) {
  if (rows.entries.lines < neighbours) return false;
  std::vector<std::vector<Point>> lines(sampled_lines);
  double size = 0;
  for (std::size_t k = 0; k < rows.entries.lines; ++k) {
    Box box;
    for (std::size_t j = 0; j < sampled_lines; ++j) {
      const Taps taps = rows.direction.taps({j * rows.direction.spans.count() / sampled_lines, 0.5}, 0);
      box.add(lines[j].emplace_back(taps.apply(rows.entries.line(k).data())));
    }
    size = std::max(size, box.diagonal());
  }
  bool uneven = false;
  for (const std::vector<Point>& line : lines) {
    for (std::size_t k = 1; k + 1 < line.size(); ++k) {
      const auto [shorter, longer] = std::minmax({distance(line[k - 1], line[k]), distance(line[k], line[k + 1])});
      if (std::min(shorter, distance(line[k - 1], line[k + 1])) <= touching * size) return false;
      uneven = uneven || longer > uneven_steps * shorter;
    }
  }
  const auto is_wavy = [&](const std::vector<Point>& line) { return gap_between_rules(line) > notable_wave * size; };
  if (!uneven || std::ranges::none_of(lines, is_wavy)) return false;
  double margin = 0;
  for (const std::vector<Point>& line : lines) {
    margin += clearly_nearer * miss_of_left_out(line, Knots::centripetal) - miss_of_left_out(line, Knots::chord);
  }
  return margin > 0;
}

}  // namespace shapespline::detail
