// A prism: a face for each edge of the section, and a cap at each end.
#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "core/checks.hpp"
#include "outline/chain.hpp"
#include "shapespline/error.hpp"
#include "shapespline/solids.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace {

/// The sine of the least angle at which a direction leaves a plane or a line.
constexpr double least_slant = 1e-6;

void check_leaves(Vector normal, Vector offset) {
  if (!(std::abs(dot(normalized(offset), normalized(normal))) >= least_slant)) {
    throw InputError("the direction lies in the plane of the profile; choose one that leaves it");
  }
}

BodyFace side_face(const BodyEdge& edge, Vector offset) {
  const auto* line = std::get_if<BodyLine>(&edge);
  if (line != nullptr && norm(cross(normalized(line->end - line->start), normalized(offset))) < least_slant) {
    throw InputError("the direction runs along the profile; choose one that leaves it");
  }
  return {detail::extruded_face(edge, offset)};
}

}  // namespace

Vector extrusion_offset(const Curve& profile, double length, std::optional<Vector> direction) {
  if (length == 0 || !std::isfinite(length)) {
    throw InputError("the length is " + to_text(length) + "; it must be finite and not 0");
  }
  if (!direction) {
    const std::optional<Plane> plane = plane_of(profile);
    if (!plane) {
      throw InputError(
          "the profile is not planar, so it has no normal to extrude along; project its points on a plane, or give a "
          "direction and make a sheet");
    }
    direction = plane->normal;
  }
  if (!(norm(normalized(*direction)) > 0)) throw InputError("the direction must be finite and not zero");
  const Vector offset = length * normalized(*direction);
  detail::check_vectors({&offset, 1}, "the length times the direction");
  return offset;
}

Body extruded(const Outline& section, Vector offset, const NurbsOptions& conversion) {
  detail::check_vectors({&offset, 1}, "the offset");
  check_leaves(section.plane.normal, offset);
  const double size = std::hypot(detail::size_of(section), norm(offset));
  std::vector<detail::Loop> loops = detail::loops_of(section, conversion);
  std::vector<BodyShell> shells(1);
  for (const detail::Loop& loop : loops) {
    for (const BodyEdge& edge : loop) {
      shells[0].emplace_back(side_face(edge, offset)).reversed = dot(section.plane.normal, offset) < 0;
    }
  }
  detail::add_caps(section.plane, std::move(loops), offset, translation(offset), shells[0]);
  return detail::make_solid(std::move(shells), size, detail::start_of(section.loops[0][0]));
}

Body extruded(const Curve& profile, double length, const ExtrudeOptions& options) {
  detail::check_sheet_or_wall(options.sheet, options.thickness);
  const Vector offset = extrusion_offset(profile, length, options.direction);
  if (!options.sheet) return extruded(outline(profile, options.thickness, options.wall), offset, options.conversion);

  if (const auto plane = plane_of(profile); plane && !is_straight(profile)) check_leaves(plane->normal, offset);
  BodyShell faces;
  for (const Curve& piece : split_at_corners(profile)) {
    faces.push_back(side_face(detail::edge_of(piece, options.conversion), offset));
  }
  return detail::make_sheet(std::move(faces), std::hypot(profile.size(), length), detail::start_of(profile));
}

Body extruded(std::span<const Curve> loops, double length, const ExtrudeOptions& options) {
  detail::refuse_if(loops.empty(), "there is no profile to extrude");
  if (loops.size() == 1) return extruded(loops[0], length, options);
  detail::check_sheet_or_wall(options.sheet, options.thickness);
  const std::optional<Plane> plane = plane_of(loops);
  ExtrudeOptions along = options;
  if (plane && !along.direction) along.direction = plane->normal;
  std::vector<Body> lumps;
  if (options.sheet) {
    for (const Curve& loop : loops) lumps.push_back(extruded(loop, length, along));
    return detail::united(lumps);
  }
  for (const Outline& region : outlines(loops, options.thickness, options.wall)) {
    lumps.push_back(extruded(region, extrusion_offset(loops[0], length, along.direction), options.conversion));
  }
  return detail::united(lumps);
}

}  // namespace shapespline
