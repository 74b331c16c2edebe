#include "shapespline/shapespline.hpp"
#include "support/errors.hpp"
#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(regions_suite)

using namespace shapespline;
using namespace support;

Curve disc(double x, double y, double radius) { return circle({x, y, 0}, radius, {0, 0, 1}); }

std::vector<Point> corners_of(double x, double y, double w, double h) {
  return {{x, y, 0}, {x + w, y, 0}, {x + w, y + h, 0}, {x, y + h, 0}};
}

Curve polygon(std::vector<Point> points) { return curve(std::move(points), {.closed = true, .corner_angle = 1}); }
Curve box(double x, double y, double w, double h) { return polygon(corners_of(x, y, w, h)); }

BOOST_AUTO_TEST_CASE(holes_islands_and_separate_regions_are_found_in_any_order_direction_and_plane) {
  std::vector<Curve> loops{box(0, 0, 40, 30), disc(15, 15, 10), disc(15, 15, 6),
                           box(13, 13, 3, 3), disc(33, 5, 2),   disc(60, 0, 5)};
  const double expected = 1200 - 100 * pi + 36 * pi - 9 - 4 * pi + 25 * pi;
  for (std::size_t turn = 0; turn < loops.size(); ++turn) {
    std::rotate(loops.begin(), loops.begin() + 1, loops.end());
    loops[turn] = reverse(loops[turn]);
    for (Curve& loop : loops) loop = transform(loop, rotation({{3, 1, 0}, {1, 2, 3}}, 25));
    const Body body = extruded(loops, 2);
    CHECK_SHARE(body.volume(), 2 * expected, 1e-11);
    BOOST_TEST(body.lumps().size() == 3U);
    BOOST_TEST(deserialize_body(serialize(body)).lumps() == body.lumps());
  }
}

BOOST_AUTO_TEST_CASE(a_loop_in_the_bay_of_another_is_no_hole) {
  // The nearest place to the first disc is a tip, and to the second a corner of the bay.
  const Curve hook = polygon(
      {{0, 0, 0}, {30, 0, 0}, {30, 30, 0}, {15, 14, 0}, {25, 20, 0}, {25, 5, 0}, {5, 5, 0}, {5, 30, 0}, {0, 30, 0}});
  BOOST_TEST(outlines(std::vector{hook, disc(12, 13, 1)}).size() == 2U);
  BOOST_TEST(outlines(std::vector{hook, disc(3, 4, 1)}).size() == 1U);
}

BOOST_AUTO_TEST_CASE(loops_that_cross_or_touch_are_refused_with_the_place) {
  const Curve rim = box(0, 0, 40, 30);
  CHECK_THROWS(outlines(std::vector{rim, disc(9, 9, 1), box(35, 10, 10, 25)}), GeometryError,
               "loops 1 and 3 cross or touch at (");
  CHECK_THROWS(outlines(std::vector{rim, disc(20, 5, 5)}), GeometryError, "touch at (");
  CHECK_THROWS(outlines(std::vector{disc(0, 0, 5), disc(6, 8, 5)}), GeometryError, "touch at (");
  CHECK_THROWS(outlines(std::vector{rim, rim}), GeometryError, "loops 1 and 2");
  BOOST_TEST(outlines(std::vector{rim, disc(20, 5.001, 5)}).size() == 1U);
  CHECK_THROWS(outlines(std::vector{rim, circle({9, 9, 2}, 1, {0, 0, 1})}), InputError, "loop 2 is 2 off the plane");
  CHECK_THROWS(outlines(std::vector{rim, line({1, 1, 0}, {2, 2, 0})}), GeometryError,
               "loop 2 is open between (1, 1, 0)");
}

BOOST_AUTO_TEST_CASE(a_wall_runs_along_every_loop_on_the_side_of_the_region) {
  const std::vector loops{box(0, 0, 40, 30), box(10, 10, 10, 10)};
  const auto walls = [&](WallSide side) { return extruded(loops, 1, {.thickness = 2.0, .wall = side}).volume(); };
  CHECK_SHARE(walls(WallSide::inside), 40 * 30 - 36 * 26 + 14 * 14 - 100.0, 1e-11);
  CHECK_SHARE(walls(WallSide::outside), 44 * 34 - 40 * 30 + 100 - 36.0, 1e-11);
  CHECK_SHARE(walls(WallSide::centre), 2 * (140 + 40.0), 1e-11);
  // These two would pass through each other without crossing.
  CHECK_THROWS(outlines(std::vector{disc(0, 0, 10), disc(0, 0, 9)}, 2.0), GeometryError,
               "the walls of loops 1 and 2 meet");
}

BOOST_AUTO_TEST_CASE(a_hole_in_a_revolved_section_is_a_channel) {
  const Axis y{{}, {0, 1, 0}};
  const std::vector loops{disc(20, 5, 2), box(10, 0, 20, 10), box(40, 0, 2, 2)};
  const double moment = 200 * 20 - 4 * pi * 20 + 4 * 41;
  const Body full = revolved(loops, {.axis = y});
  CHECK_SHARE(full.volume(), 2 * pi * moment, 1e-11);
  BOOST_TEST(full.lumps() == (std::vector<std::size_t>{2, 1}));
  CHECK_SHARE(revolved(loops, {.axis = y, .angle = -90}).volume(), pi / 2 * moment, 1e-11);

  const std::vector open{line({10, 0, 0}, {10, 20, 0}), disc(5, 5, 1)};
  CHECK_SHARE(revolved(without_strays(open, y), {.axis = y}).volume(), 2000 * pi - 10 * pi * pi, 1e-11);
  CHECK_THROWS(revolved(std::vector{box(1, 0, 2, 2), box(-3, 0, 2, 2)}, {.axis = y}), GeometryError, "opposite sides");
}

PointSet listed(const std::vector<std::vector<Point>>& loops, bool repeat, bool breaks) {
  PointBlock block;
  for (const std::vector<Point>& loop : loops) {
    if (breaks && !block.points.empty()) block.breaks.push_back(block.points.size());
    block.points.insert(block.points.end(), loop.begin(), loop.end());
    if (repeat) block.points.push_back(loop[0]);
  }
  return {.blocks = {block}};
}

BOOST_AUTO_TEST_CASE(a_list_is_parted_where_it_closes_or_at_its_empty_rows) {
  const std::vector loops{corners_of(5, 5, 4, 4), corners_of(0, 0, 20, 20), corners_of(12, 12, 2, 3)};
  for (const auto& [repeat, breaks] : {std::pair{true, false}, {true, true}, {false, true}}) {
    for (const bool closed : {false, true}) {
      const auto curves =
          model_curves(listed(loops, repeat, breaks), {.spline = {.closed = closed, .corner_angle = 60}});
      CHECK_SHARE(extruded(curves, 1).volume(), 400 - 16 - 6.0, 1e-12);
      for (const Curve& loop : curves) BOOST_TEST(loop.warnings().empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_sheet_swept_from_several_loops_has_a_shell_for_each) {
  const Body sheets = swept(line({}, {0, 0, 5}), std::vector{box(0, 0, 4, 3), disc(2, 1.5, 1)}, {.sheet = true});
  CHECK_SHARE(sheets.area(), 5 * (14 + 2 * pi), 1e-10);
  BOOST_TEST(sheets.shells().size() == 2U);
}

BOOST_AUTO_TEST_CASE(one_curve_that_passes_its_start_or_has_an_empty_row_stays_one) {
  std::vector<Point> eight;
  std::vector<std::vector<Point>> sides(2);
  for (int i = 0; i <= 16; ++i) {
    eight.push_back({std::sin(pi * i / 8), std::sin(pi * i / 4), 0});
    sides[i < 8 ? 0 : 1].push_back({std::cos(pi * i / 8.5), 0.2 * std::sin(pi * i / 8.5), 0});
  }
  BOOST_TEST(model_curves(listed({eight}, false, false)).size() == 1U);
  BOOST_TEST(model_curves(listed(sides, false, true)).size() == 1U);
  const std::vector<std::vector<Point>> halves{{{0, 0, 0}, {9, 0, 0}, {9, 4, 0}}, {{9, 6, 0}, {5, 9, 0}, {0, 6, 0}}};
  BOOST_TEST(model_curves(listed(halves, false, true)).size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
