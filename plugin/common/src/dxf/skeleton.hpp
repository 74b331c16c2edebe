#pragma once

#include <span>
#include <string>
#include <string_view>

#include "shapespline/point.hpp"
#include "shapespline/unit.hpp"

namespace shapespline::dxf {

/// Tags as text.
class TagWriter {
 public:
  /// Handles start after this one.
  explicit TagWriter(std::size_t last_handle) : handle_(last_handle) {}

  TagWriter& text(int code, std::string_view value);
  TagWriter& integer(int code, std::size_t value) { return text(code, std::to_string(value)); }
  /// With all its digits.
  TagWriter& number(int code, double value);
  TagWriter& point(int code, Point value);
  TagWriter& flat_point(int code, Point value);
  TagWriter& handle(int code, std::size_t value);
  /// The next free one.
  [[nodiscard]] std::size_t new_handle() { return ++handle_; }

  [[nodiscard]] std::size_t last_handle() const { return handle_; }
  [[nodiscard]] const std::string& written() const { return text_; }

 private:
  std::string text_;
  std::size_t handle_;
};

/// A writer for the entities of `whole_file`.
[[nodiscard]] TagWriter entity_writer();
/// The tags that every entity of model space starts with.
void start_entity(TagWriter& out, std::string_view type, std::string_view subclass, std::string_view layer);

/// An AutoCAD 2000 drawing around the entities. Layer 0 need not be among `layers`.
[[nodiscard]] std::string whole_file(const TagWriter& entities, std::span<const std::string> layers, const Box& extent,
                                     Unit unit);

}  // namespace shapespline::dxf
