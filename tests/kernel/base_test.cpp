#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(base_suite)

using namespace shapespline;
using namespace support;

template <class Place>
Grid grid_of(int rows, int columns, const Place& place) {
  Grid grid(rows);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) grid[i].push_back(place(static_cast<double>(i), static_cast<double>(j)));
  }
  return grid;
}

std::size_t planes_of(const Body& body) {
  return std::ranges::count_if(body.shells()[0],
                               [](const BodyFace& face) { return std::holds_alternative<PlanarFace>(face.geometry); });
}

const SurfaceOptions uniform{{.knots = Knots::uniform}, {.knots = Knots::uniform}};

/// Over 4 × 5, with its lowest point at (1.5, 2.5, 3), between the points of the grid.
double bowl(double x, double y) { return 3 + (x - 1.5) * (x - 1.5) + (y - 2.5) * (y - 2.5); }
constexpr double under_bowl = 60 + 5 * 19.0 / 3 + 4 * 31.25 / 3;

BOOST_AUTO_TEST_CASE(a_grid_stands_on_five_planes_whichever_way_it_runs) {
  const Transform turn = rotation({{7, 1, 0}, {0, 0, 1}}, 25);
  for (const Grid& grid : {grid_of(5, 6,
                                   [](double x, double y) {
                                     return Point{x, y, bowl(x, y)};
                                   }),
                           grid_of(6, 5, [&](double y, double x) {
                             return turn({x, y, bowl(x, y)});
                           })}) {
    for (const double z : {-2.0, 2.99, 40.0}) {
      const Body body = based(surface(grid, uniform), z);
      CHECK_SHARE(body.volume(), std::abs(under_bowl - 20 * z), 1e-12);
      BOOST_CHECK(body.face_count() == 6 && planes_of(body) == 5);
    }
  }
}

BOOST_AUTO_TEST_CASE(creases_part_the_top_but_not_a_straight_side) {
  const Grid roof = grid_of(3, 3, [](double x, double y) {
    return Point{x, y, 5 - std::abs(x - 1) - std::abs(y - 1)};
  });
  const Body body = based(surface(roof, {{.corners = {1}}, {.corners = {1}}}), 0);
  CHECK_SHARE(body.volume(), 16, 1e-12);
  BOOST_CHECK(body.face_count() == 9 && planes_of(body) == 5);
}

BOOST_AUTO_TEST_CASE(a_round_rim_gets_an_upright_side) {
  const auto cone = [](double radius) { return pi * radius * radius * (10 - radius * 2 / 3); };
  for (const double hole : {0.0, 2.0}) {
    for (const double degrees : {360.0, 100.0, -180.0}) {
      const Body body = based(revolution(line({hole, 0, 10 - hole}, {6, 0, 4}), {}, degrees), 0);
      CHECK_SHARE(body.volume(), std::abs(degrees) / 360 * (cone(6) - cone(hole)), 1e-10);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_base_that_the_surface_reaches_between_its_points_is_refused) {
  const Surface dish = surface(grid_of(5, 6, [](double x, double y) { return Point{x, y, bowl(x, y)}; }), uniform);
  CHECK_THROWS(based(dish, 3.2), GeometryError, "its lowest point is (1.5, 2.5, 3); put the base at 2.99 or below");
  CHECK_THROWS(based(dish, 3), GeometryError, "reaches the base");
  CHECK_THROWS(based(dish, 15), GeometryError, "or at 15.51 or above");
  CHECK_THROWS(based(dish, std::nan("")), InputError, "finite");
}

BOOST_AUTO_TEST_CASE(what_is_no_height_field_is_refused) {
  CHECK_THROWS(based(extrusion(trim(circle({}, 5), {0, 2.5}), {0, 9, 0}), -10), GeometryError, "overhangs near (-3.5");
  CHECK_THROWS(based(extrusion(line({}, {5, 1, 0}), {0, 0, 3}), -1), GeometryError, "stands upright");
  const Grid ramp = grid_of(16, 2, [](double i, double j) {
    return Point{(5 + j + i / 50) * std::cos(i / 2), (5 + j + i / 50) * std::sin(i / 2), i};
  });
  CHECK_THROWS(based(surface(ramp), -1), GeometryError, "lies over itself");
}

BOOST_AUTO_TEST_SUITE_END()
