#pragma once

#include <numbers>
#include <string>
#include <string_view>

namespace shapespline::reader {

/// In degrees.
inline constexpr double radian = 180 / std::numbers::pi;

struct Cell {
  enum class Kind {
    empty,
    number,   ///< Finite.
    damaged,  ///< Meant as a number, or standing in for one: "1.O5", "1e999", "NaN", "n/a".
    word,     ///< Any other text, dates included.
  };
  std::string_view text;
  Kind kind = Kind::empty;
  double value = 0;
  double unit = 0;         ///< In millimetres, as in "10mm"; 0 without one.
  double degrees = 0;      ///< The size of its unit if it is an angle, as in "30°"; 0 without one.
  char mark = '\0';        ///< The decimal mark that the number shows or implies, if any.
  bool groupable = false;  ///< As in "1,250": the mark could also stand between thousands.

  [[nodiscard]] bool is_number() const { return kind == Kind::number; }
  [[nodiscard]] bool is_numeric() const { return kind == Kind::number || kind == Kind::damaged; }
  [[nodiscard]] bool is_word() const { return kind == Kind::word; }
  [[nodiscard]] bool is_empty() const { return kind == Kind::empty; }
};

/// Takes either decimal mark: whether a file keeps to one is for the caller to see.
[[nodiscard]] Cell read_cell(std::string_view text);

/// The length in millimetres of a unit such as "mm" or "Inches"; 0 for any other text.
[[nodiscard]] double unit_length(std::string_view name);

/// The size in degrees of a unit such as "deg", "°" or "Radians"; 0 for any other text.
[[nodiscard]] double unit_angle(std::string_view name);

/// The cause and the remedy for a cell that should hold a number and does not.
[[nodiscard]] std::string complaint(const Cell& cell);

}  // namespace shapespline::reader
