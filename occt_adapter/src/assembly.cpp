// The edges and faces of a body as OCCT's own.
#include "assembly.hpp"

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepSweep_Revol.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Ax1.hxx>
#include <gp_Vec.hxx>

#include "convert.hpp"
#include "shapespline/occt/geometry.hpp"

namespace shapespline::occt::detail {
namespace {

/// Of the distance from the origin: how far rounding moves the end of a curve.
constexpr double end_rounding = 1e-13;
constexpr int many_holes = 100;

struct BoundedCurve {
  Handle(Geom_Curve) curve;
  Interval range;

  [[nodiscard]] gp_Pnt at(double share) const { return curve->Value(range.at(share)); }
};

BoundedCurve curve_of(const BodyEdge& edge) {
  if (const auto* line = std::get_if<BodyLine>(&edge)) {
    return {new Geom_Line(to_pnt(line->start), to_dir(line->end - line->start)), {0, distance(line->start, line->end)}};
  }
  if (const auto* arc = std::get_if<BodyArc>(&edge)) {
    const gp_Ax2 frame(to_pnt(arc->centre), to_dir(arc->normal), to_dir(arc->reference()));
    return {new Geom_Circle(frame, distance(arc->start, arc->centre)), {arc->phase, arc->phase + arc->radians}};
  }
  const auto& nurbs = std::get<NurbsCurve>(edge);
  return {to_geom(nurbs), {nurbs.knots.front(), nurbs.knots.back()}};
}

TopoDS_Shape edge_of(const BodyEdge& edge) { return TopoDS_Iterator(wire_of({&edge, 1})).Value(); }

TopoDS_Shape face_of(const PlanarFace& planar) {
  TopoDS_Face face;
  const Handle(Geom_Plane) plane = new Geom_Plane(to_pnt(planar.plane.origin), to_dir(planar.plane.normal));
  BRep_Builder().MakeFace(face, plane, Precision::Confusion());
  for (const std::vector<BodyEdge>& loop : planar.loops) BRep_Builder().Add(face, wire_of(loop));
  return face;
}

/// BRepPrimAPI_MakeRevol would take a tip that is tangent to the axis for a crossing. The kernel has ruled those out.
TopoDS_Shape face_of(const RevolvedFace& face) {
  const gp_Ax1 axis(to_pnt(face.axis.origin), to_dir(face.axis.direction));
  const TopoDS_Shape made = BRepSweep_Revol(edge_of(face.profile), axis, face.radians, false).Shape();
  BRepLib::UpdateInnerTolerances(made);
  return made;
}

/// OCCT turns the face of a prism the other way.
TopoDS_Shape face_of(const ExtrudedFace& face) {
  return BRepPrimAPI_MakePrism(edge_of(face.profile), gp_Vec(to_pnt(face.offset).XYZ())).Shape().Reversed();
}

TopoDS_Shape face_of(const NurbsSurface& surface) {
  return BRepBuilderAPI_MakeFace(to_geom(surface), Precision::Confusion()).Shape();
}

TopoDS_Shape oriented_face(const BodyFace& given) {
  const BodyFace face = starting_on_axis(given);
  const TopoDS_Shape made = std::visit([](const auto& geometry) { return face_of(geometry); }, face.geometry);
  return face.reversed ? made.Reversed() : made;
}

}  // namespace

TopoDS_Wire wire_of(std::span<const BodyEdge> edges) {
  const BRep_Builder builder;
  const auto vertex = [&](const gp_Pnt& point) {
    TopoDS_Vertex made;
    builder.MakeVertex(made, point, Precision::Confusion());
    return made;
  };
  std::vector<BoundedCurve> curves;
  std::ranges::transform(edges, std::back_inserter(curves), curve_of);
  const gp_Pnt origin = curves.front().at(0);
  const double rounding = end_rounding * (origin.XYZ().Modulus() + origin.Distance(curves.front().at(0.5)));
  const bool closed = origin.Distance(curves.back().at(1)) <= Precision::Confusion() + rounding;

  TopoDS_Wire wire;
  builder.MakeWire(wire);
  const TopoDS_Vertex first = vertex(origin);
  TopoDS_Vertex from = first;
  for (const BoundedCurve& piece : curves) {
    const TopoDS_Vertex to = closed && &piece == &curves.back() ? first : vertex(piece.at(1));
    builder.UpdateVertex(from, 2 * BRep_Tool::Pnt(from).Distance(piece.at(0)));
    builder.UpdateVertex(to, 2 * BRep_Tool::Pnt(to).Distance(piece.at(1)));
    TopoDS_Edge edge;
    builder.MakeEdge(edge, piece.curve, Precision::Confusion());
    builder.Add(edge, from.Oriented(TopAbs_FORWARD));
    builder.Add(edge, to.Oriented(TopAbs_REVERSED));
    builder.Range(edge, piece.range.low, piece.range.high);
    edge.Closed(from.IsSame(to));
    builder.Add(wire, edge);
    from = to;
  }
  wire.Closed(closed);
  return wire;
}

TopoDS_Shape sewn(const BodyShell& faces, double gap, bool cutting) {
  if (faces.size() == 1) return oriented_face(faces[0]);
  BRepBuilderAPI_Sewing sewing(std::max(Precision::Confusion(), gap), true, false, cutting);
  sewing.SetMinTolerance(Precision::Confusion());
  std::vector<TopoDS_Shape> loose;
  for (const BodyFace& face : faces) loose.push_back(oriented_face(face));
  // Sewing starts a shell for each face that meets none yet, and merges those in quadratic time. So a plate goes first.
  for (const bool plates : {true, false}) {
    for (const TopoDS_Shape& face : loose) {
      if ((face.NbChildren() > many_holes) == plates) sewing.Add(face);
    }
  }
  sewing.Perform();
  // Sewing would choose an order and an outside of its own.
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape& face : loose) {
    const TopoDS_Shape& joined = sewing.Modified(face);
    if (!joined.IsNull()) BRep_Builder().Add(shell, joined.Oriented(face.Orientation()));
  }
  shell.Closed(BRep_Tool::IsClosed(shell));
  return shell;
}

TopoDS_Shape as_shell(const TopoDS_Shape& shape) {
  if (shape.ShapeType() == TopAbs_SHELL) return shape;
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  BRep_Builder().Add(shell, shape);
  shell.Closed(BRep_Tool::IsClosed(shell));
  return shell;
}

}  // namespace shapespline::occt::detail
