#include "exchange/periodic.hpp"

#include <algorithm>
#include <vector>

#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

namespace shapespline::occt::detail {
namespace {

/// Null if the curve can stay as it is.
Handle(Geom_BSplineCurve) unrolled(Handle(Geom_Curve) curve, double first, double last) {
  if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve)) curve = trimmed->BasisCurve();
  const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve);
  if (spline.IsNull() || !spline->IsPeriodic()) return {};
  const double slack = Precision::PConfusion();
  if (first > spline->FirstParameter() - slack && last < spline->LastParameter() + slack) return {};
  auto stretch = Handle(Geom_BSplineCurve)::DownCast(spline->Copy());
  stretch->Segment(first, std::min(last, first + spline->Period()));
  return stretch;
}

void unroll(const TopoDS_Edge& edge) {
  TopLoc_Location location;
  double first = 0, last = 0;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, location, first, last);
  if (const auto stretch = unrolled(curve, first, last)) BRep_Builder().UpdateEdge(edge, stretch, location, 0);
}

void unroll(const TopoDS_Face& face) {
  TopLoc_Location location;
  Handle(Geom_Surface) surface = BRep_Tool::Surface(face, location);
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface)) surface = trimmed->BasisSurface();
  if (!surface->IsKind(STANDARD_TYPE(Geom_SweptSurface))) return;
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  BRepTools::UVBounds(face, u0, u1, v0, v1);
  if (const auto revolved = Handle(Geom_SurfaceOfRevolution)::DownCast(surface)) {
    if (const auto stretch = unrolled(revolved->BasisCurve(), v0, v1)) revolved->SetBasisCurve(stretch);
  } else if (const auto extruded = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface)) {
    if (const auto stretch = unrolled(extruded->BasisCurve(), u0, u1)) extruded->SetBasisCurve(stretch);
  }
}

void put_in_order(TopoDS_Wire wire, const TopoDS_Face& face) {
  wire.Orientation(TopAbs_FORWARD);
  int on_seams = 0;
  for (TopExp_Explorer each(wire, TopAbs_EDGE); each.More(); each.Next()) {
    on_seams += BRep_Tool::IsClosed(TopoDS::Edge(each.Current()), face) ? 1 : 0;
  }
  if (on_seams <= 2) return;
  std::vector<TopoDS_Edge> edges;
  for (BRepTools_WireExplorer each(wire, face); each.More(); each.Next()) edges.push_back(each.Current());
  if (std::ssize(edges) != wire.NbChildren()) return;
  const BRep_Builder builder;
  wire.Free(true);
  for (const TopoDS_Edge& edge : edges) {
    builder.Remove(wire, edge);
    builder.Add(wire, edge);
  }
  wire.Free(false);
}

}  // namespace

void order_edges_at_seams(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face face = TopoDS::Face(faces.Current().Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
      put_in_order(TopoDS::Wire(wires.Current()), face);
    }
  }
}

void unroll_periodic_curves(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) unroll(TopoDS::Face(faces.Current()));
  for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next()) unroll(TopoDS::Edge(edges.Current()));
}

}  // namespace shapespline::occt::detail
