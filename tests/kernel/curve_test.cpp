#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(curve_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(control_points_give_the_papers_curves) {
  Random random(1);
  const std::vector<Point> q = random.walk(8);
  for (const bool closed : {false, true}) {
    const std::vector<double> alpha = random.values(closed ? 8 : 5, -2, 2);
    const Curve quartic = catmull_rom(q, {.control = true, .alpha = alpha, .closed = closed});
    const Curve trigonometric = alpha_b(q, {.control = true, .alpha = 0.45, .closed = closed});
    BOOST_CHECK_EQUAL(quartic.segments(), alpha.size());
    for (std::size_t i = 0; i < alpha.size(); ++i) {
      const std::size_t k = closed ? i + 7 : i;
      const std::array<Point, 4> p{q[k % 8], q[(k + 1) % 8], q[(k + 2) % 8], q[(k + 3) % 8]};
      for (const double t : {0.0, 0.3, 0.9}) {
        CHECK_NEAR(quartic(i + t), blend(paper_catmull_rom(alpha[i], t), p), 2e-14);
        CHECK_NEAR(trigonometric(i + t), blend(paper_alpha_b(0.45, t), p), 2e-14);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(given_tangents_give_the_papers_eh_curve) {
  Random random(2);
  const std::vector<Point> p = random.walk(4);
  const std::vector<Vector> d = random.walk(4);
  const std::vector<double> knots{1, 3, 3.5, 7};
  const Curve c = eh(p, {.lambda = {1, -2, 0.5}, .mu = {2, 0, -1}, .knot_values = knots, .given_tangents = d});
  for (std::size_t i = 0; i < 3; ++i) {
    const double h = knots[i + 1] - knots[i];
    CHECK_NEAR(c(knots[i] + 0.4 * h),
               blend(paper_eh(c.lambda()[i], c.mu()[i], 0.4), {p[i], p[i + 1], h * d[i], h * d[i + 1]}), 2e-14);
  }
}

BOOST_AUTO_TEST_CASE(the_papers_two_end_conditions_add_a_point) {
  const std::vector<Point> p{{0, 0}, {1, 2}, {3, 3}, {4, 0}};
  for (const Ends ends : {Ends::reflect, Ends::duplicate}) {
    const double out = ends == Ends::reflect ? 1 : 0;
    const Curve through = catmull_rom(p, {.alpha = 1.5, .knots = Knots::uniform, .ends = ends});
    CHECK_NEAR(through(0.3), blend(paper_catmull_rom(1.5, 0.3), {p[0] + out * (p[0] - p[1]), p[0], p[1], p[2]}), 1e-14);
    CHECK_NEAR(through(2.3), blend(paper_catmull_rom(1.5, 0.3), {p[1], p[2], p[3], p[3] + out * (p[3] - p[2])}), 1e-14);
    BOOST_CHECK_LE(deviation(through, catmull_rom(p, {.control = true, .alpha = 1.5, .ends = ends}), {0, 3}), 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(every_family_passes_through_its_points_with_its_continuity) {
  Random random(3);
  for (int k = 0; k < 600; ++k) {
    const int count = random.whole(2, 12);
    const std::vector<Point> points = random.walk(count, k % 2 == 0, 200);
    const CurveOptions options = random.options(families[k % 3], count);
    const Curve c = curve(points, options);
    for (int i = 0; i < count && !options.control; ++i) CHECK_NEAR(c(c.knots()[i]), points[i], 1e-13 * c.size());
    const int smoothness = c.family() == Family::alpha_b ? 3 : c.family() == Family::eh && !options.tangents ? 2 : 1;
    for (int order = 0; order <= smoothness; ++order) {
      const bool trivial = order >= 2 && c.segments() <= c.corners().size() + 2;  // rounding over a zero derivative
      if (!trivial) BOOST_CHECK_LE(largest_jump(c, order), 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_default_is_the_not_a_knot_cubic_spline) {
  const auto cubic = [](double x) { return Point{x, 1 + x * (2 + x * (-3 + 0.5 * x))}; };
  std::vector<Point> points;
  for (const double x : {0.0, 0.1, 1.0, 1.2, 3.0, 5.0}) points.push_back(cubic(x));
  BOOST_CHECK_LE(deviation(curve(points, {.knots = Knots::x}), cubic, {0, 5}), 1e-13);
  points.resize(4);
  BOOST_CHECK_LE(deviation(curve(points, {.knots = Knots::x}), cubic, {0, 1.2}), 1e-13);
}

BOOST_AUTO_TEST_CASE(local_tangents_reproduce_a_parabola_on_uneven_knots) {
  const auto parabola = [](double x) { return Point{x, 3 - x * x}; };
  const std::vector<Point> points{parabola(0), parabola(0.01), parabola(2), parabola(2.5)};
  BOOST_CHECK_LE(deviation(catmull_rom(points, {.knots = Knots::x}), parabola, {0, 2.5}), 1e-12);
}

BOOST_AUTO_TEST_CASE(the_natural_spline_through_three_points_is_the_textbook_one) {
  const Curve c = eh({{0, 0}, {1, 1}, {2, 0}}, {.knots = Knots::x, .ends = Ends::natural});
  CHECK_NEAR(c(0.5).y, 1.5 * 0.5 - 0.5 * 0.125, 1e-15);
  for (const Family family : families) {
    const Curve shaped =
        curve(Random(4).walk(6), {.family = family, .ends = Ends::natural, .optimize = Objective::stretch});
    CHECK_NEAR(shaped.derivative(shaped.domain().low, 2), Vector{}, 1e-13);
    CHECK_NEAR(shaped.derivative(shaped.domain().high, 2), Vector{}, 1e-13);
  }
}

BOOST_AUTO_TEST_CASE(knots_follow_their_rule) {
  const std::vector<Point> points{{0, 0}, {4, 0}, {4, 9}};
  BOOST_CHECK((curve(points).knots() == std::vector<double>{0, 2, 5}));
  BOOST_CHECK((curve(points, {.knots = Knots::chord}).knots() == std::vector<double>{0, 4, 13}));
  BOOST_CHECK((curve(points, {.knots = Knots::uniform, .closed = true}).knots() == std::vector<double>{0, 1, 2, 3}));
}

BOOST_AUTO_TEST_CASE(a_function_keeps_its_abscissa_linear) {
  const Curve c =
      eh({{0, 1}, {1, 3}, {4, 2}, {5, 7}}, {.lambda = 2, .mu = -1, .knots = Knots::x, .ends = Ends::duplicate});
  for (const double x : spread({0, 5}, 23)) CHECK_NEAR(c(x).x, x, 1e-14);
  BOOST_CHECK_LE(largest_jump(c, 2), 1e-13);
  CHECK_NEAR(eh({{1, 0, 0}, {2, 0, 1}, {1, 0, 5}}, {.knots = Knots::z})(3.3).z, 3.3, 1e-14);
}

BOOST_AUTO_TEST_CASE(end_tangents_are_directions_unless_the_knots_are_chosen) {
  const std::vector<Point> points{{0, 0}, {100, 0}, {150, 80}, {100, 200}};
  for (const Family family : families) {
    const Curve chosen = curve(
        points,
        {.family = family, .knots = Knots::uniform, .start_tangent = Vector{0, 70}, .end_tangent = Vector{-90, 1}});
    CHECK_NEAR(chosen.derivative(0), (Vector{0, 70}), 1e-12);
    CHECK_NEAR(chosen.derivative(3), (Vector{-90, 1}), 1e-12);
    const Curve free = curve(points, {.family = family, .start_tangent = Vector{0, 1e-3}});
    CHECK_NEAR(free.derivative(0), (Vector{0, 100 / free.knots()[1]}), 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(a_corner_parts_the_curve_into_independent_splines) {
  const std::vector<Point> points = Random(5).walk(9);
  for (const Family family : families) {
    const CurveOptions plain{.family = family, .alpha = family == Family::eh ? PerSegment() : 0.33};
    CurveOptions cornered = plain;
    cornered.corners = {4};
    const Curve whole = curve(points, cornered);
    const Curve head = curve({points.begin(), points.begin() + 5}, plain);
    BOOST_CHECK_LE(deviation(whole, head, head.domain()), 1e-13);
    BOOST_CHECK_EQUAL(split_at_corners(whole).size(), 2U);
  }
  const Curve square = curve({{0, 0}, {1, 0}, {2, 0}, {2, 2}, {0, 2}}, {.closed = true, .corner_angle = 60});
  BOOST_CHECK((square.corners() == std::vector<std::size_t>{0, 2, 3, 4}));
  CHECK_NEAR(arc_length(square), 8, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_closed_curve_is_the_same_from_any_first_point) {
  std::vector<Point> points = on_circle(12, 10);
  for (std::size_t i = 0; i < 12; ++i) points[i].z = i % 2 == 0 ? 1 : -1;
  for (std::vector<Point> start : {points, Random(6).walk(12)}) {
    for (const Family family : families) {
      const Curve first = curve(start, {.family = family, .closed = true});
      std::rotate(start.begin(), start.begin() + 5, start.end());
      const Curve second = curve(start, {.family = family, .closed = true});
      BOOST_CHECK_LE(deviation([&](double u) { return first(u + first.knots()[5]); }, second, second.domain()), 1e-11);
    }
  }
}

BOOST_AUTO_TEST_CASE(repeated_points_are_merged_with_one_warning) {
  for (const Family family : families) {
    const Curve clean = curve({{0, 0}, {1, 1}, {2, 0}}, {.family = family});
    const Curve merged = curve({{0, 0}, {1, 1}, {1, 1}, {1 + 1e-12, 1}, {2, 0}}, {.family = family});
    BOOST_CHECK_EQUAL(merged.warnings().size(), 1U);
    BOOST_CHECK_EQUAL(deviation(clean, merged, clean.domain()), 0);
    const Curve ring = curve({{0, 0, 0}, {1, 0, -1}, {2, 0, 0}, {1, 0, 1}}, {.family = family, .closed = true});
    const Curve repeated =
        curve({{0, 0, 0}, {1, 0, -1}, {2, 0, 0}, {1, 0, 1}, {0, 0, 0}}, {.family = family, .closed = true});
    BOOST_CHECK_EQUAL(deviation(ring, repeated, ring.domain()), 0);
    BOOST_CHECK_EQUAL(repeated.warnings().size(), 1U);
  }
  BOOST_CHECK_EQUAL(catmull_rom({{0, 0}, {1, 1}, {1, 1}, {2, 0}, {3, 0}}, {.control = true}).points().size(), 5U);
  BOOST_CHECK(
      (curve({{0, 0}, {0, 0}, {1, 1}, {2, 0}, {3, 1}}, {.corners = {3}}).corners() == std::vector<std::size_t>{2}));
}

BOOST_AUTO_TEST_CASE(two_points_give_the_straight_line) {
  for (const Family family : families) {
    const Curve c = curve({{0, 0, 0}, {10, 0, 0}}, {.family = family});
    BOOST_CHECK(is_straight(c));
    CHECK_NEAR(c(c.domain().at(0.5)), (Point{5, 0, 0}), 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(conics_are_exact) {
  const Curve oval = ellipse({1, 2, 3}, {4, 0, 0}, {0, 1, 1});
  BOOST_CHECK_LE(
      deviation(oval,
                [](double u) {
                  return Point{1 + 4 * std::cos(pi / 2 * u), 2 + std::sin(pi / 2 * u), 3 + std::sin(pi / 2 * u)};
                },
                {0, 4}),
      1e-14);
  BOOST_CHECK_LE(deviation(parabola({}, {2, 0}, {0, 3}),
                           [](double u) {
                             return Point{2 * std::sin(pi / 2 * u), 3 * std::pow(std::sin(pi / 2 * u), 2)};
                           },
                           {0, 1}),
                 1e-14);
  CHECK_NEAR(curvature(circle({30, 0, 0}, 5), 1.3), 0.2, 1e-15);
  CHECK_THROWS(ellipse({}, {1, 0}, {2, 0}), InputError, "parallel");
}

BOOST_AUTO_TEST_CASE(curvature_and_torsion_are_those_of_the_twisted_cubic) {
  const Curve c = eh({{0, 0, 0}, {1, 1, 1}}, {.knots = Knots::uniform, .given_tangents = {{1, 0, 0}, {1, 2, 3}}});
  for (const double t : {0.0, 0.4, 1.0}) {
    const double bend = 9 * std::pow(t, 4) + 9 * t * t + 1;
    CHECK_SHARE(curvature(c, t), 2 * std::sqrt(bend) / std::pow(1 + 4 * t * t + 9 * std::pow(t, 4), 1.5), 1e-14);
    CHECK_SHARE(torsion(c, t), 3 / bend, 1e-14);
  }
  BOOST_CHECK_EQUAL(torsion(line({}, {1, 2, 3}), 1), 0);
}

BOOST_AUTO_TEST_SUITE_END()
