#include "core/box_tree.hpp"

#include <numeric>

namespace shapespline::detail {

BoxTree::BoxTree(const std::vector<Box>& items) {
  std::vector<std::uint32_t> order(items.size());
  std::iota(order.begin(), order.end(), 0U);
  nodes_.reserve(2 * items.size() - 1);
  build(items, order.data(), order.data() + order.size());
}

void BoxTree::build(const std::vector<Box>& items, std::uint32_t* first, std::uint32_t* last) {
  const auto count = static_cast<std::uint32_t>(last - first);
  if (count == 1) return nodes_.push_back({items[*first], 0, *first});

  Box box;
  for (const std::uint32_t* item = first; item != last; ++item) box = merged(box, items[*item]);
  const Vector extent = box.high - box.low;
  const std::size_t axis = extent.x >= extent.y && extent.x >= extent.z ? 0 : extent.y >= extent.z ? 1 : 2;
  std::uint32_t* middle = first + count / 2;
  std::nth_element(first, middle, last, [&](std::uint32_t a, std::uint32_t b) {
    return items[a].low[axis] + items[a].high[axis] < items[b].low[axis] + items[b].high[axis];
  });
  const std::size_t index = nodes_.size();
  nodes_.push_back({box, 0, count});
  build(items, first, middle);
  nodes_[index].second = static_cast<std::uint32_t>(nodes_.size());
  build(items, middle, last);
}

}  // namespace shapespline::detail
