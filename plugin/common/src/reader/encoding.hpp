#pragma once

#include <string>
#include <string_view>

#include "reader/source.hpp"

namespace shapespline::reader {

/// `bytes` as valid UTF-8 without a byte-order mark: a view of `bytes` or, after a conversion, of `storage`. Knows
/// UTF-16 and UTF-32, and takes what is not UTF-8 for Windows-1252. Refuses binary data.
[[nodiscard]] std::string_view decode(std::string_view bytes, std::string& storage, const Source& source);

/// Refuses a file whose first bytes already show that it is binary.
void check_start_is_text(std::string_view start, const Source& source);

}  // namespace shapespline::reader
