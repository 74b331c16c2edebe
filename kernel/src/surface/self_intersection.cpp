// Where surfaces cross. A tree of blocks pairs the cells of a mesh, and an edge that pierces another cell is a suspect.
// A mesh can cross where its surface does not, so each suspect is confirmed by solving S(u, v) = S(u′, v′) from there.
#include "shapespline/sheet.hpp"
#include "surface/cell_pairs.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace {

struct Mesh {
  std::vector<double> u;
  std::vector<double> v;
  std::vector<Point> points;

  explicit Mesh(const Surface& surface) : u(samples(surface.u())), v(samples(surface.v())) {
    // The boxes of cells that are far longer than wide all overlap, and pairing them would take quadratic time.
    constexpr std::size_t most_narrow_cells = 2048;
    if (const std::size_t stride = v.size() / std::max(most_narrow_cells, 8 * u.size()); stride > 1) {
      std::vector<double> fewer;
      for (std::size_t j = 0; j + 1 < v.size(); j += stride) fewer.push_back(v[j]);
      for (const std::size_t corner : surface.v().corners) fewer.push_back(surface.v().knots[corner]);
      fewer.push_back(v.back());
      std::ranges::sort(fewer);
      v.assign(fewer.begin(), std::unique(fewer.begin(), fewer.end()));
    }
    points = surface.evaluate(u, v);
  }
  static std::vector<double> samples(const SurfaceDirection& d) {
    return detail::subdivided(d.knots, std::clamp<std::size_t>(1 + 96 / d.segments(), 1, 16));
  }
  [[nodiscard]] Point at(std::size_t i, std::size_t j) const { return points[i * v.size() + j]; }
};

using Corners = std::array<Point, 4>;

bool pierces(Point from, Point to, Point a, Point b, Point c) {
  const Vector n = cross(b - a, c - a);
  const double before = dot(n, from - a);
  const double after = dot(n, to - a);
  if (before == after || before * after > 0) return false;
  const Point p = from + before / (before - after) * (to - from);
  const double slack = -detail::same_point * squared_norm(n);
  return dot(cross(b - a, p - a), n) >= slack && dot(cross(c - b, p - b), n) >= slack &&
         dot(cross(a - c, p - c), n) >= slack;
}

bool pierces(const Corners& edges, const Corners& quad) {
  for (std::size_t k = 0; k < 4; ++k) {
    const Point from = edges[k];
    const Point to = edges[(k + 1) % 4];
    if (pierces(from, to, quad[0], quad[1], quad[2]) || pierces(from, to, quad[0], quad[2], quad[3])) return true;
  }
  return false;
}

/// Moves two places together by Gauss-Newton steps of least length, Jᵀ(J Jᵀ)⁻¹ miss. The point, if they meet there
/// and are not one place.
std::optional<Point> confirm(const std::array<const Surface*, 2>& surfaces, std::array<double, 4> at,
                             const std::array<double, 4>& cell) {
  const auto direction = [&](std::size_t k) -> const SurfaceDirection& {
    return k % 2 == 0 ? surfaces[k / 2]->u() : surfaces[k / 2]->v();
  };
  const double within =
      detail::search_noise * surfaces[0]->size() + detail::last_bits * norm((*surfaces[0])(at[0], at[1]));
  Vector miss;
  for (int step = 0;; ++step) {
    miss = (*surfaces[0])(at[0], at[1]) - (*surfaces[1])(at[2], at[3]);
    if (norm(miss) <= within) break;
    if (step == 20) return std::nullopt;
    std::array<Vector, 4> columns;
    std::array<Vector, 3> gram{};
    for (std::size_t k = 0; k < 4; ++k) {
      columns[k] = (k < 2 ? cell[k] : -cell[k]) *
                   surfaces[k / 2]->derivative(at[k & 2U], at[(k & 2U) + 1], k % 2 == 0 ? 1 : 0, k % 2 == 0 ? 0 : 1);
      for (std::size_t axis = 0; axis < 3; ++axis) gram[axis] += columns[k][axis] * columns[k];
    }
    const Vector pull =
        (miss.x * cross(gram[1], gram[2]) + miss.y * cross(gram[2], gram[0]) + miss.z * cross(gram[0], gram[1])) /
        dot(gram[0], cross(gram[1], gram[2]));
    if (!is_finite(pull)) return std::nullopt;
    for (std::size_t k = 0; k < 4; ++k) {
      at[k] -= cell[k] * std::clamp(dot(columns[k], pull), -1.0, 1.0);
      if (!direction(k).closed) at[k] = std::clamp(at[k], direction(k).knots.front(), direction(k).knots.back());
    }
  }

  constexpr double one_place = 0.1;  // of a cell: parameters this near are the trivial solution
  constexpr double hair = 1e-3;      // of a cell: a meeting this near to an edge is where two surfaces join
  bool apart = surfaces[0] != surfaces[1];
  for (std::size_t k = 0; k < 4; ++k) {
    const auto [low, high] = direction(k).domain();
    if (!direction(k).closed && std::min(at[k] - low, high - at[k]) < hair * cell[k]) return std::nullopt;
    const double gap = at[k % 2] - at[k % 2 + 2];
    if (std::abs(direction(k).closed ? std::remainder(gap, high - low) : gap) > one_place * cell[k]) apart = true;
  }
  return apart ? std::optional((*surfaces[0])(at[0], at[1])) : std::nullopt;
}

std::optional<Point> between_surfaces(std::span<const Surface> surfaces, const std::vector<Mesh>& meshes) {
  std::vector<detail::PointLattice> lattices;
  for (const Mesh& mesh : meshes) lattices.push_back({mesh.points, mesh.v.size()});
  const double same = std::pow(detail::same_point * surfaces[0].size(), 2);
  using detail::LatticeCell;
  return first_crossing(lattices, [&](const LatticeCell& first, const LatticeCell& second) -> std::optional<Point> {
    const std::array pair{first, second};
    const Corners a = lattices[first.lattice].corners(first.i, first.j);
    const Corners b = lattices[second.lattice].corners(second.i, second.j);
    const auto shared = [&](Point p) {
      return std::ranges::any_of(b, [&](Point q) { return squared_norm(p - q) <= same; });
    };
    if (std::ranges::any_of(a, shared) || !(pierces(a, b) || pierces(b, a))) return std::nullopt;
    std::array<double, 4> at{};
    std::array<double, 4> cell{};
    for (std::size_t k = 0; k < 4; ++k) {
      const LatticeCell& q = pair[k / 2];
      const double* ends = k % 2 == 0 ? &meshes[q.lattice].u[q.i] : &meshes[q.lattice].v[q.j];
      at[k] = (ends[0] + ends[1]) / 2;
      cell[k] = ends[1] - ends[0];
    }
    return confirm({&surfaces[pair[0].lattice], &surfaces[pair[1].lattice]}, at, cell);
  });
}

/// Where a line in u passes through the lid on the first or last row.
std::optional<Point> through_lid(const std::vector<Mesh>& meshes, bool last, double size) {
  std::vector<std::array<Point, 2>> rim;
  const auto end_of = [&](const Mesh& m) { return last ? m.u.back() : -m.u.front(); };
  const double end = end_of(*std::ranges::max_element(meshes, {}, end_of));
  for (const Mesh& m : meshes) {
    if (end_of(m) != end) continue;
    const std::size_t row = last ? m.u.size() - 1 : 0;
    for (std::size_t j = 0; j + 1 < m.v.size(); ++j) rim.push_back({m.at(row, j), m.at(row, j + 1)});
  }
  const Point origin = rim[0][0];
  Vector n;
  for (const auto& [a, b] : rim) n += cross(a - origin, b - origin);
  if (norm(n) <= detail::sum_rounding * size * size) return std::nullopt;  // an apex
  n = normalized(n);
  Interval band;  // of the heights of a rim that is not planar; the lid is somewhere in it
  for (const auto& [a, b] : rim) {
    band = {std::min(band.low, dot(n, a - origin)), std::max(band.high, dot(n, a - origin))};
  }
  double reach = 0;
  for (const auto& [a, b] : rim) reach = std::max({reach, distance(a, origin), distance(b, origin)});
  const auto inside = [&](Point p) {  // by the winding number
    if (norm(cross(p - origin, n)) > reach) return false;
    double angle = 0;
    for (const auto& [a, b] : rim) angle += std::atan2(dot(cross(a - p, b - p), n), dot(a - p, b - p));
    return std::abs(angle) > detail::pi;
  };
  for (const Mesh& m : meshes) {
    for (std::size_t j = 0; j < m.v.size(); ++j) {
      std::optional<Point> previous;
      for (std::size_t i = 0; i < m.u.size(); ++i) {
        const double height = dot(n, m.at(i, j) - origin);
        if (std::max(band.low - height, height - band.high) <= detail::touching * size) continue;
        if (const double before = previous ? dot(n, *previous - origin) : 0; before * height < 0) {
          const Point p = *previous + before / (before - height) * (m.at(i, j) - *previous);
          if (inside(p)) return p;
        }
        previous = m.at(i, j);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Point> self_intersection(std::span<const Surface> surfaces, bool capped) {
  if (surfaces.empty()) return std::nullopt;
  const std::vector<Mesh> meshes(surfaces.begin(), surfaces.end());
  std::optional<Point> found = between_surfaces(surfaces, meshes);
  for (const bool last : {false, true}) {
    if (capped && !found) found = through_lid(meshes, last, surfaces[0].size());
  }
  return found;
}

}  // namespace shapespline
