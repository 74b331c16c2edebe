#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reader/table_header.hpp"
#include "shapespline/point.hpp"
#include "shapespline/unit.hpp"

namespace shapespline::reader {

/// A row of a placement table.
struct Station {
  std::size_t line = 0;
  std::string profile;
  Point origin;
  double chord = 1;  ///< 0 for a tip.
  double twist = 0;  ///< In degrees.
  double pivot = 0;
};

struct Stations {
  std::vector<Station> rows;  ///< In the order of z, rising or falling.
  std::optional<Unit> unit;
  bool chord_is_length = false;  ///< A column `chord`, not `scale`: the profiles are expected to be 1 long.
  bool chord_has_unit = false;   ///< So the unit of a profile has no say.
};

/// Refuses damaged rows, a chord that is not positive but at a tip, and z out of order.
[[nodiscard]] Stations read_stations(const TableHeader& header, std::optional<char> decimal, Source& source);

}  // namespace shapespline::reader
