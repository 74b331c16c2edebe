#pragma once

#include <cstddef>
#include <string_view>

#include "reader/source.hpp"

namespace shapespline::reader {

struct Line {
  enum class Kind {
    empty,    ///< Nothing but spaces and separators.
    comment,  ///< Also a rule such as "-----".
    content,
  };
  Kind kind = Kind::empty;
  std::size_t number = 0;
  std::string_view whole;  ///< As written.
  std::string_view text;   ///< Content without its comment and its brackets, or a comment without its marker.
};

/// Walks through the lines of a text. A copy goes on from the same place.
class Lines {
 public:
  Lines(std::string_view text, const Source& source) : rest_(text), source_(&source) {}

  /// False at the end. Refuses a line that is too long.
  bool next(Line& line);

  /// The lines from here to where `later`, a copy that has gone on, stands.
  [[nodiscard]] Lines until(const Lines& later) const {
    Lines part = *this;
    part.rest_.remove_suffix(later.rest_.size());
    return part;
  }

 private:
  std::string_view rest_;
  const Source* source_;
  std::size_t number_ = 0;
};

}  // namespace shapespline::reader
