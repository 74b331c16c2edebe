#pragma once

#include <filesystem>
#include <string_view>

namespace shapespline::occt {

/// Replaces `path` whole or not at all: the bytes go to a new file beside it, which is flushed and then renamed.
/// An existing file keeps its permissions, and a symbolic link is followed. Throws WriteError.
void write_text(const std::filesystem::path& path, std::string_view text);

/// Throws the WriteError that writing `path` would meet at its start, and changes nothing. For use before slow work.
void check_writable(const std::filesystem::path& path);

/// Removes the temporary file of every write under way, on all threads. Async-signal-safe: for a handler that then
/// ends the process.
void discard_unfinished_files() noexcept;

}  // namespace shapespline::occt
