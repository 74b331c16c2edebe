#pragma once

#include <iconv.h>

#include <cstdlib>
#include <string>

inline void require(bool condition) {
  if (!condition) std::abort();
}

/// Titles and messages go into JSON, which takes nothing else.
inline bool is_utf8(std::string text) {
  static iconv_t converter = iconv_open("UTF-16LE", "UTF-8");
  std::string wide(2 * text.size(), '\0');
  char* in = text.data();
  char* out = wide.data();
  std::size_t left = text.size();
  std::size_t room = wide.size();
  return iconv(converter, &in, &left, &out, &room) == 0;
}
