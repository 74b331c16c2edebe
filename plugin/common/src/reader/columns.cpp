#include "reader/columns.hpp"

#include <charconv>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

using Indices = std::vector<std::size_t>;

bool has(const Indices& indices, std::size_t index) { return std::ranges::find(indices, index) != indices.end(); }

/// "1,2,3", as --columns takes it.
std::string as_option(const Indices& indices, std::size_t first, std::size_t count) {
  std::string text = "--columns ";
  for (std::size_t i = first; i < first + count; ++i) text += std::to_string(indices[i] + 1) + ",";
  text.pop_back();
  return text;
}

std::size_t wanted_column(const std::string& wanted, const Survey& survey, const Header& header, const Source& source) {
  if (all_digits(wanted)) {
    const std::size_t width = std::max(survey.width, header.names.size());
    std::size_t number = 0;
    std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    if (number >= 1 && number <= width) return number - 1;
    source.fail(survey.first.number,
                "there is no column " + wanted + "; give --columns numbers from 1 to " + std::to_string(width));
  }
  const Indices found = columns_called(header.names, wanted);
  if (found.size() == 1) return found[0];
  if (header.line.number == 0) {
    source.fail(0, "no header names a column " + quote(wanted) + "; give --columns numbers, counted from 1");
  }
  source.fail(header.line.number, "the header " + quote(trim(header.line.whole)) + " has " +
                                      (found.empty() ? "no column " : "more than one column ") + quote(wanted) +
                                      "; give --columns its names, or numbers counted from 1");
}

Columns as_wanted(const std::vector<std::string>& wanted, const Survey& survey, const Header& header,
                  const Source& source) {
  if (wanted.size() < 2 || wanted.size() == 5 || wanted.size() > 6) {
    source.fail(0, "--columns names " + counted(wanted.size(), "column") +
                       "; give two or three coordinates, then as many tangent components if there are any");
  }
  Columns columns{.dimension = wanted.size() > 3 ? wanted.size() / 2 : wanted.size()};
  for (const std::string& name : wanted) {
    const std::size_t column = wanted_column(name, survey, header, source);
    if (has(columns.used, column)) {
      source.fail(0, "--columns names column " + std::to_string(column + 1) + " twice; name each column once");
    }
    columns.used.push_back(column);
  }
  return columns;
}

Columns on_cylinder(Cylinder cylinder, Indices used, const Header& header) {
  if (cylinder.degrees == 0 && used[1] < header.names.size()) cylinder.degrees = header.names[used[1]].degrees;
  if (cylinder.degrees == 0) cylinder.degrees = header.degrees;
  const std::size_t dimension = used.size();
  return {.used = std::move(used), .dimension = dimension, .cylinder = std::move(cylinder)};
}

/// The numbers of the columns for which `count` bare names stand in a file without a header.
std::vector<std::string> in_file_order(std::size_t count, const std::string& example, const Survey& survey,
                                       const Source& source) {
  const std::size_t skipped = survey.counts && survey.numeric.size() == count + 1 ? 1 : 0;
  if (survey.numeric.size() != count + skipped) {
    source.fail(survey.first.number, "the rows have " + counted(survey.numeric.size(), "number") +
                                         ", and --columns names " + std::to_string(count) +
                                         "; say which is which, as in --columns " + example);
  }
  std::vector<std::string> columns;
  for (std::size_t i = 0; i < count; ++i) columns.push_back(std::to_string(survey.numeric[i + skipped] + 1));
  return columns;
}

/// For --columns such as "r,theta_deg,z" or "r=2,theta_deg=3,z=4". Without a header, bare names stand for the columns
/// in the order of the file.
std::optional<Columns> as_wanted_cylinder(const std::vector<std::string>& wanted, const Survey& survey,
                                          const Header& header, const Source& source) {
  std::vector<Name> meanings;
  std::vector<std::string> columns;
  for (const std::string& entry : wanted) {
    meanings.push_back(read_name(split_wanted(entry).meaning));
    columns.emplace_back(split_wanted(entry).column);
  }
  const std::optional<Cylinder> cylinder = cylinder_of(meanings);
  if (!cylinder || cylinder->names.size() != wanted.size()) return std::nullopt;
  if (!header.certain && std::ranges::none_of(columns, all_digits)) {
    columns = in_file_order(columns.size(), "r=1,theta_deg=2,z=3", survey, source);
  }
  const Indices found = as_wanted(columns, survey, header, source).used;
  Indices used;
  for (const std::size_t i : cylinder->names) used.push_back(found[i]);
  Columns result = on_cylinder(*cylinder, std::move(used), header);
  for (const std::size_t i : cylinder->names) result.stated_units.push_back(meanings[i].unit);
  return result;
}

Columns by_option(const std::vector<std::string>& wanted, const Survey& survey, const Header& header, Source& source) {
  if (auto columns = as_wanted_cylinder(wanted, survey, header, source)) return std::move(*columns);
  Columns columns = as_wanted(wanted, survey, header, source);
  std::vector<Name> chosen;
  for (const std::size_t column : columns.used) {
    if (header.certain && column < header.names.size()) chosen.push_back(header.names[column]);
  }
  if (cylinder_of(chosen)) {
    source.warn(header.line.number, "the radius and the angle are taken as they are, not converted; to convert them, " +
                                        std::string("say what they are, as in --columns r=1,theta_deg=2,z=3"));
  }
  return columns;
}

void add_girth(Columns& columns, const Girth& girth) {
  columns.girth = girth;
  columns.used.push_back(girth.column);
  columns.stated_units.resize(columns.used.size());
  columns.stated_units.back() = girth.unit;
}

/// For --columns such as "x,y,z,r" or "1,2,3,d=5", whose `entry` is the girth.
Columns with_girth_by_option(std::vector<std::string> wanted, std::size_t entry, const Survey& survey,
                             const Header& header, Source& source) {
  std::vector<std::string> meanings;
  for (std::string& column : wanted) {
    meanings.emplace_back(split_wanted(column).meaning);
    column = std::string(split_wanted(column).column);
  }
  if (!header.certain && std::ranges::none_of(wanted, all_digits)) {
    wanted = in_file_order(wanted.size(), "1,2,3,r=4", survey, source);
  }
  const std::size_t column = wanted_column(wanted[entry], survey, header, source);
  const Name name = all_digits(meanings[entry]) ? header.names[column] : read_name(meanings[entry]);
  wanted.erase(wanted.begin() + static_cast<std::ptrdiff_t>(entry));
  meanings.erase(meanings.begin() + static_cast<std::ptrdiff_t>(entry));

  std::vector<Name> names;
  for (const std::string& meaning : meanings) names.push_back(read_name(meaning));
  if (cylinder_of(names)) {
    for (std::size_t i = 0; i < wanted.size(); ++i) wanted[i] = meanings[i] + "=" + wanted[i];
  }
  Columns columns = by_option(wanted, survey, header, source);
  if (wanted.size() <= 3 && std::ranges::all_of(names, [](const Name& axis) { return axis.role <= Role::z; }) &&
      !header.certain) {
    const Indices given = columns.used;
    const auto role = [&](std::size_t i) { return names[std::ranges::find(given, i) - given.begin()].role; };
    std::ranges::sort(columns.used, {}, role);
  }
  if (has(columns.used, column)) {
    source.fail(0, "--columns names column " + std::to_string(column + 1) + " twice; name each column once");
  }
  add_girth(columns, {column, girth_share(name), name.unit});
  return columns;
}

/// Finds the columns of a header by their meaning.
class Roles {
 public:
  Roles(const Header& header, const Source& source) : header_(header), source_(source) {}

  [[nodiscard]] bool has(Role role) const { return std::ranges::count(header_.names, role, &Name::role) > 0; }

  [[nodiscard]] std::size_t column(Role role) const {
    const auto found = std::ranges::find(header_.names, role, &Name::role);
    if (std::ranges::count(header_.names, role, &Name::role) > 1) {
      fail("more than one column is " + quote(found->bare) + "; choose by number with --columns");
    }
    return found - header_.names.begin();
  }

  [[noreturn]] void fail(const std::string& message) const { source_.fail(header_.line.number, message); }

 private:
  const Header& header_;
  const Source& source_;
};

/// A radius goes before its axis, but x stays first. A height is z, or y beside x and z.
std::vector<Role> coordinate_roles(const Roles& roles) {
  std::vector<Role> axes;
  for (const Role role : {Role::x, Role::y, Role::z}) {
    if (roles.has(role)) axes.push_back(role);
  }
  if (roles.has(Role::height) && !roles.has(Role::z)) axes.push_back(Role::height);
  if (axes.size() == 1 && roles.has(Role::radius)) {
    if (roles.has(Role::angle) || roles.has(Role::arc)) {
      roles.fail("more than one column is a radius or an angle; choose, as in --columns r=1,theta_deg=2,z=3");
    }
    axes.insert(axes[0] == Role::x ? axes.end() : axes.begin(), Role::radius);
  }
  if (axes.size() < 2) roles.fail("the header names the same coordinate twice; choose by number with --columns");
  return axes;
}

Role tangent_role(Role axis, const Roles& roles) {
  if (axis == Role::height && !roles.has(Role::d_height)) return Role::dz;
  return static_cast<Role>(static_cast<int>(axis) + static_cast<int>(Role::dx));
}

/// A column of numbers that is neither read nor an index, and so might be a third coordinate.
std::optional<std::size_t> spare_column(const Columns& columns, const Survey& survey, const Header& header) {
  for (const std::size_t column : survey.numeric) {
    const bool index = header.names[column].role == Role::index || (column == survey.numeric[0] && survey.counts);
    const bool loop = header.names[column].names_loop();
    if (columns.dimension == 2 && !index && !loop && !has(columns.used, column)) return column;
  }
  return std::nullopt;
}

void add_girth_by_name(Columns& columns, const Header& header, Source& source) {
  if (const std::optional<Girth> girth = find_girth(header, columns.used, source)) add_girth(columns, *girth);
}

Columns by_cylindrical_names(const Cylinder& cylinder, const Survey& survey, const Header& header, bool path,
                             Source& source) {
  const Roles roles(header, source);
  for (const Role role : {Role::dx, Role::dy, Role::dz, Role::d_radius, Role::d_height}) {
    if (roles.has(role)) roles.fail("cylindrical coordinates take no tangents; leave them out with --columns");
  }
  Columns columns = on_cylinder(cylinder, cylinder.names, header);
  if (path) add_girth_by_name(columns, header, source);
  if (const auto spare = spare_column(columns, survey, header); spare && !header.names[*spare].is_turn()) {
    roles.fail("beside a radius and an angle, the column " + quote(header.names[*spare].text) +
               " could be the axis; call it z if it is, or leave it out with --columns r,theta");
  }
  return columns;
}

Columns by_name(const Survey& survey, const Header& header, bool path, Source& source) {
  if (const auto cylinder = cylinder_of(header.names)) {
    return by_cylindrical_names(*cylinder, survey, header, path, source);
  }
  const Roles roles(header, source);
  const std::vector<Role> axes = coordinate_roles(roles);
  Columns columns{.dimension = axes.size()};
  for (const Role axis : axes) columns.used.push_back(roles.column(axis));
  for (const Role axis : axes) {
    if (const Role role = tangent_role(axis, roles); roles.has(role)) columns.used.push_back(roles.column(role));
  }
  if (columns.used.size() % axes.size() != 0) {
    roles.fail("only some coordinates have a tangent column; add the rest, or leave them out with --columns");
  }
  if (path) add_girth_by_name(columns, header, source);
  if (const auto spare = spare_column(columns, survey, header)) {
    source.warn(header.line.number, "the column " + quote(header.names[*spare].text) +
                                        " is not read; if it is a coordinate, choose with --columns");
  }
  return columns;
}

/// The first two or more numeric columns with no label between them, else all of them.
Indices adjacent_numbers(const Survey& survey) {
  Row row;
  split(survey.first.text, survey.dialect, row);
  Indices run;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i].is_numeric()) run.push_back(i);
    if (!row[i].is_word()) continue;
    if (run.size() >= 2) break;
    run.clear();
  }
  return run.size() >= 2 ? run : survey.numeric;
}

[[noreturn]] void refuse_doubtful_commas(const Line& line, std::size_t count, const Source& source,
                                         const std::string& otherwise) {
  source.fail(line.number, quote(trim(line.text)) + " could be " + counted(count, "number") +
                               ", or fewer with decimal commas; choose with --decimal , or " + otherwise);
}

/// For a header that says too little to choose by, but enough to doubt the order.
void warn_of_order(const Indices& used, const Header& header, Source& source) {
  for (std::size_t i = 0; i < used.size() && used[i] < header.names.size(); ++i) {
    const Name& name = header.names[used[i]];
    const bool early = i == 0 && (name.role == Role::z || name.role == Role::height);
    const bool late = i > 0 && (name.role == Role::x || name.mentions_radius());
    if (!early && !late) continue;
    source.warn(header.line.number, "the columns are read in the order of the file, so " + quote(name.text) +
                                        (early ? " is" : " is not") +
                                        " the first coordinate; change that with --columns");
    return;
  }
}

Columns by_position(const Survey& survey, const Header& header, bool grid, bool path, Source& source) {
  Indices used = adjacent_numbers(survey);
  const bool counts = survey.counts && used[0] == survey.numeric[0];
  // Between spaces, the header may be a title that happens to start with "Point".
  const bool spaced = survey.dialect.separator == ' ';
  const bool named = used[0] < header.names.size() && header.names[used[0]].role == Role::index &&
                     (counts || (!spaced && !header.names[used[0]].text.empty()));
  if ((named && used.size() > 2) || (counts && used.size() == 4)) {
    used.erase(used.begin());
  } else if (counts && used.size() == 3 && survey.counts_beside_decimals) {
    source.warn(survey.first.number, "column " + std::to_string(used[0] + 1) +
                                         " is read as x; if it only counts the rows, give " + as_option(used, 1, 2));
  }
  const std::string name = lower(source.name());
  if (used.size() > 3 && (name.ends_with(".xyz") || name.ends_with(".pts"))) used.resize(3);
  if (used.size() > 3) {
    const char* or_radius = path && used.size() == 4 ? ", or --columns x,y,z,r if the last is a radius" : "";
    if (survey.commas_in_doubt && !grid) {
      refuse_doubtful_commas(survey.first, used.size(), source, as_option(used, 0, 3) + or_radius);
    }
    source.fail(survey.first.number,
                "the rows have " + counted(used.size(), "number") +
                    " and no header says which are x, y and z; choose, as in " + as_option(used, 0, 3) + or_radius +
                    (grid ? " (a bare matrix of heights needs --spacing DX,DY; a table of heights needs x in its first "
                            "row, y in its first column and an empty corner)"
                          : ""));
  }
  if (!spaced) warn_of_order(used, header, source);
  return {.used = used, .dimension = used.size()};
}

/// The column that says which block a point is in. A loop may also be named by an index that does not count the rows.
std::optional<std::size_t> block_column(const Columns& columns, const Survey& survey, const Header& header,
                                        Layout layout) {
  if (!header.certain || (layout != Layout::curve && columns.dimension < 3)) return std::nullopt;
  std::optional<std::size_t> index;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    const Name& name = header.names[i];
    if (has(columns.used, i)) continue;
    if (layout != Layout::curve ? name.role == Role::section : name.names_loop()) return i;
    const bool counts = survey.counts && i == survey.numeric[0];
    if (layout == Layout::curve && name.role == Role::index && !counts && !name.text.empty() && !index) index = i;
  }
  return index;
}

}  // namespace

Columns choose_columns(const Survey& survey, const Header& header, Layout layout, const ReadOptions& options,
                       Source& source) {
  const std::vector<std::string>& wanted = options.columns;
  const bool path = options.path && layout == Layout::curve;
  if (survey.padded && !header.certain) {
    refuse_doubtful_commas(*survey.padded, survey.numeric.size(), source, "--decimal .");
  }
  const std::optional<std::size_t> entry = path ? girth_entry(wanted, header) : std::nullopt;
  Columns columns = entry             ? with_girth_by_option(wanted, *entry, survey, header, source)
                    : !wanted.empty() ? by_option(wanted, survey, header, source)
                    : header.certain  ? by_name(survey, header, path, source)
                                      : by_position(survey, header, layout == Layout::grid, path, source);
  for (std::size_t k = 0; k < columns.dimension && header.certain && !columns.cylinder; ++k) {
    const std::size_t column = columns.used[k];
    if (column < header.names.size() && header.names[column].role == Role::radius) columns.radius = k;
  }
  const std::size_t last_number = header.certain ? survey.numeric.back() : adjacent_numbers(survey).back();
  columns.least_width = std::max(last_number, std::ranges::max(columns.used)) + 1;
  const bool has_names = header.certain || survey.dialect.separator != ' ';
  columns.width = std::max(columns.least_width, has_names ? header.names.size() : 0);
  columns.section = block_column(columns, survey, header, layout);
  for (const std::size_t column : columns.used) {
    if (columns.girth && column == columns.girth->column) continue;
    if (column >= header.names.size() || !has_names || !header.names[column].mentions_diameter()) continue;
    source.warn(header.line.number, quote(header.names[column].text) +
                                        " is taken as it is; if it is a diameter to revolve, halve it in the file");
  }
  for (const std::size_t column : columns.used) {
    if (column >= header.names.size() || !has_names || made_of(header.names[column].foreign_unit, "-1")) continue;
    if (columns.has_angle() && column == columns.used[1]) {
      if (columns.cylinder->degrees > 0) continue;
      source.fail(header.line.number, quote(header.names[column].foreign_unit) +
                                          " is no unit of angles that the reader knows; write [deg] or [rad]");
    }
    source.warn(header.line.number, quote(header.names[column].foreign_unit) +
                                        " is no unit of length, so the numbers are taken as they are; " +
                                        "convert them with --scale if they need it");
    break;
  }
  return columns;
}

}  // namespace shapespline::reader
