#include <numbers>

#include "shapespline/shapespline.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"

BOOST_AUTO_TEST_SUITE(grid_orders)

using namespace shapespline;
using support::Random;
using Points = std::vector<Point>;

template <class At>
Grid grid_of(int rows, int columns, At at) {
  Grid grid(rows);
  for (int k = 0; k < rows * columns; ++k) grid[k / columns].push_back(at(k / columns, k % columns));
  return grid;
}

Grid hills(int rows, int columns) {
  return grid_of(rows, columns, [](int i, int j) { return Point{5.0 * i, 4.0 * j, std::sin(0.5 * i) * j}; });
}

Points joined(const Grid& grid) {
  Points points;
  for (const Points& row : grid) points.insert(points.end(), row.begin(), row.end());
  return points;
}

Points shuffled(Points points, Random& random) {
  for (int k = static_cast<int>(points.size()) - 1; k > 0; --k) std::swap(points[k], points[random.whole(0, k)]);
  return points;
}

Grid back_and_forth(Grid grid) {
  for (std::size_t i = 1; i < grid.size(); i += 2) std::ranges::reverse(grid[i]);
  return grid;
}

Grid transposed(const Grid& grid) {
  return grid_of(static_cast<int>(grid[0].size()), static_cast<int>(grid.size()),
                 [&](int i, int j) { return grid[j][i]; });
}

Surface from_list(Points points) { return model_surface(PointSet{{{std::move(points)}}, 3}); }

bool passes_in_order(const Surface& s, const Grid& grid) {
  if (s.u().knots.size() != grid.size() || s.v().knots.size() != grid[0].size()) return false;
  return std::ranges::equal(s.evaluate(s.u().knots, s.v().knots), joined(grid),
                            [&](Point a, Point b) { return distance(a, b) < 1e-9 * s.size(); });
}

/// From any corner, and along either side.
bool has_the_lines_of(const Surface& s, Grid grid) {
  for (int turn = 0; turn < 8; ++turn) {
    if (passes_in_order(s, grid)) return true;
    grid = turn % 2 == 0 ? transposed(grid) : Grid(grid.rbegin(), grid.rend());
  }
  return false;
}

BOOST_AUTO_TEST_CASE(a_shuffled_grid_rises_with_x_and_y) {
  Random random(1);
  for (const auto& size : {std::pair{11, 9}, {3, 3}, {2, 7}, {40, 3}, {150, 140}}) {
    const Grid grid = hills(size.first, size.second);
    const Surface s = from_list(shuffled(joined(grid), random));
    BOOST_TEST(passes_in_order(s, grid), size.first << " by " << size.second);
    BOOST_TEST(s.warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(a_lattice_may_be_turned_uneven_rounded_and_in_any_coordinate_plane) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const auto stations = [&] {
      std::vector<double> values{random.between(-100, 100)};
      for (int k = random.whole(2, 14); k > 0; --k) values.push_back(values.back() + random.between(1, 5));
      return values;
    };
    const std::vector<double> a = stations();
    const std::vector<double> b = stations();
    const double angle = seed % 4 == 0 ? 0 : random.between(0, 7);
    const double digit = std::pow(10.0, -random.whole(1, 6));
    const Grid grid = grid_of(static_cast<int>(a.size()), static_cast<int>(b.size()), [&](int i, int j) {
      const Point p{a[i] * std::cos(angle) - b[j] * std::sin(angle), a[i] * std::sin(angle) + b[j] * std::cos(angle),
                    6 * std::sin(a[i] / 7) * std::cos(b[j] / 9)};
      Point placed;
      for (std::size_t k = 0; k < 3; ++k) placed[(k + seed) % 3] = digit * std::round(p[k] / digit);
      return placed;
    });
    BOOST_TEST(has_the_lines_of(from_list(shuffled(joined(grid), random)), grid), "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(the_rows_of_a_list_are_kept) {
  for (Grid grid : {hills(6, 5), transposed(hills(6, 5))}) {
    for (int flip = 0; flip < 2; ++flip) {
      BOOST_TEST(passes_in_order(from_list(joined(grid)), grid));
      BOOST_TEST(passes_in_order(from_list(joined(back_and_forth(grid))), grid));
      BOOST_TEST(passes_in_order(model_surface(back_and_forth(grid)), grid));
      std::ranges::reverse(grid);
      for (Points& row : grid) std::ranges::reverse(row);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_curved_grid_is_found_row_after_row) {
  const Grid vase = grid_of(7, 12, [](int i, int j) {
    const double angle = std::numbers::pi * j / 6 + 0.1 * i;
    return Point{(20 + 3 * std::sin(i)) * std::cos(angle), (20 + 3 * std::sin(i)) * std::sin(angle), 9.0 * i + 0.1 * j};
  });
  BOOST_TEST(passes_in_order(from_list(joined(vase)), vase));
  BOOST_TEST(passes_in_order(from_list(joined(back_and_forth(vase))), vase));
  BOOST_TEST(passes_in_order(model_surface(back_and_forth(vase)), vase));
}

BOOST_AUTO_TEST_CASE(a_sheet_that_folds_back_is_not_sorted) {
  const Points profile{{0, 0, 0}, {10, 0, 1}, {14, 0, 5}, {9, 0, 8}, {5, 0, 12}, {11, 0, 16}, {20, 0, 17}};
  const Grid sheet = grid_of(4, 7, [&](int i, int j) { return profile[j] + Vector{0, 5.0 * i, 0}; });
  BOOST_TEST(passes_in_order(from_list(joined(sheet)), sheet));
  BOOST_TEST(passes_in_order(model_surface(sheet), sheet));
}

BOOST_AUTO_TEST_CASE(an_extruded_wave_is_seen_from_the_side_that_it_is_a_function_of) {
  Random random(2);
  const Grid wave = grid_of(12, 5, [](int i, int j) { return Point{4 * std::sin(0.7 * i), 3.0 * j, 2.0 * i}; });
  BOOST_TEST(has_the_lines_of(from_list(shuffled(joined(wave), random)), wave));
}

BOOST_AUTO_TEST_CASE(flaws_are_named) {
  const Grid grid = hills(6, 5);
  Points points = joined(grid);
  points.push_back(points[7]);
  const Surface merged = from_list(points);
  BOOST_TEST(passes_in_order(merged, grid));
  BOOST_TEST(merged.warnings() == std::vector<std::string>{"merged 1 repeated point (point 31)"});
  points.back().z += 1;
  CHECK_THROWS(from_list(points), InputError, "points 8 and 31 are at one node");
  points.pop_back();
  points.erase(points.begin() + 13);
  CHECK_THROWS(from_list(points), InputError, "a grid of 6 by 5, but 1 node is missing, near (10, 12, ");
  BOOST_TEST(!grid_order(points));
}

BOOST_AUTO_TEST_CASE(clouds_and_curves_are_no_grids) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Points cloud(12 + 6 * seed);
    for (Point& p : cloud) p = random.vector();
    CHECK_THROWS(from_list(cloud), InputError, "--smooth");
  }
  for (const double turn : {0.02, std::numbers::pi / 10}) {
    Points helix;
    for (int k = 0; k < 120; ++k) helix.push_back({20 * std::cos(turn * k), 20 * std::sin(turn * k), 0.3 * k});
    BOOST_TEST(!grid_order(helix));
  }
}

BOOST_AUTO_TEST_SUITE_END()
