// From a body to a shape, and OCCT's opinion of it.
#include <utility>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>

#include "assembly.hpp"
#include "core/parallel.hpp"
#include "guard.hpp"
#include "shapespline/occt/measure.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/text.hpp"
#include "validity.hpp"

namespace shapespline::occt {
namespace {

/// Far above the error of `volume`, and far below what a lost or a turned face does.
constexpr double volume_agreement = 1e-5;

[[noreturn]] void refuse_shape(const std::string& finding) {
  throw GeometryError("Open CASCADE " + finding + "; look for points that nearly meet, or scale the part up");
}

TopoDS_Shape solid_of(std::span<const BodyShell> shells, double gap) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  for (const BodyShell& faces : shells) {
    TopoDS_Shape shell = detail::as_shell(detail::sewn(faces, gap));
    if (!shell.Closed()) shell = detail::as_shell(detail::sewn(faces, gap, true));
    if (!shell.Closed()) refuse_shape("cannot join the faces into a solid");
    BRep_Builder().Add(solid, shell);
  }
  return solid;
}

TopoDS_Shape lumps_of(const Body& body) {
  std::span shells(body.shells());
  const auto next = [&](std::size_t count) {
    const std::span own = std::exchange(shells, shells.subspan(count)).first(count);
    return body.is_solid() ? solid_of(own, body.gap()) : detail::sewn(own[0], body.gap());
  };
  const std::vector<std::size_t> lumps = body.lumps();
  if (lumps.size() == 1) return next(lumps[0]);
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const std::size_t count : lumps) BRep_Builder().Add(compound, next(count));
  return compound;
}

}  // namespace

TopoDS_Shape shape(const Body& body, bool verify) {
  check_resolution(body);
  return detail::guarded("make the shape", [&] {
    const TopoDS_Shape made = lumps_of(body);
    if (!verify) return made;
    const auto analyse = [&] {
      if (const auto fault = detail::fault_in(made)) refuse_shape("finds " + *fault + " invalid");
    };
    shapespline::detail::run_both(analyse, [&] {
      if (const double found = volume(made); !(std::abs(found - body.volume()) <= volume_agreement * body.volume())) {
        refuse_shape("made a volume of " + to_text(found, 8) + " in place of " + to_text(body.volume(), 8));
      }
    });
    return made;
  });
}

bool is_valid(const TopoDS_Shape& shape) {
  return !shape.IsNull() &&
         detail::guarded("check the shape", [&] { return static_cast<bool>(BRepCheck_Analyzer(shape).IsValid()); });
}

}  // namespace shapespline::occt
