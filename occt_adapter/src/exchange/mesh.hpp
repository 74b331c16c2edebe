#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <gp_XYZ.hxx>

#include "exchange/formats.hpp"

namespace shapespline::occt::detail {

/// In millimetres. Each face has its own nodes, so that normals break at edges. Where faces meet, their nodes have
/// the very same position.
struct Mesh {
  struct Node {
    gp_XYZ position;
    gp_XYZ normal;
  };
  using Triangle = std::array<std::uint32_t, 3>;

  std::vector<Node> nodes;
  std::vector<Triangle> triangles;  ///< Anticlockwise from outside.
  std::size_t solid_triangles = 0;  ///< So many at the start bound solids.
  std::vector<gp_XYZ> line_ends;    ///< In pairs, along the edges that belong to no face.
};

/// No farther than `deflection` from `shape`, which it may change. A mesh that fails the test is made again.
[[nodiscard]] Mesh triangulate(const TopoDS_Shape& shape, double deflection,
                               const std::function<bool(const Mesh&)>& is_watertight);

struct MeshFile {
  std::string bytes;
  std::size_t triangles = 0;
};

/// Rounding to the format's single precision counts towards `deflection`. Solids are checked to be watertight.
[[nodiscard]] MeshFile encode_stl(std::span<const Part> parts, const Header& header, double deflection);
[[nodiscard]] MeshFile encode_glb(std::span<const Part> parts, const Header& header, double deflection);

}  // namespace shapespline::occt::detail
