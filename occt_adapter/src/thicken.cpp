#include <GeomFill_Generator.hxx>

#include "assembly.hpp"
#include "checks.hpp"
#include "guard.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/sheet.hpp"

namespace shapespline::occt {
namespace {

bool is_point(const Handle(Geom_Curve) & edge, double size) {
  const Handle(Geom_BSplineCurve) spline = Handle(Geom_BSplineCurve)::DownCast(edge);
  for (int i = 2; i <= spline->NbPoles(); ++i) {
    if (spline->Pole(i).Distance(spline->Pole(1)) > 1e-9 * size) return false;
  }
  return true;
}

Handle(Geom_Surface) ruled(const Handle(Geom_Curve) & from, const Handle(Geom_Curve) & to) {
  GeomFill_Generator generator;
  generator.AddCurve(from);
  generator.AddCurve(to);
  generator.Perform(1e-12 * (from->LastParameter() - from->FirstParameter()));
  return generator.Surface();
}

}  // namespace

TopoDS_Shape thicken(const Surface& surface, double thickness, const ThickenOptions& options) {
  const std::array<Surface, 2> sides{surface, offset(surface, thickness)};
  if (options.verify) detail::check_no_crossing(sides, false, "thicken", "use a thinner wall, or the other side");
  return detail::guarded("thicken", [&] {
    const Handle(Geom_BSplineSurface) front = to_geom(sides[0], options.conversion);
    const Handle(Geom_BSplineSurface) back = to_geom(sides[1]);
    std::vector<TopoDS_Face> faces{detail::whole_face(front), detail::whole_face(back)};
    const auto add_rim = [&](const Handle(Geom_Curve) & near, const Handle(Geom_Curve) & far) {
      if (!is_point(near, surface.size())) faces.push_back(detail::whole_face(ruled(near, far)));
    };
    if (!surface.u().closed) {
      add_rim(front->UIso(front->UKnot(1)), back->UIso(back->UKnot(1)));
      add_rim(front->UIso(front->UKnot(front->NbUKnots())), back->UIso(back->UKnot(back->NbUKnots())));
    }
    if (!surface.v().closed) {
      add_rim(front->VIso(front->VKnot(1)), back->VIso(back->VKnot(1)));
      add_rim(front->VIso(front->VKnot(front->NbVKnots())), back->VIso(back->VKnot(back->NbVKnots())));
    }
    return detail::checked_solid(detail::solid_inside(detail::sewn(faces, surface.size())), "thicken", options.verify);
  });
}

}  // namespace shapespline::occt
