#include <functional>
#include <numbers>

#include "shapespline/shapespline.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"

BOOST_AUTO_TEST_SUITE(smooth_surfaces)

using namespace shapespline;
using support::Random;
using Points = std::vector<Point>;
using Height = std::function<double(double, double)>;
constexpr double turn = 2 * std::numbers::pi;

Cleaning within(std::optional<double> tolerance = {}) { return {Smoothing{tolerance}}; }

double swell(double x, double y) { return 3 * std::sin(x / 11) * std::cos(y / 10); }

/// With a deviation of 1.
double normal_noise(Random& random) {
  const double radius = std::sqrt(-2 * std::log(1 - random.between(0, 1)));
  return radius * std::cos(random.between(0, turn));
}

/// Over 50 by 40, where `inside` is positive.
Points scattered(const Height& height, int count, double noise, Random& random, const Height& inside = {}) {
  Points points;
  while (std::ssize(points) < count) {
    const Point p{random.between(0, 50), random.between(0, 40), noise * normal_noise(random)};
    if (!inside || inside(p.x, p.y) > 0) points.push_back({p.x, p.y, p.z + height(p.x, p.y)});
  }
  return points;
}

Grid sampled(int rows, int columns, double noise, const std::function<Point(double, double)>& at) {
  Random random(rows);
  Grid grid(rows);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) {
      const Vector error{normal_noise(random), normal_noise(random), normal_noise(random)};
      grid[i].push_back(at(i / (rows - 1.0), j / (columns - 1.0)) + noise * error);
    }
  }
  return grid;
}

Point on_swell(double u, double v) { return {50 * u, 40 * v, swell(50 * u, 40 * v)}; }

/// By the global search, which shares nothing with the fit.
double farthest(const Surface& s, const Grid& rows) {
  double most = 0;
  for (const Points& row : rows) {
    for (const Point& p : row) most = std::max(most, closest_point(s, p).distance);
  }
  return most;
}

/// The greatest `measure` on the surface, but for a `rim` of its parameters.
double greatest(const Surface& s, double rim, const std::function<double(Point)>& measure) {
  double most = 0;
  for (int k = 0; k < 31 * 31; ++k) {
    const auto share = [&](int step) { return rim + (1 - 2 * rim) * step / 30; };
    most = std::max(most, measure(s(s.u().domain().at(share(k / 31)), s.v().domain().at(share(k % 31)))));
  }
  return most;
}

double off_swell(Point p) { return std::abs(p.z - swell(p.x, p.y)); }
std::size_t poles(const Surface& s) { return to_nurbs(s).poles.size(); }

bool warns_once(const Surface& s, const std::string& words) {
  return s.warnings().size() == 1 && s.warnings()[0].find(words) != std::string::npos;
}

BOOST_AUTO_TEST_CASE(a_random_cloud_in_any_plane_is_held_to_the_tolerance) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const std::vector<double> c = random.values(4, 0.05, 0.15);
    const Height height = [&](double x, double y) {
      return 20 * c[0] * std::sin(c[1] * x + c[2] * y) + c[3] * x * y / 40;
    };
    const double noise = std::pow(10.0, random.between(-3, -1.3));
    Points points = scattered(height, random.whole(150, 600), noise, random);
    const Vector x = normalized(random.vector());
    const Vector y = perpendicular(x);
    const double scale = std::pow(10.0, random.between(-2, 2));
    const Transform place{scale * x, scale * y, scale * cross(x, y), 1000 * random.vector()};
    for (Point& p : points) p = place(p);

    const double tolerance = scale * noise * random.between(4, 8);
    const Surface s = smoothed_cloud(points, within(tolerance));
    const double error = farthest(s, {points});
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_TEST(error <= tolerance);
      BOOST_TEST(cleaning_report(s)->max_error == error, boost::test_tools::tolerance(1e-2));
      BOOST_TEST(poles(s) <= 100U);
      BOOST_TEST(s.warnings().empty());
      // The rectangle hugs the footprint, however that is turned.
      BOOST_TEST(s.u().domain().length() * s.v().domain().length() < 1.1 * 2000 * scale * scale);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_cloud_gives_back_the_surface_that_it_was_taken_from) {
  Random random(1);
  const Points points = scattered(swell, 1200, 0.01, random);
  for (const Cleaning& cleaning : {within(0.05), within()}) {
    const Surface s = smoothed_cloud(points, cleaning);
    const double tolerance = cleaning_report(s)->tolerance;
    BOOST_TEST((tolerance > 0.025 && tolerance <= 0.05));
    BOOST_TEST(greatest(s, 0.1, off_swell) < 1.2 * tolerance);
    BOOST_TEST(poles(s) <= 60U);
    BOOST_TEST(greatest(s, 0, [](Point p) { return std::max({-p.x, p.x - 50, -p.y, p.y - 40}); }) == 0);  // over xy
    // The offset of a sheet whose mean curvature cancels out has about its area.
    BOOST_TEST(thickened(s, 1).volume() == sheet_of({&s, 1}).area(), boost::test_tools::tolerance(0.02));
  }
}

BOOST_AUTO_TEST_CASE(a_noisy_plane_has_four_poles) {
  Random random(2);
  const Points points = scattered([](double x, double y) { return 0.3 * x - 0.2 * y; }, 300, 0.02, random);
  BOOST_TEST(poles(smoothed_cloud(points, within(0.1))) == 4U);
}

BOOST_AUTO_TEST_CASE(gaps_are_bridged_and_the_rim_stays_calm) {
  const Height round = [](double x, double y) { return 20 - std::hypot(x - 25, y - 20); };
  const Height bent = [](double x, double y) { return std::max(18 - x, 15 - y); };
  const Height holed = [](double x, double y) { return std::hypot(x - 25, y - 20) - 9; };
  Random random(3);
  for (const Height& inside : {round, bent, holed}) {
    const Points points = scattered(swell, 800, 0.01, random, inside);
    const Surface s = smoothed_cloud(points, within(0.05));
    BOOST_TEST(farthest(s, {points}) <= 0.05);
    BOOST_TEST(greatest(s, 0, [](Point p) { return std::abs(p.z); }) < 7.5);
    BOOST_TEST(greatest(s, 0.2, [&](Point p) { return holed(p.x, p.y) < 0 && inside(45, 35) > 0 ? off_swell(p) : 0; }) <
               0.15);
    BOOST_TEST(s.warnings().empty());
    BOOST_TEST(thickened(s, 1).is_solid());
  }
}

BOOST_AUTO_TEST_CASE(a_large_cloud_is_held_at_every_point) {
  Random random(4);
  const Height pimpled = [](double x, double y) {
    return 0.02 * x * x / 50 + std::exp(-std::pow(std::hypot(x - 9, y - 30), 2));
  };
  const Points points = scattered(pimpled, 12'000, 0.005, random);
  BOOST_TEST(farthest(smoothed_cloud(points, within(0.04)), {points}) <= 0.04);
}

BOOST_AUTO_TEST_CASE(scan_lines_of_unequal_length_are_a_cloud) {
  Random random(10);
  PointSet scan{.dimension = 3};
  for (int line = 0; line <= 10; ++line) {
    Points& points = scan.blocks.emplace_back().points;
    for (const double y : random.values(200 + line, 0, 40)) {
      points.push_back({5.0 * line, y, swell(5.0 * line, y) + 0.01 * normal_noise(random)});
    }
  }
  const Surface s = model_surface(scan, {}, 1, within());
  BOOST_TEST(poles(s) <= 60U);
  BOOST_TEST(greatest(s, 0.1, off_swell) < 0.06);
}

BOOST_AUTO_TEST_CASE(the_corners_round_a_dome_go_on_down) {
  Random random(11);
  const Height radius = [](double x, double y) { return std::hypot(x - 25, y - 20); };
  const Height dome = [&](double x, double y) { return std::sqrt(25 * 25 - std::pow(radius(x, y), 2)); };
  const Points points = scattered(dome, 1000, 0.005, random, [&](double x, double y) { return 20 - radius(x, y); });
  const Surface s = smoothed_cloud(points, within(0.05));
  BOOST_TEST(greatest(s, 0, [&](Point p) { return radius(p.x, p.y) > 24 ? p.z : 0; }) < 12);  // the rim is at 15
  BOOST_TEST(s.warnings().empty());
  BOOST_TEST(thickened(s, 2).is_solid());
}

BOOST_AUTO_TEST_CASE(rounded_heights_give_their_last_digit) {
  Random random(5);
  Points points = scattered(swell, 1000, 0, random);
  for (Point& p : points) p.z = std::round(p.z * 10) / 10;
  const Surface s = smoothed_cloud(points, within());
  BOOST_TEST((cleaning_report(s)->tolerance > 0.05 && cleaning_report(s)->tolerance < 0.1));
  BOOST_TEST(greatest(s, 0.1, off_swell) < 0.06);
}

BOOST_AUTO_TEST_CASE(a_lone_outlier_is_named) {
  Random random(6);
  Points points = scattered(swell, 700, 0.01, random);
  points[345].z += 0.8;
  const Surface clean = smoothed_cloud(points, within());
  BOOST_TEST(cleaning_report(clean)->outliers == std::vector<std::size_t>{345});
  BOOST_TEST(cleaning_report(clean)->max_error == farthest(clean, {points}), boost::test_tools::tolerance(1e-6));
  BOOST_TEST(greatest(clean, 0.1, off_swell) < 0.06);
  BOOST_TEST(warns_once(clean, "point 346"));
  const Surface bent = smoothed_cloud(points, within(0.06));
  BOOST_TEST(farthest(bent, {points}) <= 0.06);
  BOOST_TEST(warns_once(bent, "point 346"));
}

BOOST_AUTO_TEST_CASE(the_best_tolerance_of_a_refusal_can_be_met) {
  for (int seed = 0; seed < 2; ++seed) {
    Random random(seed);
    const Points points = scattered(swell, 500 + 4500 * seed, 0.02, random);
    std::string message;
    try {
      (void)smoothed_cloud(points, within(1e-6));
    } catch (const GeometryError& error) {
      message = error.what();
    }
    BOOST_TEST_REQUIRE(message.find("the best that can be met is --smooth ") != std::string::npos);
    const double best = std::stod(message.substr(message.rfind(' ')));
    BOOST_TEST(best < 0.08);
    BOOST_TEST(farthest(smoothed_cloud(points, within(best)), {points}) <= best);
  }
}

BOOST_AUTO_TEST_CASE(what_is_no_height_field_is_refused_with_the_reason) {
  Random random(7);
  Points ball, tube, line, layers = scattered(swell, 600, 0.01, random);
  for (int k = 0; k < 600; ++k) {
    ball.push_back(20 * normalized(random.vector()));
    tube.push_back(20 * normalized(random.vector(false)) + Vector{0, 0, random.between(0, 30)});
    line.push_back(random.between(0, 30) * Vector{1, 2, 2} + 0.02 * random.vector());
    layers[k].z += 2 * (k % 2);
  }
  for (const Cleaning& cleaning : {within(0.05), within()}) {
    CHECK_THROWS(smoothed_cloud(ball, cleaning), GeometryError, "no height field");
    CHECK_THROWS(smoothed_cloud(tube, cleaning), GeometryError, "no height field");
    CHECK_THROWS(smoothed_cloud(layers, cleaning), GeometryError, "two layers");
    CHECK_THROWS(smoothed_cloud(line, cleaning), GeometryError, "along a line");
    CHECK_THROWS(smoothed_cloud(Points(20, {1, 2, 3}), cleaning), GeometryError, "along a line");
    CHECK_THROWS(smoothed_cloud(std::span(ball).first(5), cleaning), GeometryError, "at least 10");
  }
}

BOOST_AUTO_TEST_CASE(a_random_grid_is_held_to_the_tolerance) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const std::vector<double> c = random.values(4, 0.5, 2);
    const double noise = std::pow(10.0, random.between(-3, -1.5));
    const int rows = random.whole(4, 24);
    const Grid grid = sampled(rows, random.whole(4, 24), noise, [&](double u, double v) {
      const double radius = 20 + 2 * c[0] * std::sin(3 * c[1] * u + v);
      return Point{radius * std::cos(2 * c[2] * v + u), radius * std::sin(2 * c[2] * v + u),
                   40 * u + 10 * c[3] * u * u};
    });
    const double tolerance = noise * random.between(1, 8);
    const Surface s = smoothed_grid(grid, within(tolerance));
    BOOST_TEST(farthest(s, grid) <= tolerance, "seed " << seed);
    BOOST_TEST(poles(s) <= grid.size() * grid[0].size());
    BOOST_TEST(distance(s(0, 0), grid[0][0]) <= tolerance);
  }
}

BOOST_AUTO_TEST_CASE(a_noisy_torus_closes_and_has_its_volume) {
  const Grid grid = sampled(30, 20, 0.01, [](double u, double v) {
    const double radius = 30 + 8 * std::cos(0.95 * turn * v);
    return Point{radius * std::cos(turn * u * 29 / 30), radius * std::sin(turn * u * 29 / 30),
                 8 * std::sin(0.95 * turn * v)};
  });
  const Surface s = smoothed_grid(grid, within(), {{.closed = true}, {.closed = true}});
  BOOST_TEST(farthest(s, grid) <= cleaning_report(s)->tolerance);
  BOOST_TEST(poles(s) <= 90U);
  BOOST_TEST(enclosed(s).volume() == turn * turn / 2 * 30 * 8 * 8, boost::test_tools::tolerance(3e-3));
}

BOOST_AUTO_TEST_CASE(the_poles_of_a_ball_stay_points) {
  const Grid grid = sampled(17, 25, 0, [](double u, double v) {
    return 20 * Point{std::sin(turn * u / 2) * std::cos(turn * v), std::sin(turn * u / 2) * std::sin(turn * v),
                      std::cos(turn * u / 2)};
  });
  const Surface s = smoothed_grid(grid, within(0.02), {.v = {.closed = true}});
  BOOST_TEST(distance(s(0, 0), s(0, s.v().domain().at(0.4))) < 1e-12);
  BOOST_TEST(enclosed(s).volume() == 2 * turn / 3 * 8000, boost::test_tools::tolerance(3e-3));
}

BOOST_AUTO_TEST_CASE(corners_stay_creases) {
  const Grid roof = sampled(21, 12, 0.005, [](double u, double v) {
    return Point{60 * u, 40 * v, 30 * std::abs(u - 0.3)};
  });
  const Surface open = smoothed_grid(roof, within(0.03), {.u = {.corners = {6}}});
  BOOST_TEST(split_at_corners(open).size() == 2U);
  BOOST_TEST(farthest(open, roof) <= 0.03);
  BOOST_TEST(poles(open) <= 14U);

  const Grid half_pipe = sampled(6, 24, 0.005, [](double u, double v) {
    const double along = 23 * v;  // a half circle of 16 steps, and its diameter
    return along <= 16 ? Point{10 * std::cos(turn * along / 32), 10 * std::sin(turn * along / 32), 30 * u}
                       : Point{2.5 * (along - 20), 0, 30 * u};
  });
  const Surface shut = smoothed_grid(half_pipe, within(0.03), {.v = {.closed = true, .corners = {0, 16}}});
  BOOST_TEST(farthest(shut, half_pipe) <= 0.03);
  BOOST_TEST(sheet_of({&shut, 1}).area() == 30 * (5 * turn + 20), boost::test_tools::tolerance(3e-3));
}

BOOST_AUTO_TEST_CASE(an_outlier_of_a_shuffled_grid_has_its_number_in_the_list) {
  const Grid grid = sampled(23, 17, 0.01, on_swell);
  Points points;
  for (int k = 0; k < 23 * 17; ++k) points.push_back(grid[k * 7 % 23][k * 5 % 17]);
  points[100].z += 1;
  BOOST_TEST_REQUIRE(grid_order(points).has_value());
  const Surface s = model_surface(PointSet{{{points}}, 3}, {}, 1, within());
  BOOST_TEST(cleaning_report(s)->outliers == std::vector<std::size_t>{100});
}

BOOST_AUTO_TEST_CASE(only_a_grid_that_is_mostly_noise_draws_a_warning) {
  BOOST_TEST(warns_once(model_surface(sampled(40, 30, 0.05, on_swell)), "--smooth"));
  BOOST_TEST(model_surface(sampled(40, 30, 0.05, on_swell), {}, 1, within()).warnings().empty());
  for (const int size : {4, 9, 60}) BOOST_TEST(model_surface(sampled(size, size, 1e-5, on_swell)).warnings().empty());
  for (const double waves : {10.0, 45.0, 60.0, 29 * turn / 2}) {
    const auto at = [&](double u, double v) {
      return Point{50 * u, 40 * v, 0.3 * std::cos(waves * u) * std::cos(9 * v)};
    };
    BOOST_TEST(model_surface(sampled(30, 30, 0, at)).warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(options_that_would_be_ignored_are_refused) {
  const Grid grid = sampled(5, 5, 0, on_swell);
  CHECK_THROWS(smoothed_grid(grid, within(0.1), {.u = {.mu = 0.2}}), InputError, "shape parameters");
  CHECK_THROWS(smoothed_grid(grid, within(0.1), {.v = {.family = Family::alpha_b}}), InputError, "family");
  CHECK_THROWS(smoothed_grid(grid, within(-1)), InputError, "tolerance");
  Random random(8);
  const PointSet cloud{{{scattered(swell, 50, 0, random)}}, 3};
  CHECK_THROWS(model_surface(cloud, {.u = {.closed = true}}, 1, within(0.1)), InputError, "have no rows");
}

BOOST_AUTO_TEST_CASE(progress_rises_and_can_stop_the_work) {
  Random random(9);
  const Points points = scattered(swell, 500, 0.01, random);
  std::vector<double> shares;
  Cleaning cleaning = within(0.05);
  cleaning.progress = [&](double share) {
    shares.push_back(share);
    if (shares.size() == 100) throw std::domain_error("stopped");
  };
  CHECK_THROWS(smoothed_cloud(points, cleaning), std::domain_error, "stopped");
  BOOST_TEST((std::ranges::is_sorted(shares) && shares.back() < 1));
}

BOOST_AUTO_TEST_SUITE_END()
