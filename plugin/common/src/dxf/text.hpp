#pragma once

#include <string>
#include <string_view>

#include "reader/source.hpp"

namespace shapespline::dxf {

/// Whether a file that starts with these bytes is a text DXF: after any comments, it opens a section.
[[nodiscard]] bool is_drawing(std::string_view start);

/// The bytes of a DXF as valid UTF-8: a view of `bytes` or, after a conversion from its code page, of `storage`.
[[nodiscard]] std::string_view decode(std::string_view bytes, std::string& storage, const reader::Source& source);

/// A name with the characters in place of escapes such as \U+00E4.
[[nodiscard]] std::string unescaped(std::string_view name);

/// The same for all spellings of a name that differ only in case, in Latin-1, Greek and Cyrillic.
[[nodiscard]] std::string folded(std::string_view name);

}  // namespace shapespline::dxf
