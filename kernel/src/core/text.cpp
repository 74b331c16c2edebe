#include "shapespline/text.hpp"

#include <array>
#include <charconv>

namespace shapespline {

std::string to_text(double value, int digits) {
  if (value == 0) return "0";
  std::array<char, 32> buffer{};
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  const auto written = digits > 0 ? std::to_chars(first, last, value, std::chars_format::general, std::min(digits, 17))
                                  : std::to_chars(first, last, value);
  return {first, written.ptr};
}

std::string to_text(Point point, int digits) {
  return "(" + to_text(point.x, digits) + ", " + to_text(point.y, digits) + ", " + to_text(point.z, digits) + ")";
}

}  // namespace shapespline
