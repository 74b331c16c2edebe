#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(nurbs_suite)

using namespace shapespline;
using namespace support;

double miss(const Curve& c, const NurbsCurve& nurbs) {
  return deviation(
      c, [&](double u) { return de_boor(nurbs, nurbs.keeps_parameter ? u : nurbs_parameter(c, u)); }, c.domain(), 61);
}

BOOST_AUTO_TEST_CASE(the_exact_form_is_the_curve) {
  Random random(1);
  for (int k = 0; k < 300; ++k) {
    const Curve c = random.curve(k, k % 2 == 0, true, 200);
    const NurbsCurve nurbs = to_nurbs(c);
    BOOST_CHECK_LE(miss(c, nurbs), 1e-12 * c.size());
    BOOST_CHECK_EQUAL(nurbs.periodic, c.closed());
    BOOST_CHECK_EQUAL(nurbs.poles.size(), nurbs.pole_count());
    if (c.corners().empty()) BOOST_CHECK_LE(1, nurbs.continuity().value_or(9));
  }
}

BOOST_AUTO_TEST_CASE(degree_and_multiplicities_are_the_lowest_that_hold) {
  const std::vector<Point> points = Random(2).walk(7);
  const auto check = [](const Curve& c, int degree, int inner) {
    const NurbsCurve nurbs = to_nurbs(c);
    BOOST_CHECK_EQUAL(nurbs.degree, degree);
    BOOST_CHECK_EQUAL(nurbs.multiplicities[3], inner);
    BOOST_CHECK_LE(miss(c, nurbs), 1e-13 * c.size());
  };
  check(eh(points), 3, 1);
  check(eh(points, {.mu = -1}), 4, 2);
  check(catmull_rom(points), 3, 2);
  check(catmull_rom(points, {.alpha = 1}), 4, 3);
  check(eh(points, {.corners = {3}}), 3, 3);
  check(eh(points, {.corner_angle = 0}), 1, 1);
  check(alpha_b(points), 8, 7);
  check(catmull_rom({{0, 0}, {1, 1}, {2, 4}, {3, 9}, {4, 16}}, {.knots = Knots::x}), 2, 1);

  const NurbsCurve straight = to_nurbs(eh({{0, 0}, {1, 1}, {3, 3}, {7, 7}}, {.knots = Knots::chord, .corners = {1}}));
  BOOST_CHECK_EQUAL(straight.degree, 1);
  BOOST_CHECK_EQUAL(straight.poles.size(), 2U);
  BOOST_CHECK(!straight.continuity());
}

BOOST_AUTO_TEST_CASE(the_alpha_b_parameter_map_is_the_half_angle_one) {
  const Curve c = alpha_b(Random(3).walk(5));
  for (const double t : spread({0, 1}, 7)) {
    const double expected = 2.5 + std::tan(pi * (t - 0.5) / 4) / (2 * std::tan(pi / 8));
    CHECK_NEAR(nurbs_parameter(c, 2 + t), expected, 1e-15);
    CHECK_NEAR(spline_parameter(c, expected), 2 + t, 1e-15);
  }
}

BOOST_AUTO_TEST_CASE(a_trimmed_alpha_b_spline_keeps_an_exact_c1_form) {
  const Curve whole = alpha_b(Random(4).walk(6), {.closed = true});
  for (const Interval range : {Interval{0.2, 0.7}, {0.9, 1.6}, {0.5, 4.01}, {4.5, 7.25}}) {
    const Curve c = trim(whole, range);
    const NurbsCurve nurbs = to_nurbs(c);
    BOOST_CHECK_LE(miss(c, nurbs), 1e-13 * c.size());
    BOOST_CHECK_EQUAL(nurbs.continuity().value_or(1), 1);
    for (const double u : spread(range, 9)) CHECK_NEAR(spline_parameter(c, nurbs_parameter(c, u)), u, 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(the_polynomial_form_keeps_its_tolerance_and_its_parameter) {
  Random random(5);
  for (const double tolerance : {1e-2, 1e-4, 1e-6, 1e-9}) {
    for (int k = 0; k < 6; ++k) {
      const Curve c = random.curve(2);
      const NurbsCurve nurbs = to_nurbs(c, {Conversion::polynomial, tolerance});
      BOOST_CHECK(nurbs.weights.empty() && nurbs.keeps_parameter);
      if (c.corners().empty()) BOOST_CHECK_LE(2, nurbs.continuity().value_or(9));
      BOOST_CHECK_LE(miss(c, nurbs), nurbs.max_error);
      BOOST_CHECK_LE(nurbs.max_error, tolerance);
    }
  }
  CHECK_THROWS(to_nurbs(circle({}, 1), {Conversion::polynomial, -1}), InputError, "above 0");
  CHECK_THROWS(to_nurbs(circle({}, 1), {Conversion::exact, 1}), InputError, "does not apply");
}

BOOST_AUTO_TEST_SUITE_END()
