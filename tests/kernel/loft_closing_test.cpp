#include "support/sections.hpp"

BOOST_AUTO_TEST_SUITE(loft_closing_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(a_blunt_edge_is_a_flat_face_that_a_sheet_leaves_out) {
  const Grid sections{placed(Foil{.blunt = true}.points(), 0), placed(Foil{.chord = 50, .blunt = true}.points(), 300)};
  const Body wing = enclosed(lofted(sections));
  CHECK_SHARE(wing.volume(), 300 * Foil{.blunt = true}.area() * 7 / 12, 1e-5);
  BOOST_CHECK(wing.face_count() == 4 && planar_faces(wing) == 3);
  const double open = enclosed(lofted(sections, {.match = Match::parameter})).area();
  CHECK_SHARE(enclosed(lofted(sections), {.sheet = true}).area(), open, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_plate_with_a_round_nose_has_its_cut_tail_as_a_base) {
  Section2 plate;
  for (const double x : spread({40, 1}, 39)) plate.push_back({x, 1});
  for (const double angle : spread({pi / 2, 3 * pi / 2}, 16)) plate.push_back({std::cos(angle), std::sin(angle)});
  for (const double x : spread({1, 40}, 39)) plate.push_back({x, -1});
  const Body blade = enclosed(lofted({plate, placed(plate, 10)}));
  CHECK_SHARE(blade.volume(), 10 * (80 + pi / 2), 1e-3);
  BOOST_CHECK_EQUAL(planar_faces(blade), 3U);
}

BOOST_AUTO_TEST_CASE(a_base_narrows_to_nothing_and_never_turns_over) {
  for (const int more : {0, 2}) {
    Grid sections;
    for (const bool blunt : {true, false, true, false, false, false, true}) {
      const auto k = static_cast<int>(sections.size());
      sections.push_back(placed(Foil{.upper = 30 + more * k, .blunt = blunt}.points(), 100.0 * k));
    }
    const Surface s = lofted(sections);
    const double corner = s.v().knots[s.v().segments() - 1];
    for (const double u : spread(s.u().domain(), 300)) BOOST_CHECK_GE(s(u, 0).y - s(u, corner).y, -1e-12);
    const double volume = enclosed(s).volume();
    BOOST_CHECK(volume > 600 * Foil{}.area() && volume < 600 * Foil{.blunt = true}.area());
    const Surface stored = deserialize_surface(serialize(s));
    BOOST_CHECK_EQUAL(enclosed(stored).face_count(), enclosed(s).face_count());
    BOOST_CHECK_EQUAL(loft_report(stored)->max_error, loft_report(s)->max_error);
  }
}

BOOST_AUTO_TEST_CASE(thin_tails_after_a_thick_one_do_not_cross) {
  Grid sections;
  for (const double tail : {1.0, 0.02, 0.02, 0.02}) {
    Section2 points = Foil{}.points();
    for (Point& p : points) p.y *= std::lerp(1.0, tail, std::pow(std::max(p.x, 0.0) / 75, 2));
    sections.push_back(placed(points, 100.0 * static_cast<double>(sections.size())));
  }
  CHECK_THROWS(enclosed(lofted(sections, {.match = Match::parameter})), GeometryError, "crosses itself");
  const Surface s = lofted(sections);
  for (const double u : spread(s.u().domain(), 60)) BOOST_CHECK(self_intersections(curve_at_u(s, u)).empty());
  BOOST_CHECK_LE(farthest(s, sections), 1e-3);
}

BOOST_AUTO_TEST_CASE(a_round_root_without_a_closing_point_joins_blunt_and_sharp_sections) {
  const Grid sections{placed(on_circle(25, 20), 0), placed(oval(20, 20, 32), 100),
                      placed(Foil{.thickness = 0.3, .upper = 22, .blunt = true}.points(), 200),
                      placed(Foil{.chord = 60}.points(), 300)};
  const Surface s = lofted(sections, {.along = {.corners = {1, 2}}});
  BOOST_CHECK(enclosed(s).is_solid() && s.warnings().empty());
  BOOST_CHECK_LE(farthest(s, sections), 1.1e-3);
  CHECK_SHARE(area(outline(trim(curve_at_u(s, s.u().knots[1] / 2), {0, 1}))), pi * 400, 1e-4);
}

BOOST_AUTO_TEST_CASE(a_round_root_stays_a_cylinder_before_the_airfoil) {
  const Grid sections{oval(20, 20, 32), placed(oval(20, 20, 32), 60), placed(Foil{.thickness = 0.3}.points(), 90),
                      placed(Foil{.chord = 80}.points(), 300), placed(Foil{.chord = 50}.points(), 600)};
  const Surface s = lofted(sections);
  BOOST_CHECK(s.warnings().empty());
  CHECK_SHARE(area(outline(curve_at_u(s, s.u().knots[1] / 2))), pi * 400, 1e-4);
}

BOOST_AUTO_TEST_CASE(sections_on_cylinders_get_curved_caps) {
  const Foil skewed{.chord = 80, .thickness = 0.05, .upper = 44, .lower = 20, .camber = 0.1};
  const Foil blunt{.chord = 80, .thickness = 0.06, .blunt = true};
  for (const auto& [points, area] :
       {std::pair{skewed.points(), skewed.area()}, {blunt.points(), blunt.area()}, {oval(40, 3, 64), pi * 120}}) {
    Grid sections;
    for (const double r : {60, 80, 100, 120}) {
      for (Point& p : sections.emplace_back(placed(points, 0, 20 + r / 5))) {
        p = {r * std::cos(p.x / r), r * std::sin(p.x / r), p.y};
      }
    }
    const Body fan = enclosed(lofted(sections));
    CHECK_SHARE(fan.volume(), 60 * area, 3e-4);
    BOOST_CHECK_EQUAL(planar_faces(fan), 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_saddle_cap_takes_as_much_as_it_gives) {
  for (const auto& [points, area] : {std::pair{oval(10, 10), 100 * pi}, {oblong(20, 20), 400.0}}) {
    std::vector<Point> rim = points;
    for (Point& p : rim) p.z = 0.03 * p.x * p.y;
    CHECK_SHARE(enclosed(lofted({rim, placed(points, 50)}, {.section = {{.corner_angle = 60}}})).volume(), 50 * area,
                1e-5);
  }
}

BOOST_AUTO_TEST_CASE(a_warped_end_that_no_cap_fits_is_refused) {
  std::vector<Point> letter{{0, 0},   {30, 0}, {30, 5}, {5, 5},   {5, 12},  {30, 12},
                            {30, 17}, {5, 17}, {5, 25}, {30, 25}, {30, 30}, {0, 30}};
  const std::vector<Point> flat = placed(letter, -50);
  for (Point& p : letter) p.z = 0.01 * p.x * p.y;
  CHECK_THROWS(enclosed(lofted({flat, letter}, {.section = {{.closed = true, .corner_angle = 60}}})), GeometryError,
               "last section is not planar, and a cap on it would fold");
}

BOOST_AUTO_TEST_CASE(an_end_that_is_planar_to_its_digits_gets_a_plane) {
  for (const double step : {1e-4, 1e-2, 0.0254}) {
    Grid sections;
    for (const double z : {0, 30}) {
      sections.push_back(rounded(mapped(placed(oval(10, 10, 24), z), rotation({{}, {3, 1, 2}}, 50)), step));
    }
    const Surface s = lofted(sections);
    BOOST_CHECK_EQUAL(planar_faces(enclosed(s)), 2U);
    CHECK_SHARE(enclosed(s).volume(), 3000 * pi, 1e-4 + step / 10);
    BOOST_CHECK(loft_report(s)->flattening > 0 && loft_report(s)->flattening < 2 * step);
  }
}

BOOST_AUTO_TEST_CASE(a_sheet_says_what_would_close_it) {
  const Surface rings = lofted({on_circle(12, 5), on_circle(12, 5, {0, 0, 9})});
  BOOST_CHECK(mentions({*why_a_sheet(rings)}, "--closed") && !mentions({*why_a_sheet(rings)}, "--mirror"));
  const Surface halves = lofted({{{0, 0, 0}, {0, 2, 1}, {0, 3, 4}}, {{9, 0, 1}, {9, 1, 2}, {9, 2, 4}}});
  BOOST_CHECK(mentions({*why_a_sheet(halves)}, "--mirror y"));
  BOOST_CHECK(!why_a_sheet(lofted({oval(1, 2), placed(oval(1, 2), 5)})));
}

BOOST_AUTO_TEST_SUITE_END()
