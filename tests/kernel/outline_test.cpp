#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(outline_suite)

using namespace shapespline;
using namespace support;

double volume_of(const Outline& section) { return 2 * pi * centroid(section).x * area(section); }

Curve polygon(const std::vector<Point>& flat, bool closed = false) {
  std::vector<Point> points;
  for (const Point& p : flat) points.push_back({p.x, 0, p.y});
  return eh(points, {.closed = closed, .corner_angle = 0});
}

BOOST_AUTO_TEST_CASE(an_open_profile_is_closed_to_the_axis) {
  CHECK_SHARE(volume_of(revolution_outline(polygon({{3, 0}, {1, 6}}))), pi * 6 * 13 / 3, 1e-13);
  CHECK_SHARE(volume_of(revolution_outline(polygon({{1, 6}, {3, 0}, {0, 0}}))), pi * 6 * 13 / 3, 1e-13);
  CHECK_SHARE(volume_of(revolution_outline(trim(circle({}, 2), {3, 5}))), 32 * pi / 3, 1e-13);
  CHECK_SHARE(volume_of(revolution_outline(trim(circle({5, 0, 0}, 2), {0, 2}))), 2 * pi * 5 * 2 * pi, 1e-13);
  CHECK_SHARE(volume_of(revolution_outline(polygon({{0, 0}, {2, 0}, {2, 3}, {0, 3}}, true))), 12 * pi, 1e-13);
}

BOOST_AUTO_TEST_CASE(a_cylinder_is_hollowed_at_each_choice_of_ends) {
  for (const Curve& side :
       {polygon({{10, 0}, {10, 30}}), polygon({{10, 30}, {10, 0}}), alpha_b({{10, 0, 0}, {10, 0, 15}, {10, 0, 30}})}) {
    for (const auto& [opening, depth] :
         {std::pair{Opening::top, 28.0}, {Opening::bottom, 28.0}, {Opening::both, 30.0}, {Opening::none, 26.0}}) {
      const Outline section = revolution_outline(side, {}, Wall{2, opening});
      CHECK_SHARE(volume_of(section), pi * (100 * 30 - 64 * depth), 1e-12);
      if (depth == 28) BOOST_CHECK_EQUAL(centroid(section).z < 15, opening == Opening::top);
    }
  }
}

BOOST_AUTO_TEST_CASE(curved_and_pointed_walls_match_closed_forms) {
  CHECK_SHARE(volume_of(revolution_outline(trim(circle({}, 10), {3, 4}), {}, Wall{1})), 2 * pi * (1000 - 729) / 3,
              1e-5);
  CHECK_SHARE(volume_of(revolution_outline(trim(circle({}, 10), {0, 1}), {}, Wall{1})), 2 * pi * (1000 - 729) / 3,
              1e-5);
  CHECK_SHARE(volume_of(revolution_outline(trim(circle({}, 10), {3, 5}), {}, Wall{1})), 4 * pi * (1000 - 729) / 3,
              1e-5);
  CHECK_SHARE(volume_of(revolution_outline(circle({30, 0, 0}, 5), {}, Wall{1})), 2 * pi * pi * 30 * (25 - 16), 1e-5);
  // The cavity of a cone is a smaller cone, its tip higher by t / sin of the half angle.
  const double share = (40 - 2 / 0.6) / 40;
  CHECK_SHARE(volume_of(revolution_outline(polygon({{0, 0}, {30, 40}}), {}, Wall{2})),
              pi * 900 * 40 / 3 * (1 - std::pow(share, 3)), 1e-12);
  // A step has one corner of each kind.
  CHECK_SHARE(volume_of(revolution_outline(polygon({{10, 0}, {10, 10}, {5, 10}, {5, 20}}), {}, Wall{1})),
              pi * (1250 - 81 * 8 - 16 * 11), 1e-12);
}

BOOST_AUTO_TEST_CASE(a_wall_thicker_than_a_bend_cuts_out_the_loop) {
  // The ellipse bends with radius 1 at its ends. The inner side there is a corner, and nowhere is the wall thinner.
  const Curve oval = ellipse({}, {9, 0}, {0, 3});
  const Outline wall = outline(oval, 2);
  BOOST_CHECK_EQUAL(wall.loops[1].size(), 2U);
  for (const Curve& piece : wall.loops[1]) {
    for (const Point& p : piece.evaluate(spread(piece.domain(), 40))) {
      CHECK_NEAR(closest_point(oval, p).distance, 2, 2e-5);
    }
  }
  CHECK_THROWS(outline(circle({}, 3), 4), GeometryError, "radius 3 ");
}

BOOST_AUTO_TEST_CASE(a_profile_that_leaves_its_cap_as_a_knife_edge_is_hollowed) {
  // The cavity is under an arc of radius 11 about the profile's centre, from 1 above the cap to the top.
  const Curve flare = trim(circle({20, 0, 10}, 10), {2, 3});
  const auto disc = [](double radius) {
    return [=](double a) { return pi * std::pow(20 - radius * std::cos(a), 2) * radius * std::cos(a); };
  };
  CHECK_SHARE(volume_of(revolution_outline(flare, {}, Wall{1})),
              simpson(disc(10), 0, pi / 2) - simpson(disc(11), 0, std::asin(9.0 / 11)), 1e-5);
}

BOOST_AUTO_TEST_CASE(a_cap_that_cuts_the_profile_is_blamed_and_not_the_wall) {
  const Curve dipping = polygon({{20, 0}, {18, -1}, {10, 10}});
  CHECK_THROWS(revolution_outline(dipping), GeometryError, "a flat cap cuts");
  CHECK_THROWS(revolution_outline(dipping, {}, Wall{0.1}), GeometryError, "a flat cap cuts");
}

BOOST_AUTO_TEST_CASE(a_refusal_names_its_real_cause) {
  const Curve zigzag = curve({{0, 0}, {1, 1}, {2, -1}, {3, 0}}, {.no_overshoot = true});
  CHECK_THROWS(outline(zigzag), GeometryError, "the line between the profile's ends cuts it");
  BOOST_CHECK(!support::throws<GeometryError>([&] { (void)outline(zigzag); }, "no-overshoot"));

  const Curve flanged = curve({{20, 0, 0}, {5, 0, 0}, {5, 0, 30}}, {.corners = {1}});
  CHECK_THROWS(revolution_outline(flanged, {}, Wall{1}), GeometryError, "leave that end open");
  CHECK_NEAR(area(revolution_outline(flanged, {}, Wall{1, Opening::both})), 15 + 30 + 1, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_wall_as_thick_as_a_neck_is_wide_is_refused) {
  const Curve straight = curve({{5, 0, 0}, {5, 0, 5}, {1, 0, 8}, {1, 0, 12}, {5, 0, 15}}, {.corners = {1, 2, 3}});
  const Curve smooth = curve({{5, 0, 0}, {3, 0, 5}, {1, 0, 8}, {3, 0, 11}, {5, 0, 16}}, {.no_overshoot = true});
  const Curve mouth = curve({{5, 0, 0}, {1, 0, 8}, {1, 0, 12}}, {.corners = {1}});
  for (const Curve& profile : {straight, smooth, mouth}) {
    CHECK_THROWS(revolution_outline(profile, {}, Wall{1}), GeometryError, "the profile has radius 1 near");
    BOOST_CHECK_GT(area(revolution_outline(profile, {}, Wall{0.99})), 0.8 * arc_length(profile));
  }
  CHECK_THROWS(revolution_outline(smooth, {}, Wall{1.5}), GeometryError, "has radius 1 near point 3");
}

BOOST_AUTO_TEST_CASE(a_corner_is_rounded_where_its_mitre_would_reach_the_axis) {
  const Curve grooved = curve({{9, 0, 0}, {9, 0, 8}, {2, 0, 9}, {9, 0, 10}, {9, 0, 18}}, {.corner_angle = 10});
  // Strips along the sides, less the kites that they share at the groove's rims, plus a sector at its bottom.
  const double rim = std::atan(7.0);
  const double expected = 0.5 * (16 + 2 * std::hypot(7, 1)) + 0.25 * (rim - 2 * std::tan(rim / 2));
  CHECK_NEAR(area(revolution_outline(grooved, {}, Wall{0.5, Opening::both})), expected, 1e-9);
  CHECK_THROWS(revolution_outline(grooved, {}, Wall{2.5, Opening::both}), GeometryError, "cannot hollow by 2.5");
}

BOOST_AUTO_TEST_CASE(a_wall_that_closes_a_neck_is_refused) {
  const Curve hourglass = eh({{20, 0, 0}, {3, 0, 30}, {20, 0, 60}});
  CHECK_THROWS(revolution_outline(hourglass, {}, Wall{4}), GeometryError, "cannot hollow by 4");
  CHECK_THROWS(revolution_outline(polygon({{5, 0}, {5, 9}}), {}, Wall{6}), GeometryError, "cannot hollow by 6");
  CHECK_THROWS(revolution_outline(polygon({{9, 0}, {9, 1}}), {}, Wall{2}), GeometryError, "cannot hollow by 2");
  CHECK_THROWS(revolution_outline(hourglass, {}, Wall{-1}), InputError, "thickness");
}

BOOST_AUTO_TEST_CASE(a_profile_across_the_axis_is_refused_with_its_place) {
  CHECK_THROWS(revolution_outline(eh({{5, 0, 0}, {-1, 0, 5}, {5, 0, 10}})), InputError, "point 2");
  const std::vector<Point> dip{{9, 0, 0}, {0.1, 0, 2}, {0.1, 0, 9}, {9, 0, 11}};
  CHECK_THROWS(revolution_outline(eh(dip)), GeometryError, "--no-overshoot");
  BOOST_CHECK_LE(0, area(revolution_outline(eh(dip, {.no_overshoot = true}))));
  CHECK_THROWS(revolution_outline(polygon({{5, 0}, {0, 5}, {5, 10}})), GeometryError, "pinches");
  CHECK_THROWS(revolution_outline(eh({{5, 0, 0}, {6, 1, 5}, {5, 0, 10}})), InputError, "leaves the plane");
  CHECK_THROWS(revolution_outline(polygon({{1, 0}, {5, 0}})), GeometryError, "flat");
}

BOOST_AUTO_TEST_CASE(an_outline_that_crosses_itself_is_refused) {
  CHECK_THROWS(outline(polygon({{0, 0}, {2, 2}, {2, 0}, {0, 3}}, true)), GeometryError, "crosses itself");
  CHECK_THROWS(outline(line({}, {1, 1})), GeometryError, "straight line");
  CHECK_NEAR(area(outline(eh({{-1, 1}, {0, 0}, {1, 1}}, {.knots = Knots::x}))), 4.0 / 3, 1e-14);
}

BOOST_AUTO_TEST_SUITE_END()
