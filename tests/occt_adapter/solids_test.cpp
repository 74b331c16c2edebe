#include "occt_adapter/shapes.hpp"

BOOST_AUTO_TEST_SUITE(solids_suite)

using namespace shapespline;
using namespace support;

/// A NACA four-digit section without camber, from the trailing edge round. `last` is −0.1036 for a sharp edge.
std::vector<Point> naca(const std::vector<double>& stations, double last) {
  const auto at = [&](double x, double side) {
    return Point{x, side * 0.6 * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 + x * last))))};
  };
  std::vector<Point> points;
  for (auto x = stations.rbegin(); x != stations.rend(); ++x) points.push_back(at(*x, 1));
  for (std::size_t i = 1; i < stations.size(); ++i) points.push_back(at(stations[i], -1));
  return points;
}

double naca_area(double last) { return 1.2 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 + last / 5); }

BOOST_AUTO_TEST_CASE(extrusions_have_area_times_length) {
  const Curve oval = ellipse({}, {4, 0}, {0, 2});
  BOOST_CHECK(is_solid_of(occt::extrude(oval, 5), 40 * pi, 1e-9));
  BOOST_CHECK(is_solid_of(occt::extrude(oval, -5, {.direction = Vector{0, 3, 4}}), 32 * pi, 1e-9));
  BOOST_CHECK(is_solid_of(occt::extrude(circle({}, 3), 5, {.thickness = 1}), 25 * pi, 1e-5));
  CHECK_SHARE(occt::area(occt::extrude(trim(circle({}, 3), {0, 1}), 5, {.sheet = true})), 7.5 * pi, 1e-9);
  CHECK_THROWS(occt::extrude(oval, 0), InputError, "length");
  CHECK_THROWS(occt::extrude(oval, 1, {.direction = Vector{1, 0, 0}}), InputError, "plane of the profile");
  CHECK_THROWS(occt::extrude(eh(Random(1).walk(5)), 1), InputError, "not planar");
}

BOOST_AUTO_TEST_CASE(a_sharp_trailing_edge_stays_sharp_and_a_blunt_one_gets_a_flat_face) {
  std::vector<double> stations;
  for (const double a : spread({0, pi}, 30)) stations.push_back((1 - std::cos(a)) / 2);
  for (const Family family : families) {
    const TopoDS_Shape sharp = occt::extrude(curve(naca(stations, -0.1036), {.family = family}), 2);
    BOOST_CHECK(is_solid_of(sharp, 2 * naca_area(-0.1036), 1e-4));
    BOOST_CHECK_EQUAL(parts_of(sharp, TopAbs_FACE).size(), 4U);
    const TopoDS_Shape blunt = occt::extrude(curve(naca(stations, -0.1015), {.family = family}), 2);
    BOOST_CHECK(is_solid_of(blunt, 2 * naca_area(-0.1015), 1e-4));
    BOOST_CHECK_EQUAL(faces_of_type(blunt, GeomAbs_Plane), 3U);
  }
}

BOOST_AUTO_TEST_CASE(gaps_that_differ_two_hundred_times_make_no_loop) {
  const std::vector<Point> points = naca({0, 0.002, 0.01, 0.04, 0.1, 0.3, 0.301, 0.5, 0.8, 1}, -0.1015);
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    BOOST_CHECK(is_solid_of(occt::extrude(curve(points, {.family = family}), 1), naca_area(-0.1015), 0.02));
  }
}

BOOST_AUTO_TEST_CASE(a_loft_of_circles_is_a_frustum_or_a_cone) {
  const std::vector sections{circle({}, 3, {0, 0, 1}), circle({0, 0, 6}, 1, {0, 0, -1})};
  BOOST_CHECK(is_solid_of(through(occt::loft(sections), "frustum.igs"), 26 * pi, 1e-9));
  BOOST_CHECK(is_solid_of(through(occt::loft({sections.data(), 1}, {.last_apex = Point{1, 1, 4}}), "cone.step"),
                          12 * pi, 1e-9));
  CHECK_SHARE(occt::area(occt::loft(sections, {}, {.sheet = true})), 4 * pi * std::sqrt(40.0), 1e-9);
}

BOOST_AUTO_TEST_CASE(a_loft_with_corners_and_creases_has_a_face_for_each_piece) {
  const auto square = [](double half, double z) {
    return std::vector<Point>{{-half, -half, z}, {half, -half, z}, {half, half, z}, {-half, half, z}};
  };
  for (const Family family : families) {
    const TopoDS_Shape solid = occt::enclose(loft({square(1, 0), square(2, 3), square(2, 5)},
                                                  {.family = family, .closed = true, .corner_angle = 60},
                                                  {.along = {.family = family, .corners = {1}}}));
    BOOST_CHECK(is_solid_of(solid, 28 + 32, 1e-9));
    BOOST_CHECK_EQUAL(parts_of(solid, TopAbs_FACE).size(), 10U);
  }
}

BOOST_AUTO_TEST_CASE(the_wigley_hull_has_a_block_coefficient_of_four_ninths) {
  std::vector<std::vector<Point>> waterlines;
  for (const double depth : {1.0, 0.5, 0.25, 0.0}) {
    waterlines.emplace_back();
    for (int i = -4; i < 4; ++i) {
      const double x = 1 - std::abs(i) / 2.0;
      waterlines.back().push_back({50 * x, (i < 0 ? 5 : -5) * (1 - x * x) * (1 - depth * depth), -6 * depth});
    }
  }
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    const Surface hull =
        loft(waterlines, {.family = family, .knots = Knots::uniform, .closed = true, .corners = {0, 4}},
             {.along = {.family = family, .knots = Knots::z}});
    BOOST_CHECK(is_solid_of(through(occt::enclose(hull), "hull.step"), 100.0 * 10 * 6 * 4 / 9, 1e-9));
  }
}

BOOST_AUTO_TEST_CASE(a_hull_sheet_passes_through_every_offset_of_unequal_stations) {
  Random random(2);
  std::vector<std::vector<Point>> stations;
  for (int i = 0; i <= 8; ++i) {
    stations.emplace_back();
    for (int j = i < 6 ? 0 : i - 5; j <= (i < 7 ? 7 : 9); ++j) {
      stations.back().push_back(
          {8.0 * i, std::max(0.0, 9 * std::tanh(j - std::abs(i - 4.0) / 2) + random.between(-0.1, 0)), 1.6 * j});
    }
  }
  for (const Family family : families) {
    const bool limit = family != Family::alpha_b;
    const Surface hull =
        loft(stations, {.family = family, .no_overshoot = limit}, {.along = {.family = family, .no_overshoot = limit}});
    for (std::size_t i = 0; i < stations.size(); ++i) {
      for (const Point& offset : stations[i]) {
        BOOST_CHECK_LE(closest_point(curve_at_u(hull, hull.u().knots[i]), offset, 1e-12).distance, 1e-10);
      }
    }
    const TopoDS_Shape sheet = occt::enclose(hull);
    BOOST_CHECK(parts_of(sheet, TopAbs_SOLID).empty());
    CHECK_SHARE(occt::area(through(sheet, "hull.igs")), occt::area(sheet), 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(unlike_thin_sections_give_an_untwisted_solid) {
  const auto oval = [](int count, double z, int first, int sense) {
    std::vector<Point> points;
    for (int i = 0; i < count; ++i) {
      points.push_back(
          {50 * std::cos(2 * pi * (first + sense * i) / count), 2 * std::sin(2 * pi * (first + sense * i) / count), z});
    }
    return points;
  };
  for (const Family family : families) {
    const std::vector sections{curve(oval(18, 0, 2, 1), {.family = family, .closed = true}),
                               curve(oval(8, 30, 5, -1), {.family = family, .closed = true})};
    BOOST_CHECK(
        is_solid_of(occt::loft(sections), 15 * (area(outline(sections[0])) + area(outline(sections[1]))), 0.01));
  }
}

BOOST_AUTO_TEST_CASE(a_loft_that_crosses_itself_is_refused) {
  const auto rings = [](const std::vector<Point>& centres) {
    std::vector<Curve> sections;
    for (const Point& centre : centres) sections.push_back(circle(centre, 2, {0, 0, 1}));
    return sections;
  };
  CHECK_THROWS(occt::loft(rings({{0, 0, 0}, {0, 0, 10}, {1, 0, 5}})), GeometryError, "crosses itself near");
}

BOOST_AUTO_TEST_CASE(a_loft_that_ends_in_a_saddle_is_as_large_as_with_a_flat_end) {
  const auto rim = [](double z, double rise) {
    return eh({{1, 0, z - rise}, {0, 1, z + rise}, {-1, 0, z - rise}, {0, -1, z + rise}}, {.closed = true});
  };
  const TopoDS_Shape solid = occt::loft(std::vector{rim(-3, 0), rim(0, 0.15)});
  BOOST_CHECK(is_solid_of(through(solid, "saddle.step"), 3 * area(outline(rim(0, 0))), 1e-4));
}

BOOST_AUTO_TEST_CASE(sweeps_have_the_volume_that_pappus_gives) {
  const std::vector<Point> points{{0, 0, 0}, {20, 4, 2}, {30, 24, 12}, {12, 36, 28}, {-8, 20, 18}};
  const Curve square = eh({{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}, {.closed = true, .corner_angle = 60});
  for (int k = 0; k < 6; ++k) {
    const Curve path = curve(points, {.family = families[k % 3], .closed = k >= 3});
    const double length = arc_length(path);
    if (k % 2 == 0) {
      BOOST_CHECK(is_solid_of(occt::sweep(path, 1.5, {.thickness = 0.5}), pi * 1.25 * length, 1e-5));
    } else {
      BOOST_CHECK(is_solid_of(occt::sweep(path, square), 4 * length, 1e-5));
    }
  }
  BOOST_CHECK(is_solid_of(through(occt::sweep(circle({}, 10), 2), "torus.step"), 80 * pi * pi, 1e-5));
  CHECK_SHARE(occt::area(occt::sweep(line({}, {3, 4, 0}), 2, {.sheet = true})), 20 * pi, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_sweep_that_runs_into_itself_is_refused) {
  const Curve loop = eh({{0, 0, 0}, {30, 10, 0}, {20, 25, 0.5}, {10, 10, 1}, {40, 0, 1}});
  CHECK_THROWS(occt::sweep(loop, 1.5), GeometryError, "crosses itself near");
  CHECK_THROWS(occt::sweep(loop, 1, {.thickness = 1}), InputError, "below the radius");
}

BOOST_AUTO_TEST_CASE(thickened_sheets_match_closed_forms) {
  const Surface flat = surface(grid_of(3, 4, [](double i, double j) { return Point{5 * i, 2 * j, 0}; }));
  BOOST_CHECK(is_solid_of(occt::thicken(flat, -0.5), 30, 1e-9));
  const Surface tube = extrusion(circle({}, 5, {0, 0, 1}), {0, 0, 8});
  BOOST_CHECK(is_solid_of(through(occt::thicken(tube, 1), "tube.step"), 88 * pi, 1e-4));
  BOOST_CHECK(is_solid_of(occt::thicken(tube, -1), 72 * pi, 1e-4));
  BOOST_CHECK(is_solid_of(occt::thicken(revolution(circle({10, 0, 0}, 3)), 1), 2 * pi * pi * 10 * 5, 1e-4));
  BOOST_CHECK(is_solid_of(occt::thicken(revolution(trim(circle({}, 10), {0, 1})), 1), 2 * pi * 271 / 3, 1e-3));
  CHECK_THROWS(occt::thicken(tube, -6), GeometryError, "radius 5 ");
  CHECK_THROWS(occt::thicken(extrusion(eh({{0, 0}, {1, 1}, {2, 0}}, {.corners = {1}}), {0, 0, 1}), 0.1), GeometryError,
               "crease");
}

BOOST_AUTO_TEST_CASE(a_surface_closed_both_ways_encloses_a_solid) {
  const Grid torus = grid_of(48, 24, [](double i, double j) {
    const double r = 3 + 0.3 * std::sin(pi * i / 4);
    const double out = 10 + r * std::cos(pi * j / 12);
    return Point{out * std::cos(pi * i / 24), out * std::sin(pi * i / 24), r * std::sin(pi * j / 12)};
  });
  BOOST_CHECK(is_solid_of(occt::enclose(surface(torus, {{.closed = true}, {.closed = true}})),
                          2 * pi * pi * 10 * (9 + 0.045), 1e-4));
}

BOOST_AUTO_TEST_SUITE_END()
