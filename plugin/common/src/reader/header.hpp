#pragma once

#include <string>
#include <vector>

#include "reader/lines.hpp"
#include "reader/names.hpp"
#include "reader/survey.hpp"

namespace shapespline::reader {

struct Header {
  Line line;                   ///< Its number is 0 if the file has no header.
  std::vector<Name> names;     ///< By column.
  bool certain = false;        ///< It names coordinates or the wanted columns, so it is no title.
  std::size_t units_line = 0;  ///< A row of units, which `names` has taken up.
  double unit = 0;             ///< From a line such as "Units: mm".
  double degrees = 0;          ///< From a line such as "Angles in degrees".
};

/// Looks for the names of the columns above the first usual row, in comments too. `wanted` are those of --columns.
[[nodiscard]] Header find_header(Lines lines, const Survey& survey, const std::vector<std::string>& wanted,
                                 const Source& source);

/// An entry of --columns such as "theta_deg=2" is a meaning and a column. Without "=", both are the whole entry.
struct WantedColumn {
  std::string_view meaning;
  std::string_view column;
};
[[nodiscard]] WantedColumn split_wanted(std::string_view entry);

/// The units by column, if `line` is a row such as "mm, deg, -".
[[nodiscard]] std::optional<std::vector<Name>> read_units(const Line& line, char separator);

/// Gives each of `names` that has no unit that of its column.
void take_units(std::vector<Name>& names, const std::vector<Name>& units);

/// The columns that `wanted` names: by their full text, else without the unit, else by meaning.
[[nodiscard]] std::vector<std::size_t> columns_called(const std::vector<Name>& names, std::string_view wanted);

}  // namespace shapespline::reader
