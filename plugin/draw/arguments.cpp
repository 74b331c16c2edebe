#include "arguments.hpp"

#include <tcl.h>

#include "shapespline/error.hpp"
#include "tcl_text.hpp"

namespace shapespline::draw {
namespace {

double coordinate(const std::string& word, std::size_t point) {
  double value = 0;
  if (Tcl_GetDouble(nullptr, word.c_str(), &value) == TCL_OK && std::isfinite(value)) return value;
  throw InputError("point " + std::to_string(point + 1) + ": \"" + word.substr(0, 40) + "\" is not a finite number");
}

/// `dimension` is 0 until a point has shown it.
PointBlock block_of(const std::string& list, std::size_t& dimension, bool path = false) {
  const std::vector<std::string> words = split_list(list);
  const bool flat = words.empty() || split_list(words[0]).size() == 1;
  if (flat && words.size() % 3 != 0) {
    throw InputError("there are " + std::to_string(words.size()) +
                     " numbers, which is not x y z for each point; write planar points as {x y} {x y}");
  }
  PointBlock block;
  for (std::size_t i = 0; i < (flat ? words.size() / 3 : words.size()); ++i) {
    const std::vector<std::string> parts =
        flat ? std::vector{words[3 * i], words[3 * i + 1], words[3 * i + 2]} : split_list(words[i]);
    if (dimension == 0) dimension = parts.size();
    if (parts.size() != dimension || dimension < 2 || dimension > (path ? 4 : 3)) {
      throw InputError("point " + std::to_string(i + 1) + " has " + std::to_string(parts.size()) +
                       " numbers; give every point two, or every point three" +
                       (path ? ", or x y z and a radius" : ""));
    }
    block.points.push_back(
        {coordinate(parts[0], i), coordinate(parts[1], i), dimension > 2 ? coordinate(parts[2], i) : 0});
    if (dimension == 4) block.radii.push_back(coordinate(parts[3], i));
  }
  return block;
}

/// Numbers, or points of three: rows of a grid have at least two points.
bool is_one_list(const std::string& list) {
  const std::vector<std::string> words = split_list(list);
  if (words.empty()) return false;
  const std::vector<std::string> first = split_list(words[0]);
  return first.size() == 1 || (first.size() == 3 && split_list(first[0]).size() == 1);
}

}  // namespace

std::vector<std::string> Extras::all(std::string_view name) const {
  std::vector<std::string> found;
  for (const auto& [key, value] : values_) {
    if (key == name) found.push_back(value);
  }
  return found;
}

std::optional<std::string> Extras::one(std::string_view name) const {
  const std::vector<std::string> found = all(name);
  if (found.size() > 1) throw InputError("-" + std::string(name) + " is given twice");
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

Extras read_words(Words words, Options& options, std::initializer_list<std::string_view> own) {
  const std::vector<OptionInfo> known = options_of(options.command());
  Extras extras;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (!words[i].starts_with('-')) {
      throw InputError("\"" + words[i].substr(0, 40) + "\" is not an option; options start with a dash");
    }
    const std::string name = words[i].substr(words[i].starts_with("--") ? 2 : 1);
    const bool is_own = std::ranges::find(own, name) != own.end();
    if (!is_own) options.set(name);
    const bool more = i + 1 < words.size();
    if (!is_own && std::ranges::find(known, name, &OptionInfo::name)->value.empty()) {
      if (more && !words[i + 1].starts_with('-')) (void)options.set(name, words[++i]).flag(name);
    } else if (!more) {
      throw InputError(words[i] + " needs a value");
    } else if (is_own) {
      extras.add(name, words[++i]);
    } else {
      options.set(name, words[++i]);
    }
  }
  return extras;
}

PointFile points_of(const std::string& list, Layout layout, const ReadOptions& reading) {
  const std::optional<GridSize>& grid = reading.grid;
  PointFile file;
  std::size_t dimension = 0;
  if (layout == Layout::curve || (layout == Layout::grid && !grid && is_one_list(list))) {
    file.blocks.push_back(block_of(list, dimension, reading.path));
  } else if (grid) {
    const std::vector<Point> points = block_of(list, dimension).points;
    if (points.size() != grid->rows * grid->columns) {
      throw InputError("the grid needs " + std::to_string(grid->rows * grid->columns) + " points, and there are " +
                       std::to_string(points.size()));
    }
    for (auto row = points.begin(); row != points.end(); row += static_cast<std::ptrdiff_t>(grid->columns)) {
      file.blocks.push_back({{row, row + static_cast<std::ptrdiff_t>(grid->columns)}, {}});
    }
  } else {
    for (const std::string& block : split_list(list)) {
      if (split_list(block).size() == 1) {
        throw InputError("give a list of rows, each a list of points, or cut a flat list with -grid ROWSxCOLUMNS");
      }
      file.blocks.push_back(block_of(block, dimension));
    }
  }
  file.dimension = dimension == 2 ? 2 : 3;
  return file;
}

}  // namespace shapespline::draw
