#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace shapespline::reader {

/// The file being read, as far as messages need it. Lines count from 1; line 0 stands for the whole file.
class Source {
 public:
  explicit Source(std::string_view name) : name_(name) {}

  /// Throws InputError.
  [[noreturn]] void fail(std::size_t line, const std::string& message) const;
  void warn(std::size_t line, const std::string& message);

  /// "blade.csv:14".
  [[nodiscard]] std::string place(std::size_t line) const;
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::string name_;
  std::vector<std::string> warnings_;
};

/// UTF-8 `text` in quotes, shortened to suit a message.
[[nodiscard]] std::string quote(std::string_view text);

/// "1 row", "2 rows".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace shapespline::reader
