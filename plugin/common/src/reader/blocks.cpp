#include "reader/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>

#include "reader/headings.hpp"
#include "shapespline/cloud.hpp"

namespace shapespline::reader {
namespace {

using Points = std::span<const Point>;
/// The lengths of consecutive blocks.
using Lengths = std::vector<std::size_t>;

/// Relative to the size of the data: coordinates closer than this are the same.
constexpr double same_coordinate = 1e-9;
/// Relative to the size of the data: points this near a plane lie in it, allowing for the rounding of a table.
constexpr double same_plane = 1e-4;

Lengths lengths_from(const std::vector<BlockStart>& starts, std::size_t total) {
  Lengths lengths;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    lengths.push_back((i + 1 < starts.size() ? starts[i + 1].point : total) - starts[i].point);
  }
  return lengths;
}

/// The blocks that the file marks. An empty row after every point is only double spacing.
std::vector<BlockStart> marked_starts(const PointList& list) {
  for (const auto* starts : {&list.starts, &list.named}) {
    if (starts->size() > 1 && starts->size() < list.all.points.size() && starts->front().point == 0) return *starts;
  }
  return {list.starts[0]};
}

std::vector<PointBlock> cut(const PointList& list, const Lengths& lengths, const Source& source) {
  const PointBlock& all = list.all;
  std::vector<PointBlock> blocks;
  std::ptrdiff_t first = 0;
  for (const std::size_t length : lengths) {
    const std::ptrdiff_t end = first + static_cast<std::ptrdiff_t>(length);
    PointBlock& block = blocks.emplace_back();
    block.place = source.place(list.line_of(first));
    block.points.assign(all.points.begin() + first, all.points.begin() + end);
    if (!all.tangents.empty()) block.tangents.assign(all.tangents.begin() + first, all.tangents.begin() + end);
    first = end;
  }
  return blocks;
}

/// The runs of points that share coordinate `axis`.
Lengths runs(Points points, std::size_t axis, double tolerance) {
  Lengths lengths;
  for (std::size_t i = 0, first = 0; i < points.size(); ++i) {
    if (i == 0 || std::abs(points[i][axis] - points[first][axis]) > tolerance) {
      lengths.push_back(0);
      first = i;
    }
    ++lengths.back();
  }
  return lengths;
}

bool is_grid(const Lengths& lengths) {
  return lengths.size() >= 2 && lengths[0] >= 2 && std::ranges::count(lengths, lengths[0]) == std::ssize(lengths);
}

bool is_planar(Points points) {
  const double size = bounds(points).diagonal();
  const Point origin = points[0];
  const Vector along = std::ranges::max(points, {}, [&](Point p) { return distance(p, origin); }) - origin;
  const Vector across = std::ranges::max(points, {}, [&](Point p) { return norm(cross(along, p - origin)); }) - origin;
  const Vector normal = normalized(cross(along, across));
  return std::ranges::all_of(points, [&](Point p) { return std::abs(dot(normal, p - origin)) <= same_plane * size; });
}

/// Stations follow each other in one direction. Only the first and the last may be a single point, such as a tip.
bool are_stations(Points points, std::size_t axis, const Lengths& lengths) {
  if (std::ranges::count_if(lengths, [](std::size_t length) { return length >= 3; }) < 2) return false;
  const bool rising = points.back()[axis] > points.front()[axis];
  for (std::size_t i = 1, first = lengths[0]; i < lengths.size(); first += lengths[i++]) {
    if ((points[first][axis] > points[first - 1][axis]) != rising) return false;
    if (lengths[i] < 2 && i + 1 < lengths.size()) return false;
  }
  return true;
}

/// The first point of each block but the first.
using Cuts = std::vector<std::size_t>;

Lengths lengths_between(const Cuts& cuts, std::size_t total) {
  std::vector<BlockStart> starts(1);
  for (const std::size_t point : cuts) starts.push_back({point});
  return lengths_from(starts, total);
}

Cuts cuts_between(const Lengths& lengths) {
  Cuts cuts;
  std::partial_sum(lengths.begin(), lengths.end() - 1, std::back_inserter(cuts));
  return cuts;
}

/// The different ways to cut the points where a coordinate changes that is constant in each section.
std::vector<Lengths> stations_of(Points points) {
  std::vector<Lengths> ways;
  if (is_planar(points)) return ways;
  const double tolerance = same_coordinate * bounds(points).diagonal();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Lengths lengths = runs(points, axis, tolerance);
    if (are_stations(points, axis, lengths) && std::ranges::count(ways, lengths) == 0) {
      ways.push_back(std::move(lengths));
    }
  }
  return ways;
}

/// Comments may be mere remarks, so they decide only what nothing else does. Numbered ones may also cut further, as
/// between the two sections in the plane of a step.
Lengths section_lengths(const PointList& list, const Source& source) {
  const std::size_t total = list.all.points.size();
  const bool planar = is_planar(list.all.points);
  const Headings headings = find_headings(list, planar);
  const bool numbered = headings.evidence == Headings::Evidence::numbered;
  if (Lengths marked = lengths_from(marked_starts(list), total); marked.size() > 1) {
    if (!numbered || !list.named.empty()) return marked;
    const Cuts gaps = cuts_between(marked);
    if (std::ranges::includes(gaps, headings.cuts)) return marked;
    // A file that parts its sections by headings alone may have an empty row by chance.
    return lengths_between(with_gaps(list.all.points, headings, gaps), total);
  }
  // Points in one plane have no stations, whatever straight sides they have.
  const std::vector<Lengths> ways = planar ? std::vector<Lengths>() : stations_of(list.as_written());
  if (ways.size() == 1 && !(numbered && std::ranges::includes(headings.cuts, cuts_between(ways[0])))) return ways[0];
  if (ways.size() > 1 && headings.cuts.empty()) {
    source.fail(0, "the points could be cut into sections in more than one way; put an empty row between sections");
  }
  return lengths_between(headings.cuts, total);
}

struct FlatGrid {
  GridSize size;
  std::size_t axis = 0;  ///< Constant in each row.
  bool lattice = false;  ///< Another coordinate is constant in each column.
};

/// The grid in which a coordinate is constant along each row, if there is just one.
std::optional<FlatGrid> find_grid(Points points) {
  const double tolerance = same_coordinate * bounds(points).diagonal();
  std::map<std::size_t, FlatGrid> found;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Lengths lengths = runs(points, axis, tolerance);
    if (!is_grid(lengths)) continue;
    FlatGrid grid{{lengths.size(), lengths[0]}, axis};
    for (const std::size_t other : {(axis + 1) % 3, (axis + 2) % 3}) {
      bool repeats = runs(points.first(lengths[0]), other, tolerance).size() == lengths[0];
      for (std::size_t i = lengths[0]; i < points.size() && repeats; ++i) {
        repeats = std::abs(points[i][other] - points[i % lengths[0]][other]) <= tolerance;
      }
      grid.lattice = grid.lattice || repeats;
    }
    if (!found[lengths[0]].lattice) found[lengths[0]] = grid;
  }
  if (found.size() > 1) std::erase_if(found, [](const auto& entry) { return !entry.second.lattice; });
  if (found.size() != 1) return std::nullopt;
  return found.begin()->second;
}

/// Whether the kernel knows these rows as those of a grid in another order, so that there is no doubt about them.
bool will_be_reordered(Points points, GridSize size) {
  const std::optional<GridOrder> order = grid_order(points);
  return order && order->rows == size.rows && order->columns == size.columns && !std::ranges::is_sorted(order->indices);
}

/// For a lattice in the file's cylindrical coordinates, which the kernel does not get to see.
std::vector<PointBlock> cut_in_order(const PointList& list, const GridOrder& order, const Source& source) {
  std::vector<PointBlock> blocks(order.rows);
  for (std::size_t k = 0; k < order.indices.size(); ++k) {
    PointBlock& block = blocks[k / order.columns];
    if (block.points.empty()) block.place = source.place(list.line_of(order.indices[k]));
    block.points.push_back(list.all.points[order.indices[k]]);
  }
  return blocks;
}

std::string as_option(GridSize size) {
  return "--grid " + std::to_string(size.rows) + "x" + std::to_string(size.columns);
}

Lengths given_lengths(const PointList& list, GridSize size, Source& source) {
  const std::size_t total = list.all.points.size();
  if (size.rows < 2 || size.columns < 2) source.fail(0, as_option(size) + " is too small; a grid is at least 2x2");
  if (total % size.rows != 0 || total / size.rows != size.columns) {
    source.fail(0, "the file has " + counted(total, "point") + ", which do not fill " + as_option(size) +
                       "; correct the option, or look for a missing or doubled row");
  }
  const Lengths marked = lengths_from(marked_starts(list), total);
  if (is_grid(marked) && marked.size() != size.rows) {
    source.fail(0, "the file is in " + counted(marked.size(), "block") + " of " + counted(marked[0], "point") +
                       ", against " + as_option(size) + "; leave out the option");
  }
  if (const auto grid = find_grid(list.as_written()); grid && grid->lattice && grid->size.rows != size.rows) {
    source.warn(
        0, "the points are cut by " + as_option(size) + ", but their coordinates suggest " + as_option(grid->size));
  }
  Lengths lengths(size.rows, size.columns);
  return lengths;
}

[[noreturn]] void refuse_uneven(const std::vector<BlockStart>& starts, const Lengths& lengths, const Source& source) {
  std::map<std::size_t, std::size_t> votes;
  for (const std::size_t length : lengths) ++votes[length];
  std::size_t usual = lengths[0];
  for (const auto& [length, count] : votes) usual = count > votes.at(usual) ? length : usual;
  const std::size_t odd =
      std::ranges::find_if(lengths, [&](std::size_t length) { return length != usual; }) - lengths.begin();
  source.fail(starts[odd].line,
              "row " + std::to_string(odd + 1) + " of the grid has " + counted(lengths[odd], "point") +
                  " where others have " + std::to_string(usual) +
                  "; give every row as many, or loft the rows as sections, or smooth the points as one list");
}

/// A triangle.
constexpr std::size_t fewest_corners = 3;

bool could_be_loops(const Cuts& cuts, std::size_t total) {
  return std::ranges::min(lengths_between(cuts, total)) >= fewest_corners;
}

/// In a double-spaced file, only a wider gap counts.
Cuts after_gaps(const PointList& list) {
  const std::vector<BlockStart>& starts = list.starts;
  const auto gap = [&](std::size_t i) { return starts[i].line - starts[i - 1].line; };
  std::size_t usual = 0;
  for (std::size_t i = 1; i < starts.size() && starts.size() == list.all.points.size(); ++i) {
    usual = i == 1 ? gap(i) : std::min(usual, gap(i));
  }
  Cuts cuts;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (gap(i) > usual) cuts.push_back(starts[i].point);
  }
  return cuts;
}

}  // namespace

std::vector<std::size_t> loop_breaks(const PointList& list) {
  const std::size_t total = list.all.points.size();
  Cuts named, titled;
  for (const BlockStart& start : list.named) {
    if (start.point > 0) named.push_back(start.point);
  }
  if (!named.empty() && could_be_loops(named, total)) return named;
  for (const Comment& comment : list.comments) {
    const bool fresh = comment.point > (titled.empty() ? 0 : titled.back()) && comment.point < total;
    if (fresh && is_loop_title(comment.text)) titled.push_back(comment.point);
  }
  Cuts cuts = find_headings(list, true).cuts;
  if (could_be_loops(titled, total)) cuts.insert(cuts.end(), titled.begin(), titled.end());
  std::ranges::copy(after_gaps(list), std::back_inserter(cuts));
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

bool has_headed_loops(const PointList& list) {
  const Points points = list.all.points;
  const Cuts cuts = loop_breaks(list);
  if (cuts.empty() || !could_be_loops(cuts, points.size()) || !is_planar(points)) return false;
  return std::ranges::all_of(list.strays, [&](const Stray& stray) {
    const std::size_t first = stray.points_before;
    if (first == 0 || first == points.size()) return true;
    const auto cut = std::ranges::lower_bound(cuts, first);
    if (cut == cuts.end() || *cut != first) return false;
    const std::size_t end = cut + 1 == cuts.end() ? points.size() : cut[1];
    return is_loop_title(stray.line.text) || is_loop(points.subspan(first, end - first));
  });
}

std::vector<PointBlock> cut_sections(const PointList& list, std::optional<GridSize> size, Source& source) {
  return cut(list, size ? given_lengths(list, *size, source) : section_lengths(list, source), source);
}

std::vector<PointBlock> cut_grid(const PointList& list, std::optional<GridSize> size, bool scattered, Source& source) {
  if (size) return cut(list, given_lengths(list, *size, source), source);
  const std::vector<BlockStart> starts = marked_starts(list);
  const Lengths lengths = lengths_from(starts, list.all.points.size());
  if (is_grid(lengths)) return cut(list, lengths, source);
  if (lengths.size() > 1) {
    // In a loose list, an empty row means nothing.
    if (!scattered && !grid_order(list.all.points)) refuse_uneven(starts, lengths, source);
    return cut(list, {list.all.points.size()}, source);
  }
  const std::optional<FlatGrid> grid = find_grid(list.as_written());
  if (!grid) {
    const Lengths headed = lengths_between(find_headings(list, is_planar(list.all.points)).cuts, lengths[0]);
    if (is_grid(headed)) return cut(list, headed, source);
    const std::optional<GridOrder> order = grid_order(list.cylindrical);
    return order && order->indices.size() == lengths[0] ? cut_in_order(list, *order, source)
                                                        : cut(list, lengths, source);
  }
  if (!grid->lattice && !will_be_reordered(list.all.points, grid->size)) {
    source.warn(0, std::string("a new row of the grid is taken to start wherever ") + "xyz"[grid->axis] +
                       " changes; confirm with " + as_option(grid->size) + ", or give another size");
  }
  return cut(list, Lengths(grid->size.rows, grid->size.columns), source);
}

}  // namespace shapespline::reader
