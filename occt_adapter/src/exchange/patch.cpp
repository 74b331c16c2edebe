#include "exchange/patch.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

#include <BRep_Tool.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>

#include "convert.hpp"
#include "core/parallel.hpp"
#include "exchange/knots.hpp"

namespace shapespline::occt::detail {
namespace {

Patch::Link link_of(const Mesh::Triangle& triangle, int side) {
  return std::minmax(triangle[side], triangle[(side + 1) % 3]);
}

bool is_collapsed(const Patch& patch, const Mesh::Triangle& triangle) {
  for (int side = 0; side < 3; ++side) {
    const auto [a, b] = link_of(triangle, side);
    if (from_xyz(patch.nodes[a].position) == from_xyz(patch.nodes[b].position)) return true;
  }
  return false;
}

/// The weighted mean of a triangle's nodes. A pole has no say in the parameter that is idle there.
Patch::Node blend(const Patch& patch, const Mesh::Triangle& triangle, const std::array<double, 3>& weights) {
  constexpr double no_say = 1e-12;
  Patch::Node mean;
  gp_XY total;
  for (int corner = 0; corner < 3; ++corner) {
    const Patch::Node& node = patch.nodes[triangle[corner]];
    const gp_XY say = gp_XY(node.idle_axis == 1 ? no_say : 1, node.idle_axis == 2 ? no_say : 1) * weights[corner];
    mean.position += node.position * weights[corner];
    mean.uv += node.uv.Multiplied(say);
    total += say;
  }
  mean.uv.SetCoord(mean.uv.X() / total.X(), mean.uv.Y() / total.Y());
  return mean;
}

/// Measures how far the triangles of a patch are from their surface. It keeps caches, so each thread needs its own.
class Gauge {
 public:
  Gauge(const Handle(Geom_Surface) & surface, double deflection)
      : geometry_(surface), surface_(surface), knots_(knots_of(surface)), deflection_(deflection) {}

  /// Tests a lattice of points, which is the finer the more knots the triangle spans.
  [[nodiscard]] bool holds(const Patch& patch, const Mesh::Triangle& triangle) const {
    const Patch::Node &a = patch.nodes[triangle[0]], &b = patch.nodes[triangle[1]], &c = patch.nodes[triangle[2]];
    std::size_t spanned = 0;
    for (const int axis : {1, 2}) {
      const auto [low, high] = std::minmax({a.uv.Coord(axis), b.uv.Coord(axis), c.uv.Coord(axis)});
      spanned = std::max(spanned, knots_[axis - 1].between(low, high).size());
    }
    const int order = static_cast<int>(std::min<std::size_t>(4 + 2 * spanned, 32));
    for (int i = 0; i < order; ++i) {
      for (int j = i == 0 ? 1 : 0; j < order && i + j <= order; ++j) {
        const double s = double(i) / order, t = double(j) / order;
        if (!is_near(blend(patch, triangle, {double(order - i - j) / order, s, t}))) return false;
      }
    }
    return true;
  }

  [[nodiscard]] Patch::Node middle(const Patch& patch, const Patch::Link& link) const {
    const gp_XY uv = blend(patch, {link.first, link.second, 0}, {0.5, 0.5, 0}).uv;
    return {uv, surface_.Value(uv.X(), uv.Y()).XYZ()};
  }

 private:
  /// An adaptor caches one span, and takes ten evaluations' time to change it. So each span that is in use has its own.
  [[nodiscard]] const GeomAdaptor_Surface& adaptor_at(const gp_XY& uv) const {
    constexpr std::size_t most_kept = 1024;
    const auto span = [&](int axis) -> std::uint64_t {
      const std::vector<double>& knots = knots_[axis - 1].values;
      return std::ranges::upper_bound(knots, uv.Coord(axis)) - knots.begin();
    };
    if (adaptors_.size() == most_kept) adaptors_.clear();
    return adaptors_.try_emplace(span(1) << 32U | span(2), geometry_).first->second;
  }

  /// Looks by Gauss-Newton steps for any point of the surface that is near enough.
  [[nodiscard]] bool is_near(Patch::Node node) const {
    constexpr int most_steps = 6;
    for (int step = 0; step < most_steps; ++step) {
      gp_Pnt point;
      gp_Vec du, dv;
      adaptor_at(node.uv).D1(node.uv.X(), node.uv.Y(), point, du, dv);
      const gp_Vec gap(point, node.position);
      if (gap.Magnitude() <= deflection_) return true;
      const double e = du.Dot(du), f = du.Dot(dv), g = dv.Dot(dv), determinant = e * g - f * f;
      if (!(determinant > 0)) return false;
      node.uv += gp_XY(g * gap.Dot(du) - f * gap.Dot(dv), e * gap.Dot(dv) - f * gap.Dot(du)) / determinant;
      if (!surface_.IsUPeriodic()) {
        node.uv.SetX(std::clamp(node.uv.X(), surface_.FirstUParameter(), surface_.LastUParameter()));
      }
      if (!surface_.IsVPeriodic()) {
        node.uv.SetY(std::clamp(node.uv.Y(), surface_.FirstVParameter(), surface_.LastVParameter()));
      }
    }
    return false;
  }

  Handle(Geom_Surface) geometry_;
  GeomAdaptor_Surface surface_;
  mutable std::unordered_map<std::uint64_t, GeomAdaptor_Surface> adaptors_;
  std::array<Knots, 2> knots_;
  double deflection_;
};

std::optional<Patch::Link> longest_inner_link(const Patch& patch, const Mesh::Triangle& triangle) {
  std::optional<Patch::Link> longest;
  double most = 0;
  for (int side = 0; side < 3; ++side) {
    const Patch::Link link = link_of(triangle, side);
    const double length = (patch.nodes[link.first].position - patch.nodes[link.second].position).Modulus();
    if (length <= most || patch.border.contains(link)) continue;
    longest = link;
    most = length;
  }
  return longest;
}

using Middles = std::map<Patch::Link, std::uint32_t>;

/// Adds the pieces of `triangle` to `pieces`, or adds it to `whole` if none of its links has a middle.
void split(const Mesh::Triangle& triangle, const Middles& middles, std::vector<Mesh::Triangle>& whole,
           std::vector<Mesh::Triangle>& pieces) {
  for (int side = 0; side < 3; ++side) {
    const auto middle = middles.find(link_of(triangle, side));
    if (middle == middles.end()) continue;
    const std::uint32_t apex = triangle[(side + 2) % 3];
    split({triangle[side], middle->second, apex}, middles, pieces, pieces);
    split({middle->second, triangle[(side + 1) % 3], apex}, middles, pieces, pieces);
    return;
  }
  whole.push_back(triangle);
}

}  // namespace

bool refine(Patch& patch, const TopoDS_Face& face, double deflection) {
  constexpr int most_rounds = 16;
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  const Gauge gauge(surface, deflection);
  std::size_t passed = 0;  // So many triangles at the start need no second look.
  for (int round = 0; round < most_rounds; ++round) {
    const std::span doubtful = std::span(patch.triangles).subspan(passed);
    std::vector<char> holds(doubtful.size());
    shapespline::detail::for_ranges(doubtful.size(), 64, [&](std::size_t first, std::size_t last) {
      const Gauge own(surface, deflection);
      for (std::size_t i = first; i < last; ++i) {
        holds[i] = static_cast<char>(is_collapsed(patch, doubtful[i]) || own.holds(patch, doubtful[i]));
      }
    });
    Middles middles;
    for (std::size_t i = 0; i < doubtful.size(); ++i) {
      if (holds[i] != 0) continue;
      const std::optional<Patch::Link> link = longest_inner_link(patch, doubtful[i]);
      if (!link) return false;
      if (middles.emplace(*link, patch.nodes.size()).second) patch.nodes.push_back(gauge.middle(patch, *link));
    }
    if (middles.empty()) return true;

    std::vector<Mesh::Triangle> whole, pieces;
    for (const Mesh::Triangle& triangle : patch.triangles) split(triangle, middles, whole, pieces);
    passed = whole.size();
    patch.triangles = std::move(whole);
    patch.triangles.insert(patch.triangles.end(), pieces.begin(), pieces.end());
  }
  return false;
}

void append(Mesh& mesh, const Patch& patch, const TopoDS_Face& face) {
  // At a pole or a tip the normal is a limit, so each is taken a little way into a triangle.
  constexpr double inwards = 1e-4;
  constexpr std::uint32_t unused = UINT32_MAX;
  const GeomAdaptor_Surface surface(BRep_Tool::Surface(face));
  const bool reversed = face.Orientation() == TopAbs_REVERSED;
  std::vector<std::uint32_t> numbers(patch.nodes.size(), unused);
  for (Mesh::Triangle triangle : patch.triangles) {
    if (is_collapsed(patch, triangle)) continue;
    const gp_XY centre = blend(patch, triangle, {1.0 / 3, 1.0 / 3, 1.0 / 3}).uv;
    for (std::uint32_t& corner : triangle) {
      const Patch::Node& node = patch.nodes[corner];
      // The limit at a tip depends on the side, so there each triangle has a node of its own.
      if (numbers[corner] == unused || node.idle_axis != 0) {
        gp_XY uv = node.uv + (centre - node.uv) * inwards;
        if (node.idle_axis != 0) uv.SetCoord(node.idle_axis, centre.Coord(node.idle_axis));
        gp_Pnt point;
        gp_Vec du, dv;
        surface.D1(uv.X(), uv.Y(), point, du, dv);
        const gp_XYZ normal = du.Crossed(dv).XYZ() * (reversed ? -1 : 1);
        numbers[corner] = mesh.nodes.size();
        mesh.nodes.push_back({node.position, normal.Modulus() > 0 ? normal / normal.Modulus() : gp_XYZ(0, 0, 1)});
      }
      corner = numbers[corner];
    }
    if (reversed) std::swap(triangle[1], triangle[2]);
    mesh.triangles.push_back(triangle);
  }
}

}  // namespace shapespline::occt::detail
