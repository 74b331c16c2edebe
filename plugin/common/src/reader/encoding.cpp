#include "reader/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

using namespace std::string_view_literals;

/// The name of the wide encoding that `bytes` are in, or null. Without a mark, the zero halves of ASCII show it.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE"sv)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF"sv)) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (4 * zeros[1] > start.size() && 8 * zeros[0] < zeros[1]) return "UTF-16LE";
  if (4 * zeros[0] > start.size() && 8 * zeros[1] < zeros[0]) return "UTF-16BE";
  return nullptr;
}

std::size_t line_after(std::string_view text) {
  return 1 + std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
}

/// With `lenient`, a byte that the encoding does not define becomes U+FFFD.
std::string convert(std::string_view bytes, const std::string& encoding, bool lenient, const Source& source) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    source.fail(0, "this system cannot convert text from " + encoding + "; save the file as UTF-8");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool stuck =
        iconv(converter.get(), &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), out);
    if (!stuck) continue;
    if (!lenient) {
      source.fail(line_after(text), "the " + encoding + " text is damaged or cut short here; save it again");
    }
    text += "\uFFFD";
    ++in;
    --left;
  }
  return text;
}

bool is_binary(char c) { return is_ascii(c) && c < ' ' && (c < '\t' || c > '\r'); }

/// DOS ends a text file with Ctrl-Z.
std::string_view without_end_mark(std::string_view text) {
  const std::size_t last = text.find_last_not_of("\x1A\r\n");
  return text.substr(0, text.find('\x1A', last == std::string_view::npos ? 0 : last));
}

void check_is_text(std::string_view text, const Source& source) {
  const auto found = std::ranges::find_if(text, is_binary);
  if (found == text.end()) return;
  source.fail(line_after({text.begin(), found}), "the file holds binary data (byte value " + std::to_string(*found) +
                                                     "), not plain text; save the points as CSV");
}

}  // namespace

bool is_utf8(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    if (lead < 0x80) continue;
    const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC2 || lead > 0xF4 || text.size() - i < more) return false;
    std::uint32_t code = lead & (0x3FU >> more);
    for (const std::size_t end = i + more; i < end; ++i) {
      if ((text[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[i] & 0x3FU);
    }
    constexpr std::array<std::uint32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
  }
  return true;
}

void check_start_is_text(std::string_view start, const Source& source) {
  if (wide_encoding(start) == nullptr) check_is_text(without_end_mark(start.substr(0, 4096)), source);
}

std::string_view without_width(std::string_view bytes, std::string& storage, const Source& source) {
  constexpr std::string_view mark = "\uFEFF";
  if (const char* wide = wide_encoding(bytes)) {
    storage = convert(bytes, wide, false, source);
    if (storage.starts_with(mark)) storage.erase(0, mark.size());
    return storage;
  }
  return bytes.substr(bytes.starts_with(mark) ? mark.size() : 0);
}

std::string from_code_page(std::string_view bytes, const std::string& encoding, const Source& source) {
  return convert(bytes, encoding, true, source);
}

std::string_view decode(std::string_view bytes, std::string& storage, const Source& source) {
  std::string_view text = without_width(bytes, storage, source);
  if (!is_utf8(text)) text = storage = from_code_page(text, "WINDOWS-1252", source);
  text = without_end_mark(text);
  check_is_text(text, source);
  return text;
}

}  // namespace shapespline::reader
