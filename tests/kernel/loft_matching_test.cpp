#include "support/sections.hpp"

BOOST_AUTO_TEST_SUITE(loft_matching_suite)

using namespace shapespline;
using namespace support;

using Numbers = std::vector<std::size_t>;

BOOST_AUTO_TEST_CASE(one_airfoil_sampled_in_two_ways_has_a_straight_nose) {
  const Foil foil{.upper = 44, .lower = 18};
  const Grid sections{placed(foil.points(), 0), placed(Foil{.upper = 18, .lower = 44}.points(), 300)};
  const Surface s = lofted(sections);
  CHECK_SHARE(enclosed(s).volume(), 300 * foil.area(), 1e-4);
  BOOST_CHECK_LE(closest_point(s, {-25, 0, 150}).distance, 5e-5 * foil.chord);
  const LoftReport report = *loft_report(s);
  BOOST_CHECK(report.match == Match::shape);
  BOOST_CHECK_LE(farthest(s, sections), report.max_error + 1e-6);
  BOOST_CHECK_LE(report.max_error, 1.01e-5 * foil.chord);
  BOOST_CHECK_LE(to_nurbs(s).poles.size(), 126U);
  BOOST_CHECK(s.warnings().empty());
  BOOST_CHECK_LT(enclosed(lofted(sections, {.match = Match::points})).volume(), 0.8 * 300 * foil.area());
}

BOOST_AUTO_TEST_CASE(unequal_sections_share_few_knots_and_keep_their_twist) {
  Grid sections;
  std::size_t points = 0;
  for (int k = 0; k <= 11; ++k) {
    const Foil foil{.chord = 150 - 60.0 * k / 11, .upper = 25 + k * 7 % 19, .lower = 44 - k * 5 % 17, .camber = 0.03};
    points += sections.emplace_back(placed(foil.points(), 500.0 * k / 11, 40.0 * k / 11)).size();
  }
  const Surface s = lofted(sections);
  CHECK_SHARE(enclosed(s).volume(), Foil{.chord = 1}.area() * 500 * (150 * 150 + 150 * 90 + 90 * 90) / 3, 1e-4);
  BOOST_CHECK_LE(to_nurbs(s).poles.size(), points);
  const Surface light = lofted(sections, {.tolerance = 0.05});
  BOOST_CHECK_LE(farthest(light, sections), 0.05);
  BOOST_CHECK_LT(to_nurbs(light).poles.size(), to_nurbs(s).poles.size());
}

BOOST_AUTO_TEST_CASE(coarse_digits_are_held_by_about_a_pole_a_point) {
  Grid sections;
  std::size_t points = 0;
  for (int k = 0; k < 3; ++k) {
    const Foil foil{.chord = 100, .upper = 30 + 9 * k, .lower = 40 - 7 * k, .camber = 0.03};
    points += sections.emplace_back(rounded(placed(foil.points(), 200.0 * k), 0.01)).size();
  }
  const Surface s = lofted(sections);
  BOOST_CHECK_LE(farthest(s, sections), 1.01e-5 * 100);
  BOOST_CHECK_LE(to_nurbs(s).poles.size(), points + points / 10);
  CHECK_SHARE(enclosed(s).volume(), 400 * Foil{.chord = 100}.area(), 1e-3);
}

BOOST_AUTO_TEST_CASE(a_smooth_blade_at_uneven_stations_is_not_wavy_and_a_step_does_not_ring_more) {
  const auto blade = [](const auto& chord) {
    Grid sections;
    for (const double s : {0.0, 0.08, 0.3, 0.42, 0.75, 0.9, 1.0}) {
      sections.push_back(placed(Foil{.chord = chord(s)}.points(), 800 * s));
    }
    return sections;
  };
  const Grid smooth = blade([](double s) { return 100 * (1 + s - 1.5 * s * s); });
  const double volume = 800 * Foil{.chord = 100}.area() * (1 + 1 - 2.0 / 3 - 0.75 + 0.45);
  const LoftModel centripetal{.along = {.knots = Knots::centripetal}};
  CHECK_SHARE(enclosed(lofted(smooth)).volume(), volume, 2e-4);
  BOOST_CHECK_GT(std::abs(enclosed(lofted(smooth, centripetal)).volume() / volume - 1), 1e-3);
  const Grid stepped = blade([](double s) { return s < 0.35 ? 100.0 : 80.0; });
  BOOST_CHECK_EQUAL(enclosed(lofted(stepped)).volume(), enclosed(lofted(stepped, centripetal)).volume());
}

BOOST_AUTO_TEST_CASE(points_that_correspond_stay_exact_and_as_they_were) {
  for (const Grid& sections :
       {Grid{placed(Foil{}.points(), 0), placed(Foil{.chord = 70, .thickness = 0.2, .camber = 0.04}.points(), 90, 5)},
        Grid{placed(oval(20, 8, 24), 0), placed(oval(9, 19, 24), 40), placed(oval(14, 14, 24), 80)}}) {
    const Surface s = lofted(sections);
    BOOST_CHECK(loft_report(s)->match == Match::points);
    BOOST_CHECK_LE(farthest(s, sections), 1e-6);
    BOOST_CHECK_EQUAL(enclosed(s).volume(), enclosed(lofted(sections, {.match = Match::parameter})).volume());
  }
}

BOOST_AUTO_TEST_CASE(a_twisted_oval_stays_twisted_and_a_circle_is_not_wrung) {
  for (const int more : {0, 3}) {
    Grid ovals;
    Grid circles;
    for (int k = 0; k <= 6; ++k) {
      ovals.push_back(placed(oval(30, 12, 40 + more * k, 0.3 * more * k), 20.0 * k, 15.0 * k));
      circles.push_back(placed(oval(10, 10, 24 + more * k, 0.9 * k), 20.0 * k));
    }
    CHECK_SHARE(enclosed(lofted(ovals)).volume(), pi * 30 * 12 * 120, 2e-4);
    CHECK_SHARE(enclosed(lofted(circles)).volume(), pi * 100 * 120, 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(airfoils_are_known_in_any_plane_from_any_start_and_the_report_says_so) {
  for (const bool blunt : {false, true}) {
    for (const int more : {0, 3}) {
      Grid sections;
      for (int k = 0; k < 4; ++k) {
        Section2 points = Foil{.upper = 30 + more * k, .blunt = blunt}.points();
        if (!blunt && k % 2 == 1) points.pop_back();
        if (blunt && k == 3) points.push_back(points[0]);
        if (k == 1) std::rotate(points.begin(), points.begin() + 17, points.end());
        if (k == 2) std::ranges::reverse(points);
        sections.push_back(mapped(placed(points, 50.0 * k), rotation({{5, 6, 7}, {1, 2, 3}}, 70)));
      }
      const Surface s = lofted(sections);
      CHECK_SHARE(enclosed(s).volume(), 150 * Foil{.blunt = blunt}.area(), 1e-4);
      BOOST_CHECK(loft_report(s)->reversed == Numbers{2} && loft_report(s)->restarted == Numbers{1});
      BOOST_CHECK(s.warnings().empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_square_meets_a_circle_corner_by_corner) {
  const Grid sections{placed(oblong(40, 40), 0), placed(oval(15, 15, 30), 60)};
  const Surface s = lofted(sections, {.section = {{.corner_angle = 60}}, .match = Match::shape});
  BOOST_REQUIRE_EQUAL(s.v().corners.size(), 4U);
  CHECK_NEAR(s(s.u().domain().high, 0), (Point{15 / std::sqrt(2.0), 15 / std::sqrt(2.0), 60}), 1e-3);
}

BOOST_AUTO_TEST_CASE(a_step_gets_a_warning_and_a_barrel_none) {
  const auto rings = [](std::initializer_list<std::array<double, 2>> rows) {
    Grid sections;
    for (const auto& [radius, z] : rows) sections.push_back(placed(oval(radius, radius, 16), z));
    return sections;
  };
  const Grid duct = rings({{10, 0}, {10, 40}, {20, 45}, {20, 100}});
  BOOST_CHECK(mentions(lofted(duct).warnings(), "section 2 (part.csv:2)") &&
              mentions(lofted(duct).warnings(), "no-overshoot"));
  BOOST_CHECK(lofted(duct, {.along = {.no_overshoot = true}}).warnings().empty());
  BOOST_CHECK(lofted(rings({{5, 0}, {14, 30}, {14, 70}, {5, 100}})).warnings().empty());
  BOOST_CHECK(mentions(lofted({placed(Foil{}.points(), 0), placed(Foil{}.points(), 100, 60)}).warnings(), "twisted"));

  CHECK_THROWS(lofted(rings({{10, 0}, {10, 200}, {10, 100}, {10, 300}})), InputError,
               "section 3 (part.csv:3) is out of order");
  CHECK_THROWS(lofted(rings({{9, 100}, {10, 0}, {8, 200}, {7, 300}})), InputError,
               "section 1 (part.csv:1) is out of order");
  const Grid cup = rings({{20, 0}, {20, 25}, {20, 50}, {17, 50}, {17, 25}, {17, 5}});
  CHECK_SHARE(enclosed(lofted(cup, {.along = {.corners = {2, 3}}})).volume(), pi * (400 * 50 - 289 * 45), 2e-4);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_matched_is_refused) {
  const Grid unequal{placed(oval(5, 5, 8), 0), placed(oval(5, 5, 9), 9)};
  CHECK_THROWS(lofted(unequal, {.match = Match::points}), InputError, "section 2 (part.csv:2) has 9 points");
  CHECK_THROWS(lofted(unequal, {.match = Match::parameter, .tolerance = 1}), InputError, "do not apply");
  CHECK_THROWS(lofted(unequal, {.tolerance = 1e-12}), InputError, "below the rounding");
  CHECK_THROWS(lofted(Grid(max_loft_sections + 1, oblong(1, 1))), InputError, "the limit is 5000");
}

BOOST_AUTO_TEST_SUITE_END()
