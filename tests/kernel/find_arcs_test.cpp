#include "support/drawing.hpp"
#include "support/noisy.hpp"

BOOST_AUTO_TEST_SUITE(find_arcs_suite)

using namespace shapespline;
using namespace support;

/// Lines, arcs and splines.
std::array<std::size_t, 3> kinds(const Curve& c) {
  const CleaningReport report = *cleaning_report(c);
  return {report.lines, report.arcs, split_at_corners(c).size() - report.lines - report.arcs};
}

#define CHECK_KINDS(curve, ...) \
  BOOST_TEST(kinds(curve) == (std::array<std::size_t, 3>{__VA_ARGS__}), boost::test_tools::per_element())

Curve drawn(const std::vector<Point>& points, bool closed = false) {
  return cleaned(points, {.arcs = true}, {.closed = closed});
}

std::vector<Point> at_angles(const std::vector<double>& degrees) {
  std::vector<Point> points;
  for (const double angle : degrees) points.push_back(rotation({}, angle)({10, 0}));
  return rounded(points, 1e-4);
}

std::size_t tangent_joints(const Curve& c) {
  return std::ranges::count_if(c.corners(), [&](std::size_t i) {
    return distance(tangent(c, c.knots()[i]), tangent(c, c.knots()[i], Side::before)) < 1e-11;
  });
}

/// A 100 × 60 plate with corners of radius 8, by the share of the way round.
Point plate(double t) {
  double way = t * (2 * (84 + 44) + 16 * pi);
  Transform map = translation({-42, -30});
  for (const double side : {84, 44, 84, 44}) {
    if (way <= side) return map({way, 0});
    const double angle = std::min((way - side) / 8, pi / 2);
    const Point on_arc = map({side + 8 * std::sin(angle), 8 - 8 * std::cos(angle)});
    way -= side + 4 * pi;
    if (way <= 0) return on_arc;
    map = {map.y, -map.x, map.z, on_arc};
  }
  return {-42, -30};
}

BOOST_AUTO_TEST_CASE(a_drawing_gives_its_lines_by_their_ends_from_any_start_in_any_plane) {
  for (int seed = 0; seed < 24; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Random random(seed);
    const int steps = 2 + seed % 6;
    const double radius = random.between(3, 12);
    std::vector<Point> points;
    for (int corner = 0; corner < 4; ++corner) {
      const Point centre{(corner % 3 == 0 ? 1 : -1) * (50 - radius), (corner < 2 ? 1 : -1) * (30 - radius)};
      for (int k = 0; k <= steps; ++k) {
        points.push_back(centre + rotation({}, 90 * (corner + 1.0 * k / steps))({radius, 0}));
      }
    }
    std::rotate(points.begin(), points.begin() + random.whole(0, 4 * steps), points.end());
    if (seed % 2 == 1) std::ranges::reverse(points);
    if (seed % 3 == 0) std::ranges::transform(points, points.begin(), rotation({{}, random.vector()}, 50));
    const Curve c = drawn(rounded(points, 1e-4), true);
    CHECK_KINDS(c, 4, 4, 0);
    BOOST_TEST(tangent_joints(c) == 8U);
    CHECK_SHARE(area(outline(c)), rounded_area(100, 60, radius), 1e-5);
    BOOST_TEST(farthest(c, points) < 2e-4);
  }
}

BOOST_AUTO_TEST_CASE(dense_points_give_the_same_whether_exact_rounded_or_noisy) {
  for (int seed = 0; seed < 12; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::vector<Point> points = traced(plate, 500 + 37 * seed, seed % 3 == 2 ? 0.04 : 0, seed);
    points.pop_back();
    std::rotate(points.begin(), points.begin() + 41 * seed, points.end());
    if (seed % 3 == 1) points = rounded(points, 0.01);
    const Cleaning cleaning{seed % 3 == 2 ? std::optional(Smoothing{0.1}) : std::nullopt, true};
    const Curve c = cleaned(points, cleaning, {.closed = true});
    CHECK_KINDS(c, 4, 4, 0);
    BOOST_TEST(tangent_joints(c) == 8U);
    BOOST_TEST(farthest(c, points) <= cleaning_report(c)->tolerance);
    CHECK_SHARE(area(outline(c)), rounded_area(100, 60, 8), (std::array{1e-9, 2e-4, 5e-4}[seed % 3]));
    for (const Curve& piece : split_at_corners(c)) {
      const Vector way = tangent(piece, piece.domain().low);
      BOOST_TEST(std::abs(way.x * way.y) < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(uneven_points_on_a_circle_give_that_circle) {
  const std::vector<Point> points = at_angles({0, 5, 10, 20, 40, 80, 160, 250});
  CHECK_KINDS(drawn(points, true), 0, 1, 0);
  CHECK_SHARE(arc_length(drawn(points, true)), 20 * pi, 1e-5);
  CHECK_SHARE(arc_length(drawn(points)), 250 * pi / 18, 1e-5);
  CHECK_KINDS(drawn(at_angles({0, 40, 90})), 0, 1, 0);
}

BOOST_AUTO_TEST_CASE(corners_on_a_circle_are_still_corners) {
  CHECK_KINDS(drawn(at_angles(spread({0, 300}, 5)), true), 6, 0, 0);
  CHECK_KINDS(drawn({{0, 0}, {50, 0}, {40, 20}, {10, 20}}, true), 4, 0, 0);
  CHECK_KINDS(drawn({{8, 0}, {32, 0}, {40, 8}, {40, 32}, {32, 40}, {8, 40}, {0, 32}, {0, 8}}, true), 8, 0, 0);
  CHECK_KINDS(cleaned(at_angles(spread({0, 315}, 7)), {.arcs = true}, {.closed = true, .corner_angle = 30}), 8, 0, 0);
  const Curve flatted = drawn(at_angles(spread({30, 330}, 30)), true);
  CHECK_KINDS(flatted, 1, 1, 0);
  CHECK_SHARE(area(outline(flatted)), 50 * (5 * pi / 3 + std::sin(pi / 3)), 2e-5);
}

BOOST_AUTO_TEST_CASE(a_shaft_has_its_chamfers_and_tapers) {
  const std::vector<Point> shaft{{0, 0}, {40, 0}, {40, 8}, {38, 10}, {15, 10}, {15, 30}, {11, 60}, {11, 80}, {0, 80}};
  CHECK_KINDS(drawn(shaft), 8, 0, 0);
  double thirds = 0;
  for (std::size_t i = 1; i < shaft.size(); ++i) {
    const double a = shaft[i - 1].x, b = shaft[i].x;
    thirds += (shaft[i].y - shaft[i - 1].y) * (a * a + a * b + b * b);
  }
  CHECK_SHARE(revolved(drawn(shaft), {{{}, {0, 1, 0}}}).volume(), pi * thirds / 3, 1e-12);
}

BOOST_AUTO_TEST_CASE(the_centre_of_a_dome_is_put_on_the_axis) {
  const Axis axis{{}, {0, 1, 0}};
  const auto dome = [](double t) {
    return Point{17.3 * std::cos(0.2 + t * (pi / 2 - 0.2)), 17.3 * std::sin(0.2 + t * (pi / 2 - 0.2))};
  };
  const Curve c = cleaned(rounded(traced(dome, 9), 1e-3), {.arcs = true, .axis = axis});
  const Curve arc = split_at_corners(c)[0];
  const Vector bend = curvature_vector(arc, arc.domain().low);
  CHECK_NEAR((arc(arc.domain().low) + bend / squared_norm(bend)).x, 0, 1e-9);
  CHECK_NEAR(c(c.domain().high).x, 0, 1e-12);
}

BOOST_AUTO_TEST_CASE(bends_in_space_are_found) {
  const Pen pen = pen_in_xy(0, 0).go(80).arc(25, 70).go(60).roll(50).arc(30, -100).go(90);
  const Curve c = drawn(rounded(pen.points, 1e-3));
  CHECK_KINDS(c, 3, 2, 0);
  BOOST_TEST(tangent_joints(c) == 4U);
  CHECK_SHARE(arc_length(c), 230 + (25 * 70 + 30 * 100) * pi / 180, 1e-5);
}

BOOST_AUTO_TEST_CASE(a_smooth_curve_stays_a_spline) {
  const auto oval = [](double t) { return Point{50 * std::cos(5.5 * t), 30 * std::sin(5.5 * t)}; };
  for (const Path& path : {Path(oval), Path(vase_wall)}) {
    for (const int count : {30, 90, 400}) {
      for (const double digit : {1e-2, 1e-3, 1e-6}) CHECK_KINDS(drawn(rounded(traced(path, count), digit)), 0, 0, 1);
      CHECK_KINDS(cleaned(traced(path, count, 0.02), {Smoothing{0.06}, true}), 0, 0, 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_spline_leaves_a_line_along_it) {
  const std::vector<Point> wave = traced(
      [](double t) {
        return Point{40 * t, 16 * t * t + std::pow(std::sin(5 * t), 3)};
      },
      30);
  for (const int steps : {1, 4, 20}) {
    std::vector<Point> points = traced([](double t) { return Point{60 * t - 60, 0}; }, steps + 1);
    points.insert(points.end(), wave.begin() + 1, wave.end());
    const Curve c = drawn(rounded(points, 1e-4));
    CHECK_KINDS(c, 1, 0, 1);
    BOOST_TEST(tangent_joints(c) == 1U);
    BOOST_TEST(farthest(c, points) < 2e-4);
  }
}

BOOST_AUTO_TEST_CASE(a_sweeps_profile_takes_arcs_but_is_smoothed_only_if_noisy) {
  const PointSet clean{{{rounded_rectangle(10, 6, 1).points}}};
  CHECK_KINDS(model_profile(clean, {.closed = true}, 1, {Smoothing{2.0}, true}), 4, 4, 0);
  const auto ring = [](double t) { return 5 * Vector{std::cos(2 * pi * t), std::sin(2 * pi * t)}; };
  BOOST_TEST(model_profile({{{traced(ring, 200, 0.03)}}}, {.closed = true}, 1, {Smoothing{}}).segments() < 10U);
}

BOOST_AUTO_TEST_CASE(noise_and_bowing_draw_one_warning_and_clean_points_none) {
  const auto warnings = [](const std::vector<Point>& points) { return model_curve({{{points}}}).warnings(); };
  BOOST_TEST(warnings(traced(vase_wall, 400, 0.08)).size() == 1U);
  BOOST_TEST(has_warning(warnings(traced(vase_wall, 400, 0.08)), "--smooth auto"));
  BOOST_TEST(has_warning(warnings(rounded(traced(vase_wall, 240), 0.5)), "--smooth auto"));
  std::vector<Point> bent = at_angles(spread({0, 90}, 6));
  bent.insert(bent.begin(), {10, -40});
  BOOST_TEST(has_warning(warnings(bent), "--arcs"));

  for (const int count : {6, 12, 40, 300, 1000}) BOOST_TEST(warnings(rounded(traced(vase_wall, count), 1e-4)).empty());
  BOOST_TEST(warnings(rounded(traced([](double t) { return symmetric_foil(0.99 * t, 1, 0.12); }, 61), 1e-4)).empty());
  BOOST_TEST(warnings({{-0.2, 0.04}, {0.2, 0.04}, {0.5, 0.25}, {2, 4}, {2.2, 4.84}}).empty());
  BOOST_TEST(warnings(at_angles({0, 10, 20, 30, 120, 130, 140, 150})).empty());
  CHECK_THROWS(revolved(curve(traced(vase_wall, 3000, 0.1)), {{{}, {0, 1, 0}}}), GeometryError, "noise");
}

BOOST_AUTO_TEST_SUITE_END()
