#include <numeric>

#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(optimal_knots_suite)

using namespace shapespline;
using namespace support;

namespace {

const CurveOptions optimal{.knots = Knots::optimal};
constexpr double turn = 2 * std::numbers::pi;

/// ∫|r‴|² of a cubic spline, as if its parameter ran from 0 to 1.
double jerk(const Curve& c) {
  double sum = 0;
  for (std::size_t i = 0; i < c.segments(); ++i) {
    const Interval span{c.knots()[i], c.knots()[i + 1]};
    sum += span.length() * squared_norm(c.derivative(span.at(0.5), 3));
  }
  return sum * std::pow(c.domain().length(), 5);
}

/// `count` points of `shape`, from 0 to 1, at steps that differ by up to 5 to 1.
template <class Shape>
std::vector<Point> uneven(Random& random, std::size_t count, Shape shape, bool closed = false) {
  const std::vector<double> steps = random.values(closed ? count : count - 1, 0.2, 1);
  const double total = std::accumulate(steps.begin(), steps.end(), 0.0);
  std::vector<Point> points;
  double done = 0;
  for (std::size_t i = 0; i < count; done += i < steps.size() ? steps[i] : 0, ++i) {
    points.push_back(shape(done / total));
  }
  return points;
}

template <class Shape>
double miss(const Curve& c, Shape shape) {
  double most = 0;
  for (const double t : spread({0, 1}, 200)) most = std::max(most, closest_point(c, shape(t)).distance);
  return most;
}

std::vector<double> shares(const Curve& c) {
  std::vector<double> result;
  for (std::size_t i = 0; i < c.segments(); ++i) {
    result.push_back((c.knots()[i + 1] - c.knots()[i]) / c.domain().length());
  }
  return result;
}

Point parabola_at(double t) { return {4 * t - 1, (4 * t - 1) * (4 * t - 1)}; }
Point oval_at(double t) { return {4 * std::cos(turn * t), std::sin(turn * t)}; }
Point helix_at(double t) { return {std::cos(9 * t), 2 * std::sin(9 * t), 3 * t}; }
Point wave_at(double t) { return {20 * t, std::sin(7 * t)}; }

}  // namespace

BOOST_AUTO_TEST_CASE(uneven_points_of_a_parabola_give_it_back) {
  Random random(1);
  for (const std::size_t count : {5, 9, 40}) {
    const Curve c = curve(uneven(random, count, parabola_at), optimal);
    BOOST_TEST(miss(c, parabola_at) < 1e-8);
    for (std::size_t i = 0; i < count; ++i) {  // and x is the only parameter without jerk
      CHECK_NEAR(c.knots()[i] / c.domain().high, (c.points()[i].x + 1) / 4, 1e-7);
    }
  }
}

BOOST_AUTO_TEST_CASE(they_have_less_jerk_than_the_other_rules_and_come_nearer) {
  Random random(2);
  for (const auto shape : {oval_at, helix_at, wave_at}) {
    const bool closed = shape == oval_at;
    for (const std::size_t count : {16, 50}) {
      const std::vector<Point> points = uneven(random, count, shape, closed);
      const Curve best = curve(points, {.knots = Knots::optimal, .closed = closed});
      BOOST_TEST(largest_jump(best, 2) < 1e-9);
      for (const Knots rule : {Knots::centripetal, Knots::chord, Knots::uniform}) {
        const Curve other = curve(points, {.knots = rule, .closed = closed});
        BOOST_TEST(jerk(best) < jerk(other));
        if (shape != wave_at || rule != Knots::chord) BOOST_TEST(miss(best, shape) < miss(other, shape));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(they_do_not_depend_on_place_size_direction_or_start) {
  Random random(3);
  for (const bool closed : {false, true}) {
    std::vector<Point> points = uneven(random, 14, closed ? oval_at : helix_at, closed);
    const CurveOptions options{.knots = Knots::optimal, .closed = closed};
    const std::vector<double> expected = shares(curve(points, options));
    std::ranges::reverse(points);
    for (Point& p : points) p = Point{70, -20, 5} + 1e3 * Point{0.6 * p.x - 0.8 * p.z, 0.8 * p.x + 0.6 * p.z, p.y};
    const std::vector<double> found = shares(curve(points, options));
    for (std::size_t i = 0; i < found.size(); ++i) CHECK_NEAR(found[i], expected[(26 - i) % 14], 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(each_run_is_settled_alone_and_holds_its_tangents) {
  Random random(4);
  const std::vector<Point> bow = uneven(random, 9, parabola_at);
  std::vector<Point> points{
      {1, 5}, {0.9, 4.8}, {-0.2, 2.6}};  // on the line from the last point of the bow to its first
  points.insert(points.end(), bow.begin(), bow.end());
  const Curve c = curve(points, {.knots = Knots::optimal, .closed = true, .corners = {3, 11}});
  BOOST_TEST(miss(c, parabola_at) < 1e-8);
  CHECK_NEAR(arc_length(trim(c, {0, c.knots()[3]})), distance({1, 5}, {-1, 1}), 1e-9);

  const Curve aimed =
      curve(bow, {.knots = Knots::optimal, .start_tangent = Vector{1, -2}, .end_tangent = Vector{5, 30}});
  BOOST_TEST(miss(aimed, parabola_at) < 1e-8);

  const auto half = [](double t) { return oval_at(t / 2); };
  const std::vector<Point> arch = uneven(random, 9, half);
  CurveOptions held{.start_tangent = Vector{0, 7}, .end_tangent = Vector{0, -0.1}};
  const Curve usual = curve(arch, held);
  held.knots = Knots::optimal;
  const Curve best = curve(arch, held);
  CHECK_NEAR(tangent(best, 0), (Vector{0, 1}), 1e-14);
  CHECK_NEAR(tangent(best, best.domain().high), (Vector{0, -1}), 1e-14);
  BOOST_TEST(jerk(best) < jerk(usual) / 2);
  BOOST_TEST(miss(best, half) < miss(usual, half));
}

BOOST_AUTO_TEST_CASE(few_straight_or_noisy_points_give_no_loops_and_no_swings) {
  for (const std::vector<Point>& few : {std::vector<Point>{{0, 0}, {3, 4}}, {{0, 0}, {1, 1}, {5, 0}}}) {
    CHECK_NEAR(curve(few, optimal)(0.7), curve(few)(0.7), 1e-14);
  }
  CHECK_NEAR(arc_length(curve({{0, 0}, {1e-4, 0}, {3, 0}, {3.01, 0}, {9, 0}}, optimal)), 9, 1e-12);
  // The parabola through these four is 10 high.
  BOOST_TEST(bounds(curve({{0, 0}, {0.025, 1}, {0.975, 1}, {1, 0}}, optimal)).high.y < 2);

  Random random(5);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<Point> points;
    double x = 0;
    for (int i = 0; i < 30; ++i) {
      const std::vector<double> luck = random.values(2, 0, 1);
      x += trial % 2 == 0 ? std::pow(1e-4, luck[0]) : 0.5 + luck[0];
      points.push_back({x, std::sin(x / 3) + (trial % 2 == 0 ? 0 : 0.6 * luck[1])});
    }
    const Curve c = curve(points, optimal);
    BOOST_TEST(self_intersections(c).empty());
    for (std::size_t i = 0; i < c.segments(); ++i) {
      BOOST_TEST(arc_length(trim(c, {c.knots()[i], c.knots()[i + 1]})) < 1.3 * distance(points[i], points[i + 1]));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_long_curve_is_settled_in_parts) {
  const auto zigzag = [](double t) { return Point{900 * t, 3 * std::sin(900 * t)}; };
  const auto gear = [](double t) {
    return (150 + 3 * std::sin(150 * turn * t)) * Point{std::cos(turn * t), std::sin(turn * t)};
  };
  Random random(6);
  for (const bool closed : {false, true}) {
    const std::vector<Point> points = closed ? uneven(random, 4500, gear, true) : uneven(random, 4500, zigzag);
    const Curve chord = curve(points, {.knots = Knots::chord, .closed = closed});
    BOOST_TEST(jerk(curve(points, {.knots = Knots::optimal, .closed = closed})) < jerk(chord) / 5);
  }
}

BOOST_AUTO_TEST_CASE(other_families_grids_and_lofts_take_the_same_intervals) {
  Random random(7);
  const std::vector<Point> bow = uneven(random, 14, parabola_at);
  const Curve local = catmull_rom(bow, optimal);
  BOOST_TEST(miss(local, parabola_at) < 1e-8);
  std::vector<Point> moved = bow;
  moved[6].y += 0.1;
  CHECK_NEAR(with_point(local, 6, moved[6])(0.3), catmull_rom(moved, optimal)(0.3), 1e-14);
  CHECK_THROWS(alpha_b(bow, optimal), InputError, "always uniform");

  Grid grid;
  std::vector<Curve> sections;
  for (const Point& row : uneven(random, 6, parabola_at)) {
    grid.emplace_back();
    for (const Point& p : bow) grid.back().push_back({row.x, p.x, row.y + p.y});
    sections.push_back(curve(grid.back(), optimal));
  }
  for (const Surface& bowl : {surface(grid, {optimal, optimal}), loft(sections, {.along = optimal})}) {
    for (const double t : spread({0, 1}, 7)) {
      const Point p = bowl(t * bowl.u().knots.back(), t * t * bowl.v().knots.back());
      CHECK_NEAR(p.z, p.x * p.x + p.y * p.y, 1e-7);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
