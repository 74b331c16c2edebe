#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(loft_suite)

using namespace shapespline;
using namespace support;

std::vector<Point> thin_oval(int count, double z, double phase, double sense) {
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) {
    points.push_back(
        {50 * std::cos(phase + sense * 2 * pi * i / count), 2 * std::sin(phase + sense * 2 * pi * i / count), z});
  }
  return points;
}

BOOST_AUTO_TEST_CASE(a_loft_holds_its_sections_exactly) {
  Random random(1);
  for (int k = 0; k < 60; ++k) {
    std::vector<Curve> sections;
    const int alike = random.whole(4, 9);
    for (int i = 0; i < 3; ++i) {
      const int count = k % 4 < 2 ? alike : random.whole(4, 9);
      std::vector<Point> points = on_circle(count, random.between(2, 3), {0, 0, 2.0 * i}, random.between(0, 6));
      if (random.chance(0.5)) std::ranges::reverse(points);
      CurveOptions options{.family = families[k % 3], .closed = k % 2 == 0, .optimize = Objective::stretch};
      while (k % 5 == 0 && random.chance(0.6)) options.corners.push_back(random.whole(0, count - 1));
      sections.push_back(curve(points, options));
    }
    const Surface s = loft(sections, {.along = {.family = families[k / 3 % 3]}});
    for (std::size_t i = 0; i < 3; ++i) {
      const Curve held = curve_at_u(s, s.u().knots[i]);
      const double within = k % 3 == 2 ? 1e-7 * held.size() : 1e-10;
      for (const Point& p : held.evaluate(spread(held.domain(), 40))) {
        BOOST_CHECK_LE(closest_point(sections[i], p, 1e-13).distance, within);
      }
      for (const Point& p : sections[i].points()) BOOST_CHECK_LE(closest_point(held, p, 1e-13).distance, 1e-10);
      BOOST_CHECK_LE(largest_jump(held, 1), 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(unlike_thin_sections_do_not_twist) {
  for (const Family family : families) {
    for (const int second : {8, 18}) {
      const Surface s = loft({thin_oval(18, 0, 0, 1), thin_oval(second, 30, 2 * pi * 3 / second, -1)},
                             {.family = family, .closed = true});
      const auto section_area = [&](double share) { return area(outline(curve_at_u(s, s.u().domain().at(share)))); };
      CHECK_SHARE(section_area(0.5), (section_area(0) + section_area(1)) / 2, 0.01);
      BOOST_CHECK(!self_intersection(std::array{s}, true));
    }
  }
}

BOOST_AUTO_TEST_CASE(moved_and_turned_circles_give_an_exact_cone) {
  const Curve base = circle({}, 4, {0, 0, 1});
  const Curve top = transform(transform(reverse(base), scaling(0.5, {0, 0, 8})), rotation({}, 90));
  const Surface s = loft(std::vector{base, top});
  for (const Point& p : s.evaluate(spread(s.u().domain(), 5), spread(s.v().domain(), 37))) {
    CHECK_NEAR(std::hypot(p.x, p.y), 4 - p.z / 2, 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(corners_meet_corners) {
  const std::vector<Point> square{{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}};
  const std::vector<Point> oblong{{2, 3, 5}, {2, 1, 5}, {2, 0, 5}, {0, 0, 5}, {0, 3, 5}};
  const Surface s = loft({square, oblong}, {.closed = true, .corner_angle = 60});
  BOOST_CHECK_EQUAL(s.v().corners.size(), 4U);
  CHECK_NEAR(area(outline(curve_at_u(s, s.u().domain().at(0.5)))), 5, 1e-10);
}

BOOST_AUTO_TEST_CASE(shape_parameters_and_no_overshoot_act_along_the_loft) {
  std::vector<std::vector<Point>> sections;
  std::vector<Point> rib;
  for (const auto& [radius, z] : {std::pair{1.0, 0.0}, {1.0, 1.0}, {4.0, 1.5}, {4.0, 4.0}}) {
    sections.push_back(on_circle(8, radius, {0, 0, z}));
    rib.push_back({radius, 0, z});
  }
  for (const CurveOptions& along :
       {CurveOptions{.mu = -1.5}, {.family = Family::catmull_rom, .alpha = {0, 1, 2}}, {.no_overshoot = true}}) {
    const Surface s = loft(sections, {.closed = true}, {.along = along});
    const Curve expected = curve(rib, along);
    BOOST_CHECK_LE(deviation(curve_at_v(s, 0), expected, expected.domain()), 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_loft_may_end_in_a_point) {
  const Surface s = loft({{{0, 0, 3}}, on_circle(6, 1, {0, 0, 2}), on_circle(9, 1.2)}, {.closed = true});
  CHECK_NEAR(s(0, 0.4), (Point{0, 0, 3}), 1e-15);
  CHECK_THROWS(loft({on_circle(5, 1)}, {}), InputError, "at least 2 sections");
  CHECK_THROWS(loft(std::vector{circle({}, 1), line({}, {1, 1, 1})}), InputError, "section 2 is open");
}

BOOST_AUTO_TEST_CASE(a_swept_circle_keeps_its_distance_from_the_path) {
  const std::vector<Point> points{{0, 0, 0}, {10, 2, 1}, {15, 12, 6}, {6, 18, 14}, {-4, 10, 9}};
  for (int k = 0; k < 6; ++k) {
    const Curve path = curve(points, {.family = families[k % 3], .closed = k >= 3});
    const double tolerance = k % 2 == 0 ? 1e-3 : 1e-6;
    const Surface s = sweep(path, circle({}, 1, {0, 0, 1}), {.tolerance = tolerance});
    for (const Point& p : s.evaluate(spread(s.u().domain(), 211), spread({0, 4}, 5))) {
      CHECK_NEAR(closest_point(path, p, 1e-12).distance, 1, tolerance);
    }
    BOOST_CHECK_EQUAL(to_nurbs(s).v.degree, 4);
  }
}

BOOST_AUTO_TEST_CASE(a_sweep_along_a_planar_path_does_not_twist) {
  const Surface s = sweep(eh({{0, 0}, {10, 5}, {20, -5}, {30, 0}}), line({0, 0}, {0, 2}));
  for (const double u : spread(s.u().domain(), 30)) CHECK_NEAR(s(u, 2) - s(u, 0), (Vector{0, 0, 2}), 1e-9);
}

BOOST_AUTO_TEST_CASE(a_path_that_cannot_be_swept_is_named) {
  CHECK_THROWS(sweep(circle({}, 2), circle({}, 2.5, {0, 0, 1})), GeometryError, "radius 2 ");
  for (const Family family : {Family::eh, Family::catmull_rom, Family::alpha_b}) {
    for (const Point along : {Point{1, 0, 0}, Point{1, 1, 1}}) {
      const Curve path = curve({{}, 10 * along, 5 * along}, {.family = family});
      CHECK_THROWS(sweep(path, circle({}, 1, {0, 0, 1})), GeometryError, "turns back on itself near point 2");
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
