// Guides and walls.
#include "support/sections.hpp"

BOOST_AUTO_TEST_SUITE(loft_design_suite)

using namespace shapespline;
using namespace support;

template <class F>
std::vector<Point> guide_through(F f) {
  std::vector<Point> points;
  for (const double t : spread({0, 1}, 12)) points.push_back(f(t));
  return points;
}

Surface guided(const Grid& sections, const Grid& guides, LoftModel model = {}) {
  model.guides = {as_file(guides, "guides.csv")};
  return lofted(sections, model);
}

BOOST_AUTO_TEST_CASE(three_guides_keep_a_barrel_round) {
  Grid guides;
  for (const double angle : {0.3, 2.0, 4.4}) {
    guides.push_back(guide_through([&](double t) {
      return on_circle(1, 10 + 20 * t * (1 - t), {0, 0, 100 * t}, angle)[0];
    }));
  }
  std::ranges::reverse(guides[1]);
  const Surface s = guided({oval(10, 10, 40), placed(oval(10, 10, 33), 100)}, guides);
  CHECK_SHARE(enclosed(s).volume(), 100 * pi * (100 + 400.0 / 6 + 400.0 / 30), 1e-4);
  BOOST_CHECK_LE(farthest(s, guides), loft_report(s)->max_error + 1e-6);
  BOOST_CHECK_LE(loft_report(s)->max_error, 4e-4);
}

BOOST_AUTO_TEST_CASE(two_guides_stretch_a_wing_along_its_chord) {
  Grid guides;
  for (const double share : {-0.25, 0.75}) {
    guides.push_back(guide_through([&](double t) { return Point{share * (100 + 120 * t * (1 - t)), 0, 300 * t}; }));
  }
  for (const int lower : {30, 21}) {
    const Surface s = guided({Foil{}.points(), placed(Foil{.lower = lower}.points(), 300)}, guides);
    CHECK_SHARE(enclosed(s).volume(), 300 * Foil{}.area() * 1.2, 1e-4);
    BOOST_CHECK_LE(farthest(s, guides), 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(guides_that_are_not_alike_are_all_held) {
  Grid guides;
  for (int g = 0; g < 7; ++g) {
    guides.push_back(guide_through([&](double t) {
      return on_circle(1, 10 + (g % 3 - 1) * std::sin(2 * pi * t), {0, 0, 100 * t}, 0.9 * g + 0.2 * t)[0];
    }));
  }
  const Grid sections{oval(10, 10), placed(oval(10, 10), 50), placed(oval(10, 10), 100)};
  const Surface s = guided(sections, guides);
  BOOST_CHECK_LE(std::max(farthest(s, guides), farthest(s, sections)), 4e-4);
  BOOST_CHECK(enclosed(s).is_solid());
}

BOOST_AUTO_TEST_CASE(a_guide_that_runs_across_the_loft_draws_a_warning) {
  const Grid rings{oval(10, 10, 16), placed(oval(10, 10, 16), 100)};
  const Grid stair{{{10, 0, 0}, {10, 0, 30}, {25, 0, 30}, {25, 0, 60}, {10, 0, 100}}};
  BOOST_CHECK(mentions(guided(rings, stair).warnings(), "does not hold its guides"));
}

BOOST_AUTO_TEST_CASE(a_guide_that_misses_or_crosses_is_named) {
  const Grid rings{oval(10, 10), placed(oval(10, 10), 100)};
  const auto helix = [](double from, double to) {
    return guide_through([=](double t) { return on_circle(1, 10, {0, 0, 100 * t}, std::lerp(from, to, t))[0]; });
  };
  CHECK_THROWS(guided(rings, {helix(0, 0), {{0, 10, 0}, {0, 11, 100}}}), InputError,
               "guide 2 (guides.csv:2) misses section 2 (part.csv:2) by 1 ");
  CHECK_THROWS(guided(rings, {helix(0, 0), helix(1, 2), helix(2, 1)}), InputError,
               "guide 3 (guides.csv:3) passes another");
}

double hollow_volume(const Grid& sections, double thickness, std::optional<Opening> opening = {},
                     const CurveOptions& along = {}) {
  const Surface s = lofted(sections, {along, {{.corner_angle = 60}}});
  return enclosed(s, {.thickness = thickness, .opening = opening}).volume();
}

BOOST_AUTO_TEST_CASE(the_wall_of_a_cone_is_along_the_normal_and_its_lids_are_as_thick) {
  const Grid cone{oval(30, 30), placed(oval(10, 10), 40)};
  const double level = 2 * std::hypot(1.0, 0.5);
  const auto under = [](double radius) { return 2 * pi * radius * radius * radius / 3; };
  const auto bore = [&](double from, double to) { return under(30 - from / 2 - level) - under(30 - to / 2 - level); };
  const double whole = under(30) - under(10);
  CHECK_SHARE(hollow_volume(cone, 2), whole - bore(0, 40), 1e-4);
  CHECK_SHARE(hollow_volume(cone, 2, Opening::top), whole - bore(2, 40), 1e-4);
  CHECK_SHARE(hollow_volume(cone, 2, Opening::bottom), whole - bore(0, 38), 1e-4);
  CHECK_SHARE(hollow_volume(cone, 2, Opening::none), whole - bore(2, 38), 1e-4);
  CHECK_THROWS(hollow_volume(cone, 10), GeometryError, "no room");
}

BOOST_AUTO_TEST_CASE(corners_are_mitred_or_rounded_inside) {
  const Section2 ell{{0, 0}, {40, 0}, {40, 15}, {15, 15}, {15, 40}, {0, 40}, {0, 0}};
  CHECK_SHARE(hollow_volume({ell, placed(ell, 50)}, 2), 50 * (975 - (36 * 11 + 25 * 11 + 4 - pi)), 1e-4);

  const Section2 profile{{10, 0, 0}, {10, 0, 40}, {20, 0, 55}, {20, 0, 100}};
  Grid rings;
  for (const Point& p : profile) rings.push_back(placed(oval(p.x, p.x), p.z));
  const Body vessel = revolved(curve(profile, {.corners = {1, 2}}), {.thickness = 1, .opening = Opening::both});
  CHECK_SHARE(hollow_volume(rings, 1, {}, {.corners = {1, 2}}), vessel.volume(), 1e-4);
}

BOOST_AUTO_TEST_CASE(a_hollow_wing_has_the_wall_of_its_extrusion) {
  const Section2 foil = Foil{.camber = 0.02}.points();
  const Curve section = curve({foil.begin(), foil.end() - 1}, {.closed = true, .corners = {0}});
  for (const double thickness : {0.5, 1.6, 3.0}) {  // the nose has a radius of 1.6
    CHECK_SHARE(hollow_volume({foil, placed(foil, 200)}, thickness), 200 * area(outline(section, thickness)), 3e-4);
  }
}

BOOST_AUTO_TEST_SUITE_END()
