// What was made of measured points, and the options that a curve was built with.
#include "shapespline/measured.hpp"
#include "convert.hpp"
#include "options/request.hpp"
#include "shapespline/common/settings.hpp"

namespace shapespline::python {
namespace {

template <class Spline>
py::object cleaning_fields(const Spline& spline) {
  const std::optional<CleaningReport> r = cleaning_report(spline);
  if (!r) return py::none();
  return py::make_tuple(r->points, r->tolerance, r->max_error, py::tuple(py::cast(r->outliers)), r->lines, r->arcs);
}

/// The keywords of `shapespline.curve` that are set, with vectors of three numbers. Bumps have none.
py::object keywords_of(const Curve& curve) {
  const std::optional<CurveOptions> found = options_of(curve);
  if (!found || !found->bumps.empty()) return py::none();
  const CurveOptions& o = *found;
  py::dict keywords(py::arg("family") = name_of(o.family), py::arg("closed") = o.closed);
  const auto choice = [&](const char* name, const auto& value) {
    if (value) keywords[name] = choices_of(name).at(static_cast<std::size_t>(*value));
  };
  const auto array = [&](const char* name, const auto& values) {
    if (!values.empty()) keywords[name] = to_array(values);
  };
  choice("knots", o.knots);
  choice("tangents", o.tangents);
  choice("ends", o.ends);
  choice("optimize", o.optimize);
  array("alpha", o.alpha.values());
  array("lam", o.lambda.values());
  array("mu", o.mu.values());
  array("knots", o.knot_values);
  array("tangents", o.given_tangents);
  array("corner_tangents", o.corner_tangents);
  if (o.start_tangent) keywords["start_tangent"] = *o.start_tangent;
  if (o.end_tangent) keywords["end_tangent"] = *o.end_tangent;
  if (o.control) keywords["control"] = true;
  if (o.no_overshoot) keywords["no_overshoot"] = true;
  py::list corners;
  for (const std::size_t corner : o.corners) corners.append(corner + 1);
  if (o.corner_angle) {
    corners.append("auto");
    keywords["corner_angle"] = *o.corner_angle;
  }
  if (!corners.empty()) keywords["corners"] = corners;
  return keywords;
}

}  // namespace

void bind_measured(py::module_& m) {
  m.def("cleaning_report", cleaning_fields<Curve>);
  m.def("cleaning_report", cleaning_fields<Surface>);
  m.def("keywords_of", keywords_of);
}

}  // namespace shapespline::python
