#include "reader/names.hpp"

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

/// In bytes: a longer name has no meaning that the reader knows.
constexpr std::size_t longest_word = 100;

constexpr std::string_view fillers[] = {"coordinates", "coordinate", "koordinate", "coords", "coord", "position", "pos",
                                        "location",    "point",      "pt",         "value",  "wert",  "axis"};

bool is_angle_word(std::string_view word) {
  return is_one_of(word, {"theta", "th", "phi", "angle", "azimuth", "winkel", "\u03B8", "\u0398", "\u03D1", "\u03C6",
                          "\u03A6", "\u03D5"});
}

/// "r*theta", "rtheta", "r·θ" and "theta*r".
bool is_arc(std::string_view bare) {
  std::string product(bare);
  for (const std::string_view sign : {"*", " ", "_", "-", ".", "\u00B7", "\u00D7", "\u2219", "\u22C5"}) {
    if (product.size() > longest_word) return false;
    for (std::size_t at = 0; (at = product.find(sign)) != npos;) product.erase(at, sign.size());
  }
  const std::string_view text = product;
  return (text.starts_with('r') && is_angle_word(text.substr(1))) ||
         (text.ends_with('r') && contains(bare, "*") && is_angle_word(text.substr(0, text.size() - 1)));
}

Role role_of_word(std::string_view word) {
  for (const std::string_view filler : fillers) {
    if (word.size() != filler.size() + 1) continue;
    if (word.starts_with(filler)) return role_of_word(word.substr(filler.size()));
    if (word.ends_with(filler)) return role_of_word(word.substr(0, 1));
  }
  if (is_one_of(word, {"x", "easting"})) return Role::x;
  if (is_one_of(word, {"y", "northing"})) return Role::y;
  if (word == "z") return Role::z;
  if (is_one_of(word, {"r", "radius"})) return Role::radius;
  if (is_one_of(word, {"h", "height", "elevation", "h\u00F6he", "h\u00D6he", "hoehe"})) return Role::height;
  if (is_one_of(word, {"dx", "tx"})) return Role::dx;
  if (is_one_of(word, {"dy", "ty"})) return Role::dy;
  if (is_one_of(word, {"dz", "tz"})) return Role::dz;
  if (word == "dr") return Role::d_radius;
  if (word == "dh") return Role::d_height;
  if (is_angle_word(word)) return Role::angle;
  if (is_one_of(word,
                {"i", "n", "id", "idx", "index", "no", "nr", "num", "number", "name", "label", "node", "punkt"})) {
    return Role::index;
  }
  if (is_one_of(word, {"section", "station", "row", "curve"})) return Role::section;
  return Role::other;
}

Role role_of(std::string_view bare) {
  std::vector<std::string_view> words = words_of(bare);
  if (words.empty() || bare == "unnamed: 0") return Role::index;
  if (is_arc(bare)) return Role::arc;
  // "Angle theta", "polar angle"
  if (words.size() == 2 && is_angle_word(words[1]) &&
      (is_angle_word(words[0]) || is_one_of(words[0], {"polar", "azimuthal", "circumferential"}))) {
    return Role::angle;
  }
  if (words.size() == 1 && is_one_of(words[0], {"point", "pt", "pos"})) return Role::index;
  std::erase_if(words, [](std::string_view word) { return std::ranges::find(fillers, word) != std::end(fillers); });
  // Airfoil tables give fractions of the chord, as x/c.
  if (words.size() == 2 && (bare.ends_with("/c") || role_of_word(words[1]) == Role::index)) {
    const Role role = role_of_word(words[0]);
    return words[1] == "c" || role == Role::section || role == Role::index ? role : Role::other;
  }
  if (words.size() == 2 && role_of_word(words[0]) <= Role::height) {
    // "Radius r", "Height z"
    const Role role = role_of_word(words[1]);
    if (role == role_of_word(words[0]) || (role_of_word(words[0]) == Role::height && role <= Role::z)) return role;
  }
  return words.size() == 1 ? role_of_word(words[0]) : Role::other;
}

bool is_bracketed(std::string_view text) {
  return text.size() >= 2 && ((text[0] == '[' && text.back() == ']') || (text[0] == '(' && text.back() == ')'));
}

/// Takes the unit off the end of "theta_deg", "twist in degrees" or "theta°", and gives its size; else 0.
double strip_angle_unit(std::string_view& bare) {
  for (const std::string_view unit : {"degrees", "degree", "deg", "radians", "radian", "rad", "\u00B0", "\u00BA"}) {
    if (!bare.ends_with(unit)) continue;
    std::string_view stem = bare.substr(0, bare.size() - unit.size());
    while (!stem.empty() && is_any_of(stem.back(), " _/-,.")) stem.remove_suffix(1);
    if (stem.ends_with(" in") || stem.ends_with("_in")) stem.remove_suffix(3);
    if (role_of(stem) != Role::angle && !contains(stem, "twist")) continue;
    bare = stem;
    return unit_angle(unit);
  }
  return 0;
}

/// Between spaces, "x [mm]", "x mm", "r * theta" and "Point No." are each one name.
bool continues(const Name& name, std::string_view next) {
  if (name.text.size() > longest_word) return false;
  if (name.role == Role::radius && (is_one_of(next, {"*", "\u00B7"}) || name.text.ends_with('*'))) return true;
  if (name.text.ends_with("\u00B7")) return true;
  if ((name.role == Role::angle || name.bare == "twist") && unit_angle(next) > 0) return true;
  if (is_bracketed(next) || (name.is_coordinate() && unit_length(next) > 0)) return true;
  return is_one_of(name.bare, {"point", "pt"}) &&
         is_one_of(lower(next), {"#", "no", "no.", "nr", "nr.", "id", "number"});
}

}  // namespace

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t first = 0, end = 0; first < text.size(); first = end + 1) {
    for (end = first; end < text.size() && (is_letter(text[end]) || is_digit(text[end]) || !is_ascii(text[end]));) {
      ++end;
    }
    if (const std::string_view word = trim(text.substr(first, end - first)); !word.empty()) words.push_back(word);
  }
  return words;
}

bool Name::mentions_radius() const {
  return std::ranges::any_of(words_of(bare), [](std::string_view word) {
    return is_one_of(word, {"r", "r1", "r2", "ri", "ro", "radius", "radial"});
  });
}

bool Name::mentions_diameter() const {
  return bare == "d" || std::ranges::any_of(words_of(bare), [](std::string_view word) {
           return is_one_of(word, {"diameter", "diam", "dia", "od", "durchmesser", "\u00D8", "\u00F8", "\u2300"});
         });
}

bool is_loop_word(std::string_view word) {
  return is_one_of(word, {"loop", "contour", "kontur", "outline", "boundary", "ring", "polygon", "polyline", "hole",
                          "cutout", "island", "outer", "inner", "exterior", "interior"});
}

bool Name::names_loop() const {
  std::vector<std::string_view> words = words_of(bare);
  if (words.size() == 2 && role_of_word(words[1]) == Role::index) words.pop_back();
  if (words.size() != 1) return false;
  if (words[0].ends_with("id")) words[0].remove_suffix(2);
  return is_loop_word(words[0]) || is_one_of(words[0], {"section", "curve", "path", "shape", "part", "group"});
}

double bracketed_unit(std::string_view text) {
  return unit_length(is_bracketed(text) ? trim(text.substr(1, text.size() - 2)) : text);
}

double declared_unit(std::string_view text) {
  const std::string line = lower(text);
  std::vector<std::string_view> words = words_of(line);
  std::erase_if(words, [](std::string_view word) { return unit_angle(word) > 0 || word == "and"; });
  if (words.size() == 3 && words[1] == "in") words.erase(words.begin() + 1);
  return words.size() == 2 && is_one_of(words[0], {"unit", "units"}) ? unit_length(words[1]) : 0;
}

double declared_angle_unit(std::string_view text) {
  const std::string line = lower(text);
  const std::vector<std::string_view> words = words_of(line);
  const bool of_units = declared_unit(text) > 0;
  double found = 0;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const double unit = unit_angle(words[i]);
    if (unit == 0) continue;
    std::size_t subject = i - 1;
    while (subject > 0 && is_one_of(words[subject], {"in", "is", "are", "given", "unit", "units"})) --subject;
    // "Angle 30 deg" gives one angle, and says nothing of the others.
    const bool declares = is_angle_word(words[subject]) || words[subject] == "angles" || of_units ||
                          is_one_of(words[subject], {"unit", "units"});
    if (!declares) continue;
    if (found > 0 && unit != found) return 0;
    found = unit;
  }
  return found;
}

Name read_name(std::string_view text) {
  Name name{std::string(text)};
  const std::string lowered = lower(text);
  std::string_view bare = lowered;
  if (const std::size_t open = bare.find_last_of("[(");
      open > 0 && open < bare.size() && is_bracketed(bare.substr(open))) {
    name.unit = bracketed_unit(bare.substr(open));
    if (name.unit == 0) name.foreign_unit = trim(text.substr(open + 1, text.size() - open - 2));
    name.degrees = unit_angle(name.foreign_unit);
    bare = bare.substr(0, open);
  } else if (const double degrees = strip_angle_unit(bare); degrees > 0) {
    name.degrees = degrees;
  } else if (const std::size_t gap = bare.find_last_of(" _/-,."); gap > 0 && gap < bare.size()) {
    name.unit = unit_length(bare.substr(gap + 1));
    if (name.unit > 0) bare = trim(bare.substr(0, gap));
    if (name.unit > 0 && bare.ends_with(" in")) bare.remove_suffix(3);
  }
  name.bare = trim(bare);
  name.role = role_of(name.bare);
  return name;
}

std::vector<Name> read_names(std::string_view text, char separator) {
  Row row;
  split(text, {separator}, row);
  row.resize(filled_width(row));
  std::vector<Name> names;
  for (const Cell& cell : row) {
    const bool follows_name =
        separator == ' ' && !names.empty() && names.back().unit == 0 && names.back().foreign_unit.empty();
    if (follows_name && continues(names.back(), cell.text)) {
      names.back() = read_name(names.back().text + " " + std::string(cell.text));
    } else {
      names.push_back(read_name(cell.text));
    }
  }
  return names;
}

}  // namespace shapespline::reader
