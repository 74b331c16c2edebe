#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "reader/source.hpp"
#include "shapespline/point.hpp"

// A DXF is a list of tags, each a group code on one line and its value on the next. Code 0 starts a record.
namespace shapespline::dxf {

/// Thrown for a record that makes no sense. It is an error only if the record is to be used.
struct Damage : std::runtime_error {
  Damage(std::size_t where, const std::string& cause) : std::runtime_error(cause), line(where) {}
  std::size_t line;
};

struct Tag {
  int code = 0;
  std::string_view value;
  std::size_t line = 0;  ///< Of the value.

  /// Finite. Throws Damage.
  [[nodiscard]] double number() const;
};

/// An entity, an entry of a table, or the start or end of a section. Reading a number throws Damage.
struct Record {
  std::string_view type;
  std::size_t line = 0;
  std::vector<Tag> tags;

  /// The first with this code, or null.
  [[nodiscard]] const Tag* find(int code) const;
  [[nodiscard]] std::string_view text(int code, std::string_view otherwise = "") const;
  [[nodiscard]] double number(int code, double otherwise = 0) const;
  [[nodiscard]] int integer(int code, int otherwise = 0) const;
  /// With x at `code`, y at `code` + 10 and z at `code` + 20.
  [[nodiscard]] Point point(int code, Point otherwise = {}) const;
  [[nodiscard]] std::vector<double> numbers(int code) const;
  [[nodiscard]] std::vector<Point> points(int code) const;
};

/// The records of a text, one at a time. Throws InputError where the text is no list of tags, or ends before its EOF.
class Records {
 public:
  Records(std::string_view text, const reader::Source& source);

  /// The type of the record that `take` will give.
  [[nodiscard]] std::string_view next_type() const { return ahead_.value; }
  /// Valid until the next call. Not for the EOF.
  const Record& take();

 private:
  Tag take_tag();

  std::string_view text_;
  const reader::Source& source_;
  std::size_t line_ = 0;
  Tag ahead_;
  Record record_;
};

/// Removes the first line from `text`, and gives it without the spaces around it.
[[nodiscard]] std::string_view take_line(std::string_view& text);

}  // namespace shapespline::dxf
