#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "shapespline/common/options.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::draw {

using Words = std::span<const std::string>;

/// The words of a command that are not options of the table, by name. Each has one value.
class Extras {
 public:
  void add(std::string name, std::string value) { values_.emplace_back(std::move(name), std::move(value)); }
  [[nodiscard]] std::vector<std::string> all(std::string_view name) const;
  /// Throws InputError if it was given twice.
  [[nodiscard]] std::optional<std::string> one(std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::string>> values_;
};

/// Reads "-name value" and "-flag" into `options`, and those named in `own` into the result. A flag may be followed
/// by 0 or 1.
[[nodiscard]] Extras read_words(Words words, Options& options, std::initializer_list<std::string_view> own);

/// A block is a flat list of x y z, or a list of points of two or three numbers. A grid or a set of sections is a
/// list of blocks, or one block that `grid` cuts.
[[nodiscard]] PointFile points_of(const std::string& list, Layout layout, const ReadOptions& reading);

}  // namespace shapespline::draw
