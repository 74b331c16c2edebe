#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reader/row.hpp"

namespace shapespline::reader {

/// An arc is the radius times the angle.
enum class Role { x, y, z, radius, height, dx, dy, dz, d_radius, d_height, angle, arc, index, section, other };

/// A cell of a header, such as "X [mm]".
struct Name {
  std::string text;  ///< As written.
  std::string bare;  ///< In lower case and without the unit.
  Role role = Role::other;
  double unit = 0;           ///< In millimetres; 0 without one.
  std::string foreign_unit;  ///< What stands in the brackets, if that is no length.
  double degrees = 0;        ///< The size of its unit if that is one of angles; else 0.

  [[nodiscard]] bool is_coordinate() const { return role <= Role::height; }
  [[nodiscard]] bool is_turn() const { return role == Role::angle || role == Role::arc; }
  /// Also among other words, as in "outer radius".
  [[nodiscard]] bool mentions_radius() const;
  [[nodiscard]] bool mentions_diameter() const;
  /// As "loop", "contour_id" and "section" do.
  [[nodiscard]] bool names_loop() const;
};

/// The runs of letters and digits in `text`.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text);

/// True for a word for one of the loops of a plate, such as "hole". It is in lower case.
[[nodiscard]] bool is_loop_word(std::string_view word);

[[nodiscard]] Name read_name(std::string_view text);

/// The names in a line, up to the last that is not empty. Between spaces, a unit stays with the name before it.
[[nodiscard]] std::vector<Name> read_names(std::string_view text, char separator);

/// The length in millimetres of "mm", "[mm]" or "(mm)"; 0 for any other text.
[[nodiscard]] double bracketed_unit(std::string_view text);

/// The length in millimetres that a line such as "Units: mm" declares, or 0.
[[nodiscard]] double declared_unit(std::string_view text);

/// The size in degrees of the unit that a line such as "Angles in degrees" or "Units: mm, rad" declares, or 0.
[[nodiscard]] double declared_angle_unit(std::string_view text);

}  // namespace shapespline::reader
