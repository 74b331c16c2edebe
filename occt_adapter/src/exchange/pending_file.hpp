#pragma once

#include <filesystem>
#include <string_view>

namespace shapespline::occt::detail {

struct Slot;

/// A new file beside `target`, which either takes its place or is removed. Every failure is a WriteError.
class PendingFile {
 public:
  explicit PendingFile(const std::filesystem::path& target);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// Writes all of the file.
  void fill(std::string_view bytes);
  /// Waits until it is on the disk. It can be read meanwhile.
  void flush();
  /// Where it can be read between `fill` and `commit`.
  [[nodiscard]] const std::filesystem::path& path() const { return temporary_; }
  /// Flushes it first, unless that was done.
  void commit();

 private:
  std::filesystem::path shown_;   ///< As the caller spelled it.
  std::filesystem::path target_;  ///< Absolute, and past any symbolic links.
  std::filesystem::path temporary_;
  Slot* slot_ = nullptr;
  int descriptor_ = -1;
};

}  // namespace shapespline::occt::detail
