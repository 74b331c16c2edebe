#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(wall_side_suite)

using namespace shapespline;
using namespace support;

/// Each side, with the share of the wall that is outside.
constexpr std::array<std::pair<WallSide, double>, 3> sides{
    {{WallSide::inside, 0}, {WallSide::centre, 0.5}, {WallSide::outside, 1}}};

Curve polygon(const std::vector<Point>& flat, bool closed = true) {
  std::vector<Point> points;
  for (const Point& p : flat) points.push_back({p.x, 0, p.y});
  return eh(points, {.closed = closed, .corner_angle = 0});
}

double vessel(const Curve& profile, double thickness, WallSide side, std::optional<Opening> opening = {}) {
  return revolved(profile, {.thickness = thickness, .opening = opening, .wall = side}).volume();
}

double cube(double x) { return x * x * x; }

BOOST_AUTO_TEST_CASE(a_mitred_wall_has_the_area_of_its_strips_and_corners) {
  // With right angles, a band that reaches d outwards has the area: perimeter × d + 4 d².
  for (const Curve& ell : {polygon({{0, 0}, {30, 0}, {30, 10}, {10, 10}, {10, 20}, {0, 20}}),
                           polygon({{0, 20}, {10, 20}, {10, 10}, {30, 10}, {30, 0}, {0, 0}}, false)}) {
    for (const auto& [side, share] : sides) {
      const auto band = [](double d) { return 100 * d + 4 * d * d; };
      const Outline wall = outline(ell, 2, side);
      CHECK_NEAR(area(wall), band(2 * share) - band(2 * share - 2), 1e-11);
      BOOST_CHECK(wall.loops[0].size() == 6 && std::ranges::all_of(wall.loops[0], is_straight));
    }
  }
}

BOOST_AUTO_TEST_CASE(arcs_stay_arcs_on_every_side) {
  std::vector<Point> points;
  for (int i = 0; i <= 12; ++i) points.push_back({20 + 5 * std::sin(pi * i / 12), -5 * std::cos(pi * i / 12)});
  for (int i = 0; i <= 12; ++i) points.push_back({-5 * std::sin(pi * i / 12), 5 * std::cos(pi * i / 12)});
  const Curve slot = cleaned(points, {.arcs = true}, {.closed = true});
  for (const auto& [side, share] : sides) {
    const auto within = [](double radius) { return pi * radius * radius + 40 * radius; };
    CHECK_SHARE(extruded(slot, 3, {.thickness = 2, .wall = side}).volume(),
                3 * (within(5 + 2 * share) - within(3 + 2 * share)), 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(a_very_sharp_corner_is_round_outside) {
  const double half = std::atan(0.1);
  const double expected = 20 + 2 * std::hypot(100, 10) + 2 * std::tan((pi / 2 + half) / 2) + (pi - 2 * half) / 2;
  CHECK_SHARE(area(outline(polygon({{0, -10}, {100, 0}, {0, 10}}), 1, WallSide::outside)), expected, 1e-11);
  // A cusp gets half a circle.
  const Curve drop =
      eh({{0, 0}, {10, 3}, {15, 0}, {10, -3}, {0, 0}}, {.start_tangent = Vector{10, 0}, .end_tangent = Vector{-10, 0}});
  CHECK_SHARE(area(outline(drop, 0.5, WallSide::outside)), 0.5 * arc_length(drop) + pi / 4, 1e-5);
}

BOOST_AUTO_TEST_CASE(a_wall_outside_fills_what_is_narrower_than_it) {
  for (const double width : {1.0, 2.5, 3.9, 4.0}) {
    const Curve slotted =
        polygon({{0, 0}, {30, 0}, {30, 20}, {9 + width, 20}, {9 + width, 8}, {9, 8}, {9, 20}, {0, 20}});
    CHECK_NEAR(area(outline(slotted, 2, WallSide::outside)), 34 * 24 - 600 + 12 * width, 1e-9);
  }
  const Curve bean = eh({{20, 0}, {12, 12}, {0, 5}, {-12, 12}, {-20, 0}, {0, -10}}, {.closed = true});
  const Outline wall = outline(bean, 9, WallSide::outside);
  for (const Curve& piece : wall.loops[0]) {
    BOOST_CHECK(!piece.closed());
    for (const Point& p : piece.evaluate(spread(piece.domain(), 20))) {
      CHECK_NEAR(closest_point(bean, p).distance, 9, 9e-5);
    }
  }
  const Curve cave = polygon(
      {{0, 0}, {30, 0}, {30, 30}, {16, 30}, {16, 25}, {25, 25}, {25, 5}, {5, 5}, {5, 25}, {14, 25}, {14, 30}, {0, 30}});
  CHECK_THROWS(outline(cave, 2, WallSide::outside), GeometryError, "the wall meets itself outside the profile near");
}

BOOST_AUTO_TEST_CASE(lids_are_on_the_side_of_the_wall) {
  for (const Curve& tube : {polygon({{10, 0}, {10, 30}}, false), polygon({{10, 30}, {10, 0}}, false)}) {
    for (const auto& [side, share] : sides) {
      for (const auto& [opening, lids] :
           {std::pair{Opening::top, 1}, {Opening::bottom, 1}, {Opening::both, 0}, {Opening::none, 2}}) {
        const auto within = [count = lids](double d) { return pi * (10 + d) * (10 + d) * (30 + count * d); };
        CHECK_SHARE(vessel(tube, 2, side, opening), within(2 * share) - within(2 * share - 2), 1e-12);
      }
    }
    BOOST_CHECK_LT(revolved(tube, {.thickness = 2, .wall = WallSide::outside}).centroid().z, 14);
  }
}

BOOST_AUTO_TEST_CASE(vessels_and_rings_match_closed_forms_on_every_side) {
  for (const auto& [side, share] : sides) {
    const double out = share, in = share - 1;
    const double slant = std::hypot(1, 1.0 / 3);
    CHECK_SHARE(vessel(polygon({{10, 0}, {30, 60}}, false), 1, side, Opening::both),
                pi * 60 * slant * (40 + slant * (out + in)), 1e-12);
    CHECK_SHARE(vessel(trim(circle({}, 10), {3, 5}), 1, side), 4 * pi * (cube(10 + out) - cube(10 + in)) / 3, 1e-5);
    CHECK_SHARE(vessel(circle({30, 0, 0}, 5), 1, side), 2 * pi * pi * 30 * (10 + out + in), 1e-5);
    CHECK_SHARE(vessel(polygon({{0, 0}, {30, 40}}, false), 1, side),
                pi * 0.75 * 0.75 / 3 * (cube(40 + out / 0.6) - cube(40 + in / 0.6)), 1e-12);
  }
  CHECK_THROWS(vessel(circle({6, 0, 0}, 5), 2, WallSide::outside), GeometryError, "the wall reaches the axis near");
}

BOOST_AUTO_TEST_CASE(a_very_sharp_tip_on_the_axis_is_round_outside) {
  // A cap of the unit sphere, then a frustum up to the rim.
  const double sine = 5 / std::hypot(5, 50), cosine = 10 * sine;
  const double cap = 1 - sine, rim = 5 + 1 / cosine;
  const double expected = pi * cap * cap * (3 - cap) / 3 +
                          pi * (50 + sine) * (cosine * cosine + cosine * rim + rim * rim) / 3 - pi * 1250 / 3;
  for (const Curve& cone : {polygon({{0, 0}, {5, 50}}, false), polygon({{0, 50}, {5, 0}}, false)}) {
    CHECK_SHARE(vessel(cone, 1, WallSide::outside), expected, 1e-10);
  }
}

BOOST_AUTO_TEST_CASE(a_loft_has_its_wall_and_its_lids_on_either_side) {
  const auto square = [](double half, double z) {
    return eh({{half, half, z}, {-half, half, z}, {-half, -half, z}, {half, -half, z}},
              {.closed = true, .corner_angle = 0});
  };
  const Surface funnel = loft(std::vector{square(20, 0), square(5, 20)});
  // The sides lean by 3 in 4, and the volume up to the apex is that of a pyramid.
  const auto within = [](double d, double below) {
    return 16.0 / 9 * (cube(20 + 1.25 * d + 0.75 * below) - cube(5 + 1.25 * d));
  };
  for (const auto& [side, opening] : {std::pair{sides[1], Opening::both}, {sides[2], Opening::top}}) {
    const double out = side.second, in = out - 1, lid = opening == Opening::top ? 1 : 0;
    CHECK_SHARE(enclosed(funnel, {.thickness = 1, .opening = opening, .wall = side.first}).volume(),
                within(out, lid * out) - within(in, lid * in), 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_sheet_is_thickened_to_either_side_or_both) {
  const Surface trough = extrusion(trim(circle({}, 10, {0, 0, 1}), {0, 1}), {0, 0, 7});
  for (const auto& [side, share] : sides) {
    for (const double sign : {1, -1}) {  // Its normal points away from the axis.
      CHECK_SHARE(thickened(trough, 2 * sign, {.wall = side}).volume(), 7 * pi * (10 + sign * (1 - 2 * share)), 1e-4);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
