#include "reader/lines.hpp"

#include "reader/bytes.hpp"
#include "reader/cell.hpp"
#include "reader/characters.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {
namespace {

/// The length of the line end that `text` starts with, or 0. CR CR LF is what Windows makes of CR LF in text mode.
std::size_t end_length(std::string_view text) {
  for (const std::string_view end : {"\n", "\r\n", "\r\r\n", "\r", "\f", "\v", "\u0085", "\u2028", "\u2029"}) {
    if (text.starts_with(end)) return end.size();
  }
  return 0;
}

/// "#N/A", "#DIV/0!" and "#####" stand where a spreadsheet had no number to give: they start no comment.
bool starts_with_failed_cell(std::string_view text) {
  const std::string_view cell = text.substr(0, text.find_first_of(",;| \t"));
  if (cell.size() < 3 || cell[0] != '#') return false;
  const std::string_view rest = text.substr(cell.size());
  if (made_of(cell, "#")) return has_digit(rest) && !is_any_of(rest[0], " ") && made_of(rest, "0123456789+-.eE,;| \t#");
  if (is_one_of(cell, {"#N/A", "#NV", "#N/D", "#N/B"})) return true;
  return is_any_of(cell.back(), "!?") && std::ranges::none_of(cell, [](char c) { return c >= 'a' && c <= 'z'; });
}

/// The length of the comment marker that `text` starts with, or 0.
std::size_t marker_length(std::string_view text) {
  if (text.starts_with("//")) return 2;
  if (text.starts_with("; ") && text.rfind(';') == 0 && read_cell(text.substr(1)).is_word()) return 1;
  return is_any_of(text[0], "#%!") && !starts_with_failed_cell(text) ? 1 : 0;
}

/// A comment after the numbers needs a space before it, so that "1.#INF" and "5%" stay whole.
std::string_view without_comment(std::string_view text) {
  bool in_quotes = false;
  char previous = '\0';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == ' ' || c == '\t') continue;
    if (c == '"') in_quotes = !in_quotes;
    if ((c == '#' || c == '%' || c == '!' || c == '/') && i > 0 && !in_quotes && is_any_of(text[i - 1], " \t")) {
      const bool spaced = i + 1 < text.size() && text[i + 1] == ' ';
      if ((is_digit(previous) || spaced) && marker_length(text.substr(i)) > 0) return text.substr(0, i - 1);
    }
    previous = c;
  }
  return text;
}

/// "(1, 2)", "[1, 2]," and "{1, 2}" are how programs print a point.
std::string_view without_brackets(std::string_view text) {
  const std::string_view inner = trim(text);
  const std::size_t kind = inner.empty() ? std::string_view::npos : std::string_view("([{").find(inner[0]);
  if (kind == std::string_view::npos) return text;
  const std::size_t close = inner.find(")]}"[kind]);
  if (close == std::string_view::npos || !made_of(inner.substr(close + 1), ",; ")) return text;
  return inner.substr(1, close - 1);
}

bool is_rule(std::string_view text) {
  if (text.starts_with("```")) return true;
  return made_of(text, "-=_*+:|,; \t") &&
         (contains(text, "---") || contains(text, "===") || contains(text, "___") || contains(text, "***"));
}

void classify(Line& line) {
  const std::string_view text = trim(line.whole);
  line.text = {};
  if (made_of(text, ",;|\" \t")) {
    line.kind = Line::Kind::empty;
  } else if (const std::size_t marker = marker_length(text)) {
    line.kind = Line::Kind::comment;
    line.text = text.substr(marker);
  } else if (is_rule(text)) {
    line.kind = Line::Kind::comment;
  } else {
    line.kind = Line::Kind::content;
    line.text = without_brackets(without_comment(line.whole));
  }
}

/// The length of the line that `text` starts with, without its end.
std::size_t line_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() &&
         ((is_ascii(text[length]) && text[length] > '\r') || end_length(text.substr(length)) == 0)) {
    ++length;
  }
  return length;
}

/// A spreadsheet writes a cell with line breaks in quotes. Returns the length of the row that starts with a line of
/// `length`, and counts the further lines in `breaks`. So that a stray quote swallows no points, a line that could
/// be one continues no cell.
std::size_t row_length(std::string_view text, std::size_t length, std::size_t& breaks) {
  constexpr std::size_t most_breaks = 10;
  const std::string_view first = text.substr(0, length);
  const std::size_t open = first.find('"');
  if (open == std::string_view::npos || (open > 0 && !is_any_of(first[open - 1], ",;\t")) ||
      marker_length(trim(first)) > 0) {
    return length;
  }
  std::size_t quotes = std::ranges::count(first, '"');
  std::size_t end = length;
  for (std::size_t count = 1; quotes % 2 == 1 && count <= most_breaks && end < text.size(); ++count) {
    end += end_length(text.substr(end));
    const std::string_view line = text.substr(end, line_length(text.substr(end)));
    const std::string_view inside = trim_front(line.substr(0, line.find('"')));
    if (has_digit(inside) && (!is_letter(inside[0]) || inside.find_first_of(",;\t") != std::string_view::npos)) break;
    end += line.size();
    quotes += std::ranges::count(line, '"');
    if (quotes % 2 == 1) continue;
    breaks = count;
    return end;
  }
  return length;
}

}  // namespace

bool Lines::next(Line& line) {
  if (rest_.empty()) return false;
  std::size_t breaks = 0;
  const std::size_t length = row_length(rest_, line_length(rest_), breaks);
  line.number = number_ + 1;
  number_ = line.number + breaks;
  if (length > max_line_length) refuse_line_length(*source_, line.number);
  line.whole = rest_.substr(0, length);
  rest_.remove_prefix(length + end_length(rest_.substr(length)));
  classify(line);
  return true;
}

}  // namespace shapespline::reader
