#include "support/sections.hpp"

BOOST_AUTO_TEST_SUITE(hull_suite)

using namespace shapespline;
using namespace support;

Surface whole(const Grid& stations, Coordinate mirror = Coordinate::y) { return lofted(stations, {.mirror = mirror}); }

/// Stations at x = 0, 1, ..., with a breadth on each of the waterlines z = 0, 1, ...
Grid table_of(const std::vector<std::vector<double>>& breadths) {
  Grid stations;
  for (const std::vector<double>& row : breadths) {
    const auto x = static_cast<double>(stations.size());
    std::vector<Point>& station = stations.emplace_back();
    for (const double y : row) station.push_back({x, y, static_cast<double>(station.size())});
  }
  return stations;
}

std::vector<Point> all_over(const Surface& s) { return s.evaluate(spread(s.u().domain(), 120), spread({0, 1}, 120)); }

BOOST_AUTO_TEST_CASE(a_wigley_hull_has_its_volume_in_any_plane_and_on_either_side) {
  for (const int more : {0, 1}) {
    Grid stations;
    for (int i = 0; i <= 12; ++i) {
      const double x = i / 6.0 - 1;
      for (const double z : spread({-1, 0}, 7 + more * (i % 4))) {
        if (z == -1) stations.emplace_back();
        stations.back().push_back({40 * x, 4 * (1 - x * x) * (1 - z * z), 5 * z});
      }
    }
    std::ranges::reverse(stations[3]);
    const Surface s = whole(stations);
    CHECK_SHARE(enclosed(s).volume(), 4.0 / 9 * 80 * 8 * 5, 2e-4);
    BOOST_CHECK_LE(farthest(s, stations), 1e-4);
    BOOST_CHECK(s.warnings().empty() && loft_report(s)->reversed == std::vector<std::size_t>{3});
    BOOST_CHECK(enclosed(s).face_count() == 3 && planar_faces(enclosed(s)) == 1);
    BOOST_CHECK_EQUAL(enclosed(s, {.sheet = true}).face_count(), 2U);
    for (std::vector<Point>& station : stations) station = mapped(station, {{0, 1, 0}, {0, 0, -1}, {-1, 0, 0}});
    CHECK_SHARE(enclosed(whole(stations, Coordinate::z)).volume(), enclosed(s).volume(), 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_barge_has_a_flat_bottom_chines_and_transoms) {
  for (const std::vector<Point>& half :
       {Section2{{0, 5, 0}, {0, 5, 3}}, {{0, 0, 0}, {0, 2, 0}, {0, 5, 0}, {0, 5, 3}, {0, 0, 3}}}) {
    const Body barge = enclosed(whole({half, mapped(half, translation({20, 0, 0}))}));
    CHECK_SHARE(barge.volume(), 20.0 * 10 * 3, 1e-12);
    CHECK_SHARE(barge.area(), 2 * (200.0 + 60 + 30), 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(a_step_in_the_sheer_dents_nothing) {
  const auto breadth = [](double z) { return z >= 2 ? 4 : 4 * std::sqrt(z * (4 - z)) / 2; };
  for (const bool on_waterlines : {true, false}) {
    Grid stations;
    for (int i = 0; i < 6; ++i) {
      std::vector<Point>& station = stations.emplace_back();
      const int steps = on_waterlines ? 12 : 12 + i;
      for (const double angle : spread({0, pi / 2}, steps)) {
        station.push_back({5.0 * i, 4 * std::sin(angle), 2 - 2 * std::cos(angle)});
      }
      const double sheer = i < 3 ? 4 : 8;
      for (const double z : spread({2, sheer}, on_waterlines ? static_cast<int>(2 * sheer - 4) : 5 + i)) {
        if (z > 2) station.push_back({5.0 * i, 4, z});
      }
    }
    const Surface s = whole(stations);
    for (const Point& p : all_over(s)) {
      if (p.z > 0.2) CHECK_NEAR(p.y, breadth(p.z), 5e-3);
    }
    CHECK_SHARE(enclosed(s).volume(), 25 * (4 * pi + 8 * 4), 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_rough_table_stays_between_its_offsets_and_off_the_centre_plane) {
  Random random(5);
  std::vector<std::vector<double>> breadths(9, std::vector<double>(6));
  for (std::vector<double>& row : breadths) {
    for (double& y : row) y = random.chance(0.3) ? 0.01 : random.between(0.1, 0.9);
  }
  const Surface s = whole(table_of(breadths));
  BOOST_CHECK(enclosed(s).is_solid());
  for (const Point& p : all_over(s)) {
    const auto i = std::min(static_cast<std::size_t>(p.x), std::size_t{7});
    const auto j = std::min(static_cast<std::size_t>(p.z), std::size_t{4});
    const auto [low, high] =
        std::minmax({breadths[i][j], breadths[i][j + 1], breadths[i + 1][j], breadths[i + 1][j + 1]});
    BOOST_CHECK(p.y >= low - 1e-9 && p.y <= high + 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_bulb_parts_from_the_flare_above_it) {
  const std::vector<double> full{0, 1.5, 2, 2, 2, 2.2, 2.5};
  const std::vector<double> waisted{0, 1, 1, 0.5, 0.6, 1.2, 2};
  const std::vector<double> parted{0, 0.7, 0.6, 0, 0, 0.6, 1.5};
  for (const std::vector<double>& last : {parted, {0, 0, 0, 0, 0, 0, 0.8}, {0, 0.3, 0.2, 0, 0, 0, 0}}) {
    const Surface s = whole(table_of({full, full, waisted, parted, last}));
    const Body hull = enclosed(s);
    // Nothing is left in the centre plane between the two.
    for (const Surface& piece : split_at_corners(s)) BOOST_CHECK_GT(closest_point(piece, {3.5, 0, 3.5}).distance, 0.3);
    double trapezoids = 0;
    for (const auto& [row, weight] : {std::pair{full, 1.5}, {waisted, 1}, {parted, 1}, {last, 0.5}}) {
      for (std::size_t j = 1; j < row.size(); ++j) trapezoids += weight * (row[j - 1] + row[j]);
    }
    CHECK_SHARE(hull.volume(), trapezoids, 0.04);
  }
  BOOST_CHECK(enclosed(whole(table_of({full, parted, full}))).is_solid());
}

BOOST_AUTO_TEST_CASE(what_is_no_half_hull_is_refused) {
  const std::vector<double> row{0, 1, 2};
  CHECK_THROWS(whole(table_of({row, {0, -0.5, 2}})), InputError, "section 2 (part.csv:2) crosses the plane y = 0");
  CHECK_THROWS(whole(table_of({row, {0, 0, 0}, row})), InputError, "cuts the hull in two");
  Grid swapped = table_of({row, row, row, row});
  std::swap(swapped[1], swapped[2]);
  CHECK_THROWS(whole(swapped), InputError, "section 3 (part.csv:3) is out of order");
  CHECK_THROWS(lofted(table_of({row, row}), {.along = {.mu = 1.0}, .mirror = Coordinate::y}), InputError,
               "shape parameters");
}

BOOST_AUTO_TEST_SUITE_END()
