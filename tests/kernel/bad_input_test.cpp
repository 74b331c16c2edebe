#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(bad_input_suite)

using namespace shapespline;
using namespace support;

const std::vector<Point> points{{0, 0}, {1, 1}, {2, 0}, {3, 1}};
const double nan = std::nan("");

BOOST_AUTO_TEST_CASE(unusable_points_are_named) {
  CHECK_THROWS(curve({}), InputError, "at least 2 points");
  CHECK_THROWS(curve({{1, 1}}), InputError, "at least 2 points");
  CHECK_THROWS(curve({{1, 1}, {1, 1}}), InputError, "two that differ");
  CHECK_THROWS(curve({{0, 0}, {1, 1}, {0, 0}}, {.closed = true}), InputError, "after merging");
  CHECK_THROWS(alpha_b({{0, 0}, {1, 1}, {2, 0}}, {.control = true}), InputError, "at least 4 points");
  CHECK_THROWS(curve({{0, 0}, {1, nan}, {2, 0}}), InputError, "point 2");
  CHECK_THROWS(curve({{0, 0}, {1e200, 0}}), InputError, "point 2");
  CHECK_THROWS(curve({{0, 0}, {2, 1}, {1, 0}}, {.knots = Knots::x}), InputError, "point 3");
}

BOOST_AUTO_TEST_CASE(lists_of_the_wrong_length_are_refused) {
  CHECK_THROWS(catmull_rom(points, {.alpha = {1, 2}}), InputError, "2 values for 3 segments");
  CHECK_THROWS(eh(points, {.mu = {0, 0, 0}, .closed = true}), InputError, "3 values for 4 segments");
  CHECK_THROWS(eh(points, {.knot_values = {0, 1, 2}}), InputError, "3 knots for 4 points");
  CHECK_THROWS(eh(points, {.knot_values = {0, 1, 1, 2}}), InputError, "knot 3");
  CHECK_THROWS(eh(points, {.given_tangents = {{1, 0}}}), InputError, "1 tangents for 4 points");
  CHECK_THROWS(eh(points, {.corners = {4}}), InputError, "no point 5");
}

BOOST_AUTO_TEST_CASE(an_option_that_does_not_apply_is_never_ignored) {
  CHECK_THROWS(eh(points, {.alpha = 0.0}), InputError, "alpha does not apply");
  CHECK_THROWS(eh(points, {.control = true}), InputError, "no control points");
  CHECK_THROWS(catmull_rom(points, {.mu = 0.0}), InputError, "mu does not apply");
  CHECK_THROWS(catmull_rom(points, {.tangents = Tangents::c2}), InputError, "tangents do not apply");
  CHECK_THROWS(alpha_b(points, {.knots = Knots::chord}), InputError, "always uniform");
  CHECK_THROWS(alpha_b(points, {.no_overshoot = true}), InputError, "no-overshoot");
  CHECK_THROWS(alpha_b(points, {.alpha = {0.3, 0.4, 0.3}}), InputError, "one alpha");
  CHECK_THROWS(alpha_b(points, {.alpha = 0.0}), InputError, "0.3 to 0.5");
  CHECK_THROWS(eh(points, {.start_tangent = Vector{1, 0}, .closed = true}), InputError, "no ends");
  CHECK_THROWS(eh(points, {.mu = 0.1, .optimize = Objective::shape}), InputError, "optimize chooses");
  CHECK_THROWS(eh(points, {.lambda = nan}), InputError, "lambda is nan");
}

BOOST_AUTO_TEST_CASE(a_singular_system_is_reported_and_a_regular_one_solved) {
  // At μ = 1/2 the rows are (1, 2, 1), and at α = 3/8 likewise, which an alternating vector annuls.
  CHECK_THROWS(eh(on_circle(6, 1), {.mu = 0.5, .closed = true}), GeometryError, "singular");
  CHECK_THROWS(alpha_b(on_circle(6, 1), {.alpha = 0.375, .closed = true}), GeometryError, "singular");
  CHECK_THROWS(eh({{0, 0}, {1, 1}, {2, 0}}, {.mu = 2}), GeometryError, "singular");
  BOOST_CHECK_LE(largest_jump(eh(on_circle(7, 1), {.mu = 0.6, .closed = true}), 2), 1e-12);
  BOOST_CHECK_LE(largest_jump(eh(points, {.mu = 2}), 2), 1e-12);  // a zero diagonal, which needs pivoting
  const Curve wavy = alpha_b(points, {.alpha = 0.4});
  CHECK_NEAR(wavy(2), points[2], 1e-13);
  BOOST_CHECK_EQUAL(wavy.warnings().size(), 1U);
}

BOOST_AUTO_TEST_CASE(parameters_outside_an_open_curve_are_refused) {
  const Curve c = eh(points, {.knots = Knots::uniform});
  CHECK_THROWS(c(3.001), InputError, "outside the domain");
  CHECK_THROWS(c(nan), InputError, "finite");
  CHECK_THROWS(c.derivative(1, 4), InputError, "order");
  CHECK_THROWS(c.evaluate(std::vector<double>(200'000, -1.0)), InputError, "outside the domain");
  CHECK_NEAR(c(3 + 1e-15), points[3], 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
