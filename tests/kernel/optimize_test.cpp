#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(optimize_suite)

using namespace shapespline;
using namespace support;

/// By Simpson's rule, on the curve's own derivatives.
double by_quadrature(const Curve& c, Objective objective) {
  const int order = objective == Objective::shape    ? 0
                    : objective == Objective::strain ? 2
                    : objective == Objective::jerk   ? 3
                                                     : 1;
  double sum = 0;
  for (std::size_t i = 0; i < c.segments(); ++i) {
    const Interval span{c.knots()[i], c.knots()[i + 1]};
    const Vector chord = c(span.high) - c(span.low);
    const auto density = [&](double t) {
      const Vector aim = objective == Objective::shape          ? c(span.low) + t * chord
                         : objective == Objective::monotonicity ? chord
                                                                : Vector{};
      return squared_norm(
          std::pow(span.length(), order) * c.derivative(span.at(t), order, t == 1 ? Side::before : Side::after) - aim);
    };
    sum += simpson(density, 0, 1);
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(each_constant_is_the_minimum_of_its_energy) {
  const std::vector<Point> points = Random(1).walk(7);
  for (const auto& [objective, alpha] : {std::pair{Objective::stretch, 7.0 / 8},
                                         {Objective::strain, 0.0},
                                         {Objective::jerk, 0.0},
                                         {Objective::shape, 9.0 / 8},
                                         {Objective::monotonicity, 7.0 / 8}}) {
    const Curve best = catmull_rom(points, {.optimize = objective});
    BOOST_CHECK_EQUAL(best.alpha()[2], alpha);
    CHECK_SHARE(energy(best, objective), by_quadrature(best, objective), 1e-7);
    // The energy is quadratic, so its vertex follows from three values.
    const auto vertex = [&, objective = objective](auto make) {
      const double below = by_quadrature(make(-1.0), objective);
      const double above = by_quadrature(make(1.0), objective);
      return (below - above) / (2 * (below + above - 2 * by_quadrature(make(0.0), objective)));
    };
    CHECK_NEAR(vertex([&](double a) { return catmull_rom(points, {.alpha = a}); }), alpha, 1e-7);

    const Curve tuned = eh(points, {.optimize = objective});
    std::vector<Vector> tangents = tuned.evaluate(tuned.knots(), 1);
    const auto with = [&](double lambda, double mu) {
      return eh(points, {.lambda = lambda, .mu = mu, .knot_values = tuned.knots(), .given_tangents = tangents});
    };
    CHECK_NEAR(vertex([&](double mu) { return with(0, mu); }), tuned.mu()[0], 1e-7);
    CHECK_NEAR(vertex([&](double lambda) { return with(lambda, tuned.mu()[0]); }), 0, 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(the_smoothest_alpha_on_control_points_is_the_known_one) {
  CHECK_NEAR(alpha_b(on_circle(4, 1), {.control = true, .closed = true}).alpha()[0], 0.342175, 1e-6);
  CHECK_NEAR(alpha_b(on_circle(8, 1), {.control = true, .closed = true}).alpha()[0], 0.325616, 1e-6);
  CHECK_NEAR(alpha_b({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}, {.control = true}).alpha()[0], 0.318714, 1e-6);
}

BOOST_AUTO_TEST_CASE(no_alpha_has_less_energy_than_the_default) {
  Random random(2);
  for (int k = 0; k < 12; ++k) {
    const std::vector<Point> points = random.walk(6);
    const Objective objective = std::array{Objective::strain, Objective::stretch, Objective::jerk}[k % 3];
    CurveOptions options{.control = k % 4 == 0, .closed = k % 2 == 1, .optimize = objective};
    if (k % 4 == 2) options.start_tangent = Vector{0, 0, 1};
    const Curve best = alpha_b(points, options);
    const double least = by_quadrature(best, objective);
    options.optimize.reset();
    for (const double other : {0.3, 0.32, 0.34, 0.36, best.alpha()[0] - 1e-3, best.alpha()[0] + 1e-3}) {
      options.alpha = std::clamp(other, 0.3, 0.37);
      BOOST_CHECK_LE(least, by_quadrature(alpha_b(points, options), objective) * (1 + 1e-12));
    }
  }
}

/// ∫κ'² ds from differences of the curvature itself.
double variation_by_differences(const Curve& c) {
  double sum = 0;
  for (std::size_t i = 0; i < c.segments(); ++i) {
    const std::vector<double> u = spread({c.knots()[i], c.knots()[i + 1]}, 500);
    for (std::size_t k = 0; k + 1 < u.size(); ++k) {
      const auto signed_curvature = [&](double at, Side side) {
        return cross(tangent(c, at, side), curvature_vector(c, at, side)).z;
      };
      sum += std::pow(signed_curvature(u[k + 1], Side::before) - signed_curvature(u[k], Side::after), 2) /
             distance(c(u[k]), c(u[k + 1]));
    }
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(fairing_lowers_the_curvature_variation_and_keeps_c2) {
  std::vector<Point> oval;
  for (const double a : {0.0, 0.5, 1.4, 2.0, 3.0, 3.6, 4.9, 5.5}) oval.push_back({3 * std::cos(a), std::sin(a)});
  for (const bool closed : {false, true}) {
    const Curve start = eh(oval, {.closed = closed});
    const Curve fair = eh(oval, {.closed = closed, .optimize = Objective::fair});
    CHECK_SHARE(curvature_variation(fair), variation_by_differences(fair), 1e-4);
    BOOST_CHECK_LE(variation_by_differences(fair), 0.5 * variation_by_differences(start));
    BOOST_CHECK_LE(largest_jump(fair, 2), 1e-10);
    // What it reports rebuilds it.
    std::vector<Vector> tangents = fair.evaluate(fair.knots(), 1);
    tangents.resize(oval.size());
    const Curve again = eh(oval, {.lambda = fair.lambda(),
                                  .mu = fair.mu(),
                                  .knot_values = fair.knots(),
                                  .given_tangents = tangents,
                                  .closed = closed});
    BOOST_CHECK_LE(deviation(fair, again, fair.domain()), 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(fairing_uneven_points_on_a_circle_nearly_finds_the_circle) {
  std::vector<Point> points;
  for (const double a : {0.0, 0.1, 0.9, 1.2, 2.2, 2.4}) points.push_back({5 * std::cos(a), 5 * std::sin(a)});
  const Curve fair = eh(points, {.optimize = Objective::fair});
  // No polynomial is a circle, so the measure is the plain spline's error.
  const auto error = [](const Curve& c) {
    double most = 0;
    for (const double u : spread(c.domain(), 200)) most = std::max(most, std::abs(curvature(c, u) - 0.2));
    return most;
  };
  BOOST_CHECK_LE(error(fair), error(eh(points)) / 50);
}

BOOST_AUTO_TEST_CASE(fairing_is_never_worse_and_keeps_its_constraints) {
  Random random(3);
  for (int k = 0; k < 40; ++k) {
    std::vector<Point> points = random.walk(random.whole(3, 9), k % 2 == 0, 10);
    CurveOptions options{.closed = k % 3 == 0};
    if (k % 3 == 1) options.start_tangent = points[1] - points[0];
    if (k % 5 == 0) options.corners = {1};
    if (k % 6 == 2) {
      for (std::size_t i = 1; i < points.size(); ++i) points[i].x = points[i - 1].x + random.between(0.2, 2);
      options.knots = Knots::x;
    }
    const Curve start = eh(points, options);
    options.optimize = Objective::fair;
    const Curve fair = eh(points, options);
    BOOST_CHECK_LE(curvature_variation(fair), curvature_variation(start) * (1 + 1e-6) + 1e-12);
    BOOST_CHECK_LE(largest_jump(fair, 2), 1e-8);
    for (std::size_t i = 0; i < points.size(); ++i) CHECK_NEAR(fair(fair.knots()[i]), points[i], 1e-12);
    for (const double u : spread(fair.domain(), 200)) BOOST_CHECK_LE(1e-3, norm(fair.derivative(u)));
    if (options.start_tangent) CHECK_NEAR(tangent(fair, 0), normalized(*options.start_tangent), 1e-12);
    if (options.knots) CHECK_NEAR(fair(fair.domain().at(0.3)).x, fair.domain().at(0.3), 1e-12);
    if (k % 2 == 1) BOOST_CHECK(plane_of(fair).has_value());
  }
}

BOOST_AUTO_TEST_SUITE_END()
