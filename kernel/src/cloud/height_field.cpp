// The plane that scattered points are heights over.
//
// The candidates are the plane of least squares and the coordinate planes. Over each, the points must lie in one thin
// layer. The least rectangle round a footprint has a side along its hull (Freeman and Shapira, 1975).
#include "cloud/height_field.hpp"

#include "cloud/anchors.hpp"
#include "cloud/local_fit.hpp"
#include "cloud/scatter.hpp"

namespace shapespline::detail::cloud {
namespace {

/// Fewer points than a cubic has coefficients say nothing of a shape.
constexpr std::size_t least_cloud = 10;
/// So many points are enough to judge a plane by.
constexpr std::size_t judged_points = 20'000;
/// Rectangles whose areas differ by less than this share are as good as each other: the rim of a cloud is ragged.
constexpr double like_area = 0.04;

Problem heights_over(std::span<const Point> points, const View& view) {
  Problem problem{.view = view, .heights = true};
  problem.samples.reserve(points.size());
  Box box;
  for (const Point& p : points) {
    const Vector local = view.local(p);
    problem.samples.push_back({local, {local.x, local.y}, static_cast<std::uint32_t>(problem.samples.size())});
    box.add(local);
  }
  for (std::size_t side = 0; side < 2; ++side) problem.courses[side].fixed.knots = {box.low[side], box.high[side]};
  return problem;
}

/// Gives a height field its sites and anchors, from `some` of its points.
void lay_out(Problem& problem, std::vector<Point> some) {
  // Sites for each step from a point to its neighbour. Denser knots would only make creases between the points.
  constexpr double sites_per_step = 3;
  constexpr std::size_t anchored_points = 2000;
  for (Point& p : some) p = problem.view.local(p);
  Box rectangle;
  for (const std::size_t end : {0, 1}) {
    rectangle.add({problem.courses[0].fixed.knots[end], problem.courses[1].fixed.knots[end], 0});
  }
  problem.anchors = anchors_for(some_of(some, anchored_points), rectangle);

  const Vector sides = rectangle.high - rectangle.low;
  const double step = std::sqrt(sides.x * sides.y / static_cast<double>(problem.samples.size()));
  for (std::size_t side = 0; side < 2; ++side) {
    // Dense where the points are, and never two at one place.
    std::ranges::sort(some, {}, [&](Point p) { return p[side]; });
    const auto count = static_cast<std::size_t>(std::ceil(sites_per_step * sides[side] / step));
    const Interval range{rectangle.low[side], rectangle.high[side]};
    std::vector<double>& sites = problem.courses[side].sites = {range.low};
    for (std::size_t k = 1; k < count; ++k) {
      constexpr double even_share = 0.2;
      const double evenly = range.at(static_cast<double>(k) / static_cast<double>(count));
      sites.push_back(std::lerp(some[k * some.size() / count][side], evenly, even_share));
    }
    sites.push_back(range.high);
  }
}

struct Footprint {
  View view;          ///< Along the sides of the rectangle.
  Interval sides;     ///< The shorter and the longer.
  double filled = 0;  ///< The hull's share of the rectangle.
};

Footprint footprint_in(std::span<const Point> points, const View& view) {
  const std::vector<Vector> hull = hull_of(points, view);
  const auto sides_along = [&](Vector x) {
    Box box;
    for (const Vector& p : hull) box.add({dot(p, x), cross(x, p).z, 0});
    return box.high - box.low;
  };
  const auto area_along = [&](Vector x) { return sides_along(x).x * sides_along(x).y; };
  Vector x{1, 0, 0};
  if (hull.size() > 1) {
    const Vector least = std::ranges::min(longest_sides(hull, 64), {}, area_along);
    if ((1 + like_area) * area_along(least) < area_along(x)) x = least;
  }
  for (int quarter = 0; quarter < 3 && x.x < std::abs(x.y); ++quarter) x = {-x.y, x.x, 0};
  double area = 0;
  for (std::size_t k = 0; k < hull.size(); ++k) area += cross(hull[k], hull[(k + 1) % hull.size()]).z / 2;
  const Vector sides = sides_along(x);
  return {{view.origin, view.in_space(x), view.in_space({-x.y, x.x, 0})},
          {std::min(sides.x, sides.y), std::max(sides.x, sides.y)},
          area / (area_along(x) + smallest_number)};
}

struct Candidate {
  Footprint footprint;
  double thickness = 0;  ///< The mean over the neighbourhoods.
  std::string objection;
};

bool lie_on_a_curve(std::span<const Point> points, const View& view) {
  constexpr double least_breadth = 0.005;  // a tenth of what a thin L or a ring has
  const Problem few = heights_over(some_of(points, LocalFit::most_points), view);
  std::vector<std::uint32_t> all;
  for (const Sample& sample : few.samples) all.push_back(sample.index);
  return local_fit(few, all).breadth < least_breadth;
}

/// A wall, seen a little from the side, is a height field only in name. From most points it is steep to the next.
bool are_a_wall(std::span<const Point> points, const View& view) {
  constexpr double steepest = 4;
  std::vector<Point> few = some_of(points, 300);
  for (Point& p : few) p = view.local(p);
  const auto is_steep = [&](Point from) {
    const auto run = [&](Point to) { return to == from ? infinity : squared_norm({to.x - from.x, to.y - from.y, 0}); };
    const Point next = std::ranges::min(few, {}, run);
    return std::abs(next.z - from.z) > steepest * std::sqrt(run(next));
  };
  return 2 * std::ranges::count_if(few, is_steep) > std::ssize(few);
}

Candidate judged(std::span<const Point> points, const View& view, double slack, Meter& meter) {
  constexpr double slenderest = 2e-3;   // a footprint's width over its length
  constexpr double slender = 0.05;      // the same, for one whose width may be only noise
  constexpr double thickest = 0.1;      // the scatter of one layer, over the width
  constexpr double least_gap = 5e-3;    // between layers, over the length: less is noise
  constexpr double most_faulty = 0.08;  // the share of neighbourhoods that may be thick, as along a step
  Candidate result{footprint_in(points, view)};
  const auto [width, length] = result.footprint.sides;
  const std::string on_a_line = "they lie along a line or a curve; give them to curve, or add points beside them";
  if (width <= std::clamp(slack, slenderest * length, slender * length)) return {.objection = on_a_line};

  const Scatter scatter = scatter_of(heights_over(points, result.footprint.view), meter);
  const auto count = static_cast<double>(scatter.neighbourhoods.size());
  std::vector<Neighbourhood> faulty;
  std::size_t layered = 0;
  for (const Neighbourhood& one : scatter.neighbourhoods) {
    result.thickness += one.thickness / count;
    const bool in_layers = one.gap > std::max(slack, least_gap * length);
    if (in_layers || std::max(one.thickness, one.coarse_thickness / 2) > thickest * width) faulty.push_back(one);
    if (in_layers) ++layered;
  }
  if (static_cast<double>(faulty.size()) > most_faulty * count) {
    const Neighbourhood worst = std::ranges::max(faulty, {}, &Neighbourhood::thickness);
    result.objection = sentence(
        "they are no height field over their best plane: near ",
        to_text(view.origin + result.footprint.view.in_space(worst.somewhere), 4),
        layered > 0 ? " they lie in two layers" : " they lie over each other",
        ", as on a closed or folded shape; smooth each side on its own, or give them as a grid or as sections to loft");
    if (width <= slender * length) result.objection = on_a_line;
  } else if (lie_on_a_curve(points, result.footprint.view)) {
    result.objection = on_a_line;
  } else if (are_a_wall(points, view)) {
    result.objection =
        "they are no height field over their best plane, but stand on it as a wall; give them as a grid or as sections "
        "to loft";
  }
  return result;
}

}  // namespace

Problem height_field(std::span<const Point> points, double slack, Meter& meter) {
  const auto refuse = [&](const std::string& reason) {
    throw GeometryError("cannot make a surface of " + counted(points.size(), "scattered point") + ": " + reason);
  };
  if (points.size() < least_cloud) refuse(sentence("it takes at least ", least_cloud, "; add points, or give a grid"));
  const std::vector<Point> some = some_of(points, judged_points);
  const View fitted = best_view(some);
  const Candidate own = judged(some, fitted, slack, meter);
  const double unfelt = 1e-3 * own.footprint.sides.high;  // a thickness that does not tell planes apart

  // Data are mostly taken over a coordinate plane, which then has a tidy footprint and gives tidy parameters.
  std::optional<Candidate> best;
  if (own.objection.empty()) best = own;
  for (const View& view : coordinate_views(fitted.origin)) {
    const bool near = std::abs(dot(view.normal(), fitted.normal())) > std::sqrt(0.5);
    Candidate other = judged(some, view, slack, meter);
    if (!other.objection.empty()) continue;
    const bool as_good = best && near && other.thickness <= 2 * best->thickness + unfelt &&
                         other.footprint.filled >= best->footprint.filled - like_area;
    if (!best || as_good || 3 * other.thickness + unfelt < best->thickness) best = std::move(other);
  }
  if (!best) refuse(own.objection);
  Problem problem = heights_over(points, best->footprint.view);
  lay_out(problem, some);
  return problem;
}

}  // namespace shapespline::detail::cloud
