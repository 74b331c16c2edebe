#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// The same work done by us and by a peer.
struct Pair {
  std::string name;
  std::string peer_name;
  double target = 0;  ///< For the peer's time over ours.
  double items = 1;   ///< Times are per item.
  std::function<void()> ours;
  std::function<void()> peer;
};

/// Throws unless both sides of every pair give the same answer.
[[nodiscard]] std::vector<Pair> checked_pairs();

/// Memory, growth with the size, and the whole command.
void print_footprint(const std::string& command, const std::string& vase);

}  // namespace bench
