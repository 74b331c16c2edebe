#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reader/header.hpp"

// The column of a path that says how thick it is at each point.
namespace shapespline::reader {

struct Girth {
  std::size_t column = 0;
  double share = 1;  ///< The radius is this much of its value.
  double unit = 0;   ///< That which --columns gives for it, in millimetres or 0.
};

/// By the header, among the columns that are not `used`.
[[nodiscard]] std::optional<Girth> find_girth(const Header& header, const std::vector<std::size_t>& used,
                                              Source& source);

/// 1 for the name of a radius, 0.5 for that of a diameter, and 0 for any other, such as "bend radius".
[[nodiscard]] double girth_share(const Name& name);

/// Which entry of --columns is a radius or a diameter beside the coordinates, and not one of them.
[[nodiscard]] std::optional<std::size_t> girth_entry(const std::vector<std::string>& wanted, const Header& header);

}  // namespace shapespline::reader
