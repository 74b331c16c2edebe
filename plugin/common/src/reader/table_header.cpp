#include "reader/table_header.hpp"

#include "reader/characters.hpp"
#include "reader/header.hpp"
#include "reader/survey.hpp"

namespace shapespline::reader {
namespace {

/// How many lines that are not empty are searched for the header.
constexpr std::size_t table_lines_searched = 200;
/// A line with more bytes than this is no header of a table.
constexpr std::size_t longest_table_header = 2000;
/// How many lines without a number may stand between the header and its first row.
constexpr std::size_t most_texts = 2;
/// A word with fewer letters is one slip away from too many others to be taken for misspelt.
constexpr std::size_t fewest_letters = 4;

struct FieldWord {
  std::string_view word;
  Field field;
};
constexpr FieldWord field_words[] = {{"profile", Field::profile},
                                     {"airfoil", Field::profile},
                                     {"aerofoil", Field::profile},
                                     {"z", Field::z},
                                     {"span", Field::z},
                                     {"chord", Field::chord},
                                     {"scale", Field::chord},
                                     {"twist", Field::twist},
                                     {"pivot", Field::pivot},
                                     {"x", Field::x},
                                     {"y", Field::y}};

/// The words of a name that tell it from others: "chord" of "Chord length".
std::vector<std::string_view> telling_words(const Name& name) {
  std::vector<std::string_view> words = words_of(name.bare);
  std::erase_if(words, [](std::string_view word) {
    return is_one_of(word, {"file", "filename", "name", "path", "length", "angle", "offset", "position", "pos",
                            "location", "coordinate", "point", "factor", "axis"});
  });
  return words;
}

std::optional<Field> field_of(const Name& name) {
  std::optional<Field> field;
  for (const std::string_view word : telling_words(name)) {
    const auto* const known = std::ranges::find(field_words, word, &FieldWord::word);
    if (known == std::end(field_words) || (field && field != known->field)) return std::nullopt;
    field = known->field;
  }
  return field;
}

/// One letter wrong, added or left out, or two neighbours swapped.
bool is_one_slip_from(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) || (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

const FieldWord* meant_word(const Name& name) {
  const std::vector<std::string_view> words = telling_words(name);
  if (words.size() != 1) return nullptr;
  const auto* const meant = std::ranges::find_if(field_words, [&](const FieldWord& known) {
    return known.word.size() >= fewest_letters && is_one_slip_from(words[0], known.word);
  });
  return meant == std::end(field_words) ? nullptr : meant;
}

std::optional<std::size_t> column_of(const std::vector<Name>& names, Field field) {
  const auto found = std::ranges::find(names, std::optional(field), field_of);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

bool next_content(Lines& lines, Line& line) {
  while (lines.next(line)) {
    if (line.kind == Line::Kind::content) return true;
  }
  return false;
}

bool has_number(const Row& row) { return std::ranges::any_of(row, &Cell::is_number); }

/// Takes up a row of units below the header, and finds the separator of the rows: a header in a comment may have
/// another.
bool find_rows(TableHeader& header) {
  Lines lines = header.rows;
  std::size_t texts = 0, seen = 0;
  for (Line line; seen < table_lines_searched && lines.next(line); ++seen) {
    if (line.kind == Line::Kind::empty) continue;
    if (const auto units = read_units(line, header.separator); units && units->size() <= header.names.size()) {
      // Between spaces, the empty cell below `profile` is not seen.
      std::vector<Name> aligned = *units;
      const auto profile = column_of(header.names, Field::profile);
      if (header.separator == ' ' && profile && aligned.size() + 1 == header.names.size()) {
        aligned.emplace(aligned.begin() + static_cast<std::ptrdiff_t>(*profile));
      }
      take_units(header.names, aligned);
      header.rows = lines;
    } else if (line.kind == Line::Kind::content && made_of(line.text, "-,;| \t")) {
      header.rows = lines;
    } else if (line.kind == Line::Kind::content) {
      Row row;
      for (const char separator : header.separator + std::string(separators)) {
        split(line.text, {separator}, row);
        if (row.size() < 2 || !has_number(row)) continue;
        header.separator = separator;
        return true;
      }
      // Text may stand between the header and the rows, to be refused with them.
      if (++texts > most_texts) return false;
    }
  }
  return false;
}

/// A list of points may have a column `profile` too. There it labels the points, several to a section, and is no file.
bool heads_table(const TableHeader& header, std::size_t profile, const std::function<bool(std::string_view)>& is_file) {
  const std::vector<Name>& names = header.names;
  Lines lines = header.rows;
  Row first, second;
  Line line;
  for (Row* row : {&first, &second}) {
    while (!has_number(*row) && next_content(lines, line)) split(line.text, {header.separator}, *row);
    row->resize(std::max(row->size(), names.size()));
  }
  const Cell& cell = first[profile];
  const bool places =
      column_of(names, Field::chord) || column_of(names, Field::twist) || column_of(names, Field::pivot);
  const bool has_points = std::ranges::count_if(names, &Name::is_coordinate) >= 2;
  const std::optional<std::size_t> z = column_of(names, Field::z);
  const bool same_station = cell.text == second[profile].text && (!z || first[*z].text == second[*z].text);
  const bool known = std::ranges::all_of(names, [](const Name& name) { return field_of(name).has_value(); });
  if (!cell.is_empty() && is_file(cell.text) && (places || !has_points || !same_station)) {
    return !cell.is_number() || places;
  }
  if (looks_like_file(cell.text)) return places || !has_points || !same_station;
  if (cell.is_number() || !z || !field_of(names[profile])) return false;
  return has_points ? places && !same_station : places || known;
}

std::optional<TableHeader> as_table_header(const Line& line, const Lines& after,
                                           const std::function<bool(std::string_view)>& is_file) {
  if (line.text.find_first_not_of("0123456789+-.,;eE \t") == std::string_view::npos) {
    return std::nullopt;  // Most lines.
  }
  for (const char separator : separators) {
    TableHeader header{line, read_names(line.text, separator), separator, after};
    const std::vector<Name>& names = header.names;
    if (names.size() < 2 ||
        std::ranges::any_of(names, [](const Name& name) { return read_cell(name.text).is_number(); })) {
      continue;
    }
    const auto misspelt = std::ranges::find_if(names, [](const Name& name) {
      const FieldWord* const meant = meant_word(name);
      return meant != nullptr && meant->field == Field::profile;
    });
    const std::size_t profile = column_of(names, Field::profile).value_or(misspelt - names.begin());
    // Between spaces, a sentence may have the word too.
    const auto fields = std::ranges::count_if(names, [](const Name& name) { return field_of(name).has_value(); });
    if (profile == names.size() || (separator == ' ' && 2 * fields <= std::ssize(names))) continue;
    if (find_rows(header) && heads_table(header, profile, is_file)) return header;
  }
  return std::nullopt;
}

}  // namespace

bool looks_like_file(std::string_view text) {
  const std::size_t dot = text.rfind('.');
  if (read_cell(text).is_number()) return false;
  return (dot != npos && dot > 0 && dot + 2 < text.size() && is_letter(text[dot + 1]) && is_letter(text[dot + 2])) ||
         (text.find_first_of("/\\") != npos && std::ranges::count_if(text, is_letter) > 2);
}

std::optional<TableHeader> find_table_header(Lines lines, const std::function<bool(std::string_view)>& is_file) {
  std::optional<TableHeader> found;
  double unit = 0, degrees = 0;
  std::string title;
  Line line;
  for (std::size_t seen = 0; seen < table_lines_searched && lines.next(line);) {
    if (line.kind == Line::Kind::empty || declares_separator(line)) continue;
    ++seen;
    if (line.whole.size() > longest_table_header) continue;
    const bool content = line.kind == Line::Kind::content;
    // Of several lines that could be the header, the last is.
    if (auto header = as_table_header(line, lines, is_file)) {
      found = std::move(header);
      continue;
    }
    if (found && content) break;
    if (unit == 0) unit = declared_unit(line.text);
    if (degrees == 0) degrees = declared_angle_unit(line.text);
    if (content && title.empty() && declared_unit(line.text) == 0) {
      const std::string_view text = trim(line.whole);
      title = text.substr(0, text.find_last_not_of(",; \t") + 1);
    }
  }
  if (found) {
    found->unit = unit;
    found->degrees = degrees;
    found->title = std::move(title);
  }
  return found;
}

std::map<Field, std::size_t> table_columns(const TableHeader& header, Source& source) {
  const std::vector<Name>& names = header.names;
  const std::size_t line = header.line.number;
  std::map<Field, std::size_t> columns;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::optional<Field> field = field_of(names[i]);
    if (!field || columns.emplace(*field, i).second) continue;
    source.fail(line, "the columns " + quote(names[columns.at(*field)].text) + " and " + quote(names[i].text) +
                          " mean the same; remove or rename one");
  }
  for (const Name& name : names) {
    if (field_of(name) || name.text.empty()) continue;
    if (const FieldWord* const meant = meant_word(name); meant != nullptr && !columns.contains(meant->field)) {
      source.fail(line, "the column " + quote(name.text) + " looks like a misspelt " + quote(meant->word) +
                            "; correct it, or give it quite another name");
    }
    source.warn(line, "the column " + quote(name.text) +
                          " is not read; a placement table has profile, z, chord, twist, pivot, x and y");
  }
  if (!columns.contains(Field::profile) || !columns.contains(Field::z)) {
    source.fail(line, "a placement table needs the columns profile and z, which say what each section is and where; " +
                          std::string("add the one that is missing"));
  }
  return columns;
}

}  // namespace shapespline::reader
