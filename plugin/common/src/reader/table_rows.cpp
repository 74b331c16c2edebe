#include "reader/table_rows.hpp"

#include "reader/characters.hpp"
#include "reader/values.hpp"
#include "shapespline/text.hpp"

namespace shapespline::reader {
namespace {

class StationReader {
 public:
  StationReader(const TableHeader& header, std::optional<char> decimal, Source& source)
      : header_(header),
        source_(source),
        columns_(table_columns(header, source)),
        values_(decimal, header.separator, source) {
    for (const auto& [field, column] : columns_) check_unit(field, header.names[column]);
    if (const Name* const chord = name_of(Field::chord)) {
      table_.chord_has_unit = chord->unit > 0;
      table_.chord_is_length = chord->unit > 0 || !contains(chord->bare, "scale");
    }
  }

  void read(const Line& line) {
    if (line.kind != Line::Kind::content || trim(line.whole) == trim(header_.line.whole)) return;
    split(line.text, {header_.separator}, row_);
    const std::size_t width = filled_width(row_);
    row_.resize(std::max(row_.size(), header_.names.size()));
    const std::string_view profile = row_[columns_.at(Field::profile)].text;
    const auto is_value = [&](const auto& entry) {
      return entry.first != Field::profile && row_[entry.second].is_numeric();
    };
    if (std::ranges::none_of(columns_, is_value) && (!looks_like_file(profile) || contains(trim(profile), " "))) {
      if (!note_) note_ = line;
      return;
    }
    if (note_) {
      source_.fail(note_->number, quote(trim(note_->text)) + " is no row of the table; correct it, or start the line " +
                                      "with # if it is a note");
    }
    if (width > header_.names.size() && row_[header_.names.size()].is_numeric()) {
      source_.fail(line.number, quote(trim(line.text)) + " has " + counted(width, "value") + ", but the header names " +
                                    counted(header_.names.size(), "column") + "; correct the row" +
                                    (header_.separator == ','   ? ", or use semicolons if commas mark the decimals"
                                     : header_.separator == ' ' ? ", and put a name with spaces in quotes"
                                                                : ""));
    }
    add(profile, line.number);
  }

  Stations finish() && {
    if (table_.rows.empty()) source_.fail(header_.line.number, "the table has no rows; add one for each section");
    const Values::Result lengths = std::move(values_).finish();
    table_.unit = lengths.unit;
    auto next = lengths.numbers.begin();
    for (Station& station : table_.rows) {
      for (std::size_t axis = 0; axis < 3; ++axis) station.origin[axis] = *next++;
      if (table_.chord_is_length) station.chord = *next++;
    }
    return std::move(table_);
  }

 private:
  [[nodiscard]] const Name* name_of(Field field) const {
    return columns_.contains(field) ? &header_.names[columns_.at(field)] : nullptr;
  }

  void check_unit(Field field, const Name& name) {
    const bool foreign = !made_of(name.foreign_unit, "-1");
    const std::size_t line = header_.line.number;
    if (field == Field::twist) {
      if (name.degrees > 0 || (!foreign && name.unit == 0)) return;
      source_.fail(line, quote(name.text) + " has no unit of angles that the reader knows; write [deg] or [rad]");
    }
    if (field == Field::pivot) {
      if (name.unit == 0) return;
      source_.fail(line, quote(name.text) + " is a length, but the pivot is an x of the profile before it is scaled; " +
                             "give it as in the profile, such as 0.25");
    }
    if (foreign && field != Field::profile) {
      source_.warn(line, quote(name.foreign_unit) + " is no unit of length, so the numbers are taken as they are; " +
                             "convert them if they need it");
    }
  }

  /// Nothing if the table lacks the column.
  [[nodiscard]] const Cell* number(Field field, std::size_t line) const {
    if (!columns_.contains(field)) return nullptr;
    const Cell& cell = row_[columns_.at(field)];
    if (!cell.is_number()) source_.fail(line, "in the column " + quote(name_of(field)->text) + ", " + complaint(cell));
    return &cell;
  }

  void add_length(Field field, std::size_t line) {
    const Cell* const cell = number(field, line);
    if (cell == nullptr) return values_.skip();
    values_.add(*cell, name_of(field)->unit > 0 ? name_of(field)->unit : header_.unit, line);
    if (field == Field::chord && cell->unit > 0) table_.chord_has_unit = true;
  }

  /// The value of a field that is no length.
  double plain(Field field, double fallback, std::size_t line) {
    const Cell* const cell = number(field, line);
    if (cell == nullptr) return fallback;
    if (cell->unit > 0 || (cell->degrees > 0 && field != Field::twist)) {
      source_.fail(line, quote(cell->text) + " has a unit that does not suit the column " +
                             quote(name_of(field)->text) + "; leave it out");
    }
    const double value = values_.value_of(*cell, line);
    if (field == Field::pivot && contains(name_of(field)->foreign_unit, "%")) return value / 100;
    for (const double unit : {cell->degrees, name_of(field)->degrees, header_.degrees}) {
      if (field == Field::twist && unit > 0) return value * unit;
    }
    return value;
  }

  void add(std::string_view profile, std::size_t line) {
    Station station{line, std::string(trim(profile))};
    for (const Field field : {Field::x, Field::y, Field::z}) add_length(field, line);
    if (table_.chord_is_length) {
      add_length(Field::chord, line);
    } else {
      station.chord = plain(Field::chord, 1, line);
    }
    station.twist = plain(Field::twist, 0, line);
    station.pivot = plain(Field::pivot, 0, line);
    table_.rows.push_back(std::move(station));
  }

  const TableHeader& header_;
  Source& source_;
  std::map<Field, std::size_t> columns_;
  Values values_;
  Stations table_;
  Row row_;
  std::optional<Line> note_;  ///< The first line of text, which only notes may follow.
};

void check_chords(const std::vector<Station>& rows, const Source& source) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].chord > 0 || (rows[i].chord == 0 && (i == 0 || i + 1 == rows.size()))) continue;
    source.fail(rows[i].line, "the chord is " + to_text(rows[i].chord) +
                                  "; it must be positive, or 0 for a tip in the first or the last row");
  }
}

/// The table runs the way that most of its steps do.
void check_order(const std::vector<Station>& rows, const Source& source) {
  std::ptrdiff_t votes = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) votes += rows[i].origin.z >= rows[i - 1].origin.z ? 1 : -1;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const double z = rows[i].origin.z, before = rows[i - 1].origin.z;
    if (votes >= 0 ? z > before : z < before) continue;
    const std::string other = " in line " + std::to_string(rows[i - 1].line);
    source.fail(rows[i].line, "z = " + to_text(z) +
                                  (z == before ? " repeats that" + other + "; give each section a z of its own"
                                               : " is out of order after " + to_text(before) + other +
                                                     "; correct it, or sort the rows by z"));
  }
}

}  // namespace

Stations read_stations(const TableHeader& header, std::optional<char> decimal, Source& source) {
  StationReader reader(header, decimal, source);
  Lines lines = header.rows;
  for (Line line; lines.next(line);) reader.read(line);
  Stations table = std::move(reader).finish();
  check_chords(table.rows, source);
  check_order(table.rows, source);
  return table;
}

}  // namespace shapespline::reader
