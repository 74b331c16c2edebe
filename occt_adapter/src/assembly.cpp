#include "assembly.hpp"

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>

#include "convert.hpp"
#include "shapespline/error.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/occt/measure.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt::detail {
namespace {

TopoDS_Solid solid_of(const TopoDS_Shape& shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

TopoDS_Shape edge_on(const Handle(Geom_Curve) & curve, const TopoDS_Vertex& from, const TopoDS_Vertex& to) {
  const BRep_Builder builder;
  const Handle(Geom_TrimmedCurve) trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve);
  TopoDS_Edge edge;
  builder.MakeEdge(edge, trimmed.IsNull() ? curve : trimmed->BasisCurve(), Precision::Confusion());
  builder.Add(edge, from.Oriented(TopAbs_FORWARD));
  builder.Add(edge, to.Oriented(TopAbs_REVERSED));
  builder.Range(edge, curve->FirstParameter(), curve->LastParameter());
  edge.Closed(from.IsSame(to));
  return edge;
}

/// By the sign of the area of a polygon on it. OCCT's classifier is unsure of thin loops.
bool is_anticlockwise(const Curves& loop, const Plane& plane) {
  constexpr int steps = 8;
  double twice_area = 0;
  for (const Handle(Geom_Curve) & curve : loop) {
    const auto at = [&](double u) { return from_xyz(curve->Value(u).XYZ()) - plane.origin; };
    const Handle(Geom_BSplineCurve) spline = Handle(Geom_BSplineCurve)::DownCast(curve);
    for (int i = 1; i < (spline.IsNull() ? 2 : spline->NbKnots()); ++i) {
      const Interval span = spline.IsNull() ? Interval{curve->FirstParameter(), curve->LastParameter()}
                                            : Interval{spline->Knot(i), spline->Knot(i + 1)};
      for (int k = 0; k < steps; ++k) {
        twice_area += dot(plane.normal, cross(at(span.at(1.0 * k / steps)), at(span.at((k + 1.0) / steps))));
      }
    }
  }
  return twice_area > 0;
}

}  // namespace

Curves lines_and_splines(const std::vector<Curve>& pieces, const NurbsOptions& options) {
  Curves curves;
  for (const Curve& piece : pieces) {
    if (!is_straight(piece)) {
      curves.emplace_back(to_geom(piece, options));
      continue;
    }
    const Point start = piece(piece.domain().low);
    const Vector chord = piece(piece.domain().high) - start;
    curves.emplace_back(new Geom_TrimmedCurve(new Geom_Line(to_pnt(start), to_dir(chord)), 0, norm(chord)));
  }
  return curves;
}

TopoDS_Wire chain_wire(const Curves& curves, const Backwards& backwards) {
  const BRep_Builder builder;
  const auto start = [](const Handle(Geom_Curve) & c) { return c->Value(c->FirstParameter()); };
  const auto end = [](const Handle(Geom_Curve) & c) { return c->Value(c->LastParameter()); };
  const auto vertex = [&](const gp_Pnt& point) {
    TopoDS_Vertex made;
    builder.MakeVertex(made, point, Precision::Confusion());
    return made;
  };
  const gp_Pnt origin = start(curves.front());
  const double rounding =
      1e-13 * (origin.XYZ().Modulus() + origin.Distance(curves.front()->Value(
                                            (curves.front()->FirstParameter() + curves.front()->LastParameter()) / 2)));
  const bool closed = origin.Distance(end(curves.back())) <= Precision::Confusion() + rounding;

  TopoDS_Wire wire;
  builder.MakeWire(wire);
  const TopoDS_Vertex first = vertex(origin);
  TopoDS_Vertex from = first;
  for (const Handle(Geom_Curve) & curve : curves) {
    const double low = curve->FirstParameter();
    const double high = curve->LastParameter();
    if (start(curve).Distance(curve->Value((low + high) / 2)) <= Precision::Confusion()) {
      throw GeometryError("the piece at " + to_text(from_xyz(start(curve).XYZ())) +
                          " is too short for Open CASCADE, which resolves 1e-7; scale the points up, or merge them");
    }
    const TopoDS_Vertex to = closed && curve == curves.back() ? first : vertex(end(curve));
    builder.UpdateVertex(from, 2 * BRep_Tool::Pnt(from).Distance(start(curve)));
    builder.UpdateVertex(to, 2 * BRep_Tool::Pnt(to).Distance(end(curve)));
    const bool turn = backwards && backwards(from_xyz(start(curve).XYZ()), from_xyz(end(curve).XYZ()));
    builder.Add(wire, turn ? edge_on(curve->Reversed(), to, from).Reversed() : edge_on(curve, from, to));
    from = to;
  }
  wire.Closed(closed);
  return wire;
}

TopoDS_Face planar_face(const Plane& plane, const std::vector<Curves>& loops, const Backwards& backwards) {
  const BRep_Builder builder;
  TopoDS_Face face;
  builder.MakeFace(face, new Geom_Plane(to_pnt(plane.origin), to_dir(plane.normal)), Precision::Confusion());
  for (const Curves& loop : loops) {
    const TopoDS_Shape wire = chain_wire(loop, backwards);
    builder.Add(face, is_anticlockwise(loop, plane) == (&loop == &loops.front()) ? wire : wire.Reversed());
  }
  return face;
}

TopoDS_Face whole_face(const Handle(Geom_Surface) & surface) {
  return BRepBuilderAPI_MakeFace(surface, Precision::Confusion());
}

TopoDS_Shape sewn(const std::vector<TopoDS_Face>& faces, double size) {
  if (faces.size() == 1) return faces[0];
  // The edges coincide to rounding, and none needs cutting.
  BRepBuilderAPI_Sewing sewing(std::max(Precision::Confusion(), 1e-11 * size), true, false, false);
  sewing.SetMinTolerance(Precision::Confusion());
  for (const TopoDS_Face& face : faces) sewing.Add(face);
  sewing.Perform();
  return sewing.SewedShape();
}

TopoDS_Shape solid_inside(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> shells;
  for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next()) shells.push_back(shell.Current());
  for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, face.Current());
    shells.push_back(shell);
  }
  std::vector<std::pair<double, TopoDS_Shape>> outward;
  for (TopoDS_Shape& shell : shells) {
    if (!BRep_Tool::IsClosed(shell)) {
      throw GeometryError("the faces do not close up into a solid; make a sheet to see where");
    }
    shell.Closed(true);
    const double inside = volume(solid_of(shell));
    outward.emplace_back(std::abs(inside), inside < 0 ? shell.Reversed() : shell);
  }
  if (outward.empty()) throw GeometryError("there are no faces to make a solid of");
  std::ranges::sort(outward, std::greater(), [](const auto& entry) { return entry.first; });
  TopoDS_Solid solid = solid_of(outward[0].second);
  for (std::size_t i = 1; i < outward.size(); ++i) BRep_Builder().Add(solid, outward[i].second.Reversed());
  return solid;
}

}  // namespace shapespline::occt::detail
