#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "reader/columns.hpp"
#include "shapespline/point.hpp"

// Tells titles and notes, which are skipped, from damaged points, which never are.
namespace shapespline::reader {

struct Format {
  Survey survey;
  Header header;
  Columns columns;
};

/// A line that is not a point.
struct Stray {
  Line line;
  std::size_t points_before = 0;
  bool touches_point = false;  ///< The line before or after it is a point.
  bool above_header = false;
  bool heads_section = false;  ///< By its words, as "ZONE I=40" does.
};

[[nodiscard]] bool is_point(const Row& row, const Format& format);

/// Says why `line` is not a point.
[[noreturn]] void refuse_row(const Line& line, const Format& format, const Source& source);

/// The number in a line that holds only a whole number, as .pts files have before their points.
[[nodiscard]] std::optional<std::size_t> announced_count(const Line& line);

/// True for a line that starts with a word, such as "Station 4".
[[nodiscard]] bool is_heading(const Line& line, const Format& format);

/// Refuses the first of `strays` that may be a damaged point, and returns the title. `airfoil` is the extent of the
/// points if they are an airfoil, whose names and notes are full of numbers.
[[nodiscard]] std::string judge_strays(std::span<const Stray> strays, std::size_t points,
                                       const std::optional<Box>& airfoil, const Format& format, Source& source);

}  // namespace shapespline::reader
