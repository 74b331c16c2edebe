#include "reader/stray.hpp"

#include <cmath>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

Row cells_of(std::string_view text, Dialect dialect) {
  Row row;
  split(text, dialect, row);
  return row;
}

/// True if something that looks like a number follows the last column, or fills a gap between the numbers.
bool has_surplus(const Row& row, const Format& format) {
  const Columns& columns = format.columns;
  const bool spaced = format.survey.dialect.separator == ' ';
  if (spaced && row.size() > columns.least_width && row[columns.least_width].is_word()) return false;
  std::size_t next = columns.width;
  while (next < row.size() && row[next].is_empty()) ++next;
  if (next < row.size() && row[next].is_numeric()) return true;
  // A column that a header names may be filled only here and there, unless the row is also too long.
  if (format.header.certain && next >= row.size()) return false;
  for (std::size_t i = format.survey.numeric[0]; i < std::min(row.size(), columns.width); ++i) {
    const bool expected =
        std::ranges::binary_search(format.survey.numeric, i) || std::ranges::count(columns.used, i) > 0;
    if (!expected && row[i].is_number()) return true;
  }
  return false;
}

/// The cells of a line under the separator that gives most numbers: a damaged row may have the wrong one.
Row loose_cells(const Line& line, const Format& format) {
  Row best = cells_of(line.text, format.survey.dialect);
  for (const char separator : separators) {
    Row row = cells_of(line.text, {separator});
    if (std::ranges::count_if(row, &Cell::is_number) > std::ranges::count_if(best, &Cell::is_number)) {
      best = std::move(row);
    }
  }
  std::erase_if(best, [](const Cell& cell) { return cell.is_empty(); });
  // "12:19" is a time in a column of times, but a slip in a line with no other text.
  const bool letterless =
      has_digit(line.text) && std::ranges::all_of(line.text, [](char c) { return is_ascii(c) && !is_letter(c); });
  for (Cell& cell : best) {
    const bool date = cell.text.size() >= 16 || (cell.text.size() > 5 && !contains(cell.text, ":"));
    if (cell.is_word() && letterless && !date) cell.kind = Cell::Kind::damaged;
  }
  return best;
}

bool has_only_numbers(const Row& cells) {
  return std::ranges::none_of(cells, &Cell::is_word) &&
         (cells.size() > 1 || (cells.size() == 1 && (cells[0].is_number() || has_digit(cells[0].text))));
}

/// "Thickness: 8.5" and "scale = 2".
bool is_caption(const Row& cells) {
  return !cells.empty() && cells[0].is_word() &&
         (cells[0].text.find_first_of(":=") != std::string_view::npos || (cells.size() > 1 && cells[1].text == "="));
}

/// "Vase 3" and "Vase, 2024", but not "vase 3" or "Vase,3": a program would write those for a value it lacks.
bool is_numbered_name(const Line& line, const Row& cells) {
  if (cells.size() < 2 || !cells[0].is_word() || cells[0].text.size() < 3 || has_digit(cells[0].text)) return false;
  const std::string_view text = trim(line.text);
  const std::size_t gap = text.find_first_of(" \t;|");
  return (is_capital(text[0]) || !is_ascii(text[0])) && gap < text.size() && text[gap] == ' ' &&
         std::ranges::count_if(cells, &Cell::is_numeric) == 1;
}

/// "1.O5" and "NaN" are, but "3D" may start a title.
bool is_meant_as_number(const Cell& cell) {
  return cell.is_number() || (cell.is_numeric() && cell.text.size() > 2 &&
                              (!has_digit(cell.text) || cell.text.find_first_of(".,") != std::string_view::npos));
}

/// True if one word in the place of a number, or one word too many, is all that keeps a line from being a point.
bool is_one_word_from_point(const Line& line, const Format& format) {
  const Row row = cells_of(line.text, format.survey.dialect);
  std::size_t numbers = 0, words = 0, absent = 0;
  for (const std::size_t column : format.columns.used) {
    if (column >= row.size() || row[column].is_empty()) {
      ++absent;
    } else {
      numbers += is_meant_as_number(row[column]) ? 1 : 0;
      words += row[column].is_word() ? 1 : 0;
    }
  }
  const bool labelled = format.survey.numeric[0] > 0;
  const bool sentence = format.survey.dialect.separator == ' ' && row.size() > format.columns.width;
  if (words == 0 && absent < format.columns.used.size() && (numbers > 0 || absent == 0 || labelled)) return true;
  if (words == 1 && numbers > 0 && absent == 0 && (!sentence || format.survey.remarks || numbers > 1)) return true;
  const Row cells = loose_cells(line, format);
  return std::ranges::count_if(cells, &Cell::is_word) <= 1 &&
         std::ranges::count_if(cells, &Cell::is_number) >= std::ssize(format.columns.used);
}

/// The line with which ISES and MSES files give the extent of the flow field: x from, x to, y from, y to.
bool is_flow_field(const Row& cells, const Box& airfoil) {
  return (cells.size() == 4 || cells.size() == 5) && std::ranges::all_of(cells, &Cell::is_number) &&
         cells[0].value < airfoil.low.x && cells[1].value > airfoil.high.x && cells[2].value < airfoil.low.y &&
         cells[3].value > airfoil.high.y;
}

/// The rows at the ends of an airfoil are near its trailing edge, which "NACA 2412" and "63-412" are not.
bool may_be_airfoil_point(const Stray& stray, const Row& cells, const Box& airfoil) {
  if (cells.empty() || is_flow_field(cells, airfoil)) return false;
  const double chord = airfoil.high.x - airfoil.low.x;
  const auto is_x = [&](const Cell& cell) {
    return cell.is_number() && std::abs(cell.value - airfoil.high.x) < chord / 4;
  };
  const auto is_y = [&](const Cell& cell) { return cell.is_number() && std::abs(cell.value) < chord / 10; };
  if (has_only_numbers(cells)) {
    return cells.size() > 1 || is_x(cells[0]) || contains(cells[0].text, ".") || contains(cells[0].text, ",");
  }
  if (!stray.touches_point || is_caption(cells)) return false;
  if (cells.size() == 2) return is_x(cells[0]) || (is_y(cells[1]) && !is_numbered_name(stray.line, cells));
  return (is_x(cells[0]) && cells.size() > 2 && cells[1].is_numeric()) ||
         (cells.size() == 3 && is_x(cells[1]) && is_y(cells[2])) ||
         (cells.size() == 3 && is_x(cells[0]) && is_y(cells[2]));
}

bool may_be_point(const Stray& stray, bool last, const Row& cells, const Format& format) {
  if (has_only_numbers(cells)) return true;
  if (is_caption(cells)) return false;
  // Away from the points, it takes a number at the start to raise doubt.
  if (!stray.touches_point && !cells.empty() && cells[0].is_word() && format.survey.numeric[0] == 0) return false;
  // After a label, what looks like a comment may be a slip: "P3 #0 7".
  Line uncut = stray.line;
  uncut.text = uncut.whole;
  if (cells.size() == 1 && uncut.text != stray.line.text && is_one_word_from_point(uncut, format)) return true;
  return is_one_word_from_point(stray.line, format) && (last || !is_numbered_name(stray.line, cells));
}

/// "Version 1.5" is let through as a title, but has the very form of a row.
bool is_name_with_decimals(const Line& line, const Row& cells, const Format& format) {
  return !is_caption(cells) && is_one_word_from_point(line, format) &&
         std::ranges::any_of(cells, [](const Cell& cell) { return cell.mark != '\0'; });
}

/// A count has to be that of the rows up to the next line of text.
void check_count(const Stray& stray, std::size_t count, std::size_t rows, const Source& source) {
  if (count == rows) return;
  source.fail(stray.line.number, quote(trim(stray.line.text)) + " is neither a point nor the number of points that " +
                                     "follow, which is " + std::to_string(rows) +
                                     "; correct it, or start the line with #");
}

std::string title_of(const Line& line, Dialect dialect) {
  const Row row = cells_of(line.whole, {dialect.separator});
  std::string_view text = filled_width(row) == 1 ? row[0].text : trim(line.whole);
  while (!text.empty() && is_any_of(text.back(), ",; \t")) text.remove_suffix(1);
  while (!text.empty() && is_any_of(text.front(), ",; \t")) text.remove_prefix(1);
  std::string title(text);
  std::ranges::replace_if(
      title, [](char c) { return c >= '\t' && c <= '\r'; }, ' ');
  return title;
}

}  // namespace

bool is_point(const Row& row, const Format& format) {
  return row.size() >= format.columns.least_width &&
         std::ranges::all_of(format.columns.used, [&](std::size_t column) { return row[column].is_number(); }) &&
         !has_surplus(row, format);
}

void refuse_row(const Line& line, const Format& format, const Source& source) {
  const Dialect dialect = format.survey.dialect;
  const Row row = cells_of(line.text, dialect);
  const std::string shown = quote(trim(line.text));
  const Row loose = loose_cells(line, format);
  if (std::ranges::none_of(loose, &Cell::is_numeric) ||
      (is_numbered_name(line, loose) && row.size() < format.columns.least_width)) {
    source.fail(line.number,
                shown + " is not a number or a point; correct it, or start the line with # if it is a note");
  }
  if (dialect.paired &&
      std::ranges::any_of(row, [](const Cell& cell) { return std::ranges::count(cell.text, ',') > 1; })) {
    source.fail(line.number, shown + " has no single reading with decimal commas; part the numbers with semicolons");
  }
  const std::size_t width = filled_width(row);
  const std::size_t usual = format.columns.least_width;
  if (row.size() == 1 && loose.size() > 1 && std::ranges::all_of(loose, &Cell::is_number)) {
    source.fail(line.number, shown + " has another separator than the other rows; use the same one in all");
  }
  const char* note = line.number < format.survey.first.number ? " (a line that is no point can start with #)" : "";
  for (const std::size_t column : format.columns.used) {
    if (column >= row.size() || row[column].is_number()) continue;
    source.fail(line.number, "in column " + std::to_string(column + 1) + ", " + complaint(row[column]) + note);
  }
  if (format.header.certain && line.number == format.survey.first.number && width < usual) {
    source.fail(line.number, shown + " has " + counted(width, "value") + ", but the header in line " +
                                 std::to_string(format.header.line.number) + " names " +
                                 counted(format.header.names.size(), "column") +
                                 "; complete the rows, or choose with --columns");
  }
  const bool unmarked = std::ranges::all_of(row, [](const Cell& cell) { return cell.mark == '\0'; });
  if (format.survey.commas_in_doubt && unmarked && width != usual && width > 1) {
    source.fail(line.number, shown + " has " + counted(width, "value") + " where other rows have " +
                                 std::to_string(usual) + ", so a comma could part numbers or mark decimals; correct " +
                                 "the row, or save the file with semicolons (--decimal , reads it if every number " +
                                 "has decimals)");
  }
  if (width == usual) {
    source.fail(
        line.number,
        shown +
            " has a number in a column where other rows have none; correct the row, or name the columns in a header");
  }
  source.fail(line.number, shown + " has " + counted(width, "value") + " where other rows have " +
                               std::to_string(usual) + "; correct the row or remove it" + note);
}

std::optional<std::size_t> announced_count(const Line& line) {
  const std::string_view text = trim(line.text);
  if (!all_digits(text) || text.size() > 9 || contains(line.text, "\t")) return std::nullopt;
  return static_cast<std::size_t>(read_cell(text).value);
}

bool is_heading(const Line& line, const Format& format) {
  const Row cells = loose_cells(line, format);
  return !cells.empty() && cells[0].is_word() && std::ranges::count_if(cells[0].text, is_letter) >= 3 &&
         std::ranges::count_if(cells, &Cell::is_number) == 1 && (is_caption(cells) || is_numbered_name(line, cells));
}

std::string judge_strays(std::span<const Stray> strays, std::size_t points, const std::optional<Box>& airfoil,
                         const Format& format, Source& source) {
  std::string title;
  bool counting = false;
  for (std::size_t i = 0; i < strays.size(); ++i) {
    const Stray& stray = strays[i];
    const std::optional<std::size_t> count = announced_count(stray.line);
    const std::size_t rows = (i + 1 < strays.size() ? strays[i + 1].points_before : points) - stray.points_before;
    // Only a file that starts with a count has more of them. An airfoil may be called "0012".
    if (count && rows > 0 && (stray.points_before == 0 ? count == rows || !airfoil : counting)) {
      check_count(stray, *count, rows, source);
      counting = true;
      continue;
    }
    const Row cells = loose_cells(stray.line, format);
    if (stray.above_header || (stray.heads_section && stray.points_before < points)) {
      // What stands above the names of the columns is no row of theirs, nor is the title of a section.
    } else if (airfoil ? may_be_airfoil_point(stray, cells, *airfoil)
                       : may_be_point(stray, stray.points_before == points, cells, format)) {
      refuse_row(stray.line, format, source);
    } else if (!airfoil && stray.touches_point && is_name_with_decimals(stray.line, cells, format)) {
      source.warn(stray.line.number,
                  quote(trim(stray.line.text)) + " is skipped as a title; if it is a point, correct it");
    }
    const bool header = stray.line.number == format.header.line.number && format.survey.dialect.separator != ' ';
    const bool wordless = (airfoil && is_flow_field(cells, *airfoil)) || made_of(trim(stray.line.whole), "[{(");
    if (title.empty() && stray.points_before == 0 && (!header || airfoil) && !wordless &&
        declared_unit(stray.line.text) == 0) {
      title = title_of(stray.line, format.survey.dialect);
    }
  }
  return title;
}

}  // namespace shapespline::reader
