#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <boost/test/unit_test.hpp>

#include "shapespline/common/point_file.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"
#include "support/errors.hpp"

namespace reader_checks {

using shapespline::Layout;
using shapespline::Point;
using shapespline::PointFile;
using shapespline::ReadOptions;
using Points = std::vector<Point>;
using Outcome = boost::test_tools::predicate_result;

inline PointFile parse(std::string_view bytes, const ReadOptions& options = {}, Layout layout = Layout::curve) {
  return shapespline::parse_point_file(bytes, "in.csv", layout, options);
}

/// Passes when `bytes` give exactly `blocks`, and no warning.
inline Outcome reads_blocks(std::string_view bytes, const std::vector<Points>& blocks, Layout layout,
                            const ReadOptions& options = {}) {
  Outcome outcome(false);
  outcome.message() << "the file\n" << bytes << "\ngives ";
  try {
    const PointFile file = parse(bytes, options, layout);
    std::vector<Points> found;
    for (const auto& block : file.blocks) {
      found.push_back(block.points);
      for (const Point& point : block.points) outcome.message() << shapespline::to_text(point, 0);
      outcome.message() << "\n";
    }
    for (const std::string& warning : file.warnings) outcome.message() << warning;
    outcome = found == blocks && file.warnings.empty();
  } catch (const shapespline::InputError& error) {
    outcome.message() << error.what();
  }
  return outcome;
}

inline Outcome reads(std::string_view bytes, const Points& points, const ReadOptions& options = {}) {
  return reads_blocks(bytes, {points}, Layout::curve, options);
}

inline Outcome refuses(std::string_view bytes, std::string_view words, const ReadOptions& options = {},
                       Layout layout = Layout::curve) {
  Outcome outcome = support::throws<shapespline::InputError>([&] { (void)parse(bytes, options, layout); }, words);
  outcome.message() << "\nfor the file\n" << bytes.substr(0, 300);
  return outcome;
}

/// Passes when `file` has one warning, with `words` in it.
inline Outcome warns(const PointFile& file, std::string_view words) {
  Outcome outcome(file.warnings.size() == 1 && file.warnings[0].find(words) != std::string::npos);
  for (const std::string& warning : file.warnings) outcome.message() << warning << "\n";
  return outcome;
}

/// One line for each point, with all its digits.
inline std::string rows_of(const Points& points) {
  std::string text;
  for (const Point& p : points) {
    text +=
        shapespline::to_text(p.x, 0) + " " + shapespline::to_text(p.y, 0) + " " + shapespline::to_text(p.z, 0) + "\n";
  }
  return text;
}

/// The same but for rounding.
inline bool are_near(const Points& found, const Points& expected) {
  return std::ranges::equal(found, expected, [](Point a, Point b) { return distance(a, b) < 1e-12; });
}

/// The bytes of `text`, which has no surrogates if it is to be UTF-32.
inline std::string wide(std::u16string_view text, bool big_endian, int width = 2) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
  }
  return bytes;
}

}  // namespace reader_checks
