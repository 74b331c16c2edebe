#pragma once

#include <string>
#include <vector>

namespace bench {

/// In seconds.
struct LoftRow {
  std::string name;
  double ours = 0;
  double peer = 0;
  bool peer_stopped = false;  ///< It did not finish, and its time is the limit.
};

/// Blades beside BRepOffsetAPI_ThruSections; then the whole command's memory, and growth with the number of sections.
std::vector<LoftRow> print_lofts(const std::string& command);

}  // namespace bench
