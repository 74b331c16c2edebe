#include <thread>

#include "support/geometry.hpp"

#ifdef SHAPESPLINE_WITH_HIGHWAY
#include <hwy/targets.h>
#endif

BOOST_AUTO_TEST_SUITE(evaluate_suite)

using namespace shapespline;
using namespace support;

/// Runs `check` on each instruction set that the machine has.
template <class Check>
void on_every_target(Check check) {
#ifdef SHAPESPLINE_WITH_HIGHWAY
  std::vector<std::string> seen;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    seen.push_back(simd_target());
    BOOST_TEST_CONTEXT(seen.back()) { check(); }
  }
  hwy::SetSupportedTargetsForTest(0);
  BOOST_CHECK(std::ranges::adjacent_find(seen) == seen.end());
#else
  check();
#endif
}

BOOST_AUTO_TEST_CASE(every_target_agrees_with_the_basis_functions_to_a_few_ulp) {
  Random random(1);
  std::vector<Point> q(9);
  for (Point& p : q) p = random.vector();
  const Curve quartic = catmull_rom(q, {.control = true, .alpha = 0.6});
  const Curve harmonic = alpha_b(q, {.control = true, .alpha = 0.4});
  std::vector<double> u = random.values(199, 0, 6);
  u.insert(u.end(), {0, 1, 5, 6});
  on_every_target([&] {
    for (int order = 0; order <= 3; ++order) {
      const std::vector<Vector> a = quartic.evaluate(u, order);
      const std::vector<Vector> b = harmonic.evaluate(u, order);
      const double ulp = 2.3e-16 * std::pow(4.7, order);  // of the largest term, which each derivative multiplies so
      for (std::size_t k = 0; k < u.size(); ++k) {
        const auto i = std::min<std::size_t>(static_cast<std::size_t>(u[k]), 5);
        const std::array<Point, 4> p{q[i], q[i + 1], q[i + 2], q[i + 3]};
        CHECK_NEAR(a[k], blend(catmull_rom_basis(0.6, u[k] - i, order), p), 16 * ulp);
        CHECK_NEAR(b[k], blend(alpha_b_basis(0.4, u[k] - i, order), p), 8 * ulp);
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(batches_of_any_length_and_alignment_equal_single_calls) {
  Random random(2);
  const Vector guard{7, 7, 7};
  on_every_target([&] {
    for (int k = 0; k < 24; ++k) {
      const Curve c = random.curve(k, true, true, 1e4);
      for (const std::size_t count : {0, 1, 2, 3, 5, 31, 33, 37, 501}) {
        std::vector<double> u = random.values(count + 1, c.closed() ? -50 : 0, c.domain().high);
        if (count > 2) u[1] = 0, u[count] = c.domain().high, u[2] = c.knots()[1];
        if (k % 2 == 0) std::ranges::sort(u);
        std::vector<Vector> out(count + 2, guard);
        c.evaluate({u.data() + 1, count}, {out.data() + 1, count}, k % 4);
        bool same = out.front() == guard && out.back() == guard;
        for (std::size_t i = 1; i <= count; ++i) same = same && out[i] == c.derivative(u[i], k % 4);
        BOOST_CHECK(same);
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(the_segment_is_found_among_very_uneven_knots) {
  std::vector<Point> points;
  for (int i = 0; i < 40; ++i) points.push_back({std::pow(1.5, i), 1.0 * (i % 2)});
  const Curve c = curve(points, {.knots = Knots::x, .corner_angle = 0});
  std::vector<double> u;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) u.push_back((3 * points[i].x + points[i + 1].x) / 4);
  on_every_target([&] {
    const std::vector<Point> batch = c.evaluate(u);
    for (std::size_t i = 0; i < u.size(); ++i) {
      CHECK_NEAR(c(u[i]).y, i % 2 == 0 ? 0.25 : 0.75, 1e-12);
      CHECK_NEAR(batch[i].y, i % 2 == 0 ? 0.25 : 0.75, 1e-12);
    }
  });
}

BOOST_AUTO_TEST_CASE(a_bad_parameter_is_refused_anywhere_in_a_batch) {
  Random random(4);
  const Curve c = curve(random.walk(9), {.knots = Knots::uniform});
  const std::vector<double> good = random.values(71, 0, 8);
  on_every_target([&] {
    for (const double bad : {-0.001, 8.001, 1e300, -HUGE_VAL, std::nan("")}) {
      for (std::size_t i = 0; i < good.size(); ++i) {
        std::vector<double> u = good;
        u[i] = bad;
        CHECK_THROWS(c.evaluate(u), InputError, "the parameter");
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(results_do_not_depend_on_the_thread_count) {
  Random random(3);
  const Curve c = alpha_b(random.walk(50));
  const std::vector<double> u = spread(c.domain(), 150'001);
  const std::vector<Point> queries = random.walk(300);
  const Surface s = revolution(c);
  const auto results = [&](int threads) {
    set_thread_count(threads);
    std::vector<Vector> all = c.evaluate(u, 1);
    for (const ClosestPoint& found : closest_points(c, queries)) all.push_back(found.point);
    for (const Point& p : s.evaluate(spread(c.domain(), 300), spread({0, 6}, 300))) all.push_back(p);
    for (const SurfacePoint& found : closest_points(s, std::span(queries).first(80))) all.push_back(found.point);
    return all;
  };
  BOOST_CHECK(results(1) == results(0));
}

BOOST_AUTO_TEST_CASE(sorted_batches_of_any_density_equal_single_calls) {
  Random random(5);
  on_every_target([&] {
    for (int k = 0; k < 12; ++k) {
      const Curve c = curve(random.walk(30, true, 30), {.family = families[k % 3], .closed = k % 2 == 0});
      std::vector<double> u = spread(c.domain(), 9 << (k / 2));
      u.insert(u.end(), c.knots().begin(), c.knots().end());
      std::ranges::sort(u);
      u.insert(u.end(), 20, c.domain().at(0.4));  // It falls back, and then stands still.
      const std::vector<Vector> batch = c.evaluate(u, k % 4);
      BOOST_CHECK(std::ranges::equal(batch, u, {}, {}, [&](double at) { return c.derivative(at, k % 4); }));
    }
  });
}

BOOST_AUTO_TEST_CASE(one_point_of_a_surface_is_that_of_its_grid) {
  Random random(6);
  for (int k = 0; k < 18; ++k) {
    const Grid grid = grid_of(6, 7, [&](double i, double j) { return Point{std::pow(4, i), j, 0} + random.vector(); });
    const Surface s = surface(grid, {random.options(families[k % 2], 6), random.options(families[k % 3], 7)});
    std::vector<double> u = spread(s.u().domain(), 11);
    u.insert(u.end(), s.u().knots.begin(), s.u().knots.end());
    if (s.u().closed) u.push_back(-7.5);
    const std::vector<double> v = spread(s.v().domain(), 9);
    const std::vector<Point> points = s.evaluate(u, v);
    on_every_target([&] {
      double worst = 0;
      for (std::size_t i = 0; i < points.size(); ++i) {
        worst = std::max(worst, distance(s(u[i / v.size()], v[i % v.size()]), points[i]));
      }
      BOOST_CHECK_LE(worst, 1e-14 * s.size());
      CHECK_THROWS(s(u[0], std::nan("")), InputError, "the parameter");
    });
  }
}

// Naming the default ends sends a curve the general way.
BOOST_AUTO_TEST_CASE(the_default_curve_is_the_same_by_either_way) {
  Random random(7);
  on_every_target([&] {
    for (const int count : {4, 5, 6, 7, 8, 9, 121, 3000}) {
      for (const double scale : {1e-20, 1.0, 1e20}) {
        std::vector<Point> points = random.walk(count, count % 2 == 0, 1e4);
        for (Point& p : points) p = scale * p;
        if (count == 9) points[4] = points[3];
        const Curve c = curve(points);
        const Curve general = curve(points, {.ends = Ends::not_a_knot});
        BOOST_CHECK(c.knots() == general.knots() && c.points() == general.points());
        BOOST_CHECK(c.warnings() == general.warnings());
        CHECK_SHARE(c.size(), general.size(), 1e-13);
        BOOST_CHECK_LE(deviation(c, general, c.domain()), 1e-13 * c.size());
        BOOST_CHECK(to_nurbs(c).multiplicities == to_nurbs(general).multiplicities);
      }
    }
  });
  BOOST_CHECK_EQUAL(to_nurbs(with_shape(curve(random.walk(9)), 3, {.mu = -1})).degree, 4);
}

// An α-B curve writes out its terms when they are first needed, and an index is built at the first search.
BOOST_AUTO_TEST_CASE(threads_may_meet_at_the_first_use_of_a_spline) {
  const std::vector<Point> points = Random(8).walk(2000);
  const auto use = [&](const Curve& c, const Surface& s, std::size_t way) {
    return way == 0   ? to_nurbs(c).poles[7777]
           : way == 1 ? c(1234.5)
           : way == 2 ? closest_point(c, {}).point
                      : closest_point(s, {1, 2, 3}).point;
  };
  const auto fresh_surface = [&] { return extrusion(curve(points), {0, 0, 1}); };
  const Curve shared = alpha_b(points, {.alpha = 0.33});
  const Surface sheet = fresh_surface();
  std::array<Point, 8> found;
  std::vector<std::thread> threads;
  for (std::size_t k = 0; k < found.size(); ++k) threads.emplace_back([&, k] { found[k] = use(shared, sheet, k % 4); });
  for (std::thread& thread : threads) thread.join();
  for (std::size_t k = 0; k < 4; ++k) {
    const Point alone = use(alpha_b(points, {.alpha = 0.33}), fresh_surface(), k);
    BOOST_CHECK(found[k] == alone && found[k + 4] == alone);
  }
}

BOOST_AUTO_TEST_SUITE_END()
