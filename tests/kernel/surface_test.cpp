#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(surface_suite)

using namespace shapespline;
using namespace support;

Grid random_grid(Random& random, int rows, int columns) {
  return grid_of(rows, columns, [&](double i, double j) { return Point{i, j, 0} + 0.3 * random.vector(); });
}

Grid rippled_torus() {
  return grid_of(48, 24, [](double i, double j) {
    const double a = 2 * pi * i / 48;
    const double b = 2 * pi * j / 24;
    const double r = 3 + 0.3 * std::sin(6 * a) * std::cos(3 * b);
    return Point{(10 + r * std::cos(b)) * std::cos(a), (10 + r * std::cos(b)) * std::sin(a), r * std::sin(b)};
  });
}

BOOST_AUTO_TEST_CASE(a_control_net_gives_the_product_of_the_papers_bases) {
  Random random(1);
  const Grid net = random_grid(random, 5, 6);
  const Surface s = surface(net, {{.family = Family::catmull_rom, .control = true, .alpha = {1, -2}},
                                  {.family = Family::alpha_b, .control = true, .alpha = 0.45}});
  Point expected;
  for (std::size_t a = 0; a < 4; ++a) {
    for (std::size_t b = 0; b < 4; ++b) {
      expected += paper_catmull_rom(-2, 0.3)[a] * paper_alpha_b(0.45, 0.8)[b] * net[1 + a][2 + b];
    }
  }
  CHECK_NEAR(s(1.3, 2.8), expected, 1e-14);
}

BOOST_AUTO_TEST_CASE(an_eh_patch_takes_points_derivatives_and_twists) {
  Random random(2);
  const std::array<Grid, 4> data{random_grid(random, 2, 2), random_grid(random, 2, 2), random_grid(random, 2, 2),
                                 random_grid(random, 2, 2)};
  const Surface s = surface(data[0], {{.lambda = 1, .mu = -2}, {.lambda = -0.5, .mu = 3}, data[1], data[2], data[3]});
  Point expected;
  for (std::size_t a = 0; a < 4; ++a) {
    for (std::size_t b = 0; b < 4; ++b) {
      expected += paper_eh(1, -2, 0.3)[a] * paper_eh(-0.5, 3, 0.6)[b] * data[a / 2 + 2 * (b / 2)][a % 2][b % 2];
    }
  }
  CHECK_NEAR(s(0.3, 0.6), expected, 1e-14);
  CHECK_NEAR(s.derivative(1, 0, 1, 1), data[3][1][0], 1e-13);
  CHECK_NEAR(surface(data[0], {.du = data[1]}).derivative(1, 0, 1, 0), data[1][1][0], 1e-14);
}

BOOST_AUTO_TEST_CASE(every_grid_line_is_the_curve_of_its_family) {
  Random random(3);
  for (int k = 0; k < 90; ++k) {
    const int rows = random.whole(2, 7);
    const int columns = random.whole(2, 7);
    const Grid grid = random_grid(random, rows, columns);
    SurfaceOptions options{random.options(families[k % 3], rows), random.options(families[k / 3 % 3], columns)};
    const Surface s = surface(grid, options);
    if (options.u.control) continue;
    if (options.v.family == Family::alpha_b) options.v.alpha = s.v().alpha;
    if (options.v.family != Family::alpha_b && !options.v.control) {
      options.v.knots.reset(), options.v.knot_values = s.v().knots;
    }
    const std::size_t i = random.whole(0, rows - 1);
    const Curve row = curve(grid[i], options.v);
    BOOST_CHECK_LE(deviation([&](double v) { return s(s.u().knots[i], v); }, row, row.domain(), 30), 1e-12);
    const double u = s.u().domain().at(0.37);
    const double v = s.v().domain().at(0.61);
    CHECK_NEAR(curve_at_u(s, u).derivative(v, 2), s.derivative(u, v, 0, 2), 1e-11);
    CHECK_NEAR(curve_at_v(s, v).derivative(u, 1), s.derivative(u, v, 1, 0), 1e-12);
    CHECK_NEAR(s.evaluate(std::array{0.0, u}, std::array{v, 0.0, 0.1}, 1, 1)[3], s.derivative(u, v, 1, 1), 1e-12);
    for (const Surface& piece : split_at_corners(s)) {
      const UV at{piece.u().domain().at(0.9), piece.v().domain().at(0.8)};
      CHECK_NEAR(piece(at.u, at.v), s(at.u, at.v), 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_surface_closed_both_ways_is_as_smooth_at_its_seams) {
  for (const Family family : families) {
    const Surface s =
        surface(rippled_torus(), {{.family = family, .closed = true}, {.family = family, .closed = true}});
    for (int order = 1; order <= (family == Family::catmull_rom ? 1 : 2); ++order) {
      BOOST_CHECK_LE(largest_jump(curve_at_u(s, 0.3), order), 1e-11);
      BOOST_CHECK_LE(largest_jump(curve_at_v(s, 0.3), order), 1e-11);
    }
    const NurbsSurface nurbs = to_nurbs(s);
    BOOST_CHECK(nurbs.u.periodic && nurbs.v.periodic);
    BOOST_CHECK_EQUAL(nurbs.u.multiplicities[0], nurbs.u.multiplicities[7]);
    BOOST_CHECK_EQUAL(nurbs.v.continuity().value_or(0), family == Family::eh ? 2 : 1);
  }
}

BOOST_AUTO_TEST_CASE(a_revolved_circle_has_the_curvatures_of_a_torus) {
  const Surface s = revolution(circle({5, 0, 0}, 2));
  for (const double u : {0.0, 0.7, 2.2}) {
    const double a = pi / 2 * u;
    const double r = 5 + 2 * std::cos(a);
    CHECK_NEAR(s(u, 1.1), (Point{r * std::cos(1.1), r * std::sin(1.1), 2 * std::sin(a)}), 1e-14);
    CHECK_NEAR(normal(s, u, 0), (-Vector{std::cos(a), 0, std::sin(a)}), 1e-14);
    CHECK_NEAR(curvature(s, u, 4).gaussian, std::cos(a) / (2 * r), 1e-14);
    CHECK_NEAR(curvature(s, u, 4).mean, (0.5 + std::cos(a) / r) / 2, 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(revolutions_turn_about_any_axis_through_any_angle) {
  Random random(4);
  for (int k = 0; k < 30; ++k) {
    const Curve c = random.curve(k);
    const Axis axis{random.vector(), random.vector()};
    const double degrees = random.between(-360, 360);
    const Surface s = revolution(c, axis, degrees);
    BOOST_CHECK_LE(deviation([&](double u) { return s(u, 0.7 * s.v().knots.back()); },
                             transform(c, rotation(axis, 0.7 * degrees)), c.domain(), 20),
                   1e-12);
    BOOST_CHECK_EQUAL(to_nurbs(s).v.degree, 4);
  }
  CHECK_THROWS(revolution(circle({}, 1), {}, 361), InputError, "angle");
}

BOOST_AUTO_TEST_CASE(an_edge_may_be_one_point) {
  const Surface ball = revolution(trim(circle({}, 2), {3, 5}));
  CHECK_NEAR(normal(ball, 5, 1), (Vector{0, 0, -1}), 1e-7);
  CHECK_NEAR(curvature(ball, 3, 1).gaussian, 0.25, 1e-6);
  for (const Family family : families) {
    const Grid cone = grid_of(4, 8, [](double i, double j) {
      return Point{i * std::cos(pi * j / 4), i * std::sin(pi * j / 4), i};
    });
    const Surface s = surface(cone, {{.family = family}, {.family = family, .closed = true}});
    CHECK_NEAR(s(0, 0.77), Point{}, 1e-14);
    CHECK_NEAR(std::abs(normal(s, 0, 0).z), std::sqrt(0.5), 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(the_closest_point_is_global) {
  const Surface torus = revolution(circle({5, 0, 0}, 2));
  Random random(5);
  Random more(6);
  for (int k = 0; k < 60; ++k) {
    const Point q = k == 0 ? Point{} : k == 1 ? Point{5, 0, 0} : 8 * (k < 12 ? random : more).vector();
    CHECK_NEAR(closest_point(torus, q).distance, std::abs(std::hypot(std::hypot(q.x, q.y) - 5, q.z) - 2),
               1e-9 * torus.size());
  }
  CHECK_NEAR(closest_point(revolution(trim(circle({}, 2), {3, 5})), {}).distance, 2, 1e-12);
  for (int k = 0; k < 18; ++k) {
    const Surface s =
        surface(random_grid(random, 4, 5), {{.family = families[k % 3]}, {.family = families[k / 3 % 3]}});
    const Point q = Point{1.5, 2, 0} + 2 * random.vector();
    const SurfacePoint found = closest_point(s, q);
    double least = 1e300;
    for (const Point& p : s.evaluate(spread(s.u().domain(), 80), spread(s.v().domain(), 80))) {
      least = std::min(least, distance(p, q));
    }
    BOOST_CHECK_LE(found.distance, least + 1e-9 * s.size());
    CHECK_NEAR(distance(s(found.u, found.v), q), found.distance, 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(no_overshoot_holds_on_the_grid_lines) {
  Random random(6);
  for (int k = 0; k < 24; ++k) {
    const Grid grid = grid_of(6, 5, [&](double i, double j) {
      return Point{i, j, random.chance(0.5) ? 0 : random.between(0, 9)};
    });
    const bool both = k % 2 == 0;
    const Surface s = surface(grid, {{.family = families[k / 2 % 2], .no_overshoot = true},
                                     {.family = both ? Family::eh : Family::alpha_b, .no_overshoot = both}});
    for (const double v : s.v().knots) {
      const Curve column = curve_at_v(s, v);
      for (std::size_t i = 0; i < 5; ++i) {
        const Box box = bounds(trim(column, {column.knots()[i], column.knots()[i + 1]}));
        CHECK_NEAR(box.high.z - box.low.z, std::abs(column.points()[i + 1].z - column.points()[i].z), 1e-12);
      }
    }
    for (const double u : s.u().knots) {
      if (both) BOOST_CHECK_LE(-1e-12, bounds(curve_at_u(s, u)).low.z);
    }
  }
}

BOOST_AUTO_TEST_CASE(optimisers_act_per_direction) {
  Random random(7);
  const Surface s =
      surface(random_grid(random, 4, 4),
              {{.optimize = Objective::shape}, {.family = Family::catmull_rom, .optimize = Objective::stretch}});
  BOOST_CHECK_EQUAL(s.u().mu[1], -2.25);
  BOOST_CHECK_EQUAL(s.v().alpha[1], 0.875);
  const Grid tube{on_circle(8, 1), on_circle(8, 2, {0, 0, 1})};
  CHECK_NEAR(surface(tube, {{}, {.family = Family::alpha_b, .control = true, .closed = true}}).v().alpha[0], 0.325616,
             1e-6);
}

BOOST_AUTO_TEST_CASE(bad_grids_are_refused) {
  const std::vector<Point> row{{0, 0}, {1, 0}, {2, 0}};
  CHECK_THROWS(surface({row}), InputError, "at least 2 rows");
  CHECK_THROWS(surface({row, {{0, 1}, {1, 1}}}), InputError, "row 2 has 2 points");
  CHECK_THROWS(surface({row, row}), InputError, "in u");
  CHECK_THROWS(surface({row, {{0, 1}, {1, std::nan("")}, {2, 1}}}), InputError, "row 2: point 2");
  CHECK_THROWS(surface({row, {{0, 1}, {1, 1}, {2, 1}}}, {{}, {.mu = {0, 0, 0}}}), InputError, "in v: mu has 3 values");
}

BOOST_AUTO_TEST_CASE(an_offset_of_a_torus_is_a_torus) {
  const Surface s = offset(revolution(circle({5, 0, 0}, 2), {}, 200), 0.5, 1e-5);
  for (const Point& p : s.evaluate(spread(s.u().domain(), 37), spread(s.v().domain(), 41))) {
    CHECK_NEAR(std::hypot(std::hypot(p.x, p.y) - 5, p.z), 1.5, 1e-5);
  }
  CHECK_THROWS(offset(revolution(circle({5, 0, 0}, 2)), 2.5), GeometryError, "radius 2 ");
}

BOOST_AUTO_TEST_CASE(self_intersections_of_surfaces_are_found) {
  const Curve loop = eh({{0, 0}, {3, 1}, {2, 2}, {1, 1}, {4, 0}});
  const std::optional<Point> found = self_intersection(std::array{extrusion(loop, {0, 0, 1})});
  const Point expected = self_intersections(loop).at(0).point;
  CHECK_NEAR((Point{found.value_or(Point{}).x, found.value_or(Point{}).y}), expected, 1e-8);
  BOOST_CHECK(!self_intersection(std::array{surface(rippled_torus(), {{.closed = true}, {.closed = true}})}));
  BOOST_CHECK(!self_intersection(std::array{revolution(trim(circle({}, 2), {3, 5}))}));
}

BOOST_AUTO_TEST_CASE(a_crossing_of_a_few_cells_is_found_among_many) {
  const auto sheet = [](double bump) {
    return surface(grid_of(120, 120, [&](double i, double j) {
      return Point{i, j, 0.7 * i + bump * std::exp(-(std::pow(i - 83.3, 2) + std::pow(j - 17.6, 2)) / 8)};
    }));
  };
  const Surface lid = transform(sheet(0), translation({0.1, 0.2, 1.07}));
  BOOST_CHECK(!self_intersection(std::array{sheet(0.9), lid}));
  const Point found = self_intersection(std::array{sheet(1.5), lid}).value_or(Point{});
  CHECK_NEAR(std::hypot(found.x - 83.3, found.y - 17.6), std::sqrt(8 * std::log(1.5)), 0.02);
}

BOOST_AUTO_TEST_SUITE_END()
