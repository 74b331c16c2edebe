// The cells of lattices that may cross, from a tree of rectangular blocks.
//
// Blocks whose boxes are apart cannot cross. Nor can a block cross itself, or one that it touches, if no step along its
// rows is parallel to a step along its columns: any two of its points differ by a sum of the one kind and a sum of the
// other, and those cannot cancel. This test of tangent cones spares the pairs
// of neighbours, which are nearly all that boxes leave.
#include "surface/cell_pairs.hpp"

#include "core/box_tree.hpp"
#include "core/spans.hpp"

namespace shapespline::detail {
namespace {

struct CellBlock {
  std::size_t lattice = 0;
  std::array<std::size_t, 2> first{};  ///< Its points, in rows and in columns.
  std::array<std::size_t, 2> last{};
  Box box;
  std::array<Box, 2> steps;             ///< Their unit vectors, from row to row and from column to column.
  std::array<std::size_t, 2> halves{};  ///< 0 in a leaf.

  [[nodiscard]] bool is_leaf() const { return halves[0] == 0; }
  [[nodiscard]] bool touches(const CellBlock& other) const {
    const auto meet = [&](std::size_t k) { return first[k] <= other.last[k] && other.first[k] <= last[k]; };
    return lattice == other.lattice && meet(0) && meet(1);
  }
};

/// Whether no vector in the one box is parallel to any in the other.
bool are_askew(const Box& a, const Box& b) {
  const Vector u = (a.low + a.high) / 2;
  const Vector v = (b.low + b.high) / 2;
  const double r = a.diagonal() / 2;
  const double s = b.diagonal() / 2;
  return norm(cross(u, v)) > r * norm(v) + s * norm(u) + r * s + same_direction;
}

class CellPairing {
 public:
  using Visit = std::function<bool(const LatticeCell&, const LatticeCell&)>;

  CellPairing(std::span<const PointLattice> lattices, const Visit& visit) : lattices_(lattices), visit_(visit) {}

  void run() {
    std::vector<std::size_t> roots;
    std::vector<Box> boxes;
    for (const PointLattice& lattice : lattices_) {
      roots.push_back(
          add({roots.size(), {0, 0}, {lattice.points.size() / lattice.row_length - 1, lattice.row_length - 1}}));
      boxes.push_back(blocks_[roots.back()].box);
    }
    if (!std::ranges::all_of(roots, [&](std::size_t root) { return pair(root, root); })) return;
    BoxTree(boxes).pairs(0, [&](std::size_t a, std::size_t b) { return pair(roots[a], roots[b]); });
  }

 private:
  static constexpr std::size_t leaf_side = 4;

  /// Returns the index of the block, which is below those of its halves.
  std::size_t add(CellBlock block) {
    const std::size_t index = blocks_.size();
    blocks_.emplace_back();
    const PointLattice& lattice = lattices_[block.lattice];
    const auto at = [&](std::size_t i, std::size_t j) { return lattice.points[i * lattice.row_length + j]; };
    const auto [i0, j0] = block.first;
    const auto [i1, j1] = block.last;
    if (i1 - i0 <= leaf_side && j1 - j0 <= leaf_side) {
      const auto unit = [](Vector step) { return step == Vector{} ? step : 1 / norm(step) * step; };
      for (std::size_t i = i0; i <= i1; ++i) {
        for (std::size_t j = j0; j <= j1; ++j) {
          block.box.add(at(i, j));
          if (i < i1) block.steps[0].add(unit(at(i + 1, j) - at(i, j)));
          if (j < j1) block.steps[1].add(unit(at(i, j + 1) - at(i, j)));
        }
      }
    } else {
      const std::size_t i = (i0 + i1) / 2;
      const std::size_t j = (j0 + j1) / 2;
      const bool is_taller = distance(at(i0, j), at(i, j)) + distance(at(i, j), at(i1, j)) >
                             distance(at(i, j0), at(i, j)) + distance(at(i, j), at(i, j1));
      const std::size_t side = j1 - j0 <= leaf_side || (i1 - i0 > leaf_side && is_taller) ? 0 : 1;
      const std::size_t leaves = (block.last[side] - block.first[side] + leaf_side - 1) / leaf_side;
      std::array parts{block, block};
      parts[0].last[side] = parts[1].first[side] = block.first[side] + leaves / 2 * leaf_side;
      block.halves = {add(parts[0]), add(parts[1])};
      const CellBlock& a = blocks_[block.halves[0]];
      const CellBlock& b = blocks_[block.halves[1]];
      block.box = merged(a.box, b.box);
      block.steps = {merged(a.steps[0], b.steps[0]), merged(a.steps[1], b.steps[1])};
    }
    blocks_[index] = block;
    return index;
  }

  /// False once `visit_` is.
  [[nodiscard]] bool pair(std::size_t first, std::size_t second) const {
    const CellBlock& a = blocks_[first];
    const CellBlock& b = blocks_[second];
    if (!overlap(a.box, b.box, 0)) return true;
    if (a.touches(b) && are_askew(merged(a.steps[0], b.steps[0]), merged(a.steps[1], b.steps[1]))) return true;
    if (a.is_leaf() && b.is_leaf()) return pair_cells(a, b);
    const auto [low, high] = a.halves;
    if (first == second) return pair(low, low) && pair(high, high) && pair(low, high);
    if (b.is_leaf() || (!a.is_leaf() && a.box.diagonal() > b.box.diagonal()))
      return pair(low, second) && pair(high, second);
    return pair(first, b.halves[0]) && pair(first, b.halves[1]);
  }

  /// The cells of a leaf that reach into a box.
  struct Cells {
    std::size_t count = 0;
    std::array<LatticeCell, leaf_side * leaf_side> places;
    std::array<Box, leaf_side * leaf_side> boxes;
  };

  [[nodiscard]] Cells cells_of(const CellBlock& block, const Box& within) const {
    Cells cells;
    for (std::size_t i = block.first[0]; i < block.last[0]; ++i) {
      for (std::size_t j = block.first[1]; j < block.last[1]; ++j) {
        cells.places[cells.count] = {block.lattice, i, j};
        cells.boxes[cells.count] = bounds(lattices_[block.lattice].corners(i, j));
        if (overlap(cells.boxes[cells.count], within, 0)) ++cells.count;
      }
    }
    return cells;
  }

  /// Whether a gap shows along the normal of `a`. The boxes of the two sides of a thin, tilted part do not show it.
  [[nodiscard]] bool are_parted(const CellBlock& a, const CellBlock& b) const {
    const Vector normal = cross(a.steps[0].low + a.steps[0].high, a.steps[1].low + a.steps[1].high);
    const auto heights = [&](const CellBlock& block) {
      const PointLattice& lattice = lattices_[block.lattice];
      Interval range{infinity, -infinity};
      for (std::size_t i = block.first[0]; i <= block.last[0]; ++i) {
        for (std::size_t j = block.first[1]; j <= block.last[1]; ++j) {
          const double height = dot(normal, lattice.points[i * lattice.row_length + j] - a.box.low);
          range = {std::min(range.low, height), std::max(range.high, height)};
        }
      }
      return range;
    };
    const Interval own = heights(a);
    const Interval other = heights(b);
    return own.high < other.low || other.high < own.low;
  }

  [[nodiscard]] bool pair_cells(const CellBlock& a, const CellBlock& b) const {
    if (are_parted(a, b)) return true;
    const Cells own = cells_of(a, b.box);
    const Cells other = cells_of(b, a.box);
    for (std::size_t k = 0; k < own.count; ++k) {
      for (std::size_t m = &a == &b ? k + 1 : 0; m < other.count; ++m) {
        const LatticeCell& p = own.places[k];
        const LatticeCell& q = other.places[m];
        const bool are_neighbours = p.lattice == q.lattice && p.i + 1 - q.i <= 2 && p.j + 1 - q.j <= 2;
        if (!are_neighbours && overlap(own.boxes[k], other.boxes[m], 0) && !visit_(p, q)) return false;
      }
    }
    return true;
  }

  std::span<const PointLattice> lattices_;
  const Visit& visit_;
  std::vector<CellBlock> blocks_;
};

}  // namespace

void visit_cells_that_may_cross(std::span<const PointLattice> lattices,
                                const std::function<bool(const LatticeCell&, const LatticeCell&)>& visit) {
  CellPairing(lattices, visit).run();
}

}  // namespace shapespline::detail
