#pragma once

#include <string>
#include <string_view>

namespace shapespline::occt::detail {

/// The same IGES file with each real in its shortest exact form, which makes it less than half as long.
[[nodiscard]] std::string compact_iges(std::string_view file);

}  // namespace shapespline::occt::detail
