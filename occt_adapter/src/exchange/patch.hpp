#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include <gp_XY.hxx>

#include "exchange/mesh.hpp"

class TopoDS_Face;

namespace shapespline::occt::detail {

/// The triangles of one face, anticlockwise in its parameter plane. Those that collapse at a pole are included.
struct Patch {
  struct Node {
    gp_XY uv;
    gp_XYZ position;
    int idle_axis = 0;  ///< At a pole: the coordinate of `uv`, 1 or 2, that does not move the point.
  };
  /// Two nodes, the lower first.
  using Link = std::pair<std::uint32_t, std::uint32_t>;

  std::vector<Node> nodes;
  std::vector<Mesh::Triangle> triangles;
  std::set<Link> border;
};

/// Splits inner links until every triangle is within `deflection` of `face`, and says whether that came about. The
/// border stays as it is, and so joined to its neighbours.
[[nodiscard]] bool refine(Patch& patch, const TopoDS_Face& face, double deflection);

/// Appends the patch, facing the way that `face` does, without its collapsed triangles.
void append(Mesh& mesh, const Patch& patch, const TopoDS_Face& face);

}  // namespace shapespline::occt::detail
