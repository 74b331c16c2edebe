#include <BRepPrimAPI_MakePrism.hxx>
#include <gp_Vec.hxx>

#include "assembly.hpp"
#include "checks.hpp"
#include "convert.hpp"
#include "guard.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/occt/topology.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt {

TopoDS_Shape extrude(const Curve& profile, double length, const ExtrudeOptions& options) {
  if (!(std::abs(length) > 1e-6 && std::abs(length) < 1e30)) {
    throw InputError("the length is " + to_text(length) + "; it must be finite, and further than 1e-6 from 0");
  }
  if (options.sheet && options.thickness) throw InputError("a sheet has no thickness; choose one of them");
  const std::optional<Plane> plane = plane_of(profile);
  if (options.sheet && !plane && !options.direction) {
    throw InputError("the profile is not planar, so it has no normal to extrude along; give a direction");
  }
  const Vector direction = normalized(options.direction.value_or(plane.value_or(Plane{}).normal));
  if (!(norm(direction) > 0)) throw InputError("the direction must be finite and not zero");
  const gp_Vec offset(detail::to_pnt(length * direction).XYZ());
  const double slant = plane ? std::abs(dot(direction, plane->normal)) : 1;
  if (slant < 1e-6 && !(options.sheet && is_straight(profile))) {
    throw InputError("the direction lies in the plane of the profile; choose one that leaves it");
  }

  return detail::guarded("extrude", [&] {
    if (options.sheet) {
      const TopoDS_Wire edges =
          detail::chain_wire(detail::lines_and_splines(split_at_corners(profile), options.conversion));
      return detail::checked(BRepPrimAPI_MakePrism(edges, offset).Shape(), "extrude", options.verify);
    }
    const Outline section = outline(profile, options.thickness);
    const TopoDS_Shape solid = BRepPrimAPI_MakePrism(face(section, options.conversion), offset).Shape();
    const bool exact = options.conversion.conversion == Conversion::exact;
    return detail::checked_solid(solid, "extrude", options.verify,
                                 exact ? std::optional(area(section) * std::abs(length) * slant) : std::nullopt);
  });
}

}  // namespace shapespline::occt
