#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(analysis_suite)

using namespace shapespline;
using namespace support;

/// The cubic through t = −2 to 2 of (t², t³ − kt): a loop for k > 0, a cusp for k = 0.
Curve nodal_cubic(double k) {
  return eh({{4, -8 + 2 * k}, {4, 8 - 2 * k}}, {.knot_values = {-2, 2}, .given_tangents = {{-4, 12 - k}, {4, 12 - k}}});
}

BOOST_AUTO_TEST_CASE(arc_lengths_match_closed_forms_at_every_accuracy) {
  const Curve bowl = eh({{0, 0}, {0.5, 0.25}, {2, 4}}, {.knots = Knots::x});
  const auto bowl_length = [](double x) { return (2 * x * std::sqrt(1 + 4 * x * x) + std::asinh(2 * x)) / 4; };
  for (const double accuracy : {1e-3, 1e-6, 1e-9, 1e-12}) {
    CHECK_NEAR(arc_length(circle({}, 3), accuracy), 6 * pi, accuracy);
    CHECK_NEAR(arc_length(bowl, accuracy), bowl_length(2), accuracy);
    CHECK_NEAR(arc_length(trim(nodal_cubic(0), {-0.01, 2}), accuracy),
               (std::pow(40, 1.5) + std::pow(4.0009, 1.5) - 16) / 27, accuracy);
    CHECK_NEAR(parameter_at_length(bowl, bowl_length(1.3), accuracy), 1.3, accuracy);
    CHECK_NEAR(ArcLength(circle({}, 3), accuracy).length_at(2.5), 3.75 * pi, accuracy);
  }
  CHECK_THROWS(parameter_at_length(bowl, 100), InputError, "no point at length 100");
  CHECK_THROWS(arc_length(bowl, 0.0), InputError, "accuracy");
}

BOOST_AUTO_TEST_CASE(no_sample_is_closer_than_the_closest_point) {
  Random random(1);
  for (int k = 0; k < 90; ++k) {
    const Curve c = random.curve(k);
    const std::vector<Point> samples = c.evaluate(spread(c.domain(), 1500));
    const Point query = samples[random.whole(0, 1500)] + std::pow(10, random.between(-3, 1)) * random.vector();
    const ClosestPoint found = closest_point(c, query);
    double least = 1e300;
    for (const Point& p : samples) least = std::min(least, distance(p, query));
    BOOST_CHECK_LE(found.distance, least + 1e-12);
    CHECK_NEAR(distance(c(found.parameter), query), found.distance, 1e-12);
    CHECK_NEAR(closest_point(c, samples[700]).distance, 0, 1e-9 * c.size());
  }
}

BOOST_AUTO_TEST_CASE(closest_points_on_a_circle_and_ties) {
  const Curve c = circle({}, 2, {0, 0, 1});
  const ClosestPoint found = closest_point(c, {3, 4, 4});
  CHECK_NEAR(found.parameter, std::atan2(4, 3) * 2 / pi, 1e-10);
  CHECK_NEAR(found.distance, 5, 1e-14);
  BOOST_CHECK_EQUAL(closest_point(c, {}).parameter, 0);
  CHECK_NEAR(closest_point(nodal_cubic(1), {1, 0}).parameter, -1, 1e-9);
}

BOOST_AUTO_TEST_CASE(bounds_are_tight) {
  const Box box = bounds(ellipse({1, 1, 1}, {3, 1, 0}, {4, -1, 2}));
  CHECK_NEAR(box.high, (Point{6, 1 + std::sqrt(2.0), 3}), 1e-14);
  CHECK_NEAR(box.low, (Point{-4, 1 - std::sqrt(2.0), -1}), 1e-14);
  CHECK_NEAR(bounds(trim(nodal_cubic(3), {0, 2})).low.y, -2, 1e-14);
}

BOOST_AUTO_TEST_CASE(the_plane_of_a_curve_is_found_if_it_has_one) {
  const Curve tilted = transform(eh(Random(2).walk(6, false)), rotation({{1, 2, 3}, {1, 0, 0}}, 30));
  CHECK_NEAR(plane_of(tilted).value_or(Plane{}).normal, (Vector{0, -0.5, std::sqrt(0.75)}), 1e-13);
  BOOST_CHECK(!plane_of(eh(Random(2).walk(6))));
  CHECK_THROWS(inflections(eh(Random(2).walk(6))), InputError, "planar");
}

BOOST_AUTO_TEST_CASE(inflections_are_where_the_bend_changes_side) {
  const std::vector<double> found =
      inflections(fit([](double x) { return x * x * (x * x - 6); }, {-2, 3}, {.segments = 3}).curve);
  BOOST_REQUIRE_EQUAL(found.size(), 2U);
  CHECK_NEAR(found[0], -1, 1e-9);
  CHECK_NEAR(found[1], 1, 1e-9);
  BOOST_CHECK(
      (inflections(eh({{-1, -1}, {0, 0}, {1, 1}}, {.knots = Knots::x, .given_tangents = {{1, 3}, {1, 0}, {1, 3}}})) ==
       std::vector<double>{0}));
  BOOST_CHECK(inflections(circle({}, 1)).empty());
  BOOST_CHECK(inflections(eh({{0, 0}, {0.1, 0.3}, {0.7, 2.1}, {1, 3}})).empty());
  BOOST_CHECK_EQUAL(
      inflections(eh({{0, 0}, {1, 1}, {2, 0}, {1, -1}, {0, 0}, {-1, 1}, {-2, 0}, {-1, -1}}, {.closed = true})).size() %
          2,
      0U);
}

BOOST_AUTO_TEST_CASE(the_least_radius_is_global) {
  CHECK_NEAR(least_radius(trim(ellipse({}, {5, 0}, {0, 2}), {0.3, 3.1})).radius, 0.8, 1e-12);
  CHECK_NEAR(least_radius(eh({{-1, 1}, {0.3, 0.09}, {2, 4}}, {.knots = Knots::x})).parameter, 0, 1e-9);
  BOOST_CHECK_LE(least_radius(nodal_cubic(0)).radius, 1e-8);
  BOOST_CHECK(std::isinf(least_radius(alpha_b({{0, 0}, {1, 2}, {2, 4}})).radius));
  Random random(3);
  for (int k = 0; k < 60; ++k) {
    const Curve c = random.curve(k);
    double sharpest = 0;
    for (const double u : spread(c.domain(), 400)) sharpest = std::max(sharpest, curvature(c, u));
    if (sharpest > 1e-6 && !is_straight(c)) BOOST_CHECK_LE(least_radius(c).radius, (1 + 1e-9) / sharpest);
  }
}

BOOST_AUTO_TEST_CASE(a_loop_crosses_itself_once) {
  for (const double accuracy : {1e-4, 1e-9, 1e-12}) {
    const std::vector<Crossing> found = self_intersections(nodal_cubic(2), accuracy);
    BOOST_REQUIRE_EQUAL(found.size(), 1U);
    CHECK_NEAR(found[0].point, (Point{2, 0}), accuracy);
    CHECK_NEAR(found[0].first, -std::sqrt(2.0), accuracy);
    CHECK_NEAR(found[0].second, std::sqrt(2.0), accuracy);
  }
  BOOST_CHECK_EQUAL(self_intersections(nodal_cubic(1e-3)).size(), 1U);
  BOOST_CHECK(self_intersections(nodal_cubic(-1e-3)).empty());
  BOOST_CHECK(self_intersections(circle({}, 1)).empty());
  BOOST_CHECK(self_intersections(eh({{1, 0}, {0.5, 1e-3}, {0, 0}, {0.5, -1e-3}, {1, 0}})).empty());
  BOOST_CHECK_EQUAL(
      self_intersections(eh({{0, 0}, {1, 1}, {2, 0}, {1, -1}, {0, 0}, {-1, 1}, {-2, 0}, {-1, -1}}, {.closed = true}))
          .size(),
      1U);
  BOOST_CHECK(!self_intersections(eh({{0, 0}, {3, 0}, {1, 0}})).empty());
}

BOOST_AUTO_TEST_CASE(crossings_are_those_of_a_fine_polygon) {
  Random random(4);
  for (int k = 0; k < 30; ++k) {
    const Curve c = curve(random.walk(8, false), {.family = families[k % 3], .closed = k % 2 == 0});
    const std::vector<Point> p = polyline(c, 2e-5 * c.size()).points;
    const auto side = [&](std::size_t a, std::size_t q) {
      return (p[a + 1].x - p[a].x) * (p[q].y - p[a].y) > (p[a + 1].y - p[a].y) * (p[q].x - p[a].x);
    };
    std::size_t count = 0;
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
      for (std::size_t j = i + 2; j + 1 < p.size() - (c.closed() && i == 0 ? 1 : 0); ++j) {
        count += side(i, j) != side(i, j + 1) && side(j, i) != side(j, i + 1) ? 1 : 0;
      }
    }
    const std::vector<Crossing> found = self_intersections(c);
    BOOST_CHECK_EQUAL(found.size(), count);
    for (const Crossing& crossing : found) CHECK_NEAR(c(crossing.first), c(crossing.second), 2e-9 * c.size());
  }
}

BOOST_AUTO_TEST_CASE(a_polyline_keeps_its_accuracy_without_waste) {
  for (const double accuracy : {1e-1, 1e-3, 1e-6}) {
    const Polyline line = polyline(circle({}, 1), accuracy);
    for (std::size_t i = 0; i + 1 < line.points.size(); ++i) {
      BOOST_CHECK_LE(1 - norm(line.points[i] + line.points[i + 1]) / 2, accuracy);
    }
    BOOST_CHECK_LE(static_cast<double>(line.points.size()), 3 * pi / std::acos(1 - accuracy));
  }
}

BOOST_AUTO_TEST_CASE(frames_on_a_helix_turn_against_its_torsion) {
  const Curve helix = fit({[](double t) {
                             return Point{3 * std::cos(t), 3 * std::sin(t), 4 * t};
                           },
                           {0, 7}},
                          {.tolerance = 1e-10})
                          .curve;
  const std::vector<double> u = spread({0, 7}, 9);
  for (const double accuracy : {1e-3, 1e-7}) {
    const std::vector<Frame> found = frames(helix, u, {.normal = Vector{-1, 0, 0}, .accuracy = accuracy});
    for (std::size_t i = 0; i < u.size(); ++i) {
      const Vector inwards{-std::cos(u[i]), -std::sin(u[i]), 0};
      CHECK_NEAR(found[i].normal,
                 std::cos(0.8 * u[i]) * inwards - std::sin(0.8 * u[i]) * cross(found[i].tangent, inwards), accuracy);
    }
  }
}

BOOST_AUTO_TEST_CASE(frames_on_a_closed_curve_come_back) {
  const Curve c = eh(Random(5).walk(7), {.closed = true, .corners = {3}});
  const std::array ends{c.domain().low, c.domain().high};
  CHECK_NEAR(frames(c, ends)[1].normal, frames(c, ends)[0].normal, 1e-12);
  BOOST_CHECK_LE(1e-2, distance(frames(c, ends, {.close = false})[1].normal, frames(c, ends)[0].normal));
}

BOOST_AUTO_TEST_SUITE_END()
