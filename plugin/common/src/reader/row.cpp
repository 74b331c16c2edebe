#include "reader/row.hpp"

#include <memory>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

/// Where the quoted cell that `text` starts with closes, or npos if it is none.
std::size_t closing_quote(std::string_view text) {
  if (text.empty() || (text[0] != '"' && text[0] != '\'')) return npos;
  std::size_t close = text.find(text[0], 1);
  while (close != npos && close + 1 < text.size() && text[close + 1] == text[0]) close = text.find(text[0], close + 2);
  return close;
}

std::string_view from_first_to_last(std::string_view first, std::string_view last) {
  return {std::to_address(first.begin()), std::to_address(last.end())};
}

void split_at_spaces(std::string_view text, Row& row) {
  bool joinable = false;
  for (text = trim_front(text); !text.empty(); text = trim_front(text)) {
    const std::size_t close = closing_quote(text);
    std::size_t end = close == npos ? 0 : close + 1;
    while (end < text.size() && space_length(text.substr(end)) == 0) ++end;
    const bool in_quotes = close != npos && end == close + 1;
    const Cell cell = read_cell(in_quotes ? text.substr(1, close - 1) : text.substr(0, end));
    if (joinable && !in_quotes && cell.is_word() && unit_length(cell.text) > 0) {
      row.back() = read_cell(from_first_to_last(row.back().text, cell.text));
    } else {
      row.push_back(cell);
    }
    joinable = !in_quotes && cell.is_number() && cell.unit == 0;
    text.remove_prefix(end);
  }
}

void split_at(char separator, std::string_view text, Row& row) {
  while (true) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    const std::size_t close = closing_quote(text);
    const std::size_t end = text.find(separator, close == npos ? 0 : close);
    const std::string_view cell = text.substr(0, end);
    const bool in_quotes = close != npos && trim(cell.substr(close + 1)).empty();
    row.push_back(read_cell(in_quotes ? cell.substr(1, close - 1) : cell));
    if (end == npos) return;
    text.remove_prefix(end + 1);
  }
}

/// True if only a comma stands between two cells, and digits on both sides of it.
bool touch(const Cell& a, const Cell& b) {
  return a.is_number() && b.is_number() && a.text.data() + a.text.size() + 1 == b.text.data() &&
         is_digit(a.text.back()) && is_digit(b.text.front());
}

/// Joins each run of touching cells two by two. An odd run has no single reading, and stays as one damaged cell.
void join_pairs(Row& row) {
  std::size_t kept = 0;
  for (std::size_t first = 0, end = 0; first < row.size(); first = end) {
    for (end = first + 1; end < row.size() && touch(row[end - 1], row[end]);) ++end;
    if (end - first == 1) {
      row[kept++] = row[first];
    } else if ((end - first) % 2 == 1) {
      row[kept++] = {from_first_to_last(row[first].text, row[end - 1].text), Cell::Kind::damaged};
    } else {
      for (std::size_t i = first; i < end; i += 2) {
        row[kept] = read_cell(from_first_to_last(row[i].text, row[i + 1].text));
        ++kept;
      }
    }
  }
  row.resize(kept);
}

}  // namespace

void split(std::string_view text, Dialect dialect, Row& row) {
  row.clear();
  if (dialect.separator != ';' && trim(text).ends_with(';')) text = text.substr(0, text.rfind(';'));
  if (dialect.separator == ' ') {
    split_at_spaces(text, row);
  } else {
    split_at(dialect.separator, text, row);
  }
  if (dialect.paired) join_pairs(row);
}

std::size_t filled_width(const Row& row) {
  std::size_t width = row.size();
  while (width > 0 && row[width - 1].is_empty()) --width;
  return width;
}

bool could_hide_decimals(const Row& row, Dialect dialect) {
  return dialect.separator == ',' && !dialect.paired &&
         std::ranges::none_of(row, [](const Cell& cell) { return cell.mark != '\0'; }) &&
         std::ranges::adjacent_find(row, touch) != row.end();
}

}  // namespace shapespline::reader
