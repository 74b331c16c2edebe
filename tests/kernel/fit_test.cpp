#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(fit_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(the_2023_papers_tables_reproduce) {
  struct Table {
    double (*g)(double);
    Interval range;
    std::array<double, 6> errors;
  };
  const std::array<Table, 4> tables{{
      {[](double x) { return x * std::sin(x); }, {0, 8}, {3.9639, 0.23905, 4.2411e-2, 1.1655e-2, 2.6140e-3, 1.2538e-3}},
      {[](double x) { return 1 / (x * x); },
       {0.5, 1.5},
       {2.1945e-2, 4.1897e-3, 7.0524e-5, 2.3912e-5, 3.4714e-6, 1.7198e-6}},
      {[](double x) { return 2 + std::sin(x); },
       {0, 8},
       {0.15907, 1.0055e-2, 1.3364e-3, 3.8530e-4, 8.0640e-5, 3.9961e-5}},
      {[](double x) { return (5 - x) * std::cos(x); },
       {-1, 11},
       {41.715, 2.0368, 0.93886, 7.0095e-2, 5.2448e-2, 9.7257e-3}},
  }};
  for (const Table& table : tables) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Fit found = fit(table.g, table.range, {Family::catmull_rom, 4 * (k + 1)});
      CHECK_SHARE(found.cubic_squared_error, table.errors[2 * k], 5e-5);
      CHECK_SHARE(found.squared_error, table.errors[2 * k + 1], 5e-5);
    }
  }
  const std::vector<double> alpha = fit(tables[0].g, {0, 8}, {Family::catmull_rom, 4}).curve.alpha();
  const std::array expected{1.4947, -37.6772, -1.8879, -0.6772};
  for (std::size_t i = 0; i < 4; ++i) CHECK_NEAR(alpha[i], expected[i], 5e-5);
}

BOOST_AUTO_TEST_CASE(eh_fits_a_quartic_exactly_and_its_parameters_rebuild_it) {
  const auto quartic = [](double x) { return 1 + x * x * (2 - x * x); };
  const Fit found = fit(quartic, {-1, 2}, {.segments = 3});
  BOOST_CHECK_LE(found.max_error, 1e-11);
  const Curve& c = found.curve;
  const Curve again = eh(
      c.points(), {.lambda = c.lambda(), .mu = c.mu(), .knots = Knots::x, .given_tangents = c.evaluate(c.knots(), 1)});
  BOOST_CHECK_LE(deviation(again, [&](double x) { return Point{x, quartic(x)}; }, {-1, 2}), 1e-11);
}

BOOST_AUTO_TEST_CASE(reported_errors_are_the_true_ones) {
  const auto g = [](double x) { return std::exp(x) * std::sin(3 * x); };
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    const Fit found = fit(g, {0, 3}, {family, 5});
    CHECK_SHARE(found.squared_error,
                simpson([&](double x) { return std::pow(found.curve(x).y - g(x), 2); }, 0, 3, 5000), 1e-7);
    CHECK_SHARE(found.max_error,
                deviation(
                    found.curve,
                    [&](double x) {
                      return Point{x, g(x)};
                    },
                    {0, 3}, 20'000),
                1e-5);
  }
}

BOOST_AUTO_TEST_CASE(a_vanishing_direction_keeps_the_best_bump) {
  // The cosine is 1 at every knot, so no α moves the curve. ∫t²(1 − t)²(cos 2πt − 1) dt = −1/30 − 3/(2π⁴).
  const Fit found = fit([](double x) { return std::cos(2 * pi * x); }, {0, 3}, {Family::catmull_rom, 3});
  CHECK_NEAR(found.curve(1.5).y, 1 - 630 * (1.0 / 30 + 1.5 / std::pow(pi, 4)) / 16, 1e-9);
  BOOST_CHECK_EQUAL(found.curve.alpha()[1], 0);
  BOOST_CHECK_EQUAL(found.curve.warnings().size(), 1U);
  BOOST_CHECK(fit([](double x) { return 2 * x; }, {0, 1}, {Family::catmull_rom, 4}).curve.warnings().empty());
}

BOOST_AUTO_TEST_CASE(a_function_may_be_undefined_outside_its_range) {
  const auto root = [](double x) { return std::sqrt(x); };
  const auto strict = [](double x) { return x < 0 ? throw std::domain_error("negative") : std::sqrt(x); };
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    const Fit found = fit(root, {0, 1}, {family, 8});
    BOOST_CHECK_LE(found.max_error, 0.06);
    BOOST_CHECK_EQUAL(fit(strict, {0, 1}, {family, 8}).max_error, found.max_error);
    BOOST_CHECK_LE(fit([](double x) { return 1 / x; }, {0.1, 0.4}, {family, 3}).max_error, 0.3);
  }
  CHECK_THROWS(fit(root, {-1, 1}, {.segments = 4}), InputError, "x = -1");
}

BOOST_AUTO_TEST_CASE(splitting_reaches_the_tolerance) {
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    for (const double tolerance : {1e-2, 1e-4, 1e-6}) {
      for (const auto g : {+[](double x) { return 1 / (1 + 25 * x * x); }, +[](double x) { return std::abs(x - 0.3); },
                           +[](double x) { return std::sqrt(x + 1); }}) {
        if (tolerance < 1e-5 && g(-1) == 0) continue;  // the root would need segments narrower than rounding
        const Fit found = fit(g, {-1, 1}, {.family = family, .tolerance = tolerance});
        BOOST_CHECK_LE(deviation(
                           found.curve,
                           [&](double x) {
                             return Point{x, g(x)};
                           },
                           {-1, 1}, 3001),
                       tolerance);
      }
      const auto helix = [](double t) { return Point{std::cos(t), std::sin(t), 0.3 * t}; };
      BOOST_CHECK_LE(
          deviation(fit({helix, {0, 12}}, {.family = family, .tolerance = tolerance}).curve, helix, {0, 12}, 3001),
          tolerance);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_parametric_fit_finds_corners_and_stays_editable) {
  const auto half_disc = [](double t) { return t < pi ? Point{std::cos(t), std::sin(t)} : Point{t - pi - 1, 0}; };
  const Curve c = fit({half_disc, {0, pi + 2}, true, {1, pi}}, {.tolerance = 1e-6}).curve;
  BOOST_CHECK_EQUAL(c.corners().size(), 2U);
  CHECK_NEAR(area(outline(c)), pi / 2, 1e-6);
  CHECK_NEAR(with_point(c, 1, {2, 2})(c.knots()[1]), (Point{2, 2}), 1e-14);
  CHECK_NEAR(with_shape(c, 0, {.mu = 1}).mu()[0], 1, 0);
}

BOOST_AUTO_TEST_CASE(impossible_fits_are_refused) {
  const auto step = [](double x) { return x < 0.3 ? 0.0 : 1.0; };
  CHECK_THROWS(fit(step, {0, 1}, {.tolerance = 1e-3}), GeometryError, "x = 0.3");
  CHECK_THROWS(fit(step, {1, 0}, {.segments = 2}), InputError, "ascending");
  CHECK_THROWS(fit(step, {0, 1}, {}), InputError, "either");
  CHECK_THROWS(fit(step, {0, 1}, {.segments = max_fit_segments + 1}), InputError, "from 1 to");
  CHECK_THROWS(fit(step, {0, 1}, {Family::alpha_b, 2}), InputError, "alpha-b");
}

BOOST_AUTO_TEST_SUITE_END()
