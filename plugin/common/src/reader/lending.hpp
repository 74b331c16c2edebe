#pragma once

#include <optional>
#include <span>
#include <string>

#include "reader/header.hpp"

// Files that are read together are of one kind, so one without a header takes that of the others.
namespace shapespline::reader {

/// The head of a file with one point on each row.
struct ListHead {
  std::string name;
  Survey survey;
  Header header;
};

/// The header that the files of a set agree on.
class Lender {
 public:
  /// `heads` have to outlive it.
  explicit Lender(std::span<const ListHead* const> heads);

  /// The header for the columns of `head`, if that lacks one. Warns if it lacks one and none suits.
  [[nodiscard]] std::optional<Header> header_for(const ListHead& head, Source& source) const;

  /// Says that the file of `source` is read with the lent header.
  void announce(Source& source) const;

 private:
  const ListHead* model_ = nullptr;
  const ListHead* dissenter_ = nullptr;  ///< A file whose header says something else.
};

}  // namespace shapespline::reader
