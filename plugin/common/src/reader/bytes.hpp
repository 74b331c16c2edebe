#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "reader/source.hpp"

namespace shapespline::reader {

/// The bytes of a file, or of standard input for "-". Stops as soon as they fail `check_bytes`, so an endless stream
/// is refused too.
[[nodiscard]] std::string load_bytes(const std::filesystem::path& path, const Source& source);

/// Refuses files of other kinds, and files that are plainly beyond the limits.
void check_bytes(std::string_view bytes, const Source& source);

[[noreturn]] void refuse_point_count(const Source& source, std::size_t line);
[[noreturn]] void refuse_line_length(const Source& source, std::size_t line);

}  // namespace shapespline::reader
