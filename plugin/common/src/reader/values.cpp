#include "reader/values.hpp"

#include <cmath>

namespace shapespline::reader {
namespace {

std::string mark_name(char mark) { return mark == ',' ? "a decimal comma" : "a decimal point"; }

std::optional<Unit> unit_of_length(double length) {
  for (const Unit unit : {Unit::mm, Unit::cm, Unit::m, Unit::in, Unit::ft}) {
    if (millimetres(unit) == length) return unit;
  }
  return std::nullopt;
}

}  // namespace

double Values::value_of(const Cell& cell, std::size_t line) {
  if (cell.mark == '\0') {
    some_unmarked_ = true;
    return cell.value;
  }
  if (decimal_ && cell.mark != *decimal_) {
    if (cell.groupable) return std::round(1000 * cell.value);
    source_.fail(line, quote(cell.text) + " has " + mark_name(cell.mark) + ", against --decimal " + *decimal_ +
                           "; correct the number or the option");
  }
  if (mark_ == '\0') {
    mark_ = cell.mark;
    marked_ = {cell.text, line};
  } else if (cell.mark != mark_) {
    const bool thousands = cell.groupable || only_groupable_;
    source_.fail(line, quote(cell.text) + " has " + mark_name(cell.mark) + ", but " + quote(marked_.text) +
                           " in line " + std::to_string(marked_.line) + " has " + mark_name(mark_) +
                           "; write both the same way" +
                           (thousands ? std::string(", or give --decimal ") + (cell.groupable ? mark_ : cell.mark) +
                                            " if the other mark groups thousands"
                                      : ""));
  }
  only_groupable_ = only_groupable_ && cell.groupable;
  return cell.value;
}

void Values::add(const Cell& cell, double unit, std::size_t line, bool tangent) {
  if (cell.degrees > 0) {
    source_.fail(line, quote(cell.text) + " is an angle where a length belongs; correct it, or name the columns in a " +
                           "header such as r, theta, z");
  }
  const double value = value_of(cell, line);
  if (cell.unit > 0) unit = cell.unit;
  if (cell.unit > 0 && with_unit_.line == 0) with_unit_ = {cell.text, line};
  if (unit == 0 && value != 0 && !tangent && without_unit_.line == 0) without_unit_ = {cell.text, line};
  if (unit_ == 0) unit_ = unit;
  if (unit > 0 && unit != unit_ && units_.empty()) {
    for (const bool named : named_) units_.push_back(named ? unit_ : 0);
  }
  if (units_.empty()) {
    named_.push_back(unit > 0);
  } else {
    units_.push_back(unit);
  }
  numbers_.push_back(value);
}

void Values::skip() {
  if (units_.empty()) {
    named_.push_back(false);
  } else {
    units_.push_back(0);
  }
  numbers_.push_back(0);
}

/// "1,250" is 1.25 or 1250. Beside "950" there is no telling; if every number has three decimals, they most likely are
/// decimals. Semicolons go with decimal commas, and the other separators with points.
void Values::check_grouping() {
  if (decimal_ || mark_ == '\0' || !only_groupable_ || (mark_ == ',') == (separator_ == ';')) return;
  const std::string doubt = "the mark in " + quote(marked_.text) + " could stand before decimals or group thousands";
  if (mark_ == ',' && some_unmarked_) source_.fail(marked_.line, doubt + "; choose with --decimal , or --decimal .");
  if (mark_ == ',' || some_unmarked_) {
    source_.warn(marked_.line, doubt + "; it is read as " + mark_name(mark_) + ", unless you give --decimal " +
                                   (mark_ == ',' ? "." : ","));
  }
}

Values::Result Values::finish() && {
  check_grouping();
  // A lone "5m" is more likely a slip than the unit of the whole file.
  if (without_unit_.line > 0 && with_unit_.line > 0) {
    source_.fail(with_unit_.line, quote(with_unit_.text) + " has a unit, but " + quote(without_unit_.text) +
                                      " in line " + std::to_string(without_unit_.line) +
                                      " has none; give every value a unit, or none");
  }
  if (without_unit_.line > 0 && !units_.empty()) {
    source_.fail(without_unit_.line, "the columns have different units, and that of " + quote(without_unit_.text) +
                                         " has none; name it in the header, as in z [mm]");
  }
  if (unit_ == 0) return {std::move(numbers_)};
  if (const std::optional<Unit> unit = unit_of_length(unit_); unit && units_.empty()) {
    return {std::move(numbers_), unit};
  }
  for (std::size_t i = 0; i < numbers_.size(); ++i) {
    const double unit = units_.empty() ? unit_ : units_[i];
    if (unit > 0) numbers_[i] *= unit;
    if (!std::isfinite(numbers_[i])) source_.fail(0, "a value is too large to convert to millimetres; correct it");
  }
  return {std::move(numbers_), Unit::mm};
}

}  // namespace shapespline::reader
