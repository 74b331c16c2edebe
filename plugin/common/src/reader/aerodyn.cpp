#include "reader/aerodyn.hpp"

#include "reader/airfoil.hpp"
#include "reader/characters.hpp"
#include "reader/point_list.hpp"

namespace shapespline::reader {
namespace {

/// NumCoords is among the first settings; this many lines that are no comments are searched for it.
constexpr std::size_t settings_searched = 30;

/// Where `key`, which is in lower case, stands in a line as a word after a value; else npos.
std::size_t find_key(const Line& line, std::string_view key) {
  const std::string text = lower(line.text);
  const std::size_t at = text.rfind(key);
  if (at == npos || at == 0 || !is_any_of(text[at - 1], " \t,;|\"")) return npos;
  return at + key.size() == text.size() || is_any_of(text[at + key.size()], " \t,;|\"!") ? at : npos;
}

/// The lines up to the settings that follow the coordinates in a polar file.
Lines coordinate_lines(Lines lines) {
  Lines end = lines, next = lines;
  for (Line line; next.next(line); end = next) {
    if (line.kind != Line::Kind::content) continue;
    if (find_key(line, "bl_file") != npos || find_key(line, "numtabs") != npos) break;
  }
  return lines.until(end);
}

}  // namespace

std::optional<AeroDyn> find_aerodyn(Lines lines) {
  Line line;
  for (std::size_t seen = 0; seen < settings_searched && lines.next(line);) {
    if (line.kind != Line::Kind::content) continue;
    ++seen;
    const std::size_t key = find_key(line, "numcoords");
    if (key == npos) continue;
    std::string_view value = trim(line.text.substr(0, key));
    const bool refers = value.starts_with('@') || value.starts_with("\"@");
    while (!value.empty() && is_any_of(value.front(), "@\"' ")) value.remove_prefix(1);
    while (!value.empty() && is_any_of(value.back(), "\"' \t,;|")) value.remove_suffix(1);
    if (refers || read_cell(value).is_numeric()) return AeroDyn{line, std::string(value), refers, lines};
  }
  return std::nullopt;
}

PointFile read_aerodyn(const AeroDyn& file, const ReadOptions& options, Source& source) {
  const std::size_t line = file.line.number;
  const Cell count = read_cell(file.value);
  if (!count.is_number()) source.fail(line, "NumCoords is " + quote(file.value) + ", which is no count; correct it");
  if (count.value == 0) {
    source.fail(line, "NumCoords is 0, so this AeroDyn file has no shape; give the airfoil's coordinate file");
  }
  const auto refuse_count = [&](std::size_t rows) {
    source.fail(line, "NumCoords announces " + file.value + " rows, the reference point among them, but the file has " +
                          std::to_string(rows) + "; restore the missing rows or correct the count");
  };
  const Lines lines = coordinate_lines(file.rest);
  Line first;
  for (Lines rest = lines; first.kind != Line::Kind::content;) {
    if (!rest.next(first)) refuse_count(0);
  }
  Format format{survey(lines, options.decimal, source)};
  format.header = find_header(lines, format.survey, options.columns, source);
  format.columns = choose_columns(format.survey, format.header, Layout::curve, options, source);
  const PointList list = read_point_list(lines, format, options.decimal, TextAmongPoints::none, source);
  const std::span<const Point> rows = list.all.points;
  (void)judge_strays(list.strays, rows.size(), std::nullopt, format, source);
  if (static_cast<double>(rows.size()) != count.value) refuse_count(rows.size());
  if (rows.size() < 2) source.fail(line, "the file has only the reference point; add the shape below it");

  // A reference point lies within the airfoil, so an outline that is whole with the first row has none.
  std::optional<std::vector<Point>> outline = as_airfoil(rows, list.line_of(0), source);
  const std::size_t skipped = outline && std::ranges::equal(*outline, rows) ? 0 : 1;
  if (skipped == 0) {
    source.warn(list.line_of(0), "this row should be the reference point, but is read as the trailing edge, where it " +
                                     std::string("lies; put a row such as 0.25 0 before it, and count that too"));
  } else {
    outline = as_airfoil(rows.subspan(1), list.line_of(1), source);
  }
  PointFile shape{
      .dimension = static_cast<int>(format.columns.dimension), .airfoil = outline.has_value(), .unit = list.unit};
  shape.blocks.push_back({.points = outline ? std::move(*outline) : std::vector(rows.begin() + 1, rows.end()),
                          .place = source.place(list.line_of(skipped))});
  return shape;
}

}  // namespace shapespline::reader
