#include "reader/header.hpp"

#include <deque>
#include <optional>

#include "reader/characters.hpp"
#include "reader/cylinder.hpp"

namespace shapespline::reader {
namespace {

/// How far above the first row a header is looked for.
constexpr std::size_t lines_searched = 200;
/// A line with more bytes than this for each column is no header.
constexpr std::size_t longest_name = 1000;
/// A line with more bytes than this is not searched for names among its words.
constexpr std::size_t longest_sentence = 200;

bool names_wanted(const std::vector<Name>& names, const std::vector<std::string>& wanted) {
  const auto is_named = [&](std::string_view name) {
    return !all_digits(name) && !columns_called(names, name).empty();
  };
  return std::ranges::any_of(
      wanted, [&](const std::string& entry) { return is_named(entry) || is_named(split_wanted(entry).column); });
}

/// "y vs x" and "the x z plane" speak of coordinates without heading columns.
bool is_prose(const std::vector<Name>& names) {
  return std::ranges::any_of(names, [](const Name& name) {
    return is_one_of(name.bare, {"vs", "vs.", "versus", "over", "against", "and", "of", "by", "the", "plane", "at", "=",
                                 "coordinates", "data", "points"});
  });
}

/// "r, theta_deg, z" is parted by its commas, also above rows that are parted by spaces.
bool lists_cylinder(std::string_view text) {
  return cylinder_of(read_names(text, ',')) || cylinder_of(read_names(text, ';'));
}

/// The names by column, if they suit the usual row. A header may leave out the columns of labels.
std::optional<std::vector<Name>> fit(std::vector<Name> names, const Survey& survey, char separator) {
  if (names.size() == survey.numeric.size() && names.size() <= survey.numeric.back()) {
    std::vector<Name> spread(survey.numeric.back() + 1);
    for (std::size_t i = 0; i < names.size(); ++i) spread[survey.numeric[i]] = std::move(names[i]);
    return spread;
  }
  // R and pandas print no name above the row numbers.
  if (survey.dialect.separator == ' ' && survey.counts && names.size() > 1 && names.size() + 1 == survey.width &&
      std::ranges::all_of(names, &Name::is_coordinate)) {
    names.insert(names.begin(), Name{.role = Role::index});
  }
  if (names.size() <= survey.numeric.back()) return std::nullopt;
  const bool aligned = separator != ' ' && separator == survey.dialect.separator;
  if (aligned || names.size() <= survey.width) return names;
  // Between spaces, only columns of remarks at the end may be left empty.
  const auto first_spare = names.begin() + static_cast<std::ptrdiff_t>(survey.width);
  const bool spare = std::none_of(first_spare, names.end(), [](const Name& name) { return name.role < Role::angle; });
  if (spare && std::ranges::count_if(names, &Name::is_coordinate) == std::ssize(survey.numeric)) return names;
  return std::nullopt;
}

[[noreturn]] void refuse_misfit(const Line& line, std::size_t names, const Survey& survey, const Source& source) {
  const std::string cause = quote(trim(survey.first.text)) + " has " + counted(survey.width, "value") +
                            ", but the header in line " + std::to_string(line.number) + " names " +
                            counted(names, "column");
  if (survey.commas_in_doubt && survey.width > names) {
    source.fail(survey.first.number, cause + "; if commas also mark the decimals, give --decimal , or save the file " +
                                         "with semicolons; if not, choose by number with --columns");
  }
  source.fail(survey.first.number, cause + "; correct the header, or choose by number with --columns");
}

/// The ways to read a line as a header: whole, or after a caption such as "Columns:".
std::vector<std::string_view> readings(const Line& line) {
  std::vector<std::string_view> texts{line.text, line.whole};
  if (const std::size_t colon = line.text.find(':'); colon != std::string_view::npos) {
    texts.insert(texts.begin(), line.text.substr(colon + 1));
    if (!is_one_of(lower(trim(line.text.substr(0, colon))), {"columns", "fields", "format"})) {
      std::swap(texts[0], texts[1]);
    }
  }
  // Tecplot's header.
  if (const std::size_t sign = line.text.find('=');
      sign != npos && lower(trim(line.text.substr(0, sign))) == "variables") {
    texts.insert(texts.begin(), line.text.substr(sign + 1));
  }
  return texts;
}

/// Cylindrical columns at the end of a sentence, as in "Blade sections (X, R*THETA, R)". To pass over such a line
/// would give a plausible, wrong shape.
std::optional<std::vector<Name>> cylinder_in_sentence(const Line& line, const Survey& survey) {
  const std::string_view text = trim(line.text);
  if (text.size() > longest_sentence) return std::nullopt;
  for (std::size_t gap = text.find_first_of(" (["); gap != npos; gap = text.find_first_of(" ([", gap + 1)) {
    const std::string_view before = trim(text.substr(0, gap));
    if (before.empty() || is_any_of(before.back(), ",;|") || read_name(before).role != Role::other) continue;
    std::string_view tail = text.substr(gap + 1);
    if (tail.ends_with('.') || tail.ends_with(':')) tail.remove_suffix(1);
    if (text[gap] != ' ') tail = tail.substr(0, tail.find_last_of(")]"));
    for (const char separator : separators) {
      std::vector<Name> names = read_names(tail, separator);
      const std::optional<Cylinder> cylinder = cylinder_of(names);
      if (!cylinder || cylinder->names.size() != names.size() || names.size() != survey.numeric.size()) continue;
      return fit(std::move(names), survey, separator);
    }
  }
  return std::nullopt;
}

std::optional<Header> certain_header(const Line& line, const Survey& survey, const std::vector<std::string>& wanted,
                                     const Source& source) {
  if (auto names = cylinder_in_sentence(line, survey)) return Header{line, std::move(*names), true};
  std::size_t misfit = 0;
  for (const std::string_view text : readings(line)) {
    for (const char separator : survey.dialect.separator + std::string(separators)) {
      const std::vector<Name> names = read_names(text, separator);
      const auto coordinates = std::ranges::count_if(names, &Name::is_coordinate);
      if (names.size() < 2 || (coordinates < 2 && !cylinder_of(names) && !names_wanted(names, wanted))) continue;
      if (separator == ' ' && (is_prose(names) || lists_cylinder(text))) continue;
      if (auto fitted = fit(names, survey, separator)) return Header{line, std::move(*fitted), true};
      const bool all_known = std::ranges::none_of(names, [](const Name& name) { return name.role == Role::other; });
      const bool aligned = separator != ' ' && separator == survey.dialect.separator;
      if (misfit == 0 && (all_known || aligned)) misfit = names.size();
    }
  }
  const bool by_number = !wanted.empty() && std::ranges::all_of(wanted, [](const std::string& entry) {
    return all_digits(split_wanted(entry).column);
  });
  if (misfit > 0 && line.kind == Line::Kind::content && !by_number) refuse_misfit(line, misfit, survey, source);
  return std::nullopt;
}

/// A line of words as wide as the rows. Its names may still give units, or mark an index.
std::optional<Header> possible_header(const Line& line, const Survey& survey) {
  Row row;
  split(line.text, {survey.dialect.separator}, row);
  if (std::ranges::any_of(row, [](const Cell& cell) { return cell.is_numeric() && has_digit(cell.text); })) {
    return std::nullopt;
  }
  auto names = fit(read_names(line.text, survey.dialect.separator), survey, survey.dialect.separator);
  if (!names) return std::nullopt;
  return Header{line, std::move(*names)};
}

std::optional<std::vector<Name>> units_row(const Line& line, const Survey& survey) {
  auto units = read_units(line, survey.dialect.separator);
  return units ? fit(std::move(*units), survey, survey.dialect.separator) : std::nullopt;
}

}  // namespace

WantedColumn split_wanted(std::string_view entry) {
  const std::size_t sign = entry.find('=');
  if (sign == npos) return {trim(entry), trim(entry)};
  return {trim(entry.substr(0, sign)), trim(entry.substr(sign + 1))};
}

std::optional<std::vector<Name>> read_units(const Line& line, char separator) {
  Row row;
  split(line.text, {separator}, row);
  row.resize(filled_width(row));
  std::vector<Name> units;
  std::size_t known = 0;
  for (const Cell& cell : row) {
    if (has_digit(cell.text) && cell.is_numeric()) return std::nullopt;
    const bool bracketed = !cell.is_empty() && is_any_of(cell.text[0], "[(");
    Name& name = units.emplace_back(Name{.unit = bracketed_unit(cell.text)});
    if (name.unit == 0 && (bracketed || unit_angle(cell.text) > 0)) {
      name.foreign_unit =
          bracketed ? read_name(std::string("x").append(cell.text)).foreign_unit : std::string(cell.text);
      name.degrees = unit_angle(name.foreign_unit);
    }
    known += name.unit > 0 || name.degrees > 0 || bracketed ? 1 : 0;
  }
  const std::size_t dashes = std::ranges::count(row, "-", &Cell::text);
  if (known == 0 || known + dashes < 2) return std::nullopt;
  return units;
}

void take_units(std::vector<Name>& names, const std::vector<Name>& units) {
  names.resize(std::max(names.size(), units.size()));
  for (std::size_t i = 0; i < units.size(); ++i) {
    if (names[i].unit > 0 || names[i].degrees > 0) continue;
    names[i].unit = units[i].unit;
    names[i].foreign_unit = units[i].foreign_unit;
    names[i].degrees = units[i].degrees;
  }
}

std::vector<std::size_t> columns_called(const std::vector<Name>& names, std::string_view wanted) {
  const Name sought = read_name(trim(wanted));
  const std::string lowered = lower(sought.text);
  std::vector<std::size_t> found;
  const auto collect = [&](auto matches) {
    if (!found.empty()) return;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!names[i].text.empty() && matches(names[i])) found.push_back(i);
    }
  };
  collect([&](const Name& name) { return name.text == sought.text; });
  collect([&](const Name& name) { return lower(name.text) == lowered; });
  collect([&](const Name& name) { return name.bare == lowered; });
  collect([&](const Name& name) { return sought.role <= Role::arc && name.role == sought.role; });
  return found;
}

Header find_header(Lines lines, const Survey& survey, const std::vector<std::string>& wanted, const Source& source) {
  std::deque<Line> above;  // The nearest first.
  for (Line line; lines.next(line) && line.number < survey.first.number;) {
    if (line.kind == Line::Kind::empty || declares_separator(line)) continue;
    if (line.whole.size() > longest_name * survey.width) continue;
    above.push_front(line);
    if (above.size() > lines_searched) above.pop_back();
  }

  std::optional<Header> found;
  for (const Line::Kind kind : {Line::Kind::content, Line::Kind::comment}) {
    for (const Line& line : above) {
      if (!found && line.kind == kind) found = certain_header(line, survey, wanted, source);
    }
  }
  std::optional<std::vector<Name>> units;
  std::size_t units_line = 0;
  for (const Line& line : above) {
    if (found && line.number <= found->line.number) break;
    if (auto row = units ? std::nullopt : units_row(line, survey)) {
      units = std::move(row);
      units_line = line.number;
    } else if (!found && line.kind == Line::Kind::content) {
      found = possible_header(line, survey);
      break;
    }
  }

  Header header = std::move(found).value_or(Header{});
  header.units_line = units_line;
  if (units) take_units(header.names, *units);
  for (const Line& line : above) {
    if (header.unit == 0) header.unit = declared_unit(line.text);
    if (header.degrees == 0) header.degrees = declared_angle_unit(line.text);
  }
  return header;
}

}  // namespace shapespline::reader
