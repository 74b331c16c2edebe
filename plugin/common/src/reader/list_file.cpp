#include "reader/list_file.hpp"

#include "reader/airfoil.hpp"
#include "reader/blocks.hpp"
#include "reader/point_list.hpp"
#include "shapespline/error.hpp"

namespace shapespline::reader {
namespace {

Box bounds_of_blocks(const std::vector<PointBlock>& blocks) {
  Box box;
  for (const PointBlock& block : blocks) {
    for (const Point point : block.points) box.add(point);
  }
  return box;
}

/// Text among the points of one curve is a mistake, unless it heads loops.
PointList read_curve_list(Lines lines, const Format& format, std::optional<char> decimal, Source& source) {
  Source again = source;
  try {
    return read_point_list(lines, format, decimal, TextAmongPoints::none, source);
  } catch (const InputError&) {
    std::optional<PointList> list;
    try {
      list = read_point_list(lines, format, decimal, TextAmongPoints::any, again);
    } catch (const InputError&) {
      list.reset();
    }
    if (!list || !has_headed_loops(*list)) throw;
    source = std::move(again);
    return std::move(*list);
  }
}

}  // namespace

PointFile read_list(Lines lines, const Survey& survey, const Header& header, Layout layout, const ReadOptions& options,
                    Source& source) {
  const Format format{survey, header, choose_columns(survey, header, layout, options, source)};
  PointList list = layout == Layout::curve
                       ? read_curve_list(lines, format, options.decimal, source)
                       : read_point_list(lines, format, options.decimal, TextAmongPoints::headings, source);
  const std::size_t count = list.all.points.size();
  list.all.place = source.place(list.line_of(0));
  PointFile file{
      .dimension = static_cast<int>(format.columns.dimension), .unit = list.unit, .radius = format.columns.radius};

  // Airfoils come first, since their names and notes are judged more kindly.
  if (layout != Layout::grid && !options.grid && !format.columns.radius && list.all.tangents.empty() &&
      list.all.radii.empty()) {
    if (auto outline = as_airfoil(list.all.points, list.line_of(0), source)) {
      file.blocks.push_back({.points = std::move(*outline), .place = list.all.place});
    } else if (layout == Layout::sections && file.dimension == 2) {
      if (auto airfoils = as_airfoils(cut_sections(list, {}, source), list, source)) file.blocks = std::move(*airfoils);
    }
  }
  file.airfoil = !file.blocks.empty();
  file.title = judge_strays(list.strays, count,
                            file.airfoil ? std::optional(bounds_of_blocks(file.blocks)) : std::nullopt, format, source);
  if (file.airfoil) return file;
  if (layout == Layout::curve) {
    list.all.breaks = loop_breaks(list);
    file.blocks.push_back(std::move(list.all));
  } else {
    file.blocks = layout == Layout::grid ? cut_grid(list, options.grid, options.scattered, source)
                                         : cut_sections(list, options.grid, source);
  }
  return file;
}

}  // namespace shapespline::reader
