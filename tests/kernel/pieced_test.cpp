#include "support/drawing.hpp"

BOOST_AUTO_TEST_SUITE(pieced_suite)

using namespace shapespline;
using namespace support;

std::size_t arcs_in(const Curve& curve) {
  return std::ranges::count_if(edges_of(curve), [](const BodyEdge& e) { return std::holds_alternative<BodyArc>(e); });
}

BOOST_AUTO_TEST_CASE(a_curve_gives_back_its_lines_and_arcs) {
  const std::vector<BodyEdge> edges = edges_of(pen_in_xy(0, 0).go(10).arc(5, 135).go(7).open());
  BOOST_REQUIRE_EQUAL(edges.size(), 3U);
  CHECK_NEAR(std::get<BodyLine>(edges[0]).end, (Point{10, 0, 0}), 1e-9);
  const auto& arc = std::get<BodyArc>(edges[1]);
  CHECK_NEAR(arc.centre, (Point{10, 5, 0}), 1e-9);
  CHECK_NEAR(arc.normal, (Vector{0, 0, 1}), 1e-9);
  CHECK_NEAR(arc.radians, 0.75 * pi, 1e-9);
  CHECK_NEAR(std::get<BodyLine>(edges[2]).start, (Point{10 + 5 / std::sqrt(2), 5 + 5 / std::sqrt(2), 0}), 1e-9);
}

BOOST_AUTO_TEST_CASE(as_one_spline_it_says_how_far_it_is_from_its_arcs) {
  const Curve ring = pen_in_xy(7, 0, 90).arc(7, 360).closed();
  BOOST_TEST(ring.corners().empty());
  const double radius = norm(ring.points()[0]);
  double off = 0;
  for (const double u : spread(ring.domain(), 1001)) off = std::max(off, std::abs(norm(ring(u)) - radius));
  BOOST_TEST(off <= to_nurbs(ring).max_error);
  BOOST_TEST(to_nurbs(ring).max_error <= 7.1e-9);
  BOOST_TEST(to_nurbs(ring).continuity().value_or(0) == 2);
  BOOST_TEST(to_nurbs(split_at_corners(ring)[0]).max_error == 0);
}

BOOST_AUTO_TEST_CASE(arcs_survive_what_keeps_them_round) {
  const Curve plate = rounded_rectangle(40, 20, 3).closed();
  BOOST_TEST(arcs_in(reverse(plate)) == 4U);
  BOOST_TEST(arcs_in(deserialize_curve(serialize(plate))) == 4U);
  BOOST_TEST(arcs_in(transform(transform(plate, rotation({{}, {1, 2, 3}}, 40)), translation({1e6, 0, 0}))) == 4U);
  BOOST_TEST(arcs_in(transform(plate, {.x = {-2, 0, 0}, .y = {0, 2, 0}})) == 4U);
  BOOST_TEST(arcs_in(transform(plate, {.x = {1.0001, 0, 0}})) == 0U);

  const Curve hook = pen_in_xy(0, 0).go(10).arc(5, 180).open();
  BOOST_TEST(arcs_in(trim(hook, {hook.domain().at(0.1), hook.domain().at(0.83)})) == 1U);
  BOOST_TEST(arcs_in(with_point(hook, 5, hook.points()[5] + Vector{1e-4, 0, 0})) == 0U);
}

BOOST_AUTO_TEST_CASE(a_circle_that_was_not_found_as_one_stays_a_spline) { BOOST_TEST(arcs_in(circle({}, 2)) == 0U); }

BOOST_AUTO_TEST_CASE(a_body_with_arcs_is_stored_whole) {
  const Body ring = revolved(pen_in_xz(33, 4, 150).arc(5, 360).closed(), {.angle = 70});
  const Body again = deserialize_body(serialize(ring));
  BOOST_TEST(serialize(again) == serialize(ring));
  CHECK_SHARE(again.volume(), 25 * pi * 30.5 * 2 * pi * 70 / 360, 1e-9);
}

BOOST_AUTO_TEST_CASE(the_inside_of_an_arc_is_concentric_or_vanishes) {
  const Curve plate = transform(rounded_rectangle(100, 60, 5).closed(), rotation({{}, {1, 2, 3}}, 40));
  for (const double wall : {2.0, 4.99, 4.9999997, 5.0, 5.0000003, 7.0}) {
    const Outline tube = outline(plate, wall);
    const double inner = rounded_area(100 - 2 * wall, 60 - 2 * wall, std::max(0.0, 5 - wall));
    CHECK_SHARE(area(tube), rounded_area(100, 60, 5) - inner, 1e-9);
    BOOST_TEST(tube.loops[1].size() == (wall < 4.999 ? 8U : 4U));
    BOOST_TEST(std::ranges::count_if(tube.loops[1], is_straight) == 4);
  }
  CHECK_THROWS(outline(pen_in_xy(5, 0, 90).arc(5, 360).closed(), 5), GeometryError, "radius 5");
}

BOOST_AUTO_TEST_CASE(arcs_go_on_round_their_centres_to_a_mitre) {
  // Two circles of radius 10, with their centres 16 apart.
  const double waist = std::asin(0.6) * 180 / pi;
  const double lobe = 360 - 2 * waist;
  const Curve peanut = pen_in_xy(0, -6, waist - 90).arc(10, lobe).turn(2 * waist - 180).arc(10, lobe).closed();
  const auto both = [](double r) { return 2 * (pi * r * r - r * r * std::acos(8 / r) + 8 * std::sqrt(r * r - 64)); };
  const Outline thin = outline(peanut, 1);
  CHECK_SHARE(area(thin), both(10) - both(9), 1e-9);
  BOOST_TEST(thin.loops[1].size() == 2U);
  // Smaller circles no longer meet, and a mitre would close the waist: arcs about the corners join them.
  const Outline thick = outline(peanut, 5);
  BOOST_TEST(thick.loops[1].size() == 4U);
  for (const Curve& piece : thick.loops[1]) BOOST_TEST(arcs_in(piece) == 1U);
  CHECK_SHARE(area(thick), both(10) - (25 * pi / 180 * (lobe - (180 - 2 * waist)) + 96), 1e-9);
}

BOOST_AUTO_TEST_CASE(a_bend_must_leave_room_for_the_profile) {
  const Curve path = pen_in_xy(0, 0).go(100).arc(30, 90).go(100).open();
  CHECK_THROWS(swept(path, 30), GeometryError, "radius 30");
  CHECK_THROWS(swept(path, 31), GeometryError, "radius 30");
}

BOOST_AUTO_TEST_SUITE_END()
