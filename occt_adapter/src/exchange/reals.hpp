#pragma once

#include <algorithm>
#include <charconv>
#include <memory>
#include <string>
#include <string_view>

#include <Interface_FloatWriter.hxx>

#include "shapespline/text.hpp"

namespace shapespline::occt::detail {

/// OCCT prints 9 to 13 digits by default, and its removal of zeros garbles longer numbers. Its buffer holds 23
/// characters, which leaves no room for a 17th digit beside an exponent of three.
inline void print_all_digits(Interface_FloatWriter& writer) {
  writer.SetFormat("%.15E");
  writer.SetFormatForRange("%.16E", 1e-98, 1e98);
  writer.SetZeroSuppress(false);
}

/// The shortest STEP or IGES real with the value of `token`, if `print_all_digits` made it. Otherwise the token.
inline std::string shorten_real(std::string_view token) {
  constexpr std::size_t shortest_printed = 21;
  if (token.size() < shortest_printed || token.find('.') == std::string_view::npos) return std::string(token);
  double value = 0;
  const char* const end = std::to_address(token.end());
  if (std::from_chars(std::to_address(token.begin()), end, value).ptr != end) return std::string(token);
  std::string text = to_text(value, 0);
  std::ranges::replace(text, 'e', 'E');
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('E'), text.size()), 1, '.');
  return text;
}

}  // namespace shapespline::occt::detail
