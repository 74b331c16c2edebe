#pragma once

#include <array>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "shapespline/point.hpp"

namespace shapespline::occt {

struct TriangleMesh {
  std::vector<Point> points;
  std::vector<Vector> normals;                        ///< One per point; each face has points of its own.
  std::vector<std::array<std::size_t, 3>> triangles;  ///< Anticlockwise from outside.
};

/// The faces of `shape`, to within `deflection`.
[[nodiscard]] TriangleMesh triangles(const TopoDS_Shape& shape, double deflection);

}  // namespace shapespline::occt
