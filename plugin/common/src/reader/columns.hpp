#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reader/cylinder.hpp"
#include "reader/girth.hpp"
#include "reader/header.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// Which cells of a row make a point.
struct Columns {
  std::vector<std::size_t> used;  ///< The coordinates in the order x, y, z; then any tangent; then any girth.
  std::size_t dimension = 2;
  std::optional<std::size_t> section;  ///< A column that names the section or the loop of each point.
  std::optional<std::size_t> radius;   ///< The coordinate that the header calls a radius.
  std::optional<Cylinder> cylinder;    ///< With it, `used` are the radius, the turn and the place along the axis.
  std::vector<double> stated_units;    ///< Those that --columns gives for `used`, in millimetres or 0; or none.
  std::size_t least_width = 0;         ///< A row with fewer cells has lost one, and the rest may have moved.
  std::size_t width = 0;               ///< Only remarks may follow this many cells.
  std::optional<Girth> girth;

  /// The second of `used` is an angle, not a length.
  [[nodiscard]] bool has_angle() const { return cylinder && !cylinder->arc; }
};

/// From --columns, else from the header, else from where the numbers are. Refuses to guess among more than three
/// columns.
[[nodiscard]] Columns choose_columns(const Survey& survey, const Header& header, Layout layout,
                                     const ReadOptions& options, Source& source);

}  // namespace shapespline::reader
