// Meshes from a face's own parameter lines. Nearly every curved face of a body is a whole rectangle of parameters, and
// needs no Delaunay triangulation, which is what takes BRepMesh its time.
//
// Each face chooses its lines. An edge takes a node wherever a line of either of its faces meets it, and more where it
// needs them. The crossings inside a face make a lattice, which is zipped to the nodes of each border in turn.
#include "exchange/lattice.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

#include "exchange/edge_chords.hpp"
#include "exchange/grid_lines.hpp"
#include "shape_set.hpp"

namespace shapespline::occt::detail {
namespace {

struct LatticeFace {
  TopoDS_Face face;
  std::vector<FaceSide> sides;
  std::vector<std::size_t> borders;
  GridLines lines;
};

std::optional<LatticeFace> lattice_face(const TopoDS_Face& face, const MeshAims& aims) {
  TopLoc_Location location;
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face, location);
  if (surface.IsNull() || !location.IsIdentity() || !surface->IsCNu(1) || !surface->IsCNv(1)) return std::nullopt;
  const GeomAbs_SurfaceType type = GeomAdaptor_Surface(surface).GetType();
  if (type != GeomAbs_BSplineSurface && type != GeomAbs_SurfaceOfRevolution) return std::nullopt;
  std::vector<FaceSide> sides = sides_of(face);
  const auto is_sound = [](const FaceSide& side) {
    return !side.edge.IsNull() && BRep_Tool::SameParameter(side.edge) && BRep_Tool::SameRange(side.edge);
  };
  std::optional<FaceRectangle> rectangle = std::ranges::all_of(sides, is_sound) ? rectangle_of(sides) : std::nullopt;
  if (!rectangle) return std::nullopt;
  return LatticeFace{face, std::move(sides), std::move(rectangle->borders),
                     grid_lines(surface, rectangle->range, aims)};
}

/// Adds to `nodes` the parameters at which `lines` meet a side, but for those that have one near them already.
void add_crossings(std::vector<double>& nodes, const FaceSide& side, std::size_t axis,
                   const std::vector<double>& lines) {
  constexpr double near_share = 0.3;  // of the way to the next line
  if (nodes.empty()) nodes = {side.first, side.last};
  const Geom2dAdaptor_Curve curve(side.curve);
  const int coordinate = static_cast<int>(axis) + 1;
  const auto [low, high] =
      std::minmax({curve.Value(side.first).Coord(coordinate), curve.Value(side.last).Coord(coordinate)});
  std::vector<double> wanted{side.first, side.last};
  for (const double line : lines) {
    const double margin = 1e-9 * (high - low);
    if (line > low + margin && line < high - margin) {
      wanted.push_back(crossing(curve, coordinate, line, side.first, side.last));
    }
  }
  std::ranges::sort(wanted);
  const std::vector<double> known = nodes;
  for (std::size_t k = 1; k + 1 < wanted.size(); ++k) {
    const auto next = std::ranges::lower_bound(known, std::lerp(wanted[k], wanted[k - 1], near_share));
    if (next == known.end() || *next > std::lerp(wanted[k], wanted[k + 1], near_share)) nodes.push_back(wanted[k]);
  }
  std::ranges::sort(nodes);
}

class LatticeMesher {
 public:
  explicit LatticeMesher(const LatticeFace& lattice)
      : lattice_(lattice), rows_(lattice.lines[0].size() - 2), columns_(lattice.lines[1].size() - 2) {
    const GeomAdaptor_Surface surface(BRep_Tool::Surface(lattice.face));
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < columns_; ++j) {
        uv_.emplace_back(lattice.lines[0][i + 1], lattice.lines[1][j + 1]);
        points_.push_back(surface.Value(uv_.back().X(), uv_.back().Y()));
        if (i > 0 && j > 0) add_cell(inner(i - 1, j - 1), inner(i, j - 1), inner(i, j), inner(i - 1, j));
      }
    }
  }

  /// `nodes` are the parameters on the edge of each side.
  void attach(const std::vector<const std::vector<double>*>& nodes) {
    const std::vector<std::vector<int>> polygons = add_border(nodes);
    const Handle(Poly_Triangulation) mesh =
        new Poly_Triangulation(static_cast<int>(points_.size()), static_cast<int>(triangles_.size()), true);
    for (int i = 0; i < mesh->NbNodes(); ++i) {
      mesh->SetNode(i + 1, points_[i]);
      mesh->SetUVNode(i + 1, uv_[i]);
    }
    for (int i = 0; i < mesh->NbTriangles(); ++i) mesh->SetTriangle(i + 1, triangles_[i]);
    const BRep_Builder builder;
    builder.UpdateFace(lattice_.face, mesh);

    const auto polygon = [&](std::size_t k) {
      const int count = static_cast<int>(polygons[k].size());
      return Handle(Poly_PolygonOnTriangulation)(
          new Poly_PolygonOnTriangulation(NCollection_Array1<int>(polygons[k].front(), 1, count),
                                          NCollection_Array1<double>(nodes[k]->front(), 1, count)));
    };
    const std::vector<FaceSide>& sides = lattice_.sides;
    for (std::size_t k = 0; k < sides.size(); ++k) {
      const auto is_twin = [&](const FaceSide& side) {
        return side.edge.IsSame(sides[k].edge) && side.sign != sides[k].sign;
      };
      const auto twin = std::ranges::find_if(sides, is_twin);
      if (twin == sides.end()) {
        builder.UpdateEdge(sides[k].edge, polygon(k), mesh, {});
      } else if (sides[k].sign > 0) {
        builder.UpdateEdge(sides[k].edge, polygon(k), polygon(twin - sides.begin()), mesh, {});
      }
    }
  }

 private:
  /// Nodes count from 1.
  [[nodiscard]] int inner(std::size_t i, std::size_t j) const { return static_cast<int>(i * columns_ + j + 1); }

  /// Across its shorter diagonal.
  void add_cell(int a, int b, int c, int d) {
    const auto length = [&](int from, int to) { return points_[from - 1].SquareDistance(points_[to - 1]); };
    if (length(b, d) < 0.99 * length(a, c)) std::tie(a, b, c, d) = std::tuple(b, c, d, a);
    triangles_.insert(triangles_.end(), {{a, b, c}, {a, c, d}});
  }

  /// Grows along a border, as that runs anticlockwise.
  static double progress(const gp_Pnt2d& uv, std::size_t border) {
    return (border < 2 ? 1 : -1) * (border % 2 == 0 ? uv.X() : uv.Y());
  }

  /// Returns the nodes of each side, in the order of its edge.
  std::vector<std::vector<int>> add_border(const std::vector<const std::vector<double>*>& nodes) {
    const std::vector<FaceSide>& sides = lattice_.sides;
    std::vector<std::size_t> order(sides.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t k) {
      const std::size_t border = lattice_.borders[k];
      return std::pair(border, progress(sides[k].curve->Value((sides[k].first + sides[k].last) / 2), border));
    });
    const GeomAdaptor_Surface surface(BRep_Tool::Surface(lattice_.face));
    std::vector<std::vector<int>> polygons(sides.size());
    std::array<std::vector<int>, 4> chains;
    const int first = static_cast<int>(points_.size()) + 1;
    for (const std::size_t k : order) {  // A side's last node is the first of the next.
      const std::vector<double>& parameters = *nodes[k];
      for (std::size_t m = 0; m + 1 < parameters.size(); ++m) {
        uv_.push_back(sides[k].curve->Value(parameters[sides[k].sign > 0 ? m : parameters.size() - 1 - m]));
        points_.push_back(surface.Value(uv_.back().X(), uv_.back().Y()));
        polygons[k].push_back(static_cast<int>(points_.size()));
      }
      polygons[k].push_back(k == order.back() ? first : static_cast<int>(points_.size()) + 1);
      std::vector<int>& chain = chains[lattice_.borders[k]];
      chain.insert(chain.end(), polygons[k].begin() + (chain.empty() ? 0 : 1), polygons[k].end());
      if (sides[k].sign < 0) std::ranges::reverse(polygons[k]);
    }
    for (std::size_t border = 0; border < 4; ++border) zip(chains[border], border);
    return polygons;
  }

  /// Fills the strip between a border and the nearest line of the lattice, always by the step that lags behind.
  void zip(const std::vector<int>& outer, std::size_t border) {
    std::vector<int> line;
    for (std::size_t k = 0; k < (border % 2 == 0 ? rows_ : columns_); ++k) {
      line.push_back(border % 2 == 0 ? inner(k, border == 0 ? 0 : columns_ - 1)
                                     : inner(border == 1 ? rows_ - 1 : 0, k));
    }
    if (border >= 2) std::ranges::reverse(line);
    const auto middle = [&](const std::vector<int>& chain, std::size_t k) {
      return k + 1 < chain.size() ? progress(uv_[chain[k] - 1], border) + progress(uv_[chain[k + 1] - 1], border)
                                  : HUGE_VAL;
    };
    for (std::size_t a = 0, b = 0; a + 1 < outer.size() || b + 1 < line.size();) {
      const bool is_outer = middle(outer, a) <= middle(line, b);
      triangles_.emplace_back(outer[a], is_outer ? outer[a + 1] : line[b + 1], line[b]);
      ++(is_outer ? a : b);
    }
  }

  const LatticeFace& lattice_;
  std::size_t rows_;
  std::size_t columns_;
  std::vector<gp_Pnt2d> uv_;
  std::vector<gp_Pnt> points_;
  std::vector<Poly_Triangle> triangles_;
};

}  // namespace

bool mesh_lattices(const TopoDS_Shape& shape, const MeshAims& aims) {
  ShapeSet faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  std::vector<LatticeFace> lattices;
  for (int i = 1; i <= faces.Extent(); ++i) {
    if (auto found = lattice_face(TopoDS::Face(faces(i).Oriented(TopAbs_FORWARD)), aims)) {
      lattices.push_back(std::move(*found));
    }
  }

  ShapeSet edges;
  std::vector<std::vector<double>> nodes;  // The parameters on each of `edges`.
  for (const LatticeFace& lattice : lattices) {
    for (std::size_t k = 0; k < lattice.sides.size(); ++k) {
      const int number = edges.Add(lattice.sides[k].edge);
      nodes.resize(edges.Extent());
      const std::size_t axis = lattice.borders[k] % 2;
      add_crossings(nodes[number - 1], lattice.sides[k], axis, lattice.lines[axis]);
    }
  }
  for (int i = 1; i <= edges.Extent(); ++i) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(i));
    if (!BRep_Tool::Degenerated(edge)) nodes[i - 1] = EdgeChords(edge).refined(nodes[i - 1], aims.edge_deflection);
  }
  for (const LatticeFace& lattice : lattices) {
    std::vector<const std::vector<double>*> own;
    for (const FaceSide& side : lattice.sides) own.push_back(&nodes[edges.FindIndex(side.edge) - 1]);
    LatticeMesher(lattice).attach(own);
  }
  return std::ssize(lattices) == faces.Extent();
}

}  // namespace shapespline::occt::detail
