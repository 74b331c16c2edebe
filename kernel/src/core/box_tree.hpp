#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

[[nodiscard]] inline double squared_distance(const Box& box, Point p) {
  const auto gap = [](double low, double high, double value) { return value - std::min(std::max(value, low), high); };
  return squared_norm(
      {gap(box.low.x, box.high.x, p.x), gap(box.low.y, box.high.y, p.y), gap(box.low.z, box.high.z, p.z)});
}

[[nodiscard]] inline bool overlap(const Box& a, const Box& b, double margin) {
  return a.low.x <= b.high.x + margin && b.low.x <= a.high.x + margin && a.low.y <= b.high.y + margin &&
         b.low.y <= a.high.y + margin && a.low.z <= b.high.z + margin && b.low.z <= a.high.z + margin;
}

[[nodiscard]] inline Box merged(Box a, const Box& b) {
  a.add(b.low);
  a.add(b.high);
  return a;
}

/// A bounding hierarchy over at least one item, each known by its index. A node is halved along its longest side.
class BoxTree {
 public:
  explicit BoxTree(const std::vector<Box>& items);

  /// Visits the items within `reach` of `query`, nearer ones first. `visit` may shrink `reach`.
  template <class Visit>
  void near(Point query, const double& reach, Visit visit) const {
    struct Pending {
      std::uint32_t node;
      double distance2;
    };
    std::array<Pending, 64> stack;
    std::size_t top = 0;
    for (Pending next{0, 0};;) {
      const Node& node = nodes_[next.node];
      if (next.distance2 <= reach * reach) {
        if (node.second != 0) {
          const double a = squared_distance(nodes_[next.node + 1].box, query);
          const double b = squared_distance(nodes_[node.second].box, query);
          const std::uint32_t nearer = a <= b ? next.node + 1 : node.second;
          stack[top++] = {next.node + 1 + node.second - nearer, std::max(a, b)};
          next = {nearer, std::min(a, b)};
          continue;
        }
        visit(node.item);
      }
      if (top == 0) return;
      next = stack[--top];
    }
  }

  /// Visits each pair i < j whose boxes are within `margin`, until `visit` returns false.
  template <class Visit>
  void pairs(double margin, Visit visit) const {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> stack{{0, 0}};
    while (!stack.empty()) {
      const auto [i, j] = stack.back();
      stack.pop_back();
      const Node& a = nodes_[i];
      const Node& b = nodes_[j];
      if (i == j) {
        if (a.second != 0) stack.insert(stack.end(), {{i + 1, i + 1}, {a.second, a.second}, {i + 1, a.second}});
      } else if (!overlap(a.box, b.box, margin)) {
        continue;
      } else if (a.second == 0 && b.second == 0) {
        if (!visit(std::min(a.item, b.item), std::max(a.item, b.item))) return;
      } else if (b.second == 0 || (a.second != 0 && a.item > b.item)) {
        stack.insert(stack.end(), {{i + 1, j}, {a.second, j}});
      } else {
        stack.insert(stack.end(), {{i, j + 1}, {i, b.second}});
      }
    }
  }

 private:
  /// An inner node's first child follows it.
  struct Node {
    Box box;
    std::uint32_t second = 0;  ///< 0 in a leaf.
    std::uint32_t item = 0;    ///< In an inner node, how many items are below it.
  };

  void build(const std::vector<Box>& items, std::uint32_t* first, std::uint32_t* last);

  std::vector<Node> nodes_;
};

}  // namespace shapespline::detail
