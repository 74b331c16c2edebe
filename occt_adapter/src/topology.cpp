#include "shapespline/occt/topology.hpp"

#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include "assembly.hpp"
#include "guard.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/occt/geometry.hpp"

namespace shapespline::occt {

TopoDS_Edge edge(const Curve& curve, const NurbsOptions& options) {
  return detail::guarded("make an edge", [&] {
    const TopoDS_Wire wire = detail::chain_wire({to_geom(curve, options)});
    return TopoDS_Edge(TopoDS::Edge(TopoDS_Iterator(wire).Value()));
  });
}

TopoDS_Wire wire(const Curve& curve, const NurbsOptions& options) {
  detail::Curves curves;
  for (const Curve& piece : split_at_corners(curve)) curves.emplace_back(to_geom(piece, options));
  return detail::guarded("make a wire", [&] { return detail::chain_wire(curves); });
}

TopoDS_Face face(const Outline& outline, const NurbsOptions& options) {
  if (outline.loops.empty() || std::ranges::any_of(outline.loops, &std::vector<Curve>::empty)) {
    throw InputError("the outline has no curves");
  }
  return detail::guarded("make a face", [&] {
    std::vector<detail::Curves> loops;
    for (const std::vector<Curve>& loop : outline.loops) loops.push_back(detail::lines_and_splines(loop, options));
    return detail::planar_face(outline.plane, loops);
  });
}

TopoDS_Shape sheet(const Surface& surface, const NurbsOptions& options) {
  return detail::guarded("make a face", [&] {
    std::vector<TopoDS_Face> faces;
    for (const Surface& piece : split_at_corners(surface)) faces.push_back(detail::whole_face(to_geom(piece, options)));
    return detail::sewn(faces, surface.size());
  });
}

}  // namespace shapespline::occt
