#include "support/drawing.hpp"
#include "support/random.hpp"

BOOST_AUTO_TEST_SUITE(sweep_suite)

using namespace shapespline;
using namespace support;

Curve polygon(std::vector<Point> points, bool closed = false) {
  return curve(std::move(points), {.closed = closed, .corner_angle = 0});
}

Curve bar(double width, double height, Point centre = {}) {
  const double a = width / 2;
  const double b = height / 2;
  return transform(polygon({{a, b}, {-a, b}, {-a, -b}, {a, -b}}, true), translation(centre));
}

Curve coil(double radius, double pitch, double turns) {
  std::vector<Point> points;
  for (const double t : spread({0, turns}, 1 + static_cast<int>(48 * turns))) {
    points.push_back({radius * std::cos(2 * pi * t), radius * std::sin(2 * pi * t), pitch * t});
  }
  return curve(points);
}

std::size_t planes_of(const Body& body) {
  return std::ranges::count_if(body.shells()[0],
                               [](const BodyFace& face) { return std::holds_alternative<PlanarFace>(face.geometry); });
}

/// What follows `words` in the refusal.
template <class Action>
std::string named_by(const Action& action, const std::string& words) {
  try {
    (void)action();
  } catch (const GeometryError& error) {
    const std::string message = error.what();
    BOOST_REQUIRE_MESSAGE(message.find(words) != std::string::npos, message);
    return message.substr(message.find(words) + words.size());
  }
  BOOST_FAIL("nothing was refused");
  return {};
}

/// The part of a disc beyond a line that is `offset` from its centre.
double segment_area(double radius, double offset) {
  return radius * radius * std::acos(offset / radius) - offset * std::sqrt(radius * radius - offset * offset);
}

const std::vector<Point> dogleg{{0, 0, 0}, {70, 0, 0}, {70, 50, 0}, {70, 50, 30}};
const std::vector<Point> skew_loop{{0, 0, 0}, {60, 0, 10}, {70, 50, -15}, {20, 70, 30}, {-15, 30, -5}};

double length_round(const std::vector<Point>& points) {
  double length = 0;
  for (std::size_t i = 0; i < points.size(); ++i) length += distance(points[i], points[(i + 1) % points.size()]);
  return length;
}

BOOST_AUTO_TEST_CASE(mitres_between_straight_legs_are_exact) {
  const Curve path = polygon(dogleg);
  CHECK_SHARE(swept(path, 4).volume(), 16 * pi * 150, 1e-11);
  CHECK_SHARE(swept(path, 4, {.sheet = true}).area(), 8 * pi * 150, 1e-11);
  CHECK_SHARE(swept(path, 4, {.thickness = 1}).volume(), 7 * pi * 150, 1e-11);
  CHECK_SHARE(swept(path, 4, {.thickness = 1, .wall = WallSide::outside}).volume(), 9 * pi * 150, 1e-11);
  CHECK_SHARE(swept(path, 4, {.thickness = 1, .wall = WallSide::centre}).volume(), 8 * pi * 150, 1e-11);
  BOOST_TEST(planes_of(swept(path, bar(6, 2))) == 14U);
  // The profile's x points to the left, and so into this frame.
  const Curve frame = polygon({{0, 0}, {40, 0}, {40, 30}, {0, 30}}, true);
  CHECK_SHARE(swept(frame, bar(4, 3, {2, 0, 0})).volume(), 3 * (40 * 30 - 32 * 22), 1e-11);

  const Surface pipe = deserialize_surface(serialize(sweep(path, circle({}, 4, {0, 0, 1}))));
  CHECK_SHARE(sheet_of({&pipe, 1}).area(), 8 * pi * 150, 1e-11);
  for (const double v : spread(pipe.v().domain(), 9)) {
    const Point p = pipe(path.knots()[1], v);
    CHECK_NEAR(std::hypot(p.y, p.z), 4, 1e-12);
    CHECK_NEAR(std::hypot(p.x - 70, p.z), 4, 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(a_mitre_beside_an_arc_is_where_the_two_sweeps_meet) {
  const Curve half_moon = pen_in_xy(-40, 0).go(80).turn(90).arc(40, 180).closed();
  const Body flat = swept(half_moon, bar(8, 3));
  CHECK_SHARE(flat.volume(), 3 * (segment_area(44, -4) - segment_area(36, 4)), 1e-5);
  BOOST_TEST(planes_of(flat) == 6U);
  const Surface pipe = sweep(half_moon, circle({}, 5, {0, 0, 1}), {.tolerance = 1e-3});
  for (const double corner : {0.0, 80.0}) {
    for (const double v : spread(pipe.v().domain(), 23)) {
      const Point p = pipe(corner, v);
      CHECK_NEAR(std::hypot(p.y, p.z), 5, 1e-3);
      CHECK_NEAR(std::hypot(std::hypot(p.x, p.y) - 40, p.z), 5, 1e-3);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_closed_mitred_path_in_space_closes) {
  const Curve path = polygon(skew_loop, true);
  CHECK_SHARE(swept(path, 3).volume(), 9 * pi * length_round(skew_loop), 1e-7);
  const Curve wedge = polygon({{3, 0}, {-1, 2}, {-2, -2}}, true);
  CHECK_SHARE(swept(path, wedge).volume(), 9 * length_round(skew_loop), 1e-6);
  const Surface skin = sweep(path, wedge);
  CHECK_NEAR(skin(skin.u().domain().high - 1e-9, 0), skin(0, 0), 1e-7);
  // These edges of a box bring a square back turned by a quarter, which leaves its sides flat.
  const Curve edges =
      polygon({{0, 0, 0}, {40, 0, 0}, {40, 0, 20}, {40, 40, 20}, {40, 40, -20}, {0, 40, -20}, {0, 0, -20}}, true);
  const Body square = swept(edges, bar(4, 4));
  CHECK_SHARE(square.volume(), 16 * 240, 1e-11);
  BOOST_TEST(planes_of(square) == square.face_count());
  BOOST_TEST(planes_of(swept(edges, bar(4, 2))) == 0U);
}

BOOST_AUTO_TEST_CASE(a_route_has_the_length_of_its_legs_and_arcs) {
  CHECK_SHARE(arc_length(route(curve(dogleg), 10)), 110 + 10 * pi, 1e-9);
  const Curve collinear = route(curve({{0, 0}, {5, 0}, {48, 0}, {50, 0}, {50, 20}, {50, 40}}), 10);
  BOOST_TEST(split_at_corners(collinear).size() == 3U);
  CHECK_SHARE(arc_length(collinear), 70 + 5 * pi, 1e-9);
  const Curve u_turn = route(curve({{0, 0}, {50, 0}, {50, 20}, {0, 20}}), 10);
  BOOST_TEST(split_at_corners(u_turn).size() == 4U);
  CHECK_SHARE(swept(u_turn, 3).volume(), 9 * pi * (80 + 10 * pi), 1e-9);
  const Curve square = curve({{10, 0}, {20, 0}, {20, 20}, {0, 20}, {0, 0}}, {.closed = true});
  CHECK_SHARE(swept(square, 2, {{.bend = 10}}).volume(), 4 * pi * 20 * pi, 1e-9);
  CHECK_SHARE(arc_length(route(curve({{0, 0}, {3, 4}}), 100)), 5, 1e-12);
  // Of a drawing, only the corner between lines is rounded.
  const Curve drawn = pen_in_xy(0, 0).go(40).turn(90).go(30).arc(20, 90).open();
  CHECK_SHARE(arc_length(route(drawn, 5)), 60 + 12.5 * pi, 1e-9);
}

BOOST_AUTO_TEST_CASE(the_limit_that_a_refusal_names_works) {
  Random random(14);
  for (int round = 0; round < 6; ++round) {
    std::vector<Point> points;
    for (int i = 0; i < 4; ++i) points.push_back(Point{2.0 * i, 0, 0} + random.vector());
    const Curve path = polygon(points);
    const double bend = std::stod(named_by([&] { return route(path, 1e3); }, "a bend of at most "));
    BOOST_CHECK_NO_THROW((void)route(path, bend));
    CHECK_THROWS(route(path, 1.002 * bend), GeometryError, "the leg that starts near point");
    const double radius = std::stod(named_by([&] { return swept(path, 1e3); }, "radius of at most "));
    CHECK_SHARE(swept(path, radius, {.verify = false}).volume(), pi * radius * radius * arc_length(path), 1e-9);
    CHECK_THROWS(swept(path, 1.002 * radius), GeometryError, "too short for its mitres");
    const double scale = std::stod(named_by([&] { return swept(path, bar(200, 100)); }, "profile by at most "));
    BOOST_CHECK_NO_THROW((void)swept(path, bar(200 * scale, 100 * scale), {.verify = false}));
  }
  const Curve hook = pen_in_xy(0, 0).go(6).turn(90).arc(40, 60).open();
  const double scale = std::stod(named_by([&] { return swept(hook, bar(20, 4)); }, "profile by at most "));
  BOOST_TEST(swept(hook, bar(20 * scale, 4 * scale)).is_solid());
  CHECK_THROWS(swept(hook, bar(21 * scale, 4 * scale)), GeometryError, "near point 1");
  CHECK_THROWS(swept(polygon({{0, 0}, {9, 0}, {4, 0}}), 1), GeometryError, "turns back on itself near point 2");
  CHECK_THROWS(route(curve({{0, 0}, {9, 0}, {4, 0}}), 1), GeometryError, "turns back on itself near point 2");
  CHECK_THROWS(swept(polygon({{0, 0}, {30, 0}, {30, 17}, {11, 17}, {11, -13}}), bar(2, 2)), GeometryError, "crosses");
}

BOOST_AUTO_TEST_CASE(up_keeps_a_profile_level) {
  const Curve helix = coil(20, 15, 1.5);
  const Surface ramp = sweep(helix, line({-3, 0}, {3, 0}), {.up = Vector{0, 0, 2}});
  for (const double u : spread(ramp.u().domain(), 37)) CHECK_NEAR(ramp(u, 0).z, ramp(u, 6).z, 1e-9);
  BOOST_TEST(swept(helix, bar(6, 2), {{.up = Vector{0, 0, 1}}}).warnings().empty());

  CHECK_THROWS(sweep(curve(dogleg), bar(6, 2), {.up = Vector{0, 0, 1}, .bend = 10}), GeometryError, "along up");
  const Curve arch = pen_in_xz(0, 0, 37).arc(30, 120).open();
  CHECK_THROWS(swept(arch, bar(6, 2), {{.up = Vector{0, 0, 1}}}), GeometryError, "such as --up 0,1,0");
  CHECK_SHARE(swept(arch, bar(6, 2), {{.up = Vector{0, 1, 0}}}).volume(), 12 * 20 * pi, 1e-9);
  CHECK_THROWS(sweep(helix, bar(6, 2), {.normal = Vector{1, 0, 0}, .up = Vector{0, 0, 1}}), InputError, "choose one");

  // A rail that turns and starts to climb at one corner is level but next to that.
  const Curve stair = polygon({{0, 0, 0}, {80, 0, 0}, {80, 80, 60}});
  const Surface rail = sweep(stair, line({-2, 0}, {2, 0}), {.up = Vector{0, 0, 1}});
  const double middle = (stair.knots()[1] + stair.knots()[2]) / 2;
  CHECK_NEAR(normal(rail, middle, 2).x, 0, 1e-5);
  const Body solid = swept(stair, bar(4, 2), {{.up = Vector{0, 0, 1}}});
  CHECK_SHARE(solid.volume(), 8 * 180, 1e-5);
  BOOST_TEST(solid.warnings().at(0).find("near point 2, at (80, 0, 0), and twists by 37 degrees") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_profile_that_rolls_unasked_is_reported) {
  // Against level, the frames of a helix fall behind by 360° times the sine of its slope in each turn.
  const Curve helix = coil(20, 40 * pi * std::tan(pi / 6), 1);
  const std::string warning = swept(helix, bar(6, 2)).warnings().at(0);
  BOOST_TEST(warning.find("by 180 degrees") != std::string::npos);
  BOOST_TEST(warning.find("--up 0,0,1") != std::string::npos);
  BOOST_TEST(swept(helix, 2).warnings().empty());
  BOOST_TEST(swept(helix, curve(on_circle(8, 2), {.closed = true})).warnings().empty());
  BOOST_TEST(swept(helix, bar(6, 2), {{.twist = 10}}).warnings().empty());
  BOOST_TEST(swept(polygon(dogleg), bar(6, 2)).warnings().empty());
  const Curve tilted = transform(curve({{0, 0}, {30, 20}, {10, 60}}), rotation({{}, {1, 2, 0}}, 50));
  BOOST_TEST(swept(tilted, bar(6, 2)).warnings().empty());
}

BOOST_AUTO_TEST_CASE(radii_go_by_length_and_keep_between_their_values) {
  const Curve axis = curve({{0, 0, 0}, {0, 0, 3}, {0, 0, 4}, {0, 0, 30}}, {.knots = Knots::chord});
  const Body cone = swept(axis, Radii{{0, 30}, {6, 0}});
  CHECK_SHARE(cone.volume(), 360 * pi, 1e-9);
  BOOST_TEST(cone.face_count() == 2U);
  const Radii step{{0, 5, 10, 11, 20, 30}, {4, 4, 4, 0.1, 0.11, 3}};
  const Surface neck = sweep(axis, step);
  for (const double u : spread({0, 30}, 301)) {
    const double radius = std::hypot(neck(u, 0).x, neck(u, 0).y);
    BOOST_CHECK(radius >= 0.1 - 1e-9 && radius <= 4 + 1e-9);
  }
  CHECK_THROWS(swept(axis, step, {.thickness = 0.5}), InputError, "below the least radius 0.1, near point 3");
  CHECK_THROWS(swept(axis, Radii{{0, 4, 30}, {1, 0, 1}}), InputError, "the radius is 0 near point 3");

  // Between corners they make cones; round bends they go on evenly.
  const Curve legs = polygon(dogleg);
  const auto frustum = [](double a, double b, double length) { return pi * length * (a * a + a * b + b * b) / 3; };
  CHECK_SHARE(swept(legs, Radii{legs.knots(), {3, 6, 4, 5}}).volume(),
              frustum(3, 6, 70) + frustum(6, 4, 50) + frustum(4, 5, 30), 1e-9);
  const double length = 110 + 10 * pi;
  const auto radius = [&](double along) { return 3 + 2 * along / length; };
  const Radii even{legs.knots(), {3, radius(60 + 2.5 * pi), radius(90 + 7.5 * pi), 5}};
  CHECK_SHARE(swept(legs, even, {.frame = {.bend = 10}, .thickness = 1}).volume(),
              frustum(3, 5, length) - frustum(2, 4, length), 1e-5);
}

BOOST_AUTO_TEST_CASE(radii_follow_their_points_through_scaling_repeats_and_closing) {
  PointSet source{.dimension = 3};
  PointBlock& block = source.blocks.emplace_back();
  for (const int i : {0, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}) {
    block.points.push_back({20 * std::cos(pi * i / 6), 20 * std::sin(pi * i / 6), 0});
    block.radii.push_back(3 + std::cos(pi * i / 6));
  }
  const CurveModel model{.placing = {.scale = 2}};
  const Curve path = model_curve(source, model);
  const Radii radii = *model_radii(source, path, model);
  BOOST_REQUIRE(radii.values.size() == 12U);
  CHECK_NEAR(radii.parameters[3], path.knots()[3], 1e-12);
  CHECK_NEAR(radii.values[3], 6, 1e-12);
  CHECK_SHARE(swept(path, radii).volume(), pi * (36 + 2) * arc_length(path), 1e-4);
  block.radii[3] = 2;
  CHECK_THROWS(model_radii(source, path, model), InputError, "points 3 and 4 are one point with two radii");
  block.radii[5] = -1;
  CHECK_THROWS(model_radii(source, path, model), InputError, "point 6 has the radius -1");
  block.radii.clear();
  BOOST_TEST(!model_radii(source, path, model));
}

BOOST_AUTO_TEST_CASE(a_noisy_centre_line_with_radii_becomes_a_light_solid) {
  for (const bool closed : {false, true}) {
    Random random(3);
    PointSet source{.dimension = 3};
    PointBlock& block = source.blocks.emplace_back();
    const double turn = closed ? 2 * pi : pi;
    for (const double t : spread({0, turn}, 300)) {
      block.points.push_back(Point{40 * std::cos(t), 40 * std::sin(t), 0} + 0.05 * random.vector());
      block.radii.push_back(4 + std::sin(2 * t) + random.between(-0.05, 0.05));
    }
    const CurveModel model{.spline = {.closed = closed}, .cleaning = {.smooth = Smoothing{}}};
    const Curve path = model_curve(source, model);
    const Radii radii = *model_radii(source, path, model);
    BOOST_TEST(radii.values.size() < 60U);
    CHECK_SHARE(swept(path, radii).volume(), pi * 16.5 * 40 * turn, 3e-3);
    BOOST_TEST(swept(path, radii).warnings().empty());
    if (closed) continue;
    const Body rippled = swept(path, *model_radii(source, path), {.verify = false});
    BOOST_TEST(rippled.warnings().at(0).ends_with("use --smooth auto"));
  }
}

BOOST_AUTO_TEST_CASE(twist_and_taper_go_evenly_by_length) {
  const Curve uneven = curve({{0, 0, 0}, {0, 0, 7}, {0, 0, 20}, {0, 0, 40}});
  const Surface swept_blade = sweep(uneven, line({0, 0}, {4, 0}), {.twist = 90, .taper = 0.5});
  const Point halfway{3 * std::sqrt(0.5), 3 * std::sqrt(0.5), 20};
  CHECK_NEAR(swept_blade(uneven.knots()[2], 4), halfway, 4e-5);
  const Curve spoke = line({10, 0}, {14, 0});
  CHECK_NEAR(twisted_extrusion(spoke, {0, 0, 40}, {90, 0.5, Point{10, 0, 5}})(4, 0.5), (halfway + Point{10, 0, 0}),
             4e-5);
  CHECK_NEAR(twisted_extrusion(spoke, {0, 0, -40}, {90, 1, Point{10, 0, 0}})(4, 1), (Point{10, -4, -40}), 1e-12);

  CHECK_SHARE(extruded(bar(8, 6), 30, {.twist = -200, .taper = 2}).volume(), 48 * 70, 1e-5);
  const Body pyramid = extruded(bar(8, 6), 30, {.direction = Vector{3, 0, 4}, .taper = 0});
  CHECK_SHARE(pyramid.volume(), 48 * 8, 1e-11);
  BOOST_TEST(planes_of(pyramid) == 5U);
  CHECK_THROWS(extruded(bar(8, 6), 30, {.taper = -1}), InputError, "the taper is -1");

  const Curve aside = bar(8, 6, {20, 5, 0});
  BOOST_TEST(extruded(aside, 30, {.taper = 0.5}).warnings().at(0).ends_with("--pivot 20,5,0"));
  const Body upright = extruded(aside, 30, {.taper = 0.5, .pivot = Point{20, 5, 0}});
  BOOST_TEST(upright.warnings().empty());
  CHECK_NEAR(upright.centroid().x, 20, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_wall_keeps_its_thickness_under_a_taper) {
  // By Steiner, a wall t inside a convex section has the area girth · t − π t², or − 4 t² for a rectangle.
  CHECK_SHARE(extruded(bar(20, 12), 10, {.thickness = 1, .taper = 0.5}).volume(), 10 * (0.75 * 64 - 4), 1e-9);
  const Curve rounded = rounded_rectangle(20, 12, 3).closed();
  CHECK_SHARE(extruded(rounded, 10, {.thickness = 1, .taper = 0.5}).volume(), 10 * (0.75 * (40 + 6 * pi) - pi), 1e-9);
  const Curve oval = ellipse({}, {10, 0, 0}, {0, 6, 0});
  CHECK_SHARE(extruded(oval, 10, {.thickness = 1, .wall = WallSide::outside, .taper = 2}).volume(),
              10 * (1.5 * arc_length(oval) + pi), 1e-4);
  CHECK_THROWS(extruded(rounded, 10, {.thickness = 2, .taper = 0.5}), GeometryError, "would vanish");
  CHECK_THROWS(extruded(bar(20, 12), 10, {.thickness = 1, .taper = 0.1}), GeometryError, "no room");
}

BOOST_AUTO_TEST_CASE(a_closed_path_takes_a_twist_that_closes) {
  const Curve ring = circle({}, 30, {0, 0, 1});
  CHECK_SHARE(swept(ring, bar(4, 4), {{.twist = 90}}).volume(), 16 * 60 * pi, 2e-5);
  CHECK_SHARE(swept(ring, ellipse({}, {3, 0, 0}, {0, 1, 0}), {{.twist = -180}}).volume(), 3 * pi * 60 * pi, 3e-5);
  CHECK_THROWS(swept(ring, bar(4, 2), {{.twist = 100}}), GeometryError, "a multiple of 180 degrees, such as 180");
  CHECK_THROWS(sweep(ring, line({-1, 0}, {1, 0}), {.twist = 180}), GeometryError, "a multiple of 360");
  CHECK_THROWS(swept(ring, 2, {{.taper = 2}}), InputError, "no end to taper to");
}

BOOST_AUTO_TEST_CASE(several_loops_are_carried_together) {
  const std::vector loops{bar(2, 2, {-3, 0, 0}), bar(12, 6), bar(2, 2, {3, 0, 0}), bar(3, 1, {0, 6, 0})};
  const Body mitred = swept(polygon({{0, 0}, {50, 0}, {50, 40}}), loops);
  CHECK_SHARE(mitred.volume(), 67 * 90, 1e-11);
  BOOST_TEST(mitred.lumps().size() == 2U);
  const Curve wave = curve({{0, 0}, {40, 10}, {80, 0}});
  CHECK_SHARE(swept(wave, loops).volume(), 67 * arc_length(wave), 2e-5);
  CHECK_SHARE(extruded(loops, 9, {.twist = 40, .taper = 2}).volume(), 67 * 21, 1e-6);
  CHECK_SHARE(extruded(loops, 9, {.sheet = true}).area(), 9 * 60, 1e-11);
  CHECK_SHARE(swept(line({}, {9, 0, 0}), loops, {.sheet = true}).area(), 9 * 60, 1e-11);
  CHECK_THROWS(extruded(loops, 9, {.taper = 0}), GeometryError, "meet in the tip");
}

// The wall of a round pipe is where the distance from its path is the radius.
BOOST_AUTO_TEST_CASE(a_long_sweep_is_light_and_within_its_tolerance) {
  Random random(9);
  for (int k = 0; k < 8; ++k) {
    const double unevenness = k < 2 ? 0 : 0.3;
    std::vector<Point> points;
    for (int i = 0; i <= 160; ++i) {
      const double turns = (i + unevenness * random.between(-1, 1)) / 16;
      points.push_back({20 * std::cos(2 * pi * turns), 20 * std::sin(2 * pi * turns), 9 * turns});
    }
    const Curve path = curve(points, {.family = families[k < 2 ? 0 : k % 2], .knots = Knots::chord});
    const double radius = k % 3 + 1;
    const Surface wall = sweep(path, circle({}, radius, {0, 0, 1}));
    double worst = 0;
    for (const Point& p : wall.evaluate(spread(path.domain(), 1777), spread(wall.v().domain(), 7))) {
      worst = std::max(worst, std::abs(closest_point(path, p).distance - radius));
    }
    BOOST_CHECK_LE(worst, 1e-5 * radius);
    if (unevenness == 0) BOOST_CHECK_LT(to_nurbs(wall).u.pole_count(), 3.2 * 160);
  }
}

BOOST_AUTO_TEST_SUITE_END()
