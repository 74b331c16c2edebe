#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(draft_suite)

using namespace shapespline;
using namespace support;

/// Points along an edge, from its definition.
std::vector<Point> along(const BodyEdge& edge, std::size_t count) {
  std::vector<Point> points;
  for (std::size_t i = 0; i <= count; ++i) {
    const double t = static_cast<double>(i) / static_cast<double>(count), s = 1 - t;
    if (const auto* line = std::get_if<BodyLine>(&edge)) {
      points.push_back(s * line->start + t * line->end);
    } else if (const auto* arc = std::get_if<BodyArc>(&edge)) {
      const Vector spoke = arc->start - arc->centre;
      const double angle = t * arc->radians;
      points.push_back(arc->centre + std::cos(angle) * spoke + std::sin(angle) * cross(arc->normal, spoke));
    } else {
      const std::vector<Point>& p = std::get<NurbsCurve>(edge).poles;
      points.push_back(s * s * s * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t * t * t * p[3]);
    }
  }
  return points;
}

/// With each fitted cubic as an edge of its own.
std::vector<BodyEdge> taken_apart(const Draft& draft) {
  std::vector<BodyEdge> edges;
  for (const BodyEdge& edge : draft.edges) {
    const auto* spline = std::get_if<NurbsCurve>(&edge);
    if (spline == nullptr) edges.push_back(edge);
    for (std::size_t i = 0; spline != nullptr && i + 1 < spline->poles.size(); i += 3) {
      edges.emplace_back(NurbsCurve{{}, {&spline->poles[i], &spline->poles[i + 3] + 1}});
    }
  }
  return edges;
}

Vector heading(const BodyEdge& edge, bool at_end) {
  const std::vector<Point> ends = along(edge, 1);
  if (const auto* arc = std::get_if<BodyArc>(&edge)) {
    return normalized(cross(arc->normal, ends[at_end ? 1 : 0] - arc->centre));
  }
  const auto* cubic = std::get_if<NurbsCurve>(&edge);
  if (cubic == nullptr) return normalized(ends[1] - ends[0]);
  return normalized(at_end ? cubic->poles[3] - cubic->poles[2] : cubic->poles[1] - cubic->poles[0]);
}

/// Checks that the edges join up from end to end, and gives the largest kink and their largest distance from the curve.
std::pair<double, double> kink_and_error(const Curve& curve, const Draft& draft) {
  const std::vector<BodyEdge> edges = taken_apart(draft);
  double kink = 0, error = 0, gap = 0;
  Point last = curve(curve.domain().low);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const std::vector<Point> points = along(edges[i], 40);
    gap = std::max(gap, distance(last, points.front()));
    last = points.back();
    if (i > 0) kink = std::max(kink, distance(heading(edges[i - 1], true), heading(edges[i], false)));
    for (const ClosestPoint& foot : closest_points(curve, points)) error = std::max(error, foot.distance);
  }
  BOOST_TEST(std::max(gap, distance(last, curve(curve.domain().high))) < 1e-9 * curve.size());
  return {kink, error};
}

const Curve oval = ellipse({3, 4, 5}, {50, 0, 10}, {0, 20, 0});

BOOST_AUTO_TEST_CASE(cubics_and_arcs_are_smooth_and_as_near_as_they_say) {
  const Curve twisted = eh({{0, 0, 0}, {10, 5, 2}, {12, 20, -4}, {0, 25, 9}, {-8, 40, 0}}, {.mu = 1.5});
  const Curve wavy = alpha_b({{0, 0}, {10, 8}, {20, -8}, {30, 8}, {31, 9}, {50, 0}});
  for (const Curve& curve : {oval, twisted, wavy}) {
    for (const double tolerance : {0.5, 1e-2, 1e-4}) {
      for (const Draft& draft : {cubic_draft(curve, tolerance), arc_draft(curve, tolerance)}) {
        const auto [kink, error] = kink_and_error(curve, draft);
        BOOST_TEST(kink < 2e-6);
        BOOST_TEST(draft.max_error <= tolerance);
        BOOST_TEST(error <= 1.001 * draft.max_error);
        BOOST_TEST(error > 0.9 * draft.max_error);
      }
    }
  }
}

// A biarc of length h that is tangent to a curve whose curvature changes by κ′ is off by |κ′| h³ / 324. So it takes
// ∫ (|κ′| / 324 ε)^⅓ ds of them.
BOOST_AUTO_TEST_CASE(arcs_are_fewer_than_tangent_biarcs_would_be) {
  const double a = 50, b = 20, tolerance = 1e-4, step = 2 * std::numbers::pi / 1000;
  double biarcs = 0;
  for (int i = 0; i < 1000; ++i) {
    const double t = (i + 0.5) * step, speed = std::hypot(a * std::sin(t), b * std::cos(t));
    const double change = 1.5 * a * b * (a * a - b * b) * std::sin(2 * t) / std::pow(speed, 6);
    biarcs += std::cbrt(std::abs(change) / (324 * tolerance)) * speed * step;
  }
  BOOST_TEST(arc_draft(ellipse({}, {a, 0}, {0, b}), tolerance).edges.size() < 0.9 * 2 * biarcs);
}

// 4096 times nearer takes 8 times the pieces at the fourth power of their length, as Hermite cubics have it, and 4
// times at the sixth.
BOOST_AUTO_TEST_CASE(the_error_of_cubics_falls_faster_than_the_fifth_power) {
  const auto count = [](double tolerance) { return taken_apart(cubic_draft(oval, tolerance)).size(); };
  BOOST_TEST(count(1e-3) <= 12);
  BOOST_TEST(count(1e-3 / 4096) < std::pow(4096, 0.2) * count(1e-3));
}

BOOST_AUTO_TEST_CASE(lines_circles_and_cubics_stay_as_they_are) {
  const Curve triangle = eh({{0, 0}, {4, 0}, {0, 3}}, {.closed = true, .corners = {0, 1, 2}});
  for (const Draft& draft : {exact_draft(triangle), cubic_draft(triangle), arc_draft(triangle)}) {
    BOOST_TEST(std::ranges::count(draft.edges, 0U, &BodyEdge::index) == 3);
    BOOST_TEST(draft.edges.size() == 3);
  }
  const Draft round = cubic_draft(circle({1, 2, 3}, 7));
  BOOST_REQUIRE(round.edges.size() == 1);
  BOOST_TEST(distance(std::get<BodyArc>(round.edges[0]).centre, {1, 2, 3}) < 1e-12);

  const Curve cubic = eh({{0, 0}, {4, 1}, {5, 6}, {9, 2}, {12, 7}});
  const Draft same = cubic_draft(cubic);
  BOOST_TEST(same.max_error == 0);
  BOOST_CHECK(std::get<NurbsCurve>(same.edges.at(0)).poles == to_nurbs(cubic).poles);
}

BOOST_AUTO_TEST_CASE(a_curve_that_turns_back_on_itself_is_followed_to_its_tip) {
  const Curve there_and_back = eh({{0, 0}, {10, 0}, {9, 0}, {2, 0}}, {.mu = 1});
  for (const Draft& draft : {cubic_draft(there_and_back, 1e-3), arc_draft(there_and_back, 1e-3)}) {
    BOOST_TEST(kink_and_error(there_and_back, draft).second <= 1e-3);
    double tip = 0;
    for (const BodyEdge& edge : taken_apart(draft)) tip = std::max(tip, bounds(along(edge, 400)).high.x);
    BOOST_TEST(std::abs(tip - bounds(there_and_back).high.x) <= 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(arcs_do_not_swing_wide_of_a_hairpin) {
  const Curve needle = ellipse({}, {50, 0}, {0, 2});
  for (const double tolerance : {0.1, 0.2, 0.3, 0.5, 0.8, 1.3}) {
    const Draft draft = arc_draft(needle, tolerance);
    BOOST_TEST(kink_and_error(needle, draft).second <= 1.001 * draft.max_error);
  }
}

BOOST_AUTO_TEST_CASE(a_tolerance_within_rounding_is_refused) {
  CHECK_THROWS(arc_draft(oval, 1e-9), InputError, "give at least");
  CHECK_THROWS(cubic_draft(oval, -1), InputError, "deflection");
}

BOOST_AUTO_TEST_CASE(a_loft_gives_its_sections_and_its_apex) {
  const std::vector<Curve> rings{circle({0, 0, 0}, 5, {0, 0, 1}), circle({0, 0, 8}, 3, {0, 0, 1})};
  const auto sections = sections_of(loft(rings, {.last_apex = Point{0, 0, 12}}));
  BOOST_REQUIRE(sections.size() == 3);
  BOOST_TEST(arc_length(std::get<Curve>(sections[1])) == 6 * std::numbers::pi, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(distance(std::get<Point>(sections[2]), {0, 0, 12}) < 1e-12);
  CHECK_THROWS(sections_of(extrusion(oval, {0, 0, 1})), InputError, "only a loft");
}

BOOST_AUTO_TEST_CASE(a_hull_gives_its_half_stations) {
  std::vector<std::vector<Point>> stations;
  for (const double x : {0., 10., 20.}) stations.push_back({{x, 0, 0}, {x, 2, 1}, {x, 3, 3}, {x, 3.5 + x / 20, 6}});
  const auto sections = sections_of(loft(stations, {}, {.mirror = Coordinate::y}));
  BOOST_REQUIRE(sections.size() == 3);
  for (std::size_t i = 0; i < 3; ++i) {
    const auto& half = std::get<Curve>(sections[i]);
    BOOST_TEST(distance(half(half.domain().low), stations[i].front()) < 1e-9);
    BOOST_TEST(distance(half(half.domain().high), stations[i].back()) < 1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()
