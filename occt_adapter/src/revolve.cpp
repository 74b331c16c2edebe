#include <numbers>

#include <BRepLib.hxx>
#include <BRepSweep_Revol.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Ax1.hxx>

#include "assembly.hpp"
#include "checks.hpp"
#include "convert.hpp"
#include "guard.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/occt/solids.hpp"

namespace shapespline::occt {
namespace {

class Revolver {
 public:
  Revolver(const Curve& profile, const RevolveOptions& options)
      : profile_(profile), options_(options), radians_(std::abs(options.angle) / 180 * std::numbers::pi) {
    check_revolution(options.axis, options.angle);
    axis_ = {options.axis.origin, normalized(options.angle > 0 ? options.axis.direction : -options.axis.direction)};
    size_ = profile.size() + 2 * radius(profile.points().front());
  }

  [[nodiscard]] TopoDS_Shape sheet() const {
    std::vector<TopoDS_Face> faces;
    for (const Curve& piece : revolution_pieces(profile_, axis_)) {
      if (options_.nurbs) {
        faces.push_back(detail::whole_face(surface_of(piece)));
      } else {
        const TopoDS_Shape swept =
            turned(detail::chain_wire(detail::lines_and_splines({piece}, options_.conversion), towards_axis()));
        for (TopExp_Explorer face(swept, TopAbs_FACE); face.More(); face.Next()) {
          faces.push_back(TopoDS::Face(face.Current()));
        }
      }
    }
    return detail::checked(detail::sewn(faces, size_), "revolve", options_.verify);
  }

  [[nodiscard]] TopoDS_Shape solid() const {
    const auto wall = options_.thickness ? std::optional(Wall{*options_.thickness, options_.opening}) : std::nullopt;
    const Outline section = revolution_outline(profile_, axis_, wall);
    const TopoDS_Shape shells = options_.nurbs ? from_splines(section) : turned(section_face(section));
    const bool exact = options_.conversion.conversion == Conversion::exact;
    const double pappus = radians_ * radius(centroid(section)) * area(section);
    return detail::checked_solid(detail::solid_inside(shells), "revolve", options_.verify,
                                 exact ? std::optional(pappus) : std::nullopt);
  }

 private:
  [[nodiscard]] double radius(Point p) const { return norm(cross(p - axis_.origin, axis_.direction)); }
  [[nodiscard]] bool is_full() const { return std::abs(options_.angle) == 360; }

  /// OCCT's STEP reader loses a face of revolution under 1 mm across if its curve ends on the axis, and not if it
  /// starts there.
  [[nodiscard]] detail::Backwards towards_axis() const {
    return [this](Point start, Point end) { return radius(end) < 1e-6 * radius(start); };
  }

  [[nodiscard]] TopoDS_Face section_face(const Outline& section) const {
    std::vector<detail::Curves> loops;
    loops.reserve(section.loops.size());
    for (const std::vector<Curve>& loop : section.loops) {
      loops.push_back(detail::lines_and_splines(loop, options_.conversion));
    }
    return detail::planar_face(section.plane, loops, towards_axis());
  }

  /// BRepPrimAPI_MakeRevol would take a tip that is tangent to the axis for a crossing. The kernel has ruled those out.
  [[nodiscard]] TopoDS_Shape turned(const TopoDS_Shape& shape) const {
    // The surfaces take their origin from the axis, so it is moved level with the part.
    const Point foot = axis_.origin + dot(profile_.points().front() - axis_.origin, axis_.direction) * axis_.direction;
    const gp_Ax1 axis(detail::to_pnt(foot), detail::to_dir(axis_.direction));
    const TopoDS_Shape swept = BRepSweep_Revol(shape, axis, radians_, false).Shape();
    BRepLib::UpdateInnerTolerances(swept);
    return swept;
  }

  [[nodiscard]] Handle(Geom_BSplineSurface) surface_of(const Curve& piece) const {
    return to_geom(revolution(piece, axis_, std::abs(options_.angle)));
  }

  [[nodiscard]] TopoDS_Shape from_splines(const Outline& section) const {
    const double hair = 1e-12 * (size_ + norm(axis_.origin));
    std::vector<TopoDS_Face> faces;
    std::vector<detail::Curves> first_cap;
    std::vector<detail::Curves> last_cap;
    for (const std::vector<Curve>& loop : section.loops) {
      first_cap.emplace_back();
      last_cap.emplace_back();
      for (const Curve& piece : loop) {
        const Point start = piece(piece.domain().low);
        const Point end = piece(piece.domain().high);
        const bool straight = is_straight(piece);
        const Handle(Geom_BSplineSurface) surface = surface_of(straight ? line(start, end) : piece);
        first_cap.back().push_back(surface->VIso(surface->VKnot(1)));
        last_cap.back().push_back(surface->VIso(surface->VKnot(surface->NbVKnots())));
        if (straight && std::max(radius(start), radius(end)) <= hair) continue;
        const bool flat = straight && std::abs(dot(end - start, axis_.direction)) <= hair;
        faces.push_back(flat ? flat_face(surface, start, end, hair) : detail::whole_face(surface));
      }
    }
    if (!is_full()) {
      const Transform turn = rotation(axis_, std::abs(options_.angle));
      faces.push_back(detail::planar_face(section.plane, first_cap));
      faces.push_back(
          detail::planar_face({turn(section.plane.origin), turn.of_vector(section.plane.normal)}, last_cap));
    }
    return detail::sewn(faces, size_);
  }

  /// A plane with the same edges as `surface`, which is a disc, a ring or a sector of one.
  [[nodiscard]] TopoDS_Face flat_face(const Handle(Geom_BSplineSurface) & surface, Point start, Point end,
                                      double hair) const {
    const Handle(Geom_Curve) at_start = surface->UIso(surface->UKnot(1));
    const Handle(Geom_Curve) at_end = surface->UIso(surface->UKnot(surface->NbUKnots()));
    std::vector<detail::Curves> loops;
    if (is_full()) {
      if (radius(start) > hair) loops.push_back({at_start});
      if (radius(end) > hair) loops.insert(radius(end) > radius(start) ? loops.begin() : loops.end(), {at_end});
    } else {
      detail::Curves& loop = loops.emplace_back(detail::Curves{surface->VIso(surface->VKnot(1))});
      if (radius(end) > hair) loop.push_back(at_end);
      loop.push_back(surface->VIso(surface->VKnot(surface->NbVKnots()))->Reversed());
      if (radius(start) > hair) loop.push_back(at_start->Reversed());
    }
    return detail::planar_face({start, axis_.direction}, loops);
  }

  const Curve& profile_;
  const RevolveOptions& options_;
  double radians_;
  Axis axis_;
  double size_ = 0;
};

}  // namespace

TopoDS_Shape revolve(const Curve& profile, const RevolveOptions& options) {
  if (options.sheet && options.thickness) throw InputError("a sheet has no thickness; choose one of them");
  if (options.opening && !options.thickness) throw InputError("only a vessel has an open end; give a thickness too");
  if (options.nurbs && options.conversion.conversion != Conversion::exact) {
    throw InputError(
        "the nurbs form of a revolution is the exact, rational one; leave out nurbs or the polynomial conversion");
  }
  const Revolver revolver(profile, options);
  return detail::guarded("revolve", [&] { return options.sheet ? revolver.sheet() : revolver.solid(); });
}

}  // namespace shapespline::occt
