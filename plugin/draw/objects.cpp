#include "objects.hpp"

#include <list>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <DBRep.hxx>
#include <Draw.hxx>
#include <DrawTrSurf.hxx>
#include <Draw_Drawable3D.hxx>
#include <Precision.hxx>

#include "shapespline/error.hpp"
#include "shapespline/occt/geometry.hpp"

namespace shapespline::draw {
namespace {

/// Known by the object and not by its name, so that it follows a rename and is not mistaken for a later value.
struct Entry {
  Handle(Draw_Drawable3D) object;
  Source source;
};

std::list<Entry>& entries() {
  static auto* const all = new std::list<Entry>;  // never destroyed: DRAW's own objects are gone by then
  return *all;
}

/// One B-spline would only come near them, so such a curve is a shape.
bool has_lines_or_arcs(const Curve& curve) {
  const std::optional<CleaningReport> report = cleaning_report(curve);
  return report && report->lines + report->arcs > 0;
}

}  // namespace

void publish(const std::string& name, const Request& request, Source source) {
  if (name.empty() || name == "." || name.starts_with('-')) {
    throw InputError("the first word must name the result, and \"" + name + "\" cannot");
  }
  const job::Result& result = source.result;
  const Handle(Draw_Drawable3D) before = Draw::GetExisting(name.c_str());
  if (!result.body && result.curves.size() == 1 && !has_lines_or_arcs(result.curves[0])) {
    DrawTrSurf::Set(name.c_str(), occt::to_geom(result.curves[0], request.conversion));
  } else if (result.surface && request.command == Command::surface && !result.body->is_solid()) {
    DrawTrSurf::Set(name.c_str(), occt::to_geom(*result.surface, request.conversion));
  } else {
    DBRep::Set(name.c_str(), result.shape);
  }
  const Handle(Draw_Drawable3D) object = Draw::GetExisting(name.c_str());
  if (object.IsNull() || object == before) {
    throw InputError("the variable " + name + " is protected, or cannot be set; choose another name");
  }
  entries().remove_if([&](const Entry& entry) { return entry.object == before || entry.object->GetRefCount() == 1; });
  entries().push_back({object, std::move(source)});
}

const Source* find_source(const std::string& name) {
  const auto found = std::ranges::find(entries(), Draw::GetExisting(name.c_str()), &Entry::object);
  return found == entries().end() ? nullptr : &found->source;
}

const Source& source_of(const std::string& name) {
  const Source* source = find_source(name);
  if (source == nullptr) throw InputError(name + " was not made by a shapespline command");
  return *source;
}

TopoDS_Shape shape_of(const std::string& name) {
  if (Draw::GetExisting(name.c_str()).IsNull()) throw InputError("there is no shape, curve or surface named " + name);
  TopoDS_Shape shape = DBRep::GetExisting(name.c_str());
  if (!shape.IsNull()) return shape;
  const char* text = name.c_str();
  if (const Handle(Geom_Curve) curve = DrawTrSurf::GetCurve(text); !curve.IsNull()) {
    if (Precision::IsInfinite(curve->LastParameter() - curve->FirstParameter())) {
      throw InputError(name + " has no ends; trim it");
    }
    return BRepBuilderAPI_MakeEdge(curve).Shape();
  }
  if (const Handle(Geom_Surface) surface = DrawTrSurf::GetSurface(text); !surface.IsNull()) {
    std::array<double, 4> limits{};
    surface->Bounds(limits[0], limits[1], limits[2], limits[3]);
    if (std::ranges::any_of(limits, Precision::IsInfinite)) throw InputError(name + " has no edges; trim it");
    return BRepBuilderAPI_MakeFace(surface, Precision::Confusion()).Shape();
  }
  throw InputError(name + " is not a shape, a curve or a surface");
}

}  // namespace shapespline::draw
