#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shapespline::occt::detail {

/// The shortest STEP or IGES real that reads back as `value`.
[[nodiscard]] std::string real_text(double value);
[[nodiscard]] std::vector<std::string> real_texts(const std::vector<double>& values);

/// Throws Error if `token` is not a number. An empty one is 0, as IGES has it.
[[nodiscard]] double number_in(std::string_view token);

/// The same, for an integer.
[[nodiscard]] int integer_in(std::string_view token);

/// Appends `token` as `real_text` gives it, if it is a real. Any other token is left as it is.
void append_shortened(std::string& text, std::string_view token);

}  // namespace shapespline::occt::detail
