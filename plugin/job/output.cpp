#include "job/output.hpp"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "shapespline/common/build.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/common/svg.hpp"
#include "shapespline/error.hpp"
#include "shapespline/occt/output_file.hpp"
#include "shapespline/occt/triangles.hpp"
#include "shapespline/runtime.hpp"
#include "shapespline/text.hpp"

namespace shapespline::job {
namespace {

namespace fs = std::filesystem;

std::string extension(const fs::path& path) {
  std::string text = path.extension().string();
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  if (fs::equivalent(a, b, missing)) return true;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a, missing), missing);
  return !resolved.empty() && resolved == fs::weakly_canonical(fs::absolute(b, missing), missing);
}

std::vector<SvgCurve> compared(const Request& request, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError("compare takes an option and its values, as in alpha=0,1,2");
  const std::string name = text.substr(0, equals);
  std::vector<SvgCurve> curves;
  for (std::size_t from = equals + 1; from <= text.size();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    const std::string value = text.substr(from, to - from);
    curves.push_back({make_curve(request.files[0], Options(request.options).set(name, value)),
                      std::string(name).append(" = ").append(value)});
    from = to + 1;
  }
  return curves;
}

std::string picture(const Request& request, const Result& result) {
  const Options& options = request.options;
  const SvgOptions style{options.text("name").value_or(""), color_option(options), !options.flag("no-comb"),
                         vector_option(options, "view")};
  if (const auto compare = options.text("compare")) return to_svg(compared(request, *compare), style);
  if (options.command() == Command::curve || options.command() == Command::fit) {
    std::vector<SvgCurve> curves;
    for (const Curve& curve : result.curves) curves.push_back({curve, ""});
    return to_svg(curves, style);
  }
  Bnd_Box box;
  BRepBndLib::Add(result.shape, box);
  const occt::TriangleMesh mesh = occt::triangles(result.shape, 5e-4 * std::sqrt(box.SquareExtent()));
  std::vector<SvgTriangle> triangles;
  for (const auto& [a, b, c] : mesh.triangles) {
    triangles.push_back(
        {{mesh.points[a], mesh.points[b], mesh.points[c]}, {mesh.normals[a], mesh.normals[b], mesh.normals[c]}});
  }
  return to_svg(triangles, style);
}

std::size_t sample_count(const Options& options) {
  const bool grid = layout_of(options.command()) != Layout::curve;
  const std::size_t count = options.count("samples", grid ? 3000 : max_points).value_or(101);
  if (count < 2) throw InputError("samples must be at least 2");
  return count;
}

/// Blocks of points with an empty line between them, as the point reader takes them.
std::string table(const Options& options, const Result& result) {
  const std::size_t count = sample_count(options);
  const auto spread = [&](Interval domain) {
    std::vector<double> parameters(count);
    for (std::size_t i = 0; i < count; ++i) {
      parameters[i] = domain.at(static_cast<double>(i) / static_cast<double>(count - 1));
    }
    return parameters;
  };
  std::vector<Point> points;
  if (result.surface) {
    points = result.surface->evaluate(spread(result.surface->u().domain()), spread(result.surface->v().domain()));
  }
  for (const Curve& curve : result.curves) {
    std::ranges::copy(curve.evaluate(spread(curve.domain())), std::back_inserter(points));
  }

  const Unit unit = unit_option(options, "output-unit").value_or(Unit::mm);
  const std::string suffix = unit == Unit::mm ? "" : " [" + std::string(name_of(unit)) + "]";
  std::string text = "x" + suffix + ",y" + suffix + ",z" + suffix + "\n";
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point p = millimetres(result.unit) / millimetres(unit) * points[i];
    if (i > 0 && i % count == 0) text += '\n';
    text += to_text(p.x, 0) + ',' + to_text(p.y, 0) + ',' + to_text(p.z, 0) + '\n';
  }
  return text;
}

}  // namespace

void check_outputs(std::span<const fs::path> outputs, std::span<const fs::path> inputs, const Options& options) {
  for (const fs::path& path : outputs) {
    if (!occt::can_write(path) && extension(path) != ".svg" && extension(path) != ".csv") {
      throw InputError("cannot tell the format of " + path.string() +
                       "; end it in .step, .stp, .iges, .igs, .brep, .stl, .glb, .svg or .csv");
    }
    if (std::ranges::any_of(
            inputs, [&](const fs::path& input) { return same_file(input == "-" ? "/dev/stdin" : input, path); })) {
      throw InputError(path.string() + " is an input, and would be overwritten; choose another name");
    }
    if (std::ranges::count_if(outputs, [&](const fs::path& other) { return same_file(other, path); }) > 1) {
      throw InputError(path.string() + " is named as an output twice");
    }
  }
  const auto needs = [&](const char* option, std::initializer_list<std::string_view> kinds) {
    const auto fits = [&](const fs::path& path) { return std::ranges::find(kinds, extension(path)) != kinds.end(); };
    if (options.has(option) && std::ranges::none_of(outputs, fits)) {
      throw InputError(std::string(option) + " applies to a " + std::string(*kinds.begin()) +
                       " file, and none is written");
    }
  };
  needs("schema", {".step", ".stp"});
  needs("deflection", {".stl", ".glb"});
  needs("samples", {".csv"});
  for (const char* option : {"compare", "no-comb", "view"}) needs(option, {".svg"});
  (void)write_options(options, Unit::mm);
  (void)sample_count(options);
  for (const fs::path& path : outputs) occt::check_writable(path);
}

occt::WriteOptions write_options(const Options& options, Unit unit) {
  occt::WriteOptions result{
      .name = options.text("name").value_or(""),
      .unit = unit,
      .output_unit = unit_option(options, "output-unit").value_or(Unit::mm),
      .schema = options.choice("schema", {"ap214", "ap242"}) == 1U ? occt::Schema::ap242 : occt::Schema::ap214,
      .deflection = options.number("deflection"),
      .verify = !options.flag("no-verify")};
  if (const auto color = color_option(options)) result.color = {(*color)[0], (*color)[1], (*color)[2]};
  return result;
}

occt::WriteReport write(const Request& request, const Result& result, const fs::path& path) {
  if (occt::can_write(path)) return occt::write(result.shape, path, write_options(request.options, result.unit));
  occt::write_text(path, extension(path) == ".svg" ? picture(request, result) : table(request.options, result));
  return {};
}

}  // namespace shapespline::job
