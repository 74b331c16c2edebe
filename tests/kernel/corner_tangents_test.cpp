#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(corner_tangents_suite)

using namespace shapespline;
using namespace support;

namespace {

/// The tangents of `c` on both sides of each corner.
std::vector<Vector> at_corners(const Curve& c) {
  std::vector<Vector> result;
  for (const std::size_t corner : c.corners()) {
    for (const Side side : {Side::before, Side::after}) result.push_back(c.derivative(c.knots()[corner], 1, side));
  }
  return result;
}

}  // namespace

BOOST_AUTO_TEST_CASE(two_cubics_that_meet_at_a_corner_are_reproduced) {
  const auto left = [](double u) { return Point{u, u * u * u, u * u}; };
  const auto right = [](double u) { return Point{-u * u * u, 2 * u, u * u}; };
  const Curve c = curve({left(-2), left(0), right(0.5), right(3)}, {.knot_values = {-2, 0, 0.5, 3},
                                                                    .start_tangent = Vector{1, 12, -4},
                                                                    .end_tangent = Vector{-27, 2, 6},
                                                                    .corners = {1},
                                                                    .corner_tangents = {{1, 0, 0}, {0, 2, 0}}});
  for (const double u : {0.2, 0.9, 1.7}) {
    CHECK_NEAR(c(-u), left(-u), 1e-13);
    CHECK_NEAR(c(u), right(u), 1e-13);
  }
}

BOOST_AUTO_TEST_CASE(they_hold_on_closed_curves_and_after_edits) {
  Random random(3);
  const std::vector<Point> points = random.walk(6);
  for (const std::vector<std::size_t>& corners : {std::vector<std::size_t>{0}, {4}, {3, 0, 4}, {2, 5}}) {
    const std::vector<Vector> given = random.walk(2 * corners.size());
    const Curve c = curve(
        points, {.knot_values = {0, 1, 3, 4, 4.5, 6, 8}, .closed = true, .corners = corners, .corner_tangents = given});
    for (const Curve& edited : {c, with_point(c, 4, {1, 2, 3}), with_shape(c, 3, {.mu = -1}),
                                curve(c.points(), *options_of(c)), deserialize_curve(serialize(c))}) {
      const std::vector<Vector> found = at_corners(edited);
      BOOST_REQUIRE_EQUAL(found.size(), given.size());
      for (std::size_t k = 0; k < given.size(); ++k) CHECK_NEAR(found[k], given[k], 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(on_default_knots_only_their_directions_count) {
  const std::vector<Point> points{{0, 0}, {2, 0.3}, {4, 0}, {4.3, 2}, {4, 5}};
  const auto with = [&](double length, std::optional<Objective> objective = {}) {
    return curve(points,
                 {.corner_angle = 60, .optimize = objective, .corner_tangents = {{length, -length}, {length, length}}});
  };
  CHECK_NEAR(with(1)(2.1), with(50)(2.1), 1e-14);
  // A corner that was found keeps its tangents when the polygon no longer turns sharply there.
  for (const Curve& c : {with(1), with(1, Objective::fair), with_point(with(1), 2, {3.4, 1})}) {
    CHECK_NEAR(normalized(at_corners(c).at(0)), normalized({1, -1}), 1e-12);
    CHECK_NEAR(normalized(at_corners(c).at(1)), normalized({1, 1}), 1e-12);
  }
  const Curve limited = curve(points, {.corners = {2}, .no_overshoot = true, .corner_tangents = {{1, 1}, {1, 1}}});
  BOOST_TEST(limited.warnings().at(0) == "no-overshoot changed a tangent that was given");
}

BOOST_AUTO_TEST_CASE(they_are_refused_where_they_do_not_apply) {
  const std::vector<Point> points{{0, 0}, {1, 0}, {1, 1}};
  const std::vector<Vector> two{{1, 0}, {0, 1}};
  CHECK_THROWS(curve(points, {.corner_tangents = two}), InputError, "2 corner tangents for 0 corners");
  CHECK_THROWS(curve(points, {.corners = {1}, .corner_tangents = {{1, 0}, {}}}), InputError, "has no direction");
  CHECK_THROWS(catmull_rom(points, {.corners = {1}, .corner_tangents = two}), InputError, "need the eh family");
  const Grid grid{points, {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}}, {{0, 2, 1}, {1, 2, 1}, {1, 3, 1}}};
  const CurveOptions cornered{.corners = {1}, .corner_tangents = two};
  CHECK_THROWS(surface(grid, {.v = cornered}), InputError, "are for curves");
  const std::vector<Curve> sections{line({0, 0, 0}, {1, 0, 0}), line({0, 0, 1}, {1, 0, 1}), line({0, 1, 2}, {1, 1, 2})};
  CHECK_THROWS(loft(sections, {.along = cornered}), InputError, "are for curves");
}

BOOST_AUTO_TEST_SUITE_END()
