#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "reader/columns.hpp"
#include "reader/stray.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// Where a block of rows begins.
struct BlockStart {
  std::size_t point = 0;
  std::size_t line = 0;
};

/// The rows of a file with one point on each.
struct PointList {
  PointBlock all;
  std::vector<BlockStart> starts;  ///< The first row, and each after an empty row or a heading.
  std::vector<BlockStart> named;   ///< Each row at which the section column changes.
  std::vector<Stray> strays;       ///< The lines that are neither points nor the header: not yet judged.
  std::optional<Unit> unit;
};

/// Refuses text among the points; with `headings`, only text that does not head a block.
[[nodiscard]] PointList read_point_list(Lines lines, const Format& format, std::optional<char> decimal, bool headings,
                                        Source& source);

}  // namespace shapespline::reader
