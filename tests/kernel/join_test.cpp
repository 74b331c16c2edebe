#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(join_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(a_continuation_has_the_continuity_that_was_asked_for) {
  Random random(1);
  for (int k = 0; k < 120; ++k) {
    const Curve first = curve(random.walk(5), {.family = families[k % 3]});
    const double u = first.domain().high;
    std::vector<Point> points = random.walk(random.whole(1, 5));
    for (Point& p : points) p += first(u);
    const auto join = static_cast<Join>(k % 4);
    const Curve next = continue_curve(
        first, points, join, {.mu = random.between(-2, 0.3), .tangents = k % 5 == 0 ? Tangents::local : Tangents::c2});
    CHECK_NEAR(next(u), first(u), 1e-13);
    CHECK_NEAR(next(next.domain().high), points.back(), 1e-12);
    CHECK_NEAR(tangent(next, u), tangent(first, u), 1e-12);
    if (join == Join::c1 || join == Join::c2) CHECK_NEAR(next.derivative(u), first.derivative(u), 1e-12);
    if (join == Join::c2) CHECK_NEAR(next.derivative(u, 2), first.derivative(u, 2), 1e-10);
    if (join == Join::g2) CHECK_NEAR(curvature_vector(next, u), curvature_vector(first, u), 1e-9);
    if (k % 5 != 0) BOOST_CHECK_LE(largest_jump(next, 2), 1e-10);

    const Continuity found = continuity(first, next);
    BOOST_CHECK_EQUAL(found.parametric, join == Join::c2 ? 2 : join == Join::c1 ? 1 : 0);
    BOOST_CHECK_EQUAL(found.geometric, join == Join::c2 || join == Join::g2 ? 2 : 1);
  }
}

BOOST_AUTO_TEST_CASE(continuity_reports_gaps_angles_and_curvature_jumps) {
  const Curve base = line({-1, -2}, {0, -2});
  BOOST_CHECK_EQUAL(continuity(base, line({0, -1}, {1, 0})).geometric, -1);
  CHECK_NEAR(continuity(base, line({0, -1}, {1, 0})).gap, 1, 1e-15);
  CHECK_NEAR(continuity(base, line({0, -2}, {1, -1})).angle, 45, 1e-12);
  BOOST_CHECK_EQUAL(continuity(base, line({0, -2}, {5, -2})).parametric, 3);
  const Continuity to_arc = continuity(base, trim(circle({}, 2, {0, 0, 1}), {3, 4}));
  BOOST_CHECK_EQUAL(to_arc.geometric, 1);
  CHECK_NEAR(to_arc.curvature_jump, 0.5, 1e-14);
  CHECK_THROWS(continue_curve(circle({}, 1), {{5, 5}}, Join::c1), InputError, "closed");
}

BOOST_AUTO_TEST_SUITE_END()
