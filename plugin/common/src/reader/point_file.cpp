#include "shapespline/common/point_file.hpp"

#include "reader/airfoil.hpp"
#include "reader/blocks.hpp"
#include "reader/bytes.hpp"
#include "reader/encoding.hpp"
#include "reader/height_table.hpp"
#include "reader/point_list.hpp"

namespace shapespline {
namespace {

using namespace reader;

void check_options(Layout layout, const ReadOptions& options, const Source& source) {
  if (options.decimal && *options.decimal != '.' && *options.decimal != ',') {
    source.fail(0, "the decimal mark is a point or a comma; give --decimal . or --decimal ,");
  }
  if (options.grid && layout == Layout::curve) {
    source.fail(0, "--grid does not apply to the points of one curve; leave it out");
  }
}

PointFile read_list(Lines lines, const Survey& rows, Layout layout, const ReadOptions& options, Source& source) {
  Format format{rows, find_header(lines, rows, options.columns, source)};
  format.columns = choose_columns(rows, format.header, options.columns, layout == Layout::grid, source);
  PointList list = read_point_list(lines, format, options.decimal, layout != Layout::curve, source);

  std::optional<std::vector<Point>> airfoil;
  if (layout != Layout::grid && !options.grid && !format.columns.radius && list.all.tangents.empty()) {
    airfoil = as_airfoil(list.all.points, list.starts[0].line, source);
  }
  PointFile file{.dimension = static_cast<int>(format.columns.dimension),
                 .airfoil = airfoil.has_value(),
                 .unit = list.unit,
                 .radius = format.columns.radius};
  file.title = judge_strays(list.strays, list.all.points.size(),
                            airfoil ? std::optional(bounds(*airfoil)) : std::nullopt, format, source);
  if (airfoil) {
    file.blocks.push_back({std::move(*airfoil)});
  } else if (layout == Layout::curve) {
    file.blocks.push_back(std::move(list.all));
  } else {
    file.blocks = (layout == Layout::grid ? cut_grid : cut_sections)(list, options.grid, source);
  }
  return file;
}

PointFile read_bytes(std::string_view bytes, Layout layout, const ReadOptions& options, Source& source) {
  std::string storage;
  const Lines lines(decode(bytes, storage, source), source);
  const Survey rows = survey(lines, options.decimal, source);
  std::optional<PointFile> table;
  if (layout == Layout::grid && options.columns.empty()) table = read_height_table(lines, rows, options, source);
  PointFile file = table ? std::move(*table) : read_list(lines, rows, layout, options, source);
  file.warnings = source.warnings();
  return file;
}

}  // namespace

PointFile read_point_file(const std::filesystem::path& path, Layout layout, const ReadOptions& options) {
  Source source(path == "-" ? "standard input" : path.string());
  check_options(layout, options, source);
  return read_bytes(load_bytes(path, source), layout, options, source);
}

PointFile parse_point_file(std::string_view bytes, std::string_view name, Layout layout, const ReadOptions& options) {
  Source source(name);
  check_options(layout, options, source);
  check_bytes(bytes, source);
  return read_bytes(bytes, layout, options, source);
}

}  // namespace shapespline
