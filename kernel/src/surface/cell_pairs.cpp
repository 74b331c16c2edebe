// The cells of lattices that may cross, from a tree of rectangular blocks.
//
// Blocks whose boxes are apart cannot cross. Nor can a block cross itself, or one that it touches, if no step along its
// rows is parallel to a step along its columns: any two of its points differ by a sum of the one kind and a sum of the
// other, and those cannot cancel. This test of tangent cones spares the pairs of neighbours, which are nearly all that
// boxes leave.
#include "surface/cell_pairs.hpp"

#include <atomic>
#include <utility>

#include "core/box_tree.hpp"
#include "core/parallel.hpp"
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
  CellPairing(std::span<const PointLattice> lattices, const CellTest& test) : lattices_(lattices), test_(test) {}

  std::optional<Point> run() {
    const std::vector<BlockPair> tasks = shared_out();
    std::vector<std::optional<Point>> found(tasks.size());
    std::atomic<std::size_t> hit = tasks.size();  // No task after one that has found a crossing matters.
    for_ranges(tasks.size(), 4, [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last && k < hit; ++k) {
        found[k] = search(tasks[k]);
        if (found[k]) hit = k;
      }
    });
    const auto earliest = std::ranges::find_if(found, [](const auto& point) { return point.has_value(); });
    return earliest == found.end() ? std::nullopt : *earliest;
  }

 private:
  using BlockPair = std::array<std::size_t, 2>;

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
      for (std::size_t i = i0; i <= i1; ++i) {
        for (std::size_t j = j0; j <= j1; ++j) {
          block.box.add(at(i, j));
          if (i < i1) block.steps[0].add(normalized(at(i + 1, j) - at(i, j)));
          if (j < j1) block.steps[1].add(normalized(at(i, j + 1) - at(i, j)));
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

  /// The pairs to search, halved until there are enough for several threads.
  std::vector<BlockPair> shared_out() {
    constexpr std::size_t enough = 64;
    std::vector<std::size_t> roots;
    std::vector<Box> boxes;
    std::vector<BlockPair> tasks;
    for (const PointLattice& lattice : lattices_) {
      const std::size_t rows = lattice.points.size() / lattice.row_length;
      roots.push_back(add({roots.size(), {0, 0}, {rows - 1, lattice.row_length - 1}}));
      boxes.push_back(blocks_[roots.back()].box);
      tasks.push_back({roots.back(), roots.back()});
    }
    BoxTree(boxes).pairs(0, [&](std::size_t a, std::size_t b) {
      tasks.push_back({roots[a], roots[b]});
      return true;
    });
    while (tasks.size() < enough && !std::ranges::all_of(tasks, [&](BlockPair pair) { return are_leaves(pair); })) {
      for (const BlockPair pair : std::exchange(tasks, {})) {
        if (are_leaves(pair)) tasks.push_back(pair);
        if (!are_leaves(pair) && may_cross(pair)) for_halves(pair, [&](BlockPair half) { tasks.push_back(half); });
      }
    }
    return tasks;
  }

  [[nodiscard]] bool are_leaves(BlockPair pair) const {
    return blocks_[pair[0]].is_leaf() && blocks_[pair[1]].is_leaf();
  }

  [[nodiscard]] bool may_cross(BlockPair pair) const {
    const CellBlock& a = blocks_[pair[0]];
    const CellBlock& b = blocks_[pair[1]];
    return overlap(a.box, b.box, 0) &&
           !(a.touches(b) && are_askew(merged(a.steps[0], b.steps[0]), merged(a.steps[1], b.steps[1])));
  }

  template <class Visit>
  void for_halves(BlockPair pair, Visit visit) const {
    if (pair[0] == pair[1]) {
      const auto [low, high] = blocks_[pair[0]].halves;
      for (const BlockPair half : {BlockPair{low, low}, {high, high}, {low, high}}) visit(half);
      return;
    }
    const CellBlock& a = blocks_[pair[0]];
    const CellBlock& b = blocks_[pair[1]];
    const std::size_t larger = b.is_leaf() || (!a.is_leaf() && a.box.diagonal() > b.box.diagonal()) ? 0 : 1;
    for (const std::size_t half : blocks_[pair[larger]].halves) {
      pair[larger] = half;
      visit(pair);
    }
  }

  [[nodiscard]] std::optional<Point> search(BlockPair pair) const {
    if (!may_cross(pair)) return std::nullopt;
    if (are_leaves(pair)) return search_cells(blocks_[pair[0]], blocks_[pair[1]]);
    std::optional<Point> found;
    for_halves(pair, [&](BlockPair half) { found = found ? found : search(half); });
    return found;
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

  [[nodiscard]] std::optional<Point> search_cells(const CellBlock& a, const CellBlock& b) const {
    if (are_parted(a, b)) return std::nullopt;
    const Cells own = cells_of(a, b.box);
    const Cells other = cells_of(b, a.box);
    for (std::size_t k = 0; k < own.count; ++k) {
      for (std::size_t m = &a == &b ? k + 1 : 0; m < other.count; ++m) {
        const LatticeCell& p = own.places[k];
        const LatticeCell& q = other.places[m];
        if (!overlap(own.boxes[k], other.boxes[m], 0)) continue;
        if (p.lattice == q.lattice && p.i + 1 - q.i <= 2 && p.j + 1 - q.j <= 2) continue;  // neighbours
        if (const std::optional<Point> found = test_(p, q)) return found;
      }
    }
    return std::nullopt;
  }

  std::span<const PointLattice> lattices_;
  const CellTest& test_;
  std::vector<CellBlock> blocks_;
};

}  // namespace

std::optional<Point> first_crossing(std::span<const PointLattice> lattices, const CellTest& test) {
  return CellPairing(lattices, test).run();
}

}  // namespace shapespline::detail
