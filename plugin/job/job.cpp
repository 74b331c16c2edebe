#include "job/job.hpp"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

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

void add_warnings(const std::vector<std::string>& warnings, Result& result, const std::string& about = "") {
  for (const std::string& warning : warnings) result.warnings.push_back(about + warning);
}

void run_fit(const Request& request, const Input& input, Result& result) {
  const bool function = request.function.has_value();
  if (function != input.target.IsNull()) throw InputError("fit needs either a function or a CAD file");
  if (function != request.range.has_value()) {
    throw InputError(function ? "a function needs a range, as in --range 0:8" : "range applies only to a function");
  }
  result.fits = function ? std::vector{fit(parse_function(*request.function), *request.range, request.fitting)}
                         : occt::fit(input.target, request.fitting);
  for (const Fit& fit : result.fits) add_warnings(result.curves.emplace_back(fit.curve).warnings(), result);
}

Body sweep_body(const Request& request, const Input& input, Result& result) {
  const SweepOptions options = request.sweeping({request.normal});
  if (request.radius.has_value() == input.profile.has_value()) {
    throw InputError("sweep needs either a profile or a radius");
  }
  if (request.radius) {
    if (request.shapes_profile) throw InputError("the profile options do not apply to a radius");
    return swept(result.curves[0], *request.radius, options);
  }
  Curve profile = request.profile(*input.profile);
  if (const auto own = input.profile->unit; own && !request.placing.unit && *own != result.unit) {
    profile = transform(profile, scaling(millimetres(*own) / millimetres(result.unit)));
  }
  add_warnings(input.profile->warnings, result, "profile: ");
  add_warnings(profile.warnings(), result, "profile: ");
  return swept(result.curves[0], profile, options);
}

void run_on_curve(const Request& request, const Input& input, Result& result) {
  const Curve& curve = result.curves.emplace_back(request.curve(input.files[0]));
  if (request.command == Command::revolve) {
    result.body = revolved(curve, request.revolving({{}, *request.placing.axis}));
  } else if (request.command == Command::extrude) {
    if (!request.length) throw InputError("extrude needs a length");
    const bool by_plane = !request.direction && input.files[0].dimension == 2;
    result.body = extruded(curve, *request.length,
                           request.extruding(by_plane ? column_axes(request.placing).z : request.direction));
  } else if (request.command == Command::sweep) {
    result.body = sweep_body(request, input, result);
  }
  add_warnings(request.no_verify ? curve.warnings() : warnings_about(curve), result);
}

void run_on_surface(const Request& request, const Input& input, Result& result) {
  const bool lofted = request.command == Command::loft;
  const Surface& surface = result.surface.emplace(
      lofted ? request.loft({input.files.begin(), input.files.end()}, {input.guides.begin(), input.guides.end()})
             : request.surface(input.files[0]));
  result.body =
      lofted || request.thickness ? request.body_of(surface, lofted) : sheet_of({&surface, 1}, request.conversion);
  for (const PointFile& guide : input.guides) add_warnings(guide.warnings, result);
  add_warnings(surface.warnings(), result);
  if (lofted && !request.sheet && !result.body->is_solid()) result.warnings.push_back(*why_a_sheet(surface));
}

}  // namespace

Layout layout_of(Command command) {
  return command == Command::surface ? Layout::grid : command == Command::loft ? Layout::sections : Layout::curve;
}

Result run(const Request& request, const Input& input) {
  Result result{.unit = request.unit_of(input.files)};
  const std::string command(name_of(request.command));
  for (const PointFile& file : input.files) {
    add_warnings(file.warnings, result);
    if (request.placing.unit && file.unit.value_or(result.unit) != result.unit) {
      result.warnings.push_back("the file says " + std::string(name_of(*file.unit)) +
                                ", but its numbers are taken as " + std::string(name_of(result.unit)));
    }
  }
  if (request.command == Command::fit) {
    run_fit(request, input, result);
  } else if (input.files.empty()) {
    throw InputError(command + " needs points");
  } else if (input.files.size() > 1 && request.command != Command::loft) {
    throw InputError(command + " takes one set of points");
  } else {
    (layout_of(request.command) == Layout::curve ? run_on_curve : run_on_surface)(request, input, result);
  }
  result.shape = result.body ? occt::shape(*result.body, !request.no_verify) : wires(result.curves, request.conversion);
  return result;
}

}  // namespace shapespline::job
