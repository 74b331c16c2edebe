#include "reader/point_list.hpp"

#include <cmath>

#include "reader/bytes.hpp"
#include "reader/characters.hpp"
#include "reader/headings.hpp"
#include "reader/values.hpp"

namespace shapespline::reader {
namespace {

/// The unit of each used column. A tangent or a girth without one has that of a coordinate.
std::vector<double> column_units(const Format& format) {
  std::vector<double> units;
  for (const std::size_t column : format.columns.used) {
    const double stated = format.columns.stated_units.empty() ? 0 : format.columns.stated_units[units.size()];
    const double own = stated == 0 && column < format.header.names.size() ? format.header.names[column].unit : stated;
    const bool tangent = units.size() >= format.columns.dimension;
    units.push_back(own > 0 ? own : tangent ? units[units.size() - format.columns.dimension] : format.header.unit);
  }
  return units;
}

PointBlock to_points(const std::vector<double>& numbers, const Columns& columns) {
  const std::size_t stride = columns.used.size();
  PointBlock block;
  block.points.resize(numbers.size() / stride);
  if (stride >= 2 * columns.dimension) block.tangents.resize(block.points.size());
  for (std::size_t i = 0; i < block.points.size(); ++i) {
    for (std::size_t axis = 0; axis < columns.dimension; ++axis) {
      block.points[i][axis] = numbers[i * stride + axis];
      if (!block.tangents.empty()) block.tangents[i][axis] = numbers[i * stride + columns.dimension + axis];
    }
    if (columns.girth) block.radii.push_back(columns.girth->share * numbers[(i + 1) * stride - 1]);
  }
  return block;
}

class ListReader {
 public:
  ListReader(const Format& format, std::optional<char> decimal, TextAmongPoints text, Source& source)
      : format_(format),
        text_(text),
        source_(source),
        units_(column_units(format)),
        values_(decimal, format.survey.dialect.separator, source),
        degrees_(format.columns.has_angle() ? format.columns.cylinder->degrees : 0) {}

  void read(const Line& line) {
    const Header& header = format_.header;
    if (line.kind == Line::Kind::comment && !is_disabled_point(line.text)) {
      list_.comments.push_back({count_, line.text});
    }
    if (line.kind == Line::Kind::comment || line.number == header.units_line) return;
    if (line.kind == Line::Kind::empty || repeats_header(line)) {
      previous_ = Previous::gap;
    } else if (header.certain && header.line.kind == Line::Kind::content && line.number <= header.line.number) {
      if (line.number < header.line.number && !declares_separator(line)) list_.strays.push_back({line, 0, false, true});
      judged_ = list_.strays.size();
    } else {
      split(line.text, format_.survey.dialect, row_);
      if (is_point(row_, format_)) {
        add_point(line);
      } else if (count_ > 0 || !declares_separator(line)) {
        add_stray(line);
      }
    }
  }

  PointList finish() && {
    if (count_ == 0) refuse_row(format_.survey.first, format_, source_);
    if (count_ > 1) warn_of_remark(last_);
    refuse_summary(last_);
    // An empty row sets no text apart in a double-spaced file, or between blocks.
    for (Stray& stray : list_.strays) {
      const bool between = stray.points_before > 0 && stray.points_before < count_;
      stray.touches_point = stray.touches_point || between || (count_ > 1 && list_.starts.size() == count_);
    }
    const Values::Result values = std::move(values_).finish();
    list_.all = to_points(values.numbers, format_.columns);
    list_.unit = values.unit;
    if (format_.columns.cylinder) convert(*format_.columns.cylinder);
    return std::move(list_);
  }

 private:
  enum class Previous { gap, point, stray };

  /// As where files were joined.
  [[nodiscard]] bool repeats_header(const Line& line) const {
    return count_ > 0 && format_.header.certain && trim(line.whole) == trim(format_.header.line.whole);
  }

  void add_stray(const Line& line) {
    // Tecplot goes on with the settings of a zone in further lines.
    const bool goes_on = previous_ == Previous::stray && list_.strays.back().heads_section && contains(line.text, "=");
    const bool heads = goes_on || (format_.survey.numeric[0] == 0 && is_section_title(line.text));
    if (heads && announces_blocked_zone(line.text)) {
      source_.fail(line.number, "this zone lists one coordinate after the other; save it with DATAPACKING=POINT");
    }
    list_.strays.push_back({line, count_, previous_ == Previous::point, false, heads});
    previous_ = Previous::stray;
  }

  /// Its place among the lengths is kept by a 0.
  void add_angle(const Cell& cell, std::size_t line) {
    if (cell.unit > 0) source_.fail(line, quote(cell.text) + " is a length where an angle belongs; correct it");
    if (cell.degrees > 0 && degrees_ > 0 && cell.degrees != degrees_) {
      source_.fail(line, quote(cell.text) + " is not in the unit of the other angles; give all in the same");
    }
    if (cell.degrees > 0) degrees_ = cell.degrees;
    angles_.push_back(values_.value_of(cell, line));
    values_.skip();
  }

  void convert(const Cylinder& cylinder) {
    if (!cylinder.arc && degrees_ == 0) degrees_ = evident_angle_unit(angles_, format_.header.line.number, source_);
    for (std::size_t i = 0; i < count_; ++i) {
      Point point = list_.all.points[i];
      if (point.x < 0) {
        source_.fail(list_.line_of(i), "the radius is negative; correct it, or the order of the columns");
      }
      point.y = !cylinder.arc ? in_degrees(angles_[i], degrees_) : point.y == 0 ? 0 : radian * point.y / point.x;
      if (!std::isfinite(point.y)) {
        source_.fail(list_.line_of(i), cylinder.arc ? "at this radius r*theta gives no angle; correct the row"
                                                    : "the angle is too large; correct it");
      }
      list_.cylindrical.push_back(point);
      list_.all.points[i] = to_cartesian(point, cylinder.axis);
    }
  }

  /// Text that has points on both sides, or stands between the header and the points, has to head a block.
  void check_strays_above() {
    const bool headed = format_.header.certain && format_.header.line.kind == Line::Kind::content;
    for (; judged_ < list_.strays.size(); ++judged_) {
      const Stray& stray = list_.strays[judged_];
      if ((count_ == 0 && !headed) || announced_count(stray.line)) continue;
      const bool headings = text_ != TextAmongPoints::none;
      if (text_ == TextAmongPoints::any || (stray.heads_section && (headings || count_ == 0))) continue;
      if (!headings || (stray.touches_point && stray.points_before > 0 && !is_heading(stray.line, format_))) {
        refuse_row(stray.line, format_, source_);
      }
    }
  }

  void add_point(const Line& line) {
    check_strays_above();
    if (previous_ == Previous::stray) list_.strays.back().touches_point = true;
    if (count_ == max_file_points) refuse_point_count(source_, line.number);
    if (previous_ != Previous::point) list_.starts.push_back({count_, line.number});
    if (count_ == 0 || line.number != last_.number + 1) list_.runs.push_back({count_, line.number});
    const Columns& columns = format_.columns;
    if (columns.section && *columns.section < row_.size()) {
      const std::string_view section = row_[*columns.section].text;
      if (count_ == 0 || (!section.empty() && section != section_)) {
        list_.named.push_back({count_, line.number});
        section_ = section;
      }
    }
    for (std::size_t i = 0; i < columns.used.size(); ++i) {
      if (i == 1 && columns.has_angle()) {
        add_angle(row_[columns.used[i]], line.number);
      } else {
        values_.add(row_[columns.used[i]], units_[i], line.number, i >= columns.dimension);
      }
    }
    if (columns.girth && row_[columns.girth->column].value < 0) {
      source_.fail(line.number, "the radius or diameter " + quote(row_[columns.girth->column].text) +
                                    " is negative; correct it, or choose the columns with --columns");
    }
    if (count_ == 0) warn_of_remark(line);
    last_ = line;
    ++count_;
    previous_ = Previous::point;
  }

  /// "10 20 were measured twice" at either end of the points may be a sentence, if other rows have no remarks.
  void warn_of_remark(const Line& line) {
    const bool expected = format_.survey.remarks || format_.columns.width > format_.columns.least_width;
    if (format_.survey.dialect.separator != ' ' || expected) return;
    Row row;
    split(line.text, format_.survey.dialect, row);
    if (row.size() <= format_.columns.width) return;
    source_.warn(line.number, quote(trim(line.text)) + " is read as a point; if it is a note, start it with #");
  }

  /// The row of sums under a sheet with labels has the form of a point.
  void refuse_summary(const Line& line) const {
    Row row;
    split(line.text, format_.survey.dialect, row);
    std::string label = lower(row[0].text);
    if (label.ends_with(':')) label.pop_back();
    if (!is_one_of(label, {"total", "totals", "sum", "summe", "gesamt", "average", "mean", "mittelwert"})) return;
    source_.fail(line.number,
                 quote(trim(line.text)) + " sums up the rows and is no point; remove it, or start it with #");
  }

  const Format& format_;
  TextAmongPoints text_;
  Source& source_;
  std::vector<double> units_;
  Values values_;
  double degrees_;  ///< The size of the unit of `angles_`; 0 while it is not known.
  std::vector<double> angles_;
  PointList list_;
  Row row_;
  Line last_;
  std::string_view section_;
  Previous previous_ = Previous::gap;
  std::size_t count_ = 0;
  std::size_t judged_ = 0;
};

}  // namespace

std::size_t PointList::line_of(std::size_t point) const {
  const BlockStart& run = *(std::ranges::upper_bound(runs, point, {}, &BlockStart::point) - 1);
  return run.line + (point - run.point);
}

PointList read_point_list(Lines lines, const Format& format, std::optional<char> decimal, TextAmongPoints text,
                          Source& source) {
  ListReader reader(format, decimal, text, source);
  for (Line line; lines.next(line);) reader.read(line);
  return std::move(reader).finish();
}

}  // namespace shapespline::reader
