#include "job/report.hpp"

#include <nlohmann/json.hpp>

#include "shapespline/analysis.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/text.hpp"

namespace shapespline::job {
namespace {

std::string class_name(std::optional<int> order) { return order ? "C" + std::to_string(*order) : "CN"; }

std::optional<int> lower(std::optional<int> a, std::optional<int> b) { return a && b ? std::min(a, b) : a ? a : b; }

std::vector<std::size_t> from_one(std::vector<std::size_t> indices) {
  for (std::size_t& index : indices) ++index;
  return indices;
}

void add_list(Report& report, const std::string& name, std::vector<double> values) {
  if (!values.empty()) report.emplace_back(name, std::move(values));
}

bool is_from_drawing(const std::optional<CleaningReport>& cleaning) { return cleaning && cleaning->points == 0; }

/// Of all the curves together, with their outliers counted through.
std::optional<CleaningReport> cleaning_of(const std::vector<Curve>& curves) {
  std::optional<CleaningReport> whole;
  for (const Curve& curve : curves) {
    const std::optional<CleaningReport> own = cleaning_report(curve);
    if (!own) continue;
    if (!whole) whole.emplace();
    for (const std::size_t outlier : own->outliers) whole->outliers.push_back(whole->points + outlier);
    whole->points += own->points;
    whole->tolerance = std::max(whole->tolerance, own->tolerance);
    whole->max_error = std::max(whole->max_error, own->max_error);
    whole->lines += own->lines;
    whole->arcs += own->arcs;
  }
  return whole;
}

/// Several curves, as a fit or a plate has them, are summed up.
void describe_curves(const std::vector<Curve>& curves, const NurbsOptions& conversion, Report& report) {
  std::size_t points = 0;
  std::size_t segments = 0;
  std::size_t poles = 0;
  std::size_t degree = 0;
  double length = 0;
  double error = 0;
  std::optional<int> continuity;
  std::array<std::vector<double>, 3> shapes;
  for (const Curve& curve : curves) {
    const NurbsCurve nurbs = to_nurbs(curve, conversion);
    points += curve.points().size();
    segments += curve.segments();
    poles += nurbs.poles.size();
    degree = std::max<std::size_t>(degree, nurbs.degree);
    continuity = lower(continuity, nurbs.continuity());
    error = std::max(error, nurbs.max_error);
    length += arc_length(curve);
    if (is_from_drawing(cleaning_report(curve))) continue;
    std::ranges::copy(curve.alpha(), std::back_inserter(shapes[0]));
    std::ranges::copy(curve.lambda(), std::back_inserter(shapes[1]));
    std::ranges::copy(curve.mu(), std::back_inserter(shapes[2]));
  }
  report.emplace_back("family", std::string(name_of(curves[0].family())));
  report.emplace_back("curves", curves.size());
  report.emplace_back("points", points);
  report.emplace_back("segments", segments);
  if (curves.size() == 1) {
    report.emplace_back("closed", curves[0].closed());
    report.emplace_back("corners", from_one(curves[0].corners()));
    report.emplace_back("knots", curves[0].knots());
  }
  add_list(report, "alpha", shapes[0]);
  add_list(report, "lambda", shapes[1]);
  add_list(report, "mu", shapes[2]);
  report.emplace_back("degree", degree);
  report.emplace_back("poles", poles);
  report.emplace_back("continuity", class_name(continuity));
  if (conversion.conversion == Conversion::polynomial) report.emplace_back("conversion_error", error);
  report.emplace_back("length", length);
}

void describe_surface(const Request& request, const Input& input, const Surface& surface, Report& report) {
  const NurbsOptions& conversion = request.conversion;
  const NurbsSurface nurbs = to_nurbs(surface, conversion);
  std::size_t points = 0;
  for (const PointFile& file : input.files) {
    for (const PointBlock& block : file.blocks) points += block.points.size();
  }
  report.emplace_back("family", std::string(name_of(surface.u().family)));
  report.emplace_back("points", points);
  report.emplace_back("segments", surface.u().segments() * surface.v().segments());
  add_list(report, "alpha", surface.u().alpha);
  add_list(report, "lambda", surface.u().lambda);
  add_list(report, "mu", surface.u().mu);
  report.emplace_back("degree", static_cast<std::size_t>(std::max(nurbs.u.degree, nurbs.v.degree)));
  report.emplace_back("poles", nurbs.poles.size());
  report.emplace_back("continuity", class_name(lower(nurbs.u.continuity(), nurbs.v.continuity())));
  if (conversion.conversion == Conversion::polynomial) report.emplace_back("conversion_error", nurbs.max_error);
  for (const bool in_u : {true, false}) {
    const SurfaceDirection& direction = in_u ? surface.u() : surface.v();
    const NurbsBasis& basis = in_u ? nurbs.u : nurbs.v;
    const std::string suffix = in_u ? "_u" : "_v";
    // Round a loft, the shape belongs to each section and not to the strips.
    const bool shaped = in_u || request.command != Command::loft;
    if (shaped) report.emplace_back("family" + suffix, std::string(name_of(direction.family)));
    report.emplace_back("segments" + suffix, direction.segments());
    report.emplace_back("closed" + suffix, direction.closed);
    if (shaped) {
      add_list(report, "alpha" + suffix, direction.alpha);
      add_list(report, "lambda" + suffix, direction.lambda);
      add_list(report, "mu" + suffix, direction.mu);
    }
    report.emplace_back("degree" + suffix, static_cast<std::size_t>(basis.degree));
    report.emplace_back("poles" + suffix, basis.pole_count());
  }
}

void describe_loft(const LoftReport& loft, bool solid, Report& report) {
  report.emplace_back("match", std::string(name_of(loft.match)));
  report.emplace_back("max_error", std::max(loft.max_error, solid ? loft.flattening : 0));
  if (!loft.reversed.empty()) report.emplace_back("reversed_sections", from_one(loft.reversed));
  if (!loft.restarted.empty()) report.emplace_back("restarted_sections", from_one(loft.restarted));
}

/// It takes the place of a loft's error, which is from the cleaned sections.
void describe_cleaning(const CleaningReport& cleaning, bool arcs, Report& report) {
  std::erase_if(report, [](const auto& entry) { return entry.first == "max_error"; });
  if (cleaning.points > 0) report.emplace_back("given_points", cleaning.points);
  report.emplace_back("tolerance", cleaning.tolerance);
  report.emplace_back("max_error", cleaning.max_error);
  if (!cleaning.outliers.empty()) report.emplace_back("outliers", from_one(cleaning.outliers));
  if (!arcs) return;
  report.emplace_back("lines", cleaning.lines);
  report.emplace_back("arcs", cleaning.arcs);
}

void describe_fits(const std::vector<Fit>& fits, Report& report) {
  double largest = 0;
  double squared = 0;
  double cubic = 0;
  for (const Fit& fit : fits) {
    largest = std::max(largest, fit.max_error);
    squared += fit.squared_error;
    cubic += fit.cubic_squared_error;
  }
  report.emplace_back("max_error", largest);
  report.emplace_back("squared_error", squared);
  report.emplace_back("cubic_squared_error", cubic);
}

/// " sections 2, 5", or the first few of many.
std::string listed(const std::vector<std::size_t>& sections) {
  constexpr std::size_t most_shown = 8;
  std::string text = sections.size() == 1 ? " section " : " sections ";
  for (std::size_t i = 0; i < std::min(sections.size(), most_shown); ++i) {
    text += (i > 0 ? ", " : "") + std::to_string(sections[i]);
  }
  return sections.size() > most_shown ? text + " and " + std::to_string(sections.size() - most_shown) + " more" : text;
}

template <class T>
const T* lookup(const Report& report, std::string_view name) {
  const auto found = std::ranges::find(report, name, &Report::value_type::first);
  return found == report.end() ? nullptr : std::get_if<T>(&found->second);
}

}  // namespace

Report describe(const Request& request, const Input& input, const Result& result) {
  Report report{{"command", std::string(name_of(request.command))}};
  if (result.surface) {
    describe_surface(request, input, *result.surface, report);
    if (const auto loft = loft_report(*result.surface)) describe_loft(*loft, result.body->is_solid(), report);
  } else {
    describe_curves(result.curves, request.conversion, report);
  }
  auto cleaning = result.surface ? cleaning_report(*result.surface) : cleaning_of(result.curves);
  const auto profile = cleaning_of(result.profiles);
  const double profile_error = is_from_drawing(profile) ? profile->max_error : 0;
  if (cleaning) {
    const bool pieced = request.cleaning.arcs || is_from_drawing(cleaning);
    std::array<std::size_t, 3> kinds{};  // in the order of BodyEdge
    for (const Curve& curve : pieced ? result.curves : std::vector<Curve>()) {
      for (const BodyEdge& edge : edges_of(curve)) ++kinds.at(edge.index());
    }
    if (request.bend) std::tie(cleaning->lines, cleaning->arcs) = std::pair(kinds[0], kinds[2]);
    cleaning->max_error = std::max(cleaning->max_error, profile_error);
    describe_cleaning(*cleaning, pieced, report);
    const std::size_t pieces = kinds[0] + kinds[1] + kinds[2];
    if (pieces > 0) report.emplace_back("splines", pieces - std::min(pieces, cleaning->lines + cleaning->arcs));
  } else if (is_from_drawing(profile)) {
    report.emplace_back("max_error", profile_error);
  }
  if (!result.fits.empty()) describe_fits(result.fits, report);

  const std::optional<Body>& body = result.body;
  report.emplace_back("shape", std::string(!body ? "wire" : body->is_solid() ? "solid" : "sheet"));
  if (body) {
    if (body->is_solid()) report.emplace_back("solids", body->lumps().size());
    report.emplace_back("faces", body->face_count());
    report.emplace_back("area", body->area());
    if (body->is_solid()) report.emplace_back("volume", body->volume());
    const Point centre = body->centroid();
    report.emplace_back("centroid", std::vector{centre.x, centre.y, centre.z});
  }
  // A shape with faces was checked when it was built.
  if (!request.no_verify) report.emplace_back("valid", body || occt::is_valid(result.shape));
  report.emplace_back("unit", std::string(name_of(result.unit)));
  report.emplace_back("warnings", result.warnings);
  return report;
}

std::string to_json(const Report& report) {
  nlohmann::ordered_json object;
  for (const auto& entry : report) std::visit([&](const auto& value) { object[entry.first] = value; }, entry.second);
  return object.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

std::string to_summary(const Report& report) {
  const auto word = [&](const char* name) { return *lookup<std::string>(report, name); };
  const auto counted = [&](const char* name) {
    const std::size_t count = *lookup<std::size_t>(report, name);
    const std::string_view plural = name;
    return std::to_string(count) + " " + std::string(plural.substr(0, plural.size() - (count == 1 ? 1 : 0)));
  };
  std::string text = word("family") + " spline: " + counted("points") + ", " + counted("segments");
  for (const char* name : {"alpha", "lambda", "mu"}) {
    const auto* values = lookup<std::vector<double>>(report, name);
    if (values == nullptr) continue;
    const auto [low, high] = std::ranges::minmax(*values);
    text += std::string(", ") + name + " " + to_text(low) + (low == high ? "" : " to " + to_text(high));
  }
  text += "\nas NURBS: degree " + std::to_string(*lookup<std::size_t>(report, "degree")) + ", " + counted("poles") +
          ", " + word("continuity");
  const std::string unit = " " + word("unit");
  if (const auto* error = lookup<double>(report, "conversion_error")) text += ", within " + to_text(*error, 2) + unit;
  if (const auto* match = lookup<std::string>(report, "match")) {
    const double error = lookup<double>(report, "tolerance") == nullptr ? *lookup<double>(report, "max_error") : 0;
    text += "\nmatched by " + *match + (error > 0 ? ", within " + to_text(error, 2) + unit : "");
    for (const std::string what : {"reversed", "restarted"}) {
      if (const auto* sections = lookup<std::vector<std::size_t>>(report, what + "_sections")) {
        text += "; " + what + listed(*sections);
      }
    }
  } else if (lookup<double>(report, "squared_error") != nullptr) {
    const double* error = lookup<double>(report, "max_error");
    text += "\nfit: largest error " + to_text(*error, 4) + ", squared error " +
            to_text(*lookup<double>(report, "squared_error"), 5) +
            " (cubic: " + to_text(*lookup<double>(report, "cubic_squared_error"), 5) + ")";
  }
  if (const auto* tolerance = lookup<double>(report, "tolerance")) {
    const auto* arcs = lookup<std::size_t>(report, "arcs");
    const auto* given = lookup<std::size_t>(report, "given_points");
    // The spline of a curve that has lines or arcs only stands in for them.
    const bool is_drawn = arcs != nullptr && word("command") != "loft" &&
                          (given == nullptr || *arcs + *lookup<std::size_t>(report, "lines") > 0);
    if (is_drawn) {
      text = *lookup<std::size_t>(report, "curves") > 1 ? counted("curves") + ": " : "";
      text += counted("lines") + ", " + counted("arcs") + ", " + counted("splines");
    }
    const double error = *lookup<double>(report, "max_error");
    if (given == nullptr) {
      text += error > 0 ? "\nwithin " + to_text(error, 3) + unit + " of the drawing" : "\nexactly as drawn";
    } else {
      text += "\nwithin " + to_text(error, 3) + unit + " of " + std::to_string(*given) + " points, at a tolerance of " +
              to_text(*tolerance, 3) + unit;
    }
    if (arcs != nullptr && !is_drawn) text += ": " + counted("lines") + ", " + counted("arcs");
  }
  const bool* valid = lookup<bool>(report, "valid");
  text += (valid == nullptr ? "\nunverified " : *valid ? "\nvalid " : "\ninvalid ") + word("shape");
  const auto* solids = lookup<std::size_t>(report, "solids");
  text += solids != nullptr && *solids > 1 ? ", in " + std::to_string(*solids) + " separate parts: " : ": ";
  if (const auto* area = lookup<double>(report, "area")) {
    text += counted("faces") + ", area " + to_text(*area, 8) + unit + "²";
  } else {
    text += "length " + to_text(*lookup<double>(report, "length"), 8) + unit;
  }
  if (const auto* volume = lookup<double>(report, "volume")) text += ", volume " + to_text(*volume, 8) + unit + "³";
  if (const auto* deflection = lookup<double>(report, "deflection")) {
    text += "\nmesh: " + counted("triangles") + ", within " + to_text(*deflection, 3) + unit;
  }
  if (const auto* error = lookup<double>(report, "dxf_error")) text += "\nDXF: within " + to_text(*error, 3) + unit;
  if (const auto* outputs = lookup<std::vector<std::string>>(report, "outputs")) {
    for (const std::string& path : *outputs) text += "\nwrote " + path;
  }
  return text + "\n";
}

}  // namespace shapespline::job
