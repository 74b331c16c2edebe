// Any options and points give either one of the library's errors or a spline whose NURBS form is finite and whole.
// An input is text: a letter that chooses the command, lines of "option value", an empty line, and rows of numbers.
// The rows after a line "guide" are the guides of a loft.

#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "options/request.hpp"
#include "shapespline/common/build.hpp"
#include "shapespline/common/expression.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/shapespline.hpp"

namespace {

using namespace shapespline;

void require(bool condition) {
  if (!condition) std::abort();
}

/// Not through the point reader, which has a target of its own and would turn most mutations away.
PointFile points_of(std::istream& text, Layout layout) {
  PointFile file{{{}}, 2};
  for (std::string line; std::getline(text, line) && line != "guide";) {
    Point p;
    std::istringstream row(line);
    if (row >> p.x >> p.y) {
      if (row >> p.z) file.dimension = 3;
      file.blocks.back().points.push_back(p);
      if (double radius = 0; row >> radius) file.blocks.back().radii.push_back(radius);
    } else if (line == "airfoil") {
      file.airfoil = true;
    } else if (layout != Layout::curve) {
      file.blocks.emplace_back();
    } else {
      file.blocks.back().breaks.push_back(file.blocks.back().points.size());
    }
  }
  return file;
}

void check(const Curve& c, const Options& options) {
  require(is_finite(c.derivative(c.domain().at(0.37), 1)) && is_finite(c(c.domain().high)));
  const NurbsCurve nurbs = to_nurbs(c, nurbs_options(options));
  require(nurbs.poles.size() == nurbs.pole_count() && std::ranges::all_of(nurbs.poles, is_finite) &&
          std::ranges::is_sorted(nurbs.knots));
  (void)split_at_corners(c);
  (void)deserialize_curve(serialize(c));
}

void check(const Surface& s, const Options& options) {
  require(is_finite(s(s.u().domain().at(0.37), s.v().domain().high)));
  const NurbsSurface nurbs = to_nurbs(s, nurbs_options(options));
  require(nurbs.poles.size() == nurbs.u.pole_count() * nurbs.v.pole_count() &&
          std::ranges::all_of(nurbs.poles, is_finite));
  (void)split_at_corners(s);
}

void check(const Body& body) {
  require(body.area() > 0 && std::isfinite(body.area()) && (body.volume() > 0) == body.is_solid());
  require(deserialize_body(serialize(body)).face_count() == body.face_count());
}

void run_loft(std::istream& text, const Options& options) {
  Request request = parse(options);
  request.no_verify = true;
  const std::vector<Section> sections{points_of(text, Layout::sections)};
  std::vector<Section> guides;
  if (text) guides.emplace_back(points_of(text, Layout::sections));
  const Surface lofted = request.loft(sections, std::move(guides));
  check(lofted, options);
  require(std::isfinite(loft_report(lofted)->max_error));
  check(request.body_of(lofted, true));
}

/// After the line "guide" comes the profile.
void run_sweep(std::istream& text, const Request& request, const Options& options) {
  const PointFile file = points_of(text, Layout::curve);
  const Curve path = request.curve(file);
  check(path, options);
  const SweepOptions sweeping = request.sweeping(request.frame());
  if (text) return check(swept(path, request.profiles(points_of(text, Layout::curve)), sweeping));
  const std::optional<Radii> radii = request.radii(file, path);
  check(radii ? swept(path, *radii, sweeping) : swept(path, request.radius.value_or(0.1), sweeping));
}

void run(Command command, std::istream& text) {
  Options options(command);
  for (std::string line; std::getline(text, line) && !line.empty();) {
    const std::size_t space = line.find(' ');
    options.set(line.substr(0, space), space == std::string::npos ? "true" : line.substr(space + 1));
  }
  (void)read_options(options);
  (void)color_option(options);
  if (command == Command::fit) {
    const FitOptions wanted = fit_options(options);
    const auto function = parse_function(options.text("function").value_or("x"));
    // A tolerance may rightly take a hundred thousand segments, which is no use to a fuzzer.
    const FitOptions quick{wanted.family, std::min<std::size_t>(wanted.segments.value_or(3), 6)};
    return check(fit(function, range_option(options, "range").value_or(Interval{0, 1}), quick).curve, options);
  }
  if (command == Command::loft) return run_loft(text, options);
  Request request = parse(options);
  request.no_verify = true;
  if (command == Command::sweep) return run_sweep(text, request, options);
  if (command == Command::surface) {
    const Surface made = request.surface(points_of(text, Layout::grid));
    check(made, options);
    if (request.base) check(request.body_of(made, false));
    return;
  }

  const std::vector<Curve> loops = request.curves(points_of(text, Layout::curve));
  for (const Curve& loop : loops) check(loop, options);
  if (command == Command::curve) (void)warnings_about(loops[0]);
  if (command == Command::extrude) {
    check(extruded(loops, request.length.value_or(1), request.extruding(request.direction)));
  }
  if (command == Command::revolve) {
    check(revolution(loops[0], axis_option(options), request.angle), options);
    check(revolved(loops, request.revolving(axis_option(options))));
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  std::istringstream text(std::string(data + 2, data + size));
  try {
    run(static_cast<Command>(data[0] % 7), text);
  } catch (const Error& error) {
    require(error.what()[0] != '\0');
  }
  return 0;
}
