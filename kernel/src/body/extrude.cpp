// A prism: a face for each edge of the section, and a cap at each end. With a twist or a taper it is a sweep.
#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "body/pieced_sweep.hpp"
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

Body extruded_sheet(const Curve& profile, Vector offset, const NurbsOptions& conversion) {
  if (const auto plane = plane_of(profile); plane && !is_straight(profile)) check_leaves(plane->normal, offset);
  BodyShell faces;
  for (const Curve& piece : split_at_corners(profile)) {
    faces.push_back(side_face(detail::edge_of(piece, conversion), offset));
  }
  return detail::make_sheet(std::move(faces), std::hypot(profile.size(), norm(offset)), detail::start_of(profile));
}

/// Of the regions that the loops bound; for a sheet, of the loops themselves.
Point middle_of(std::span<const Curve> loops, bool sheet) {
  Vector moment;
  double weight = 0;
  const auto add = [&](Point p, double share) {
    moment += share * p;
    weight += share;
  };
  if (!sheet) {
    for (const Outline& region : outlines(loops)) add(centroid(region), area(region));
  }
  for (const Curve& loop : sheet ? loops : std::span<const Curve>{}) {
    const std::vector<Point> points = polyline(loop).points;
    for (std::size_t i = 1; i < points.size(); ++i) {
      add((points[i - 1] + points[i]) / 2, distance(points[i - 1], points[i]));
    }
  }
  return moment / weight;
}

/// A drawing seldom has its part on the origin, and a twist about that swings the whole part round.
std::optional<std::string> doubt_about_pivot(std::span<const Curve> loops, Point pivot, bool sheet) {
  Box box;
  for (const Curve& loop : loops) {
    box.add(bounds(loop).low);
    box.add(bounds(loop).high);
  }
  const double size = box.diagonal();
  box.add(pivot);
  if (box.diagonal() <= (1 + detail::touching) * size) return std::nullopt;
  Point middle = middle_of(loops, sheet);
  for (std::size_t k = 0; k < 3; ++k) middle[k] = std::abs(middle[k]) < detail::touching * size ? 0 : middle[k];
  return detail::sentence("the twist or taper is about the origin, which lies outside the profile; to keep the profile",
                          " in its place, use --pivot ", to_text(middle.x, 8), ",", to_text(middle.y, 8), ",",
                          to_text(middle.z, 8));
}

/// Each level is a copy of the profile, so it cannot cross itself.
Body twisted_prism(std::span<const Curve> loops, Vector offset, const ExtrudeOptions& options) {
  auto [carriage, flatten] = detail::extruding(loops, offset, {options.twist, options.taper, options.pivot});
  const SweepOptions how{carriage.options(), options.sheet, options.thickness, options.conversion, false, options.wall};
  const auto flat = [map = flatten](std::vector<Curve> curves) {
    for (Curve& curve : curves) curve = transform(curve, map);
    return curves;
  };
  const detail::SweptSection section = detail::section_of(loops, how, flat);
  carriage.meet(section.ribs);
  const Body body = detail::carried_body(carriage, section, how);
  const auto doubt = options.pivot ? std::nullopt : doubt_about_pivot(loops, carriage.start().origin, options.sheet);
  return doubt ? detail::with_warning(body, *doubt) : body;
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
  return extruded({&profile, 1}, length, options);
}

Body extruded(std::span<const Curve> loops, double length, const ExtrudeOptions& options) {
  detail::refuse_if(loops.empty(), "there is no profile to extrude");
  detail::check_sheet_or_wall(options.sheet, options.thickness);
  const std::optional<Plane> plane = options.direction || loops.size() == 1 ? std::nullopt : plane_of(loops);
  const Vector offset = extrusion_offset(loops[0], length, plane ? plane->normal : options.direction);
  if (options.twist != 0 || options.taper != 1) return twisted_prism(loops, offset, options);
  std::vector<Body> lumps;
  if (options.sheet) {
    for (const Curve& loop : loops) lumps.push_back(extruded_sheet(loop, offset, options.conversion));
  } else {
    for (const Outline& region : outlines(loops, options.thickness, options.wall)) {
      lumps.push_back(extruded(region, offset, options.conversion));
    }
  }
  return detail::united(lumps);
}

}  // namespace shapespline
