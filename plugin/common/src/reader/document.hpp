#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "reader/aerodyn.hpp"
#include "reader/lending.hpp"
#include "reader/table_rows.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// A file whose kind is known: a list of points, a table or a matrix of heights, an AeroDyn file or a placement table.
/// The bytes of its text have to outlive it.
class Document {
 public:
  /// The files that it names and opens are added to `linked`.
  Document(const PointText& text, Layout layout, ReadOptions options, std::vector<std::filesystem::path>& linked);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  /// Null unless it is a list of points.
  [[nodiscard]] const ListHead* head() const { return head_ ? &*head_ : nullptr; }

  /// Once.
  [[nodiscard]] PointFile read(const Lender& lender);

 private:
  enum class Link { profile, coordinates };

  [[nodiscard]] std::filesystem::path beside(std::string_view name) const;
  [[nodiscard]] PointFile read_linked(const std::string& name, std::size_t line, Link link);
  [[nodiscard]] PointFile read_table();
  [[nodiscard]] PointFile read_rows(const Lender& lender);

  std::optional<std::filesystem::path> folder_;
  Layout layout_;
  ReadOptions options_;
  std::vector<std::filesystem::path>& linked_;
  Source source_;
  std::string storage_;
  Lines lines_;
  // One of these is set.
  std::optional<AeroDyn> aerodyn_;
  std::optional<TableHeader> table_;
  std::optional<PointFile> heights_;
  std::optional<ListHead> head_;
};

}  // namespace shapespline::reader
