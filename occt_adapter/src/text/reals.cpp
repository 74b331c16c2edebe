#include "text/reals.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <optional>

#include "shapespline/error.hpp"

namespace shapespline::occt::detail {
namespace {

std::optional<double> parsed(std::string_view token) {
  double value = 0;
  const char *const first = std::to_address(token.begin()), *const end = first + token.size();
  return std::from_chars(first, end, value).ptr == end ? std::optional(value) : std::nullopt;
}

void append_real(std::string& text, double value) {
  std::array<char, 32> digits{};
  // Adding zero turns -0 into 0.
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0).ptr;
  char* const exponent = std::find(digits.data(), end, 'e');
  text.append(digits.data(), exponent);
  if (std::find(digits.data(), exponent, '.') == exponent) text += '.';
  if (exponent != end) text.append(1, 'E').append(exponent + 1, end);
}

}  // namespace

std::string real_text(double value) {
  std::string text;
  append_real(text, value);
  return text;
}

std::vector<std::string> real_texts(const std::vector<double>& values) {
  std::vector<std::string> texts(values.size());
  std::ranges::transform(values, texts.begin(), real_text);
  return texts;
}

double number_in(std::string_view token) {
  token.remove_prefix(std::min(token.find_first_not_of(' '), token.size()));
  const std::optional<double> value = parsed(token);
  if (!value) throw Error("Open CASCADE wrote \"" + std::string(token) + "\" for a number; try another format");
  return *value;
}

int integer_in(std::string_view token) { return static_cast<int>(number_in(token)); }

void append_shortened(std::string& text, std::string_view token) {
  const std::optional<double> value = token.find('.') == std::string_view::npos ? std::nullopt : parsed(token);
  value ? append_real(text, *value) : void(text += token);
}

}  // namespace shapespline::occt::detail
