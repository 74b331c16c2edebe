#include "job/job.hpp"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include "shapespline/common/build.hpp"
#include "shapespline/common/expression.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/error.hpp"
#include "shapespline/occt/fit.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/occt/topology.hpp"

namespace shapespline::job {
namespace {

TopoDS_Shape wires(const std::vector<Curve>& curves, const NurbsOptions& conversion) {
  if (curves.size() == 1) return occt::wire(curves[0], conversion);
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const Curve& curve : curves) BRep_Builder().Add(compound, occt::wire(curve, conversion));
  return compound;
}

void run_fit(const Request& request, Result& result) {
  const Options& options = request.options;
  const std::optional<std::string> function = options.text("function");
  const std::optional<Interval> range = range_option(options, "range");
  if (function.has_value() != request.target.IsNull()) throw InputError("fit needs either a function or a CAD file");
  if (function.has_value() != range.has_value()) {
    throw InputError(function ? "a function needs a range, as in --range 0:8" : "range applies only to a function");
  }
  if (function) {
    result.fits.push_back(fit(parse_function(*function), *range, fit_options(options)));
  } else {
    result.fits = occt::fit(request.target, fit_options(options));
  }
  for (const Fit& fit : result.fits) {
    result.curves.push_back(fit.curve);
    result.warnings.insert(result.warnings.end(), fit.curve.warnings().begin(), fit.curve.warnings().end());
  }
  result.shape = wires(result.curves, {});
}

TopoDS_Shape swept(const Request& request, const Curve& path, Result& result) {
  const Options& options = request.options;
  const occt::SweepOptions shape{.frame = {.normal = vector_option(options, "normal")},
                                 .sheet = options.flag("sheet"),
                                 .thickness = options.number("thickness"),
                                 .conversion = nurbs_options(options),
                                 .verify = !options.flag("no-verify")};
  const std::optional<double> radius = options.number("radius");
  if (radius.has_value() == request.profile.has_value()) throw InputError("sweep needs either a profile or a radius");
  if (radius) {
    if (options.has("profile-corners") || options.has("profile-open")) {
      throw InputError("the profile options do not apply to a radius");
    }
    return occt::sweep(path, *radius, shape);
  }
  Curve profile = make_profile(*request.profile, options);
  if (const auto own = request.profile->unit; own && !options.has("unit") && *own != result.unit) {
    profile = transform(profile, scaling(millimetres(*own) / millimetres(result.unit)));
  }
  for (const auto* list : {&request.profile->warnings, &profile.warnings()}) {
    for (const std::string& warning : *list) result.warnings.push_back("profile: " + warning);
  }
  return occt::sweep(path, profile, shape);
}

TopoDS_Shape shape_of_curve(const Request& request, const Curve& curve, Result& result) {
  const Options& options = request.options;
  const bool verify = !options.flag("no-verify");
  if (options.command() == Command::revolve) {
    return occt::revolve(curve, {axis_option(options), options.number("angle").value_or(360), options.flag("sheet"),
                                 options.number("thickness"), opening_option(options), options.flag("nurbs"),
                                 nurbs_options(options), verify});
  }
  if (options.command() == Command::extrude) {
    const std::optional<double> length = options.number("length");
    if (!length) throw InputError("extrude needs a length");
    std::optional<Vector> direction = vector_option(options, "direction");
    if (!direction && request.files[0].dimension == 2) direction = placement(options).z;
    return occt::extrude(
        curve, *length,
        {direction, options.flag("sheet"), options.number("thickness"), nurbs_options(options), verify});
  }
  return options.command() == Command::sweep ? swept(request, curve, result) : wires({curve}, nurbs_options(options));
}

TopoDS_Shape shape_of_surface(const Options& options, const Surface& surface) {
  const bool verify = !options.flag("no-verify");
  if (const auto thickness = options.number("thickness")) {
    return occt::thicken(surface, *thickness, {nurbs_options(options), verify});
  }
  return occt::enclose(
      surface, {options.command() == Command::surface || options.flag("sheet"), nurbs_options(options), verify});
}

}  // namespace

Layout layout_of(Command command) {
  return command == Command::surface ? Layout::grid : command == Command::loft ? Layout::sections : Layout::curve;
}

Result run(const Request& request) {
  const Options& options = request.options;
  Result result{.unit = unit_of(request.files, options)};
  if (options.command() == Command::fit) {
    run_fit(request, result);
    return result;
  }
  if (request.files.empty()) throw InputError(std::string(name_of(options.command())) + " needs points");
  if (request.files.size() > 1 && options.command() != Command::loft) {
    throw InputError(std::string(name_of(options.command())) + " takes one set of points");
  }
  for (const PointFile& file : request.files) {
    result.warnings.insert(result.warnings.end(), file.warnings.begin(), file.warnings.end());
    if (options.has("unit") && file.unit.value_or(result.unit) != result.unit) {
      result.warnings.push_back("the file says " + std::string(name_of(*file.unit)) +
                                ", but its numbers are taken as " + std::string(name_of(result.unit)));
    }
  }

  std::vector<std::string> warnings;
  if (layout_of(options.command()) == Layout::curve) {
    const Curve& curve = result.curves.emplace_back(make_curve(request.files[0], options));
    result.shape = shape_of_curve(request, curve, result);
    warnings = options.flag("no-verify") ? curve.warnings() : warnings_about(curve);
  } else {
    result.surface = options.command() == Command::loft ? make_loft(request.files, options)
                                                        : make_surface(request.files[0], options);
    result.shape = shape_of_surface(options, *result.surface);
    warnings = result.surface->warnings();
  }
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  return result;
}

}  // namespace shapespline::job
