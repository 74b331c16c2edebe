#include "checks.hpp"

#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>

#include "convert.hpp"
#include "guard.hpp"
#include "shapespline/occt/measure.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/sheet.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt {
namespace detail {
namespace {

/// Names the smallest part that the analyser objects to.
std::string fault(const BRepCheck_Analyzer& analyser, const TopoDS_Shape& shape) {
  for (const auto& [kind, name] : {std::pair{TopAbs_EDGE, "an edge"}, {TopAbs_FACE, "a face"}}) {
    for (TopExp_Explorer part(shape, kind); part.More(); part.Next()) {
      if (analyser.IsValid(part.Current())) continue;
      Bnd_Box box;
      BRepBndLib::Add(part.Current(), box);
      if (!box.IsVoid()) {
        return name + (" around " + to_text(from_xyz((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2), 4));
      }
    }
  }
  return "the shell";
}

}  // namespace

TopoDS_Shape checked(const TopoDS_Shape& shape, const std::string& what, bool verify) {
  if (!verify) return shape;
  const BRepCheck_Analyzer analyser(shape);
  if (analyser.IsValid()) return shape;
  throw GeometryError("cannot " + what + ": Open CASCADE finds " + fault(analyser, shape) +
                      " invalid; look for points that nearly meet there, or scale the part up");
}

TopoDS_Shape checked_solid(const TopoDS_Shape& solid, const std::string& what, bool verify,
                           std::optional<double> expected) {
  bool closed = solid.ShapeType() == TopAbs_SOLID;
  for (TopExp_Explorer shell(solid, TopAbs_SHELL); shell.More(); shell.Next()) {
    closed = closed && BRep_Tool::IsClosed(shell.Current());
  }
  if (!closed) throw GeometryError("cannot " + what + ": the faces do not close up; make a sheet to see where");
  const double found = volume(solid);
  if (!(found > 0)) {
    throw GeometryError("cannot " + what +
                        ": the result has no volume; check that the points do not all lie in one plane");
  }
  if (expected && !(std::abs(found - *expected) <= 1e-5 * *expected)) {
    throw GeometryError("cannot " + what + ": Open CASCADE made a volume of " + to_text(found, 8) +
                        " where the profile gives " + to_text(*expected, 8) +
                        "; look for points that nearly meet, or scale the part up");
  }
  return checked(solid, what, verify);
}

void check_no_crossing(std::span<const Surface> surfaces, bool capped, const std::string& what,
                       const std::string& remedy) {
  if (const std::optional<Point> where = self_intersection(surfaces, capped)) {
    throw GeometryError("cannot " + what + ": the surface crosses itself near " + to_text(*where, 4) + "; " + remedy);
  }
}

}  // namespace detail

bool is_valid(const TopoDS_Shape& shape) {
  return !shape.IsNull() &&
         detail::guarded("check the shape", [&] { return static_cast<bool>(BRepCheck_Analyzer(shape).IsValid()); });
}

}  // namespace shapespline::occt
