// The surfaces of sweep.hpp. A carriage (carriage.cpp) takes the ribs of a profile along, and sweeping.cpp fits them.
#include "shapespline/sweep.hpp"

#include "measured/doubts.hpp"
#include "shapespline/conics.hpp"
#include "skin/sweeping.hpp"
#include "skin/swell.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace detail {
namespace {

std::vector<Surface> swept_surfaces(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options,
                                    const Radii* radii = nullptr) {
  refuse_if(profiles.empty(), "there is no profile to sweep");
  return blaming_noise({&path, options.bend ? 0U : 1U}, [&] {
    Carriage carriage(path, options, radii);
    Ribs ribs;
    for (const Curve& profile : in_frame(profiles, carriage.start())) ribs.push_back({profile, ribs.size()});
    carriage.meet(ribs);
    return whole_surfaces(carriage, ribs);
  });
}

/// The plane square to the offset if they lie in one, which settles it for a straight line; otherwise their own.
Plane plane_to_extrude(std::span<const Curve> loops, Vector along) {
  const Point origin = start_of(loops[0]);
  const auto is_square = [&](const Curve& loop) {
    const auto [lowest, highest] = extremes(loop, along);
    return std::max(dot(origin - loop(lowest), along), dot(loop(highest) - origin, along)) <= touch(loop);
  };
  if (std::ranges::all_of(loops, is_square)) return {origin, along};
  std::optional<Plane> plane = plane_of(loops);
  if (loops.size() == 1 && is_straight(loops[0])) {
    plane = {origin, normalized(along - dot(along, way_in(loops[0])) * way_in(loops[0]))};
  }
  refuse_if(!plane, "the profile is not planar, so it has no plane to twist or taper in; project its points on one");
  refuse_if(!(std::abs(dot(plane->normal, along)) >= slight_angle),
            "the direction lies in the plane of the profile; choose one that leaves it");
  return {plane->origin, dot(plane->normal, along) > 0 ? plane->normal : -plane->normal};
}

}  // namespace

Extruding extruding(std::span<const Curve> loops, Vector offset, const Twisting& twisting) {
  check_vectors({&offset, 1}, "the offset");
  refuse_if(!(norm(offset) > 0), "an extrusion needs a length that is not 0");
  const Vector along = normalized(offset);
  const auto [origin, normal] = plane_to_extrude(loops, along);
  const Point given = twisting.pivot.value_or(Point{});
  check_vectors({&given, 1}, "the pivot");
  // A pivot that is given stands for the axis through it.
  const Vector down = twisting.pivot ? along / dot(along, normal) : normal;
  const Point pivot = given - dot(given - origin, normal) * down;
  const Vector x = perpendicular(normal);
  const Vector y = cross(normal, x);
  Transform flatten{{x.x, y.x, 0}, {x.y, y.y, 0}, {x.z, y.z, 0}};
  flatten.origin = -flatten.of_vector(pivot);
  return {Carriage({pivot, along, x, y}, norm(offset), {.twist = twisting.twist, .taper = twisting.taper}), flatten};
}

}  // namespace detail

std::vector<Surface> sweep(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options) {
  return detail::swept_surfaces(path, profiles, options);
}

Surface sweep(const Curve& path, const Curve& profile, const SweepFrame& options) {
  return sweep(path, {&profile, 1}, options)[0];
}

Surface sweep(const Curve& path, const Radii& radii, const SweepFrame& options) {
  detail::check_radii(path, radii);
  const Curve widest = circle({}, std::ranges::max(radii.values), {0, 0, 1});
  return detail::swept_surfaces(path, {&widest, 1}, options, &radii)[0];
}

Surface twisted_extrusion(const Curve& profile, Vector offset, const Twisting& twisting) {
  using namespace detail;
  if (twisting.twist == 0 && twisting.taper == 1) return extrusion(profile, offset);
  auto [carriage, flatten] = extruding({&profile, 1}, offset, twisting);
  const Ribs ribs{{transform(profile, flatten)}};
  carriage.meet(ribs);
  const Surface made = whole_surfaces(carriage, ribs)[0];
  const SurfaceData& own = data_of(made);
  SurfaceData data{.u = own.v, .v = own.u, .origin = own.origin, .warnings = profile.warnings()};
  for (std::size_t j = 0; j < own.v.size(); ++j) {
    for (std::size_t i = 0; i < own.u.size(); ++i) data.net.push_back(own.net[i * own.v.size() + j]);
  }
  return finish(std::move(data));
}

}  // namespace shapespline
