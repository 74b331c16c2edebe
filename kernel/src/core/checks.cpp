#include "core/checks.hpp"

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

namespace detail {

void check_positive(double value, const char* name) {
  refuse_if(!(value > 0) || !std::isfinite(value), "the ", name, " must be a number above 0, not ", value);
}

void check_vectors(std::span<const Vector> vectors, std::string_view noun) {
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    const Vector& v = vectors[i];
    if (std::abs(v.x) + std::abs(v.y) + std::abs(v.z) <= largest_number) continue;
    throw InputError(sentence(std::string(noun), vectors.size() > 1 ? " " + std::to_string(i + 1) : "", " is ", v,
                              "; its coordinates must be finite numbers below 1e30"));
  }
}

void check_axis(Axis axis) {
  check_vectors(std::array{axis.origin, axis.direction}, "the axis's vector");
  refuse_if(!(norm(axis.direction) > 0), "the axis needs a direction");
}

void refuse_order(int order) {
  throw InputError(sentence("the order of a derivative must be 0, 1, 2 or 3, not ", order));
}

double accuracy_or(std::optional<double> given, double share, double size, const char* name) {
  if (!given) return share * size;
  check_positive(*given, name);
  return std::max(*given, last_bits * size);
}

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace detail
}  // namespace shapespline
