#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reader/lines.hpp"
#include "reader/names.hpp"

// The header of a placement table, whose rows each place a profile file as one section.
namespace shapespline::reader {

enum class Field { profile, z, chord, twist, pivot, x, y };

struct TableHeader {
  Line line;
  std::vector<Name> names;
  char separator = ',';  ///< That of the rows.
  Lines rows;            ///< What follows the header and its row of units.
  double unit = 0;       ///< From a line such as "Units: mm".
  double degrees = 0;    ///< From a line such as "Angles in radians".
  std::string title;
};

/// Nothing for any other file, such as a list of points with a column `profile` that labels their sections. `is_file`
/// says whether there is a file of a name.
[[nodiscard]] std::optional<TableHeader> find_table_header(Lines lines,
                                                           const std::function<bool(std::string_view)>& is_file);

/// The column of each field. Refuses a name that is doubled or misspelt, or a header without z; warns of other names.
[[nodiscard]] std::map<Field, std::size_t> table_columns(const TableHeader& header, Source& source);

/// True for "root.dat" and "foils/root", not for "root" or "1.5".
[[nodiscard]] bool looks_like_file(std::string_view text);

}  // namespace shapespline::reader
