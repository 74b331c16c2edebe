#pragma once

class TopoDS_Shape;

namespace shapespline::occt::detail {

/// How finely a shape is to be meshed.
struct MeshAims {
  double edge_deflection = 0;
  double face_deflection = 0;
  double turn = 0;  ///< In radians, from one link to the next.
};

/// Gives a triangulation to each spline face that is a whole rectangle of parameters, and polygons to its edges, as
/// BRepMesh would. That then keeps them, and fits the other faces to them. Returns whether every face has one.
bool mesh_lattices(const TopoDS_Shape& shape, const MeshAims& aims);

}  // namespace shapespline::occt::detail
