// The files of our own bodies: how heavy they are, and how near their meshes.
#include <map>

#include "occt_adapter/shapes.hpp"

BOOST_AUTO_TEST_SUITE(files_suite)

using namespace shapespline;
using namespace support;

Curve helix(int turns) {
  std::vector<Point> points;
  for (const double t : spread({0, 1.0 * turns}, 16 * turns)) {
    points.push_back({20 * std::cos(2 * pi * t), 20 * std::sin(2 * pi * t), 8 * t});
  }
  return curve(points);
}

/// Every side is run once each way.
bool is_closed(const occt::TriangleMesh& mesh) {
  std::map<std::array<double, 6>, int> runs;
  for (const auto& triangle : mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Point a = mesh.points[triangle[k]];
      const Point b = mesh.points[triangle[(k + 1) % 3]];
      runs[{a.x, a.y, a.z, b.x, b.y, b.z}] += 1;
      runs[{b.x, b.y, b.z, a.x, a.y, a.z}] += 10;
    }
  }
  return std::ranges::all_of(runs, [](const auto& side) { return side.second == 11; });
}

/// The largest distance from `wall` of points in the triangles that have all their corners on it, and one inside it.
double farthest_from(const Surface& wall, const occt::TriangleMesh& mesh) {
  const std::vector<SurfacePoint> feet = closest_points(wall, mesh.points);
  const auto is_on = [&](std::size_t node) { return feet[node].distance < 1e-6; };
  const auto is_inside = [&](std::size_t node) {
    const auto within = [](const SurfaceDirection& d, double at) {
      return d.closed || std::min(at - d.knots.front(), d.knots.back() - at) > 1e-6;
    };
    return within(wall.u(), feet[node].u) && within(wall.v(), feet[node].v);
  };
  std::vector<Point> samples;
  for (const auto& triangle : mesh.triangles) {
    if (!std::ranges::all_of(triangle, is_on) || std::ranges::none_of(triangle, is_inside)) continue;
    for (const Vector w : {Vector{1, 1, 1}, {3, 2, 0}, {0, 3, 2}, {2, 0, 3}, {5, 1, 1}, {1, 5, 1}, {1, 1, 5}}) {
      const auto& [a, b, c] = triangle;
      samples.push_back((w.x * mesh.points[a] + w.y * mesh.points[b] + w.z * mesh.points[c]) / (w.x + w.y + w.z));
    }
  }
  BOOST_REQUIRE_GT(samples.size(), 3 * mesh.triangles.size());
  return std::ranges::max(closest_points(wall, samples), {}, &SurfacePoint::distance).distance;
}

BOOST_AUTO_TEST_CASE(a_spring_of_twenty_turns_takes_under_one_and_a_half_megabytes) {
  const Scratch scratch;
  const Curve path = helix(20);
  occt::write(occt::sweep(path, 2), scratch / "spring.step");
  BOOST_CHECK_LT(std::filesystem::file_size(scratch / "spring.step"), 1'500'000U);
  BOOST_CHECK(is_solid_of(occt::read(scratch / "spring.step"), 4 * pi * arc_length(path), 1e-5));
}

BOOST_AUTO_TEST_CASE(meshes_along_parameter_lines_are_closed_near_and_not_wasteful) {
  const Curve egg = curve(upright({{0, 0}, {30, 10}, {35, 50}, {12, 90}, {15, 120}}));
  const Curve foil =
      curve({{60, 0}, {20, 6}, {-10, 5}, {-20, 0}, {-10, -4}, {20, -3}}, {.closed = true, .corners = {0}});
  const Surface coil = sweep(helix(2), circle({}, 2, {0, 0, 1}));
  const Surface blade = loft(std::vector{foil, transform(transform(foil, rotation({}, 25)), translation({0, 0, 150})),
                                         transform(transform(foil, rotation({}, 60)), translation({0, 0, 300}))});
  for (const auto& [wall, shape] : {std::pair{revolution(egg), occt::revolve(egg)},
                                    {revolution(egg, {}, 130), occt::revolve(egg, {.angle = 130})},
                                    {coil, occt::enclose(coil)},
                                    {blade, occt::enclose(blade)}}) {
    for (const double share : {3e-3, 3e-4}) {
      const double deflection = share * wall.size();
      const occt::TriangleMesh mesh = occt::triangles(shape, deflection);
      BOOST_CHECK(is_closed(mesh));
      double volume = 0;
      for (const auto& [a, b, c] : mesh.triangles) {
        volume += dot(mesh.points[a], cross(mesh.points[b], mesh.points[c])) / 6;
      }
      CHECK_NEAR(volume, occt::volume(shape), deflection * occt::area(shape));
      const double found = farthest_from(wall, mesh);
      BOOST_CHECK_LE(found, deflection);
      BOOST_CHECK_GT(found, deflection / 5);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
