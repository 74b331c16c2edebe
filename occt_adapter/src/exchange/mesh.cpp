// Spline faces are meshed along their own parameter lines where they can be, and the rest by BRepMesh. Both only aim at
// a deflection. Their result is measured: triangles that are too far off are split, and if an edge is too far off,
// BRepMesh does the whole shape again, more finely each time.

#include "exchange/mesh.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

#include "exchange/edge_chords.hpp"
#include "exchange/lattice.hpp"
#include "exchange/patch.hpp"
#include "shape_set.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt::detail {
namespace {

/// The share of the deflection that a measured point may use. The rest covers what lies between the points.
constexpr double measured_share = 0.9;
/// What the meshers are asked for. Borders are not split afterwards, so they get less.
constexpr double face_share = 0.8;
constexpr double edge_share = 0.5;
/// In radians. It keeps small round features round.
constexpr double largest_turn = 0.5;

/// Collects the faces of a shape that has been meshed.
class Collector {
 public:
  Collector(Mesh& mesh, double deflection) : mesh_(mesh), deflection_(deflection) {}

  /// False if the face has no mesh, or none that can be brought within the deflection.
  bool add(const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) triangulation = BRep_Tool::Triangulation(face, location);
    if (triangulation.IsNull()) return false;
    Patch patch;
    for (int i = 1; i <= triangulation->NbNodes(); ++i) {
      patch.nodes.push_back({triangulation->UVNode(i).XY(), triangulation->Node(i).Transformed(location).XYZ()});
    }
    for (int i = 1; i <= triangulation->NbTriangles(); ++i) {
      const Poly_Triangle& corners = triangulation->Triangle(i);
      patch.triangles.push_back(
          {std::uint32_t(corners(1) - 1), std::uint32_t(corners(2) - 1), std::uint32_t(corners(3) - 1)});
    }
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      const auto& polygon = BRep_Tool::PolygonOnTriangulation(edge, triangulation, location);
      if (polygon.IsNull() || !join(patch, edge, *polygon)) return false;
    }
    if (!refine(patch, face, deflection_)) return false;
    append(mesh_, patch, face);
    return true;
  }

 private:
  /// Gives the nodes along `edge` the positions that they have on every other face.
  bool join(Patch& patch, const TopoDS_Edge& edge, const Poly_PolygonOnTriangulation& polygon) {
    const int count = polygon.NbNodes();
    const auto node = [&](int i) { return static_cast<std::uint32_t>(polygon.Node(i + 1) - 1); };
    std::vector<gp_XYZ>& points = points_[edges_.Add(edge)];
    if (points.empty()) {
      points.assign(count, BRep_Tool::Pnt(TopExp::FirstVertex(edge)).XYZ());
      points.back() = BRep_Tool::Pnt(TopExp::LastVertex(edge)).XYZ();
      if (!BRep_Tool::Degenerated(edge)) {
        const EdgeChords arc(edge);
        for (int i = 1; i < count; ++i) {
          if (i + 1 < count) points[i] = patch.nodes[node(i)].position;
          if (!arc.follows_chord(polygon.Parameter(i), polygon.Parameter(i + 1), deflection_)) return false;
        }
      }
    }
    // A pole has one position, however many nodes stand for it.
    int idle_axis = 0;
    if (BRep_Tool::Degenerated(edge)) {
      points.resize(count, points.front());
      const gp_XY run = patch.nodes[node(count - 1)].uv - patch.nodes[node(0)].uv;
      idle_axis = std::abs(run.X()) > std::abs(run.Y()) ? 1 : 2;
    }
    if (std::ssize(points) != count) return false;
    for (int i = 0; i < count; ++i) {
      patch.nodes[node(i)].position = points[i];
      if (idle_axis != 0) patch.nodes[node(i)].idle_axis = idle_axis;
      if (i > 0) patch.border.insert(std::minmax({node(i - 1), node(i)}));
    }
    return true;
  }

  Mesh& mesh_;
  double deflection_;
  ShapeSet edges_;
  std::map<int, std::vector<gp_XYZ>> points_;  ///< By the number of their edge.
};

struct MeshAttempt {
  bool with_lattices = false;
  double fineness = 1;
};

std::optional<Mesh> mesh_faces(const TopoDS_Shape& shape, double deflection, MeshAttempt attempt) {
  const MeshAims aims{edge_share * deflection / attempt.fineness, face_share * deflection / std::sqrt(attempt.fineness),
                      largest_turn / std::sqrt(attempt.fineness)};
  BRepTools::Clean(shape);
  if (!attempt.with_lattices || !mesh_lattices(shape, aims)) {
    IMeshTools_Parameters parameters;
    parameters.Deflection = aims.edge_deflection;
    parameters.DeflectionInterior = aims.face_deflection;
    parameters.Angle = aims.turn;
    const BRepMesh_IncrementalMesh mesher(shape, parameters);
  }

  Mesh mesh;
  Collector collector(mesh, measured_share * deflection);
  for (TopExp_Explorer solids(shape, TopAbs_SOLID); solids.More(); solids.Next()) {
    for (TopExp_Explorer faces(solids.Current(), TopAbs_FACE); faces.More(); faces.Next()) {
      if (!collector.add(TopoDS::Face(faces.Current()))) return std::nullopt;
    }
  }
  mesh.solid_triangles = mesh.triangles.size();
  for (TopExp_Explorer faces(shape, TopAbs_FACE, TopAbs_SOLID); faces.More(); faces.Next()) {
    if (!collector.add(TopoDS::Face(faces.Current()))) return std::nullopt;
  }
  return mesh;
}

}  // namespace

Mesh triangulate(const TopoDS_Shape& shape, double deflection, const std::function<bool(const Mesh&)>& is_watertight) {
  bool leaks = false;
  for (const MeshAttempt attempt : {MeshAttempt{true}, {false, 1}, {false, 2}, {false, 5}, {false, 16}, {false, 64}}) {
    std::optional<Mesh> mesh = mesh_faces(shape, deflection, attempt);
    if (!mesh) continue;
    leaks = !is_watertight(*mesh);
    if (leaks) continue;
    for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (!BRep_Tool::Degenerated(edge)) EdgeChords(edge).add_lines(mesh->line_ends, measured_share * deflection);
    }
    return std::move(*mesh);
  }
  if (leaks) throw Error("the mesh of a solid is not watertight; check that the solid is closed");
  throw Error("no mesh was found within " + to_text(deflection, 3) +
              " mm of the shape; check that the shape is valid, or allow a larger deflection");
}

}  // namespace shapespline::occt::detail
