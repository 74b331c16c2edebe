#include "shapespline/common/settings.hpp"

#include <charconv>

#include "options/words.hpp"
#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"

namespace shapespline {
namespace {

// In the order of their enums.
const std::vector<std::string_view> family_names{"eh", "catmull-rom", "alpha-b"};
const std::vector<std::string_view> unit_names{"mm", "cm", "m", "in", "ft"};
const std::vector<std::string_view> knot_names{"centripetal", "chord", "uniform", "x", "y", "z"};
const std::vector<std::string_view> axis_names{"x", "y", "z"};
const std::vector<std::string_view> plane_names{"xy", "xz", "yz"};

constexpr double default_corner_angle = 60;

template <class Enum>
std::optional<Enum> chosen(const Options& options, std::string_view name, const std::vector<std::string_view>& names) {
  const std::optional<std::size_t> index = options.choice(name, names);
  return index ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
}

Vector unit_vector(std::size_t axis) {
  Vector v;
  v[axis] = 1;
  return v;
}

bool starts_with_letter(const std::string& text) {
  const std::string word = detail::folded(text);
  return !word.empty() && word[0] >= 'a' && word[0] <= 'z';
}

void read_corners(const Options& options, const std::string& name, CurveOptions& result) {
  const std::optional<std::string> value = options.text(name);
  if (!value) return;
  for (const std::string_view word : detail::split(*value, ", ")) {
    if (detail::folded(word) == "auto") {
      result.corner_angle = options.number("corner-angle").value_or(default_corner_angle);
      continue;
    }
    const double number = detail::parse_number(word).value_or(0);
    if (number < 1 || number > max_points || number != std::floor(number)) {
      detail::refuse_value(name, word, "the numbers of points, counted from 1, or auto");
    }
    result.corners.push_back(static_cast<std::size_t>(number) - 1);
  }
}

/// `spelled` gives the name under which each option is to be looked up.
template <class Spelled>
CurveOptions read_spline(const Options& options, Spelled spelled, const Transform* plane) {
  CurveOptions result;
  result.family = chosen<Family>(options, spelled("family"), family_names).value_or(Family::eh);
  result.control = options.flag(spelled("control"));
  result.alpha = options.numbers(spelled("alpha"));
  result.lambda = options.numbers(spelled("lambda"));
  result.mu = options.numbers(spelled("mu"));
  const std::string knots = spelled("knots");
  if (starts_with_letter(options.text(knots).value_or("a"))) {
    result.knots = chosen<Knots>(options, knots, knot_names);
  } else {
    result.knot_values = options.numbers(knots);
  }
  if (plane != nullptr && (result.knots == Knots::x || result.knots == Knots::y)) {  // they name the file's columns
    const Vector column = result.knots == Knots::x ? plane->x : plane->y;
    result.knots = column.x != 0 ? Knots::x : column.y != 0 ? Knots::y : Knots::z;
  }
  result.tangents = chosen<Tangents>(options, spelled("tangents"), {"c2", "local", "given"});
  result.ends = chosen<Ends>(options, spelled("ends"), {"not-a-knot", "parabola", "natural", "reflect", "duplicate"});
  const auto tangent = [&](const std::string& name) -> std::optional<Vector> {
    if (!options.has(name)) return std::nullopt;
    if (starts_with_letter(*options.text(name))) return vector_option(options, name);
    const std::vector<double> v = options.numbers(name);
    if (v.size() == 2) return plane != nullptr ? plane->of_vector({v[0], v[1]}) : Vector{v[0], v[1]};
    return vector_option(options, name);
  };
  result.start_tangent = tangent(spelled("start-tangent"));
  result.end_tangent = tangent(spelled("end-tangent"));
  result.closed = options.flag(spelled("closed"));
  read_corners(options, spelled("corners"), result);
  result.optimize =
      chosen<Objective>(options, spelled("optimize"), {"stretch", "strain", "jerk", "shape", "monotonicity", "fair"});
  result.no_overshoot = options.flag(spelled("no-overshoot"));
  return result;
}

/// Which directions of a loft a plain option is for.
bool reaches_loft(const Options& options, const std::string& name, char direction) {
  if (name == "family" || name == "control") return true;
  if (name == "closed" || name == "corners") return direction == 'v';
  if (name == "knots" && direction == 'v') {
    const std::string rule = detail::folded(options.text(name).value_or(""));
    return rule == "centripetal" || rule == "chord" || rule == "uniform";
  }
  return direction == 'u';
}

}  // namespace

std::string_view name_of(Family family) { return family_names.at(static_cast<std::size_t>(family)); }
std::string_view name_of(Unit unit) { return unit_names.at(static_cast<std::size_t>(unit)); }

ReadOptions read_options(const Options& options) {
  ReadOptions result;
  if (const auto columns = options.text("columns")) {
    for (const std::string_view word : detail::split(*columns, columns->find(',') == std::string::npos ? " " : ",")) {
      result.columns.emplace_back(word);
    }
  }
  if (const auto mark = options.choice("decimal", {".", ","})) result.decimal = *mark == 0 ? '.' : ',';
  if (const auto grid = options.text("grid")) {
    const std::vector<std::string_view> words = detail::split(*grid, "xX");
    const auto size = [&](std::size_t k) {
      const double value = words.size() == 2 ? detail::parse_number(words[k]).value_or(0) : 0;
      if (value < 1 || value > max_points || value != std::floor(value)) {
        detail::refuse_value("grid", *grid, "rows x columns, as in 12x30");
      }
      return static_cast<std::size_t>(value);
    };
    result.grid = {size(0), size(1)};
  }
  return result;
}

Transform placement(const Options& options, std::optional<std::size_t> radius) {
  const bool about_z = options.command() == Command::revolve && options.choice("axis", axis_names).value_or(2) == 2;
  const std::size_t plane = options.choice("plane", plane_names).value_or(about_z ? 1 : 0);
  Transform map{unit_vector(plane == 2 ? 1 : 0), unit_vector(plane == 0 ? 1 : 2), unit_vector(2 - plane)};
  if (radius && options.command() == Command::revolve &&
      (radius == 0U ? map.x : map.y) == axis_option(options).direction) {
    std::swap(map.x, map.y);
  }
  return map;
}

CurveOptions curve_options(const Options& options, int dimension, std::optional<std::size_t> radius) {
  const Transform plane = placement(options, radius);
  return read_spline(
      options, [](const char* name) { return std::string(name); }, dimension == 2 ? &plane : nullptr);
}

CurveOptions direction_options(const Options& options, char direction) {
  const auto spelled = [&](const std::string& name) {
    std::string own = name + '-' + direction;
    const bool plain =
        !options.has(own) && (options.command() != Command::loft || reaches_loft(options, name, direction));
    return plain ? name : own;
  };
  return read_spline(options, spelled, nullptr);
}

CurveOptions profile_options(const Options& options) {
  CurveOptions result{.family = chosen<Family>(options, "family", family_names).value_or(Family::eh),
                      .closed = !options.flag("profile-open")};
  read_corners(options, "profile-corners", result);
  return result;
}

NurbsOptions nurbs_options(const Options& options) {
  if (options.command() == Command::fit) return {};
  return {chosen<Conversion>(options, "conversion", {"exact", "polynomial"}).value_or(Conversion::exact),
          options.number("tolerance")};
}

FitOptions fit_options(const Options& options) {
  return {chosen<Family>(options, "family", family_names).value_or(Family::eh),
          options.count("segments", max_fit_segments), options.number("tolerance")};
}

Axis axis_option(const Options& options) {
  return {{},
          unit_vector(options.choice("axis", axis_names).value_or(options.choice("plane", plane_names) == 0U ? 1 : 2))};
}

std::optional<Opening> opening_option(const Options& options) {
  return chosen<Opening>(options, "open", {"top", "bottom", "both", "none"});
}

std::optional<Vector> vector_option(const Options& options, std::string_view name) {
  const std::optional<std::string> value = options.text(name);
  if (!value) return std::nullopt;
  const auto axis = std::ranges::find(axis_names, detail::folded(*value));
  if (axis != axis_names.end()) return unit_vector(axis - axis_names.begin());
  const std::vector<double> v = options.numbers(name);
  if (v.size() != 3) detail::refuse_value(name, *value, "a vector, as in 0,0,1");
  return Vector{v[0], v[1], v[2]};
}

std::optional<Interval> range_option(const Options& options, std::string_view name) {
  const std::optional<std::string> value = options.text(name);
  if (!value) return std::nullopt;
  const std::vector<std::string_view> words = detail::split(*value, ":, ");
  const std::optional<double> low = detail::parse_number(words.front());
  const std::optional<double> high = detail::parse_number(words.back());
  if (words.size() != 2 || !low || !high) detail::refuse_value(name, *value, "two numbers, as in 0:8");
  return Interval{*low, *high};
}

std::optional<Unit> unit_option(const Options& options, std::string_view name) {
  return chosen<Unit>(options, name, unit_names);
}

std::optional<std::array<double, 3>> color_option(const Options& options) {
  const std::optional<std::string> value = options.text("color");
  if (!value) return std::nullopt;
  static const std::map<std::string, std::string> named{
      {"black", "000000"},  {"white", "ffffff"},   {"gray", "808080"},   {"grey", "808080"},
      {"silver", "c0c0c0"}, {"red", "ff0000"},     {"green", "008000"},  {"blue", "0000ff"},
      {"cyan", "00ffff"},   {"magenta", "ff00ff"}, {"yellow", "ffff00"}, {"orange", "ffa500"},
      {"purple", "800080"}, {"brown", "a52a2a"},   {"gold", "ffd700"},   {"teal", "008080"}};
  std::string word = detail::folded(*value);
  if (named.contains(word)) word = named.at(word);
  if (word.starts_with('#')) word.erase(0, 1);
  unsigned bits = 0;
  if (word.size() == 6 && std::from_chars(word.data(), word.data() + 6, bits, 16).ptr == word.data() + 6) {
    return std::array{(bits >> 16U) / 255.0, ((bits >> 8U) & 255U) / 255.0, (bits & 255U) / 255.0};
  }
  const std::vector<std::string_view> words = detail::split(word, ", ");
  std::array<double, 3> color{};
  for (std::size_t k = 0; k < 3; ++k) {
    color[k] = words.size() == 3 ? detail::parse_number(words[k]).value_or(-1) : -1;
    if (color[k] < 0 || color[k] > 1) {
      detail::refuse_value("color", *value, "#rrggbb, three numbers from 0 to 1, or a name such as red");
    }
  }
  return color;
}

}  // namespace shapespline
