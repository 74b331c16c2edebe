#include "support/noisy.hpp"

BOOST_AUTO_TEST_SUITE(smooth_curve_suite)

using namespace shapespline;
using namespace support;

const Cleaning estimated{Smoothing{}};
const Axis upright{{}, {0, 1, 0}};

Cleaning within(double tolerance) { return {Smoothing{tolerance}}; }
std::size_t poles(const Curve& c) { return to_nurbs(c).poles.size(); }

/// Open, closed or in space, as `kind` goes round those.
Path random_path(Random& random, int kind) {
  const std::vector<double> a = random.values(3, -1, 1);
  const std::vector<double> phase = random.values(3, 0, 6);
  return [=](double t) -> Point {
    double wave = 0;
    for (int k = 0; k < 3; ++k) wave += 7 * a[k] / (k + 1) * std::sin(2 * pi * (k + 2) * t + phase[k]);
    if (kind % 3 == 0) return {100 * t, wave};
    if (kind % 3 == 1) return (50 + wave) * Vector{std::cos(2 * pi * t), std::sin(2 * pi * t)};
    return {(30 + wave) * std::cos(9 * t), 30 * std::sin(9 * t), 5 + 60 * t};
  };
}

BOOST_AUTO_TEST_CASE(random_noisy_curves_stay_within_the_tolerance_with_few_poles) {
  for (int seed = 0; seed < 45; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Random random(seed);
    const Path path = random_path(random, seed);
    const double noise = std::pow(10, random.between(-2.5, -0.8));
    std::vector<Point> points = traced(path, random.whole(80, 400), noise, seed);
    if (seed % 3 == 1) points.pop_back();
    const Curve c = cleaned(points, seed % 2 == 0 ? within(2.2 * noise) : estimated, {.closed = seed % 3 == 1});
    const CleaningReport report = *cleaning_report(c);
    BOOST_TEST(report.max_error <= report.tolerance);
    CHECK_SHARE(report.max_error, farthest(c, points), 1e-4);
    BOOST_TEST(report.tolerance > noise);
    BOOST_TEST(report.tolerance < 5 * noise);
    BOOST_TEST(poles(c) < 36U);
    BOOST_TEST(largest_jump(c, 2) < 1e-9);
    BOOST_TEST(c.corners().empty());
    BOOST_TEST(c.warnings().empty());
    // Nor does it stray between the points.
    BOOST_TEST(farthest(cleaned(traced(path, 600), within(1e-4)), c.evaluate(spread(c.domain(), 60))) <
               2 * report.tolerance);
  }
}

BOOST_AUTO_TEST_CASE(a_noisy_or_traced_vase_has_the_volume_of_its_formula) {
  const Curve noisy = cleaned(traced(vase_wall, 600, 0.1), within(0.2));
  const Curve pixels = cleaned(rounded(traced(vase_wall, 600), 0.5), estimated);
  for (const Curve& c : {noisy, pixels}) {
    BOOST_TEST(poles(c) <= 9U);
    BOOST_TEST(inflections(c).size() <= 2U);
    CHECK_SHARE(revolved(c, {upright}).volume(), vase_volume, 3e-3);
    BOOST_TEST(revolved(c, {.axis = upright, .thickness = 2}).face_count() <= 6U);
  }
}

BOOST_AUTO_TEST_CASE(a_helix_at_one_decimal_can_be_swept) {
  const auto helix = [](double t) { return Point{40 * std::cos(2 * pi * t), 40 * std::sin(2 * pi * t), 30 * t}; };
  const std::vector<Point> points = rounded(traced(helix, 800), 0.1);
  CHECK_SHARE(swept(cleaned(points, estimated), 4).volume(), 16 * pi * std::hypot(80 * pi, 30), 2e-3);
  CHECK_THROWS(swept(curve(points), 4), GeometryError, "--smooth auto");
}

BOOST_AUTO_TEST_CASE(it_is_an_ordinary_curve_that_its_options_build_again) {
  const auto roof = [](double t) { return Point{100 * t, 40 - 120 * std::abs(t - 0.5) + 4 * std::sin(9 * t)}; };
  const Curve c = cleaned(traced(roof, 201, 0.02), within(0.05));
  BOOST_TEST_REQUIRE(c.corners().size() == 1U);
  CHECK_NEAR(c.points()[c.corners()[0]], roof(0.5), 0.05);
  BOOST_TEST(deviation(c, curve(c.points(), *options_of(c)), c.domain()) < 1e-12);
  CHECK_NEAR(with_point(c, 1, {10, 0})(c.knots()[1]), (Point{10, 0}), 1e-12);
  BOOST_TEST(cleaning_report(deserialize_curve(serialize(c)))->points == 201U);
}

BOOST_AUTO_TEST_CASE(a_corner_between_two_points_is_found_where_the_sides_meet) {
  const Curve c = cleaned(traced([](double t) { return Point{100 * t, std::abs(100 * t - 41.3)}; }, 51), within(1e-3));
  BOOST_TEST_REQUIRE(c.points().size() == 3U);
  CHECK_NEAR(c.points()[1], (Point{41.3, 0}), 1e-9);
}

BOOST_AUTO_TEST_CASE(corners_are_judged_past_the_noise) {
  const auto square = [](double t) {
    const Vector way{std::cos(2 * pi * t + 0.3), std::sin(2 * pi * t + 0.3)};
    return rotation({}, 20)(40 / std::max(std::abs(way.x), std::abs(way.y)) * way);
  };
  const Curve c = cleaned(rounded(traced(square, 1500), 0.25), estimated, {.closed = true, .corner_angle = 60});
  BOOST_TEST(c.corners().size() == 4U);
  CHECK_SHARE(area(outline(c)), 6400.0, 4e-3);
}

BOOST_AUTO_TEST_CASE(ends_tangents_and_the_axis_are_kept) {
  const auto dome = [](double t) { return Point{20 * std::sin(2 * t), 30 - 30 * std::cos(2 * t)}; };
  const std::vector<Point> points = traced(dome, 300, 0.03);
  Cleaning cleaning = within(0.1);
  cleaning.axis = upright;
  const Curve c = cleaned(points, cleaning, {.start_tangent = Vector{5, 0}, .end_tangent = Vector{-0.3, 1}});
  CHECK_NEAR(c(0), (Point{0, points[0].y}), 1e-13);
  CHECK_NEAR(c(c.domain().high), points.back(), 1e-12);
  CHECK_NEAR(tangent(c, 0), (Vector{1, 0}), 1e-12);
  CHECK_NEAR(tangent(c, c.domain().high), normalized({-0.3, 1}), 1e-12);
  BOOST_TEST(farthest(c, points) <= 0.1);
}

BOOST_AUTO_TEST_CASE(convex_points_give_a_convex_curve) {
  for (int seed = 0; seed < 12; ++seed) {
    const auto oval = [&](double t) {
      return Point{50 * std::cos(2 * pi * t), (10 + 3 * seed) * std::sin(2 * pi * t)};
    };
    const auto flat_start = [&](double t) { return Point{100 * t, 40 * std::pow(t, 2.5 + seed / 6.0)}; };
    BOOST_TEST(inflections(cleaned(traced(oval, 200, 0.03, seed), within(0.08), {.closed = true})).empty());
    BOOST_TEST(inflections(cleaned(traced(flat_start, 200, 0.03, seed), within(0.08))).empty());
  }
}

BOOST_AUTO_TEST_CASE(a_noisy_trailing_edge_does_not_cross) {
  for (int seed = 0; seed < 20; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const auto foil = [](double t) { return symmetric_foil(t, 200, 0.12); };
    const PointSet points{{{traced(foil, 121 + 10 * seed, 0.05, seed)}}, 2, true};
    const Curve c = model_curve(points, {.cleaning = within(0.12)});
    BOOST_TEST(farthest(c, points.blocks[0].points) <= 0.12);
    CHECK_SHARE(area(outline(c)), 0.680883 * 0.12 * 200 * 200, 5e-3);
  }
}

BOOST_AUTO_TEST_CASE(the_curve_does_not_stray_in_a_wide_gap) {
  std::vector<Point> points = on_circle(120, 30);
  points.erase(points.begin() + 40, points.begin() + 60);
  const Curve c = cleaned(points, within(0.01), {.closed = true});
  for (const Point& p : c.evaluate(spread(c.domain(), 200))) CHECK_NEAR(norm(p), 30, 0.6);
}

BOOST_AUTO_TEST_CASE(points_near_a_tilted_plane_give_a_curve_in_it) {
  const Transform tilt = rotation({{}, {1, 2, 0}}, 35);
  std::vector<Point> points = on_circle(90, 25);
  std::ranges::transform(points, points.begin(), tilt);
  CHECK_SHARE(extruded(cleaned(rounded(points, 0.01), within(0.02), {.closed = true}), 10).volume(), 6250 * pi, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_function_stays_one) {
  std::vector<Point> points = traced([](double t) { return Point{8 * t, std::sin(8 * t)}; }, 200, 0.004);
  const Curve c = cleaned(points, within(0.01), {.knots = Knots::x});
  for (const double x : spread(c.domain(), 40)) CHECK_NEAR(c(x), (Point{x, std::sin(x)}), 0.025);
  for (const double x : spread(c.domain(), 40)) CHECK_NEAR(c(x).x, x, 1e-12);
  std::swap(points[7], points[8]);
  CHECK_THROWS(cleaned(points, within(0.01), {.knots = Knots::x}), InputError, "point 9");
}

BOOST_AUTO_TEST_CASE(few_points_and_straight_ones) {
  BOOST_TEST(poles(cleaned({{0, 0}, {3, 4}}, estimated)) == 2U);
  BOOST_TEST(poles(cleaned(traced([](double t) { return Point{50 * t, 20 * t}; }, 40, 0.01), within(0.05))) == 2U);
  for (const bool closed : {false, true}) {
    const std::vector<Point> three{{0, 0}, {10, 4}, {10, 4}, {20, 0}};
    BOOST_TEST(farthest(cleaned(three, within(0.01), {.closed = closed}), three) <= 0.01);
  }
  const auto drop = [](double t) { return 3 * t * (1 - t) * Point{60, 40 - 80 * t}; };
  CHECK_SHARE(area(outline(cleaned(traced(drop, 60), within(0.05), {.closed = true, .corners = {0}}))), 720.0, 5e-3);
  const auto lens = [](double t) { return Point{t < 0.5 ? 100 * t : 100 - 100 * t, 10 * std::sin(2 * pi * t)}; };
  CHECK_SHARE(area(outline(cleaned(traced(lens, 81), within(0.3), {.closed = true, .corners = {0, 40}}))), 2000 / pi,
              0.02);
}

BOOST_AUTO_TEST_CASE(the_size_and_the_place_do_not_matter) {
  const std::vector<Point> points = traced(vase_wall, 300, 0.05);
  for (const double scale : {1e-4, 1e5}) {
    std::vector<Point> moved = points;
    for (Point& p : moved) p = scale * Point{1e5 + p.x, 7, 2e5 + p.y};
    const Curve c = cleaned(moved, within(0.15 * scale));
    BOOST_TEST(poles(c) <= 8U);
    BOOST_TEST(farthest(c, moved) <= 0.15 * scale);
  }
}

BOOST_AUTO_TEST_CASE(a_lone_outlier_is_named) {
  std::vector<Point> points = traced(vase_wall, 300, 0.05);
  points[170].x += 1.5;
  const Curve without = cleaned(points, estimated);
  BOOST_TEST(has_warning(without.warnings(), "point 171 is an outlier"));
  BOOST_TEST(cleaning_report(without)->outliers == std::vector<std::size_t>{170});
  BOOST_TEST(cleaning_report(without)->max_error > 1);
  BOOST_TEST(farthest(without, traced(vase_wall, 50)) < 0.15);

  const Curve bent = cleaned(points, within(0.15));
  BOOST_TEST(has_warning(bent.warnings(), "point 171 is an outlier"));
  BOOST_TEST((farthest(bent, points) <= 0.15) == has_warning(bent.warnings(), "bends to it"));
  BOOST_TEST(self_intersections(bent).empty());
  BOOST_TEST(cleaning_report(cleaned(points, within(0.15), {.corners = {170}}))->outliers.empty());
}

BOOST_AUTO_TEST_CASE(a_tolerance_within_the_noise_is_met_with_a_warning_or_refused_with_a_better_one) {
  const std::vector<Point> points = traced(vase_wall, 400, 0.08);
  const Curve c = cleaned(points, within(0.01));
  BOOST_TEST(farthest(c, points) <= 0.01);
  BOOST_TEST(has_warning(c.warnings(), "within the noise"));
  CHECK_THROWS(cleaned(points, within(1e-12)), GeometryError, "the least is");

  const std::vector<Point> many = traced(vase_wall, 20000, 0.08);
  try {
    (void)cleaned(many, within(0.01));
    BOOST_ERROR("it was not refused");
  } catch (const GeometryError& error) {
    const std::string text = error.what();
    BOOST_TEST(poles(cleaned(many, within(std::stod(text.substr(text.find("--smooth ") + 9))))) <= 9U);
  }
}

BOOST_AUTO_TEST_CASE(options_that_do_not_go_with_it_are_refused) {
  const std::vector<Point> points = traced(vase_wall, 50);
  CHECK_THROWS(cleaned(points, {}), InputError, "nothing is asked");
  CHECK_THROWS(cleaned(points, within(-1)), InputError, "tolerance");
  CHECK_THROWS(cleaned(points, within(1), {.family = Family::alpha_b}), InputError, "eh curve");
  CHECK_THROWS(cleaned(points, within(1), {.knots = Knots::chord}), InputError, "own knots");
  CHECK_THROWS(cleaned(points, within(1), {.corners = {50}}), InputError, "no point 51");
  CHECK_THROWS(cleaned({{1, 1}, {1, 1}}, estimated), InputError, "points that differ");
  BOOST_TEST(has_warning(cleaned(points, within(0.01), {.mu = -3.0}).warnings(), "beyond the tolerance"));
}

BOOST_AUTO_TEST_CASE(fairing_and_no_overshoot_keep_the_tolerance) {
  const std::vector<Point> points = traced(vase_wall, 300, 0.05);
  for (const CurveOptions& options : {CurveOptions{.optimize = Objective::fair}, CurveOptions{.no_overshoot = true}}) {
    const Curve c = cleaned(points, within(0.2), options);
    BOOST_TEST(farthest(c, points) <= 0.2);
    BOOST_TEST(c.segments() < 30U);
    BOOST_TEST(c.warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(a_smoothed_hull_keeps_to_its_side_of_the_centre_plane) {
  PointSet stations{{}, 3};
  for (const double x : spread({-45, 45}, 6)) {
    PointBlock& block = stations.blocks.emplace_back();
    // A keel in the centre plane, from which the side swings out.
    for (const double z : spread({0, 6}, 240)) {
      block.points.push_back({x, z < 2 ? 0 : std::pow(std::sin(pi * (z - 2) / 8), 2) * 5, z});
    }
  }
  const Surface s =
      model_loft(std::array{Section(stations)}, {.section = {.cleaning = within(0.02)}, .mirror = Coordinate::y});
  BOOST_TEST(cleaning_report(s)->max_error <= 0.02);
  CHECK_SHARE(enclosed(s).volume(), 90 * 2 * 10.0, 5e-3);
}

BOOST_AUTO_TEST_CASE(progress_is_reported_and_can_stop_it) {
  const std::vector<Point> points = traced(vase_wall, 100000, 0.05);
  std::vector<double> shares;
  Cleaning cleaning = within(0.15);
  cleaning.progress = [&](double share) { shares.push_back(share); };
  BOOST_TEST(poles(cleaned(points, cleaning)) <= 8U);
  BOOST_TEST(shares.size() > 5U);
  BOOST_TEST((std::ranges::is_sorted(shares) && shares.front() >= 0 && shares.back() <= 1));
  cleaning.progress = [](double) { throw std::logic_error("stop"); };
  CHECK_THROWS(cleaned(points, cleaning), std::logic_error, "stop");
}

BOOST_AUTO_TEST_CASE(noisy_sections_make_a_light_loft_within_the_tolerance) {
  PointSet rings{{}, 3};
  for (int k = 0; k < 5; ++k) {
    const auto ring = [&](double t) {
      return (1 - k / 16.0) * Point{40 * std::cos(2 * pi * t), 25 * std::sin(2 * pi * t)};
    };
    std::vector<Point> points = traced(ring, 200 + 17 * k, 0.08, k);
    points.pop_back();
    for (Point& p : points) p.z = 25 * k;
    rings.blocks.push_back({points});
  }
  const std::array sections{Section(rings)};
  const Surface s = model_loft(sections, {.section = {.cleaning = within(0.25)}});
  BOOST_TEST(to_nurbs(s).poles.size() < 150U);
  BOOST_TEST(s.warnings().empty());
  double most = 0;
  for (int k = 0; k < 5; ++k) most = std::max(most, farthest(curve_at_u(s, s.u().knots[k]), rings.blocks[k].points));
  BOOST_TEST(most <= 0.25);
  CHECK_SHARE(cleaning_report(s)->max_error, most, 1e-4);
  CHECK_SHARE(enclosed(s).volume(), 100 * pi / 3 * (1000 + 750 + 562.5), 3e-3);

  const Surface rough = model_loft(sections, {.section = {.spline = {.closed = true}}});
  BOOST_TEST(std::ranges::count_if(rough.warnings(),
                                   [](const std::string& text) { return has_warning({text}, "--smooth"); }) == 1);
  CHECK_THROWS(model_loft(sections, {.section = {.cleaning = estimated}, .match = Match::points}), InputError,
               "point to point");
}

BOOST_AUTO_TEST_SUITE_END()
