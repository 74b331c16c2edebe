#pragma once

#include <string>

#include "shapespline/point.hpp"

namespace shapespline {

/// `value` to `digits` significant digits, with a decimal point in every locale. With 0 digits, the shortest text
/// that reads back as the same number.
[[nodiscard]] std::string to_text(double value, int digits = 6);

/// "(x, y, z)".
[[nodiscard]] std::string to_text(Point point, int digits = 6);

}  // namespace shapespline
