#pragma once

#include <optional>
#include <string>

#include "reader/lines.hpp"
#include "shapespline/common/point_file.hpp"

// The airfoil files of AeroDyn: a line "201 NumCoords", a reference point, and the shape. In a polar file, settings
// come before them and tables after, and `@"name" NumCoords` may stand for them all.
namespace shapespline::reader {

struct AeroDyn {
  Line line;            ///< The one with NumCoords.
  std::string value;    ///< What stands before that word, without "@" and quotes.
  bool refers = false;  ///< The value is the name of the file with the coordinates.
  Lines rest;           ///< What follows the line.
};

[[nodiscard]] std::optional<AeroDyn> find_aerodyn(Lines lines);

/// The shape of a file that holds it itself, as one block. Refuses a count that is wrong or 0.
[[nodiscard]] PointFile read_aerodyn(const AeroDyn& file, const ReadOptions& options, Source& source);

}  // namespace shapespline::reader
