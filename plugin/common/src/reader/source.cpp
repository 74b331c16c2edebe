#include "reader/source.hpp"

#include <algorithm>

#include "shapespline/error.hpp"

namespace shapespline::reader {

std::string Source::place(std::size_t line) const { return line > 0 ? name_ + ":" + std::to_string(line) : name_; }

void Source::fail(std::size_t line, const std::string& message) const {
  throw InputError(place(line) + ": " + message);
}

void Source::warn(std::size_t line, const std::string& message) { warnings_.push_back(place(line) + ": " + message); }

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = std::min(text.size(), longest);
  while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;
  std::string shown(text.substr(0, end));
  std::ranges::replace_if(
      shown, [](char c) { return c >= '\t' && c <= '\r'; }, ' ');
  return '"' + shown + (end < text.size() ? "...\"" : "\"");
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace shapespline::reader
