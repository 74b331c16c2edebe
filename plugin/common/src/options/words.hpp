#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shapespline::detail {

/// A finite decimal number or fraction, in any locale.
[[nodiscard]] std::optional<double> parse_number(std::string_view word);

/// The words between any of the `separators`, trimmed. Two separators in a row other than spaces give an empty one.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// In lower case, with - for _.
[[nodiscard]] std::string folded(std::string_view word);

/// Throws InputError: `name` cannot be `value`; it takes `what`.
[[noreturn]] void refuse_value(std::string_view name, std::string_view value, const std::string& what);

}  // namespace shapespline::detail
