#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(no_overshoot_suite)

using namespace shapespline;
using namespace support;

/// How far any coordinate ever runs backwards on a segment, by dense samples, as a share of the size.
double backtrack(const Curve& c, int samples) {
  double worst = 0;
  std::vector<double> u(samples + 1);
  std::vector<Point> p(samples + 1);
  for (std::size_t i = 0; i < c.segments(); ++i) {
    for (int k = 0; k <= samples; ++k) u[k] = Interval{c.knots()[i], c.knots()[i + 1]}.at(1.0 * k / samples);
    c.evaluate(u, p);
    const double* values = &p[0].x;
    for (int axis = 0; axis < 3; ++axis) {
      const double sign = values[3 * samples + axis] >= values[axis] ? 1 : -1;
      double reached = sign * values[axis];
      for (int k = 1; k <= samples; ++k) {
        const double value = sign * values[3 * k + axis];
        if (value > reached) reached = value;
        if (reached - value > worst) worst = reached - value;
      }
    }
  }
  return worst / c.size();
}

std::vector<Point> zipped(const std::vector<double>& x, const std::vector<double>& y) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < x.size(); ++i) points.push_back({x[i], y.empty() ? 1 / (x[i] * x[i]) : y[i]});
  return points;
}

BOOST_AUTO_TEST_CASE(the_classic_monotone_sets_never_run_backwards) {
  const std::array sets{zipped({0, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15}, {10, 10, 10, 10, 10, 10, 10.5, 15, 50, 60, 85}),
                        zipped({7.99, 8.09, 8.19, 8.7, 9.2, 10, 12, 15, 20},
                               {0, 2.76429e-5, 0.0437498, 0.169183, 0.469428, 0.94374, 0.998636, 0.999919, 0.999994}),
                        zipped({0.1, 0.2, 0.6, 1, 1.2, 1.4}, {})};
  for (const std::vector<Point>& points : sets) {
    BOOST_CHECK_LE(1e-6,
                   backtrack(catmull_rom(points, {.knots = Knots::uniform, .optimize = Objective::monotonicity}), 400));
    for (const Family family : {Family::eh, Family::catmull_rom}) {
      for (const Knots knots : {Knots::centripetal, Knots::chord, Knots::uniform, Knots::x}) {
        const Curve c = curve(points, {.family = family, .knots = knots, .no_overshoot = true});
        BOOST_CHECK_LE(backtrack(c, 400), 1e-14);
        BOOST_CHECK(c.corners().empty());
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(ten_thousand_random_sets_stay_between_their_values) {
  Random random(1);
  double worst = 0;
  double jump = 0;
  bool moving = true;
  for (int k = 0; k < 10'000; ++k) {
    const int count = random.whole(3, 8);
    std::vector<Point> points = random.walk(count, k % 4 == 0, k % 3 == 0 ? 1e4 : 5);
    for (int i = 1; i < count; ++i) {
      if (random.chance(0.2)) points[i].y = points[i - 1].y;
      if (k % 5 == 0) points[i].x = points[i - 1].x + std::pow(10, random.between(-2, 1));
    }
    CurveOptions options = random.options(families[k % 2], count);
    if (k % 5 == 0 && !options.closed && !options.control) options.knots = Knots::x;
    options.no_overshoot = true;
    const Curve c = curve(points, options);
    worst = std::max(worst, backtrack(c, 24));
    jump = std::max(jump, largest_jump(c, 1));
    for (const Vector& velocity : c.evaluate(c.knots(), 1)) moving = moving && norm(velocity) > 0;
  }
  BOOST_CHECK_LE(worst, 1e-13);
  BOOST_CHECK_LE(jump, 1e-8);
  BOOST_CHECK(moving);
}

BOOST_AUTO_TEST_CASE(segments_that_comply_are_left_alone) {
  std::vector<Point> points;
  for (int i = 0; i < 12; ++i) points.push_back({1.0 * i, i < 9 ? 0.1 * i * i + i : 14.4});
  const Curve free = catmull_rom(points, {.alpha = 0.3, .knots = Knots::x});
  const Curve limited = catmull_rom(points, {.alpha = 0.3, .knots = Knots::x, .no_overshoot = true});
  BOOST_CHECK_EQUAL(deviation(free, limited, {0, 7}), 0);
  BOOST_CHECK_LE(1e-3, deviation(free, limited, {7, 11}));
  points.resize(8);
  BOOST_CHECK_EQUAL(to_nurbs(eh(points, {.no_overshoot = true})).continuity().value_or(0), 2);
}

BOOST_AUTO_TEST_CASE(the_quartic_keeps_a_slope_that_no_monotone_cubic_can) {
  // A cubic needs both slopes at or below 4 times the chord's, and PCHIP keeps to 3.
  const Curve c =
      eh({{0, 0}, {1, 1}}, {.knots = Knots::x, .given_tangents = {{1, 5.5}, {1, 0.25}}, .no_overshoot = true});
  CHECK_NEAR(c.derivative(0).y, 5.5, 1e-14);
  BOOST_CHECK_LE(backtrack(c, 2000), 1e-15);
  BOOST_CHECK(c.warnings().empty());
  const Curve capped =
      eh({{0, 0}, {1, 1}}, {.knots = Knots::x, .given_tangents = {{1, 50}, {1, 0.25}}, .no_overshoot = true});
  CHECK_NEAR(capped.derivative(0).y, 5.75, 1e-14);
  BOOST_CHECK_EQUAL(capped.warnings().size(), 1U);
}

BOOST_AUTO_TEST_CASE(a_vanishing_tangent_becomes_a_real_corner) {
  const Curve c = eh({{0, 0}, {2, 0}, {2, 3}}, {.no_overshoot = true});
  BOOST_CHECK((c.corners() == std::vector<std::size_t>{1}));
  CHECK_NEAR(tangent(c, c.knots()[1], Side::before), (Vector{1, 0}), 1e-15);
  CHECK_NEAR(tangent(c, c.knots()[1]), (Vector{0, 1}), 1e-15);
  BOOST_CHECK_EQUAL(split_at_corners(c).size(), 2U);
}

BOOST_AUTO_TEST_SUITE_END()
