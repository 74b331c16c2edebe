// A bare matrix of heights. The difficulty is to tell names from heights, since R and pandas name rows and columns by
// number. A header with an empty corner, or one cell short, says so. Otherwise a first row or column that counts from 0
// or 1 is names only if it does not go with the heights beside it.
#include "reader/height_matrix.hpp"

#include <cmath>

#include "reader/bytes.hpp"
#include "reader/characters.hpp"
#include "reader/stray.hpp"
#include "reader/values.hpp"

namespace shapespline::reader {
namespace {

/// A step this many times as high as any other between two rows is no part of the surface.
constexpr double cliff_ratio = 4;
/// What elevation models write where they have no height.
constexpr double void_marks[] = {-9999, -99999, -32767, -32768};

using Matrix = std::vector<std::vector<double>>;

bool counts_up(const std::vector<double>& values) {
  const auto skips = [](double a, double b) { return b != a + 1; };
  return values.size() > 1 && (values[0] == 0 || values[0] == 1) &&
         std::ranges::adjacent_find(values, skips) == values.end();
}

/// Whether the first of the `count` lines of a matrix, which `at(line, i)` gives, only numbers the others' entries.
template <class At>
bool starts_with_numbering(std::size_t count, std::size_t length, At at) {
  std::vector<double> first(length);
  for (std::size_t i = 0; i < length; ++i) first[i] = at(0, i);
  if (count < 3 || !counts_up(first)) return false;
  std::array<double, 2> steps{};  // The highest from the first line, and between later ones.
  for (std::size_t line = 1; line < count; ++line) {
    double& step = steps[line > 1 ? 1 : 0];
    for (std::size_t i = 0; i < length; ++i) step = std::max(step, std::abs(at(line, i) - at(line - 1, i)));
  }
  return steps[0] > cliff_ratio * steps[1];
}

class MatrixReader {
 public:
  MatrixReader(const Survey& survey, const ReadOptions& options, Source& source)
      : steps_(*options.spacing),
        source_(source),
        values_(options.decimal, survey.dialect.separator, source),
        format_{survey},
        first_(survey.numeric.front()),
        end_(survey.numeric.back() + 1) {
    use_columns();
  }

  void read(const Line& line) {
    const bool above = line.number < format_.survey.first.number && lines_.empty();
    if (above && unit_ == 0) unit_ = declared_unit(line.text);
    if (line.kind != Line::Kind::content || (above && declares_separator(line))) return;
    split(line.text, format_.survey.dialect, row_);
    if (above && has_column_names_ && takes_units(line)) return;
    if (above && (takes_names(line) || takes_setting(line))) return;
    check_filled(line);
    if (!is_point(row_, format_)) {
      strays_.push_back({line, lines_.size(), !lines_.empty() && line.number == lines_.back() + 1});
      return;
    }
    if (!strays_.empty() && strays_.back().points_before > 0) refuse_row(strays_.back().line, format_, source_);
    if (lines_.empty() && !strays_.empty()) {
      strays_.back().touches_point = strays_.back().line.number + 1 == line.number;
    }
    lines_.push_back(line.number);
    if (lines_.size() * (end_ - first_) > max_file_points) refuse_point_count(source_, line.number);
    for (std::size_t column = first_; column < end_; ++column) values_.add(row_[column], unit_, line.number);
  }

  PointFile finish() && {
    if (lines_.empty()) refuse_row(format_.survey.first, format_, source_);
    PointFile file{.dimension = 3, .title = judge_strays(strays_, lines_.size(), std::nullopt, format_, source_)};
    const Values::Result values = std::move(values_).finish();
    file.unit = values.unit;
    Matrix heights;
    const auto width = static_cast<std::ptrdiff_t>(end_ - first_);
    for (auto row = values.numbers.begin(); row != values.numbers.end(); row += width) {
      heights.emplace_back(row, row + width);
    }
    drop_numbering(heights);
    if (heights.size() < 2 || heights[0].size() < 2) {
      source_.fail(0, "the matrix has " + counted(heights.size(), "row") + " of " +
                          counted(heights[0].size(), "height") + "; a surface needs at least 2 of 2");
    }
    for (std::size_t i = 0; i < heights.size(); ++i) {
      PointBlock& block = file.blocks.emplace_back(PointBlock{.place = source_.place(lines_[i])});
      for (const double height : heights[i]) {
        const auto column = static_cast<double>(block.points.size());
        block.points.push_back({0 + column * steps_[0], 0 + static_cast<double>(i) * steps_[1], height});
      }
    }
    return file;
  }

 private:
  void use_columns() {
    format_.columns = {.least_width = end_, .width = end_};
    for (std::size_t column = first_; column < end_; ++column) format_.columns.used.push_back(column);
  }

  /// Whether the line names the columns. It may show that the first of them holds the names of the rows.
  bool takes_names(const Line& line) {
    const Row names(row_.begin(), row_.begin() + static_cast<std::ptrdiff_t>(filled_width(row_)));
    const bool short_of_one = names.size() + 1 == end_;
    const auto is_serial = [](const Cell& cell) { return cell.is_word() && has_digit(cell.text); };
    if (names.size() > end_ && std::all_of(names.begin() + 1, names.end(), is_serial)) {
      refuse_missing(format_.survey.first.number, end_, "missing");
    }
    if (has_column_names_ || (names.size() != end_ && !short_of_one) || names.size() < first_ + 2) return false;
    const Cell& corner = names[first_];
    const std::span<const Cell> rest = std::span(names).subspan(short_of_one ? first_ : first_ + 1);
    if (std::ranges::all_of(rest, &Cell::is_number)) {
      return (short_of_one || !corner.is_numeric()) && takes_numbers(line, rest);
    }
    if (std::ranges::any_of(names, &Cell::is_number) ||
        2 * std::ranges::count_if(rest, &Cell::is_word) <= std::ssize(rest)) {
      return false;
    }
    refuse_coordinates(line);
    const bool serial = std::ranges::all_of(rest, is_serial);
    const bool sure = serial || format_.survey.dialect.separator != ' ' || trim(line.text).starts_with('"');
    if (!sure) return false;
    const Role role = read_name(corner.text).role;
    const bool labels = role == Role::index || role == Role::section || role == Role::y || contains(corner.text, "\\");
    take_names(short_of_one ? first_ == 0 : labels);
    return true;
  }

  bool takes_numbers(const Line& line, std::span<const Cell> cells) {
    std::vector<double> numbers;
    for (const Cell& cell : cells) numbers.push_back(cell.value);
    if (counts_up(numbers) && format_.survey.counts) {
      take_names(true);
      return true;
    }
    source_.fail(line.number,
                 "this row is one height short, as is the row of x values in a table of heights; complete it or, if "
                 "the file has its own x and y, leave out --spacing");
  }

  bool takes_units(const Line& line) {
    const std::optional<std::vector<Name>> units = read_units(line, format_.survey.dialect.separator);
    if (!units) return false;
    const auto is_other = [&](const Name& name) { return name.unit > 0 && name.unit != units->back().unit; };
    if (std::ranges::any_of(*units, is_other)) {
      source_.fail(line.number, "the columns of heights have different units; give all in the same");
    }
    unit_ = units->back().unit;
    return true;
  }

  void take_names(bool of_rows_too) {
    has_column_names_ = true;
    has_row_names_ = of_rows_too;
    if (of_rows_too) ++first_;
    use_columns();
  }

  /// A spreadsheet's columns A, B, C come to X, Y and Z too.
  void refuse_coordinates(const Line& line) const {
    const std::vector<Name> names = read_names(line.text, format_.survey.dialect.separator);
    if (std::ranges::count_if(names, &Name::is_coordinate) < 2 || std::ranges::count(names, "c", &Name::bare) > 0) {
      return;
    }
    source_.fail(line.number, "the header " + quote(trim(line.text)) +
                                  " is that of a list of points, not of a matrix of heights; leave out --spacing");
  }

  /// The lines above an Esri ASCII grid.
  bool takes_setting(const Line& line) {
    if (row_.size() != 2 || !row_[1].is_number()) return false;
    const std::string key = lower(row_[0].text);
    if (key == "nodata_value") void_ = row_[1].value;
    if (key == "nrows" && steps_[1] > 0) {
      source_.warn(line.number,
                   "an Esri grid starts in the north, so it comes out mirrored; give --spacing a negative "
                   "DY to keep it as on the map");
    }
    return is_one_of(
        key, {"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "nodata_value"});
  }

  [[noreturn]] void refuse_missing(std::size_t line, std::size_t column, const std::string& what) const {
    source_.fail(line, "the height in column " + std::to_string(column + 1) + " is " + what +
                           "; fill it in, or give the known points as x, y and z, with --smooth");
  }

  void check_filled(const Line& line) {
    if (row_.size() < end_ || std::ranges::none_of(row_, &Cell::is_numeric)) return;
    if (!has_row_names_ && first_ > 0 && row_[first_ - 1].is_number()) {
      refuse_missing(format_.survey.first.number, first_ - 1, "missing");
    }
    // A title may have a few numbers, but no more than half of its cells.
    if (row_[first_].is_word() && 2 * std::ranges::count_if(row_, &Cell::is_number) <= std::ssize(row_)) return;
    for (std::size_t column = first_; column < end_; ++column) {
      const Cell& cell = row_[column];
      if (cell.is_empty()) refuse_missing(line.number, column, "missing");
      if (!cell.is_number()) refuse_missing(line.number, column, quote(cell.text) + ", which is no number");
      if (cell.value == void_) refuse_missing(line.number, column, quote(cell.text) + ", which stands for none");
      if (warned_of_void_ || std::ranges::count(void_marks, cell.value) == 0) continue;
      warned_of_void_ = true;
      source_.warn(line.number, quote(cell.text) + " in column " + std::to_string(column + 1) +
                                    " is taken as a height; if it stands for a missing one, fill it in");
    }
  }

  void drop_numbering(Matrix& heights) {
    const auto by_row = [&](std::size_t i, std::size_t j) { return heights[i][j]; };
    const auto by_column = [&](std::size_t j, std::size_t i) { return heights[i][j]; };
    if (!has_column_names_ && starts_with_numbering(heights.size(), heights[0].size(), by_row)) {
      source_.warn(lines_[0],
                   "this row only counts the columns, so it is left out; confirm by starting it with #, or "
                   "put names above it if it holds heights");
      heights.erase(heights.begin());
      lines_.erase(lines_.begin());
    }
    if (!has_row_names_ && first_ == 0 && starts_with_numbering(heights[0].size(), heights.size(), by_column)) {
      source_.warn(lines_[0],
                   "the first column only counts the rows, so it is left out; confirm by removing it, or "
                   "put names before it if it holds heights");
      for (std::vector<double>& row : heights) row.erase(row.begin());
    }
  }

  std::array<double, 2> steps_;
  Source& source_;
  Values values_;
  Format format_;
  std::size_t first_, end_;  ///< The cells of a row that hold heights.
  bool has_column_names_ = false, has_row_names_ = false, warned_of_void_ = false;
  double unit_ = 0;
  std::optional<double> void_;      ///< What the file says that it writes for a missing height.
  std::vector<std::size_t> lines_;  ///< Of the rows.
  std::vector<Stray> strays_;
  Row row_;
};

}  // namespace

PointFile read_height_matrix(Lines lines, const Survey& survey, const ReadOptions& options, Source& source) {
  if (!options.columns.empty() || options.grid) {
    source.fail(0, std::string(options.grid ? "--grid" : "--columns") +
                       " does not apply to a matrix of heights; leave it out, or --spacing");
  }
  const auto is_step = [](double step) { return step != 0 && std::isfinite(step * max_file_points); };
  if (!std::ranges::all_of(*options.spacing, is_step)) {
    source.fail(0, "the spacing needs two steps that are not 0 and not too large, as in --spacing 10,5");
  }
  MatrixReader reader(survey, options, source);
  for (Line line; lines.next(line);) reader.read(line);
  return std::move(reader).finish();
}

}  // namespace shapespline::reader
