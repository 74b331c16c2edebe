#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "reader/cell.hpp"

namespace shapespline::reader {

struct Dialect {
  char separator = ' ';  ///< ' ' stands for any run of spaces and tabs.
  bool paired = false;   ///< Commas part the columns and mark the decimals too: "1,5,2,25" is two numbers.
};

/// The separators, the least likely to be there by chance first.
inline constexpr std::string_view separators = "\t;|, ";

using Row = std::vector<Cell>;

/// Replaces `row` by the cells of a line, the empty ones included.
void split(std::string_view text, Dialect dialect, Row& row);

/// The number of cells up to the last that is not empty.
[[nodiscard]] std::size_t filled_width(const Row& row);

/// True if the row has nothing but whole numbers between bare commas, so that a comma might mark decimals.
[[nodiscard]] bool could_hide_decimals(const Row& row, Dialect dialect);

}  // namespace shapespline::reader
