#include "shapespline/occt/topology.hpp"

#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include "assembly.hpp"
#include "guard.hpp"
#include "shapespline/occt/solids.hpp"

namespace shapespline::occt {
namespace {

TopoDS_Wire checked_wire(const std::vector<BodyEdge>& edges) {
  for (const BodyEdge& edge : edges) check_resolution(edge);
  return detail::guarded("make a wire", [&] { return detail::wire_of(edges); });
}

}  // namespace

TopoDS_Edge edge(const Curve& curve, const NurbsOptions& options) {
  return TopoDS::Edge(TopoDS_Iterator(checked_wire({to_nurbs(curve, options)})).Value());
}

TopoDS_Wire wire(const Curve& curve, const NurbsOptions& options) { return checked_wire(edges_of(curve, options)); }

TopoDS_Face face(const Outline& outline, const NurbsOptions& options) {
  return TopoDS::Face(shape(sheet_of(outline, options), false));
}

TopoDS_Shape sheet(const Surface& surface, const NurbsOptions& options) {
  return shape(sheet_of({&surface, 1}, options), false);
}

}  // namespace shapespline::occt
