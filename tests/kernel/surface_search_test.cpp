#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(surface_search_suite)

using namespace shapespline;
using namespace support;

/// Of any two families, and rough enough to fold now and then. Some have an edge that is one point.
Surface any_surface(Random& random, int k) {
  if (k % 5 == 4) return revolution(random.curve(k), {random.vector(), random.vector()}, k % 2 == 0 ? 360 : 200);
  const double roughness = random.between(0, 1);
  Grid grid = grid_of(4, 5, [&](double i, double j) { return Point{i, j, 0} + roughness * random.vector(); });
  if (k % 7 == 0) std::ranges::fill(grid[0], Point{-1, 2, 0});
  if (k % 4 == 0) return surface(grid);
  return surface(grid, {random.options(families[k % 3], 4), random.options(families[k / 3 % 3], 5)});
}

BOOST_AUTO_TEST_CASE(no_sample_is_closer_than_the_closest_point) {
  Random random(5);
  for (int k = 0; k < 45; ++k) {
    const Surface s = any_surface(random, k);
    const std::vector<Point> samples = s.evaluate(spread(s.u().domain(), 80), spread(s.v().domain(), 80));
    for (const double reach : {0.0, 1e-3, 0.1, 2.0}) {
      const Point q = samples[random.whole(0, 81 * 81 - 1)] + reach * random.vector();
      const SurfacePoint found = closest_point(s, q);
      double least = 1e300;
      for (const Point& p : samples) least = std::min(least, distance(p, q));
      BOOST_CHECK_LE(found.distance, least + 1e-9 * s.size());
      CHECK_NEAR(distance(s(found.u, found.v), q), found.distance, 1e-12);
    }
  }
}

// Within the least radius of curvature, the foot of a point on a normal is where that normal starts.
BOOST_AUTO_TEST_CASE(a_scan_falls_back_onto_its_surface_also_beside_joints) {
  const Surface s = surface(grid_of(12, 12, [](double i, double j) { return Point{i, j, std::sin(i / 2) * j / 8}; }));
  Random random(6);
  std::vector<Point> feet;
  std::vector<Point> scan;
  for (int k = 0; k < 400; ++k) {
    const double u = s.u().knots[random.whole(1, 10)] + random.between(-1, 1) * std::pow(10, -(k % 12)) / 2;
    const double v = s.v().domain().at(random.between(0.05, 0.95));
    feet.push_back(s(u, v));
    scan.push_back(feet.back() + random.between(-0.3, 0.3) * normal(s, u, v));
  }
  const std::vector<SurfacePoint> found = closest_points(s, scan);
  BOOST_REQUIRE_EQUAL(found.size(), scan.size());
  for (std::size_t k = 0; k < scan.size(); ++k) {
    CHECK_NEAR(found[k].distance, distance(scan[k], feet[k]), 1e-13);
    CHECK_NEAR(found[k].point, feet[k], 1e-7);
    BOOST_CHECK(found[k].point == closest_point(s, scan[k]).point);
  }
  BOOST_CHECK(closest_points(s, {}).empty());
  scan[6].y = std::nan("");
  CHECK_THROWS(closest_points(s, scan), InputError, "query 7");
}

BOOST_AUTO_TEST_SUITE_END()
