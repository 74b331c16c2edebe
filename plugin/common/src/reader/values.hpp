#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reader/cell.hpp"
#include "reader/source.hpp"
#include "shapespline/unit.hpp"

namespace shapespline::reader {

/// Collects the numbers of a file, and holds them to one decimal mark and one unit.
class Values {
 public:
  Values(std::optional<char> decimal, char separator, Source& source)
      : decimal_(decimal), separator_(separator), source_(source) {}

  /// `cell` is a number; `unit` is that of its column in millimetres, or 0. A tangent need not name a unit.
  void add(const Cell& cell, double unit, std::size_t line, bool tangent = false);

  /// The value of a number that is no length, such as an angle. It is held to the decimal mark, and not collected.
  [[nodiscard]] double value_of(const Cell& cell, std::size_t line);

  /// Collects a 0 that has no unit.
  void skip();

  struct Result {
    std::vector<double> numbers;
    std::optional<Unit> unit;  ///< Millimetres if the file has several.
  };
  [[nodiscard]] Result finish() &&;

 private:
  struct Witness {
    std::string_view text;
    std::size_t line = 0;
  };

  void check_grouping();

  std::optional<char> decimal_;
  char separator_;
  Source& source_;
  std::vector<double> numbers_;
  std::vector<double> units_;  ///< One for each number, once a second unit has come up.
  std::vector<bool> named_;    ///< Until then, which numbers are in `unit_`.
  double unit_ = 0;
  char mark_ = '\0';
  bool only_groupable_ = true;
  bool some_unmarked_ = false;
  Witness marked_, with_unit_, without_unit_;
};

}  // namespace shapespline::reader
