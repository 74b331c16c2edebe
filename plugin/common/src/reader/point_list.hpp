#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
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

/// A comment line, which stands before the point with this index.
struct Comment {
  std::size_t point = 0;
  std::string_view text;
};

/// The rows of a file with one point on each.
struct PointList {
  PointBlock all;
  std::vector<BlockStart> starts;  ///< The first row, and each after an empty row or a heading.
  std::vector<BlockStart> named;   ///< Each row at which the section column changes.
  std::vector<BlockStart> runs;    ///< Each row that is not in the line after the row before.
  std::vector<Comment> comments;
  std::vector<Point> cylindrical;  ///< The points as (radius, degrees, axis), if the file gives them so.
  std::vector<Stray> strays;       ///< The lines that are neither points nor the header: not yet judged.
  std::optional<Unit> unit;

  [[nodiscard]] std::size_t line_of(std::size_t point) const;
  /// The points in the file's own coordinates, of which one may be constant in each block.
  [[nodiscard]] std::span<const Point> as_written() const { return cylindrical.empty() ? all.points : cylindrical; }
};

/// Which lines of text may stand among the points. They are judged later.
enum class TextAmongPoints { none, headings, any };

[[nodiscard]] PointList read_point_list(Lines lines, const Format& format, std::optional<char> decimal,
                                        TextAmongPoints text, Source& source);

}  // namespace shapespline::reader
