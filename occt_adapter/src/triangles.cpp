#include "shapespline/occt/triangles.hpp"

#include <BRepBuilderAPI_Copy.hxx>

#include "convert.hpp"
#include "exchange/mesh.hpp"
#include "guard.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt {

TriangleMesh triangles(const TopoDS_Shape& shape, double deflection) {
  if (shape.IsNull()) throw InputError("there is no shape to mesh");
  if (!(deflection > 0) || !std::isfinite(deflection)) {
    throw InputError("the deflection must be a number above 0, not " + to_text(deflection));
  }
  const detail::Mesh mesh = detail::guarded("mesh the shape", [&] {
    return detail::triangulate(BRepBuilderAPI_Copy(shape).Shape(), deflection,
                               [](const detail::Mesh&) { return true; });
  });
  TriangleMesh result;
  for (const detail::Mesh::Node& node : mesh.nodes) {
    result.points.push_back(detail::from_xyz(node.position));
    result.normals.push_back(detail::from_xyz(node.normal));
  }
  for (const auto& [a, b, c] : mesh.triangles) result.triangles.push_back({a, b, c});
  return result;
}

}  // namespace shapespline::occt
