#include "options/readers.hpp"

#include "options/words.hpp"
#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"

namespace shapespline::detail {
namespace {

std::string text_of(const Setting& s) { return *s.options.text(s.form.name); }

bool is_word(const Setting& s) {
  const std::string word = folded(text_of(s));
  return !word.empty() && word[0] >= 'a' && word[0] <= 'z';
}

/// 0 unless it is a whole number from 1 to `max_points`.
std::size_t point_count(std::string_view word) {
  const double value = parse_number(word).value_or(0);
  return value >= 1 && value <= max_points && value == std::floor(value) ? static_cast<std::size_t>(value) : 0;
}

}  // namespace

void read_columns(const Setting& s) {
  const std::string text = text_of(s);
  for (const std::string_view word : split(text, text.find(',') == std::string::npos ? " " : ",")) {
    s.request.reading.columns.emplace_back(word);
  }
}

void read_decimal(const Setting& s) {
  s.request.reading.decimal = s.form.choices[*s.options.choice(s.form.name, s.form.choices)][0];
}

void read_grid(const Setting& s) {
  const std::string text = text_of(s);
  const std::vector<std::string_view> words = split(text, "xX");
  const GridSize size{point_count(words.front()), point_count(words.back())};
  if (words.size() != 2 || size.rows == 0 || size.columns == 0) {
    refuse_value(s.form.name, text, "rows x columns, as in 12x30");
  }
  s.request.reading.grid = size;
}

void read_spacing(const Setting& s) {
  const std::vector<double> steps = s.options.numbers(s.form.name);
  if (steps.empty() || steps.size() > 2 || std::ranges::count(steps, 0) > 0) {
    refuse_value(s.form.name, text_of(s), "two steps that are not 0, as in 10,5");
  }
  s.request.reading.spacing = {steps.front(), steps.back()};
}

void read_layers(const Setting& s) {
  const std::string text = text_of(s);
  const std::vector<std::string_view> names = split(text, ",");
  (s.form.name == "layer" ? s.request.reading.layers : s.request.profile_layers).assign(names.begin(), names.end());
}

void read_family(const Setting& s) {
  s.spline.family = s.request.fitting.family = static_cast<Family>(*s.options.choice(s.form.name, s.form.choices));
}

void read_knots(const Setting& s) {
  if (is_word(s)) {
    s.spline.knots = static_cast<Knots>(*s.options.choice(s.form.name, s.form.choices));
  } else {
    s.spline.knot_values = s.options.numbers(s.form.name);
  }
}

void read_end_tangent(const Setting& s) {
  const bool last = s.form.name.starts_with("end");
  const std::vector<double> v = is_word(s) ? std::vector<double>{} : s.options.numbers(s.form.name);
  s.spline.tangent_in_columns[last ? 1 : 0] = v.size() == 2;
  (last ? s.spline.end_tangent : s.spline.start_tangent) =
      v.size() == 2 ? Vector{v[0], v[1]} : vector_option(s.options, s.form.name);
}

void read_closed(const Setting& s) {
  s.spline.closed = s.options.flag(s.form.name);
  s.spline.may_close = false;
}

void read_corners(const Setting& s) {
  const std::string text = text_of(s);
  for (const std::string_view word : split(text, ", ")) {
    if (folded(word) == "auto") {
      s.spline.auto_corners = true;
    } else if (const std::size_t number = point_count(word); number > 0) {
      s.spline.corners.push_back(number - 1);
    } else {
      refuse_value(s.form.name, word, "the numbers of points, counted from 1, or auto");
    }
  }
}

void read_corner_tangents(const Setting& s) {
  const std::string text = text_of(s);
  for (const std::string_view one : split(text, ":")) {
    const std::vector<std::string_view> words = split(one, ", ");
    if (s.spline.corner_tangents.empty()) s.spline.tangent_in_columns[2] = words.size() == 2;
    Vector& tangent = s.spline.corner_tangents.emplace_back();
    bool sound = words.size() == (s.spline.tangent_in_columns[2] ? 2 : 3);
    for (std::size_t k = 0; sound && k < words.size(); ++k) {
      const std::optional<double> value = parse_number(words[k]);
      sound = value.has_value();
      tangent[k] = value.value_or(0);
    }
    if (!sound) refuse_value(s.form.name, one, "vectors between colons, all of two numbers or of three, as in 1,0:0,1");
  }
}

void read_smooth(const Setting& s) {
  const std::string text = text_of(s);
  const std::optional<double> tolerance = parse_number(text);
  if (!(tolerance > 0) && folded(text) != "auto") refuse_value(s.form.name, text, "a distance above 0, or auto");
  s.request.cleaning.smooth = Smoothing{tolerance};
  s.request.reading.scattered = true;
}

void read_axis(const Setting& s) {
  s.request.placing.axis.emplace()[*s.options.choice(s.form.name, s.form.choices)] = 1;
}

void read_profile_corners(const Setting& s) {
  read_corners({s.options, s.form, s.request, s.request.v});
  s.request.shapes_profile = true;
}

void read_profile_open(const Setting& s) {
  s.request.v.closed = !s.options.flag(s.form.name);
  s.request.shapes_profile = true;
}

void read_range(const Setting& s) { s.request.range = range_option(s.options, s.form.name); }
void read_segments(const Setting& s) { s.request.fitting.segments = s.options.count(s.form.name, max_fit_segments); }
void read_color(const Setting& s) { s.request.output.color = color_option(s.options); }

void read_samples(const Setting& s) {
  const bool grid = s.request.command == Command::surface || s.request.command == Command::loft;
  s.request.output.samples = *s.options.count(s.form.name, grid ? 3000 : max_points);
  if (s.request.output.samples < 2) throw InputError("samples must be at least 2");
}

void read_compare(const Setting& s) {
  const std::string text = text_of(s);
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError("compare takes an option and its values, as in alpha=0,1,2");
  const std::string name = text.substr(0, equals);
  for (const std::string_view value : split(std::string_view(text).substr(equals + 1), ",")) {
    s.request.output.compared.push_back(parse(Options(s.options).set(name, std::string(value)).unset(s.form.name)));
    s.request.output.labels.push_back(std::string(name).append(" = ").append(value));
  }
}

}  // namespace shapespline::detail
