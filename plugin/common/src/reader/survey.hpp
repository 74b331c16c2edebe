#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "reader/lines.hpp"
#include "reader/row.hpp"
#include "reader/source.hpp"

namespace shapespline::reader {

/// What the usual row of a file looks like, judged from the start of the file.
struct Survey {
  Dialect dialect;
  std::vector<std::size_t> numeric;     ///< The columns that hold numbers: two or more.
  std::size_t width = 0;                ///< The filled width of `first`.
  Line first;                           ///< The first usual row.
  bool remarks = false;                 ///< Most rows end in text.
  bool counts = false;                  ///< The first numeric column goes up by one from row to row.
  bool counts_beside_decimals = false;  ///< It does, and it alone is written without decimals.
  bool commas_in_doubt = false;         ///< Whole numbers and bare commas only, and nothing says that this is meant.
  std::optional<Line> padded;           ///< With that doubt, a row such as "1,05,2,50", which looks like decimals.
};

/// True for a line such as "sep=;", by which a file tells a spreadsheet its separator.
[[nodiscard]] bool declares_separator(const Line& line);

/// Refuses a file with no row of two or more numbers.
[[nodiscard]] Survey survey(Lines lines, std::optional<char> decimal, const Source& source);

}  // namespace shapespline::reader
