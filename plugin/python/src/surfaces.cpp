// Surfaces.
#include "convert.hpp"
#include "options/request.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/shapespline.hpp"

namespace shapespline::python {
namespace {

py::tuple direction_fields(const SurfaceDirection& d) {
  return py::make_tuple(name_of(d.family), d.closed, to_array(d.knots), py::tuple(py::cast(d.corners)),
                        to_array(d.alpha), to_array(d.lambda), to_array(d.mu));
}

py::object evaluate_grid(const Surface& surface, py::handle rows, py::handle columns, int order_u, int order_v) {
  const View<const double> u(rows);
  const View<const double> v(columns);
  const std::size_t width = v.span().size();
  if (width == 0) return empty_array<Vector>(0);
  const std::size_t batch = width * (evaluations / width + 1);
  return in_batches<Vector>(u.span().size() * width, batch, [&](std::size_t first, std::span<Vector> results) {
    surface.evaluate(u.span().subspan(first / width, results.size() / width), v.span(), results, order_u, order_v);
  });
}

template <class Function>
auto at_pairs(Function function) {
  return [function](const Surface& surface, py::handle pairs) {
    return mapped<UV>(pairs, formulas, [&](UV at) { return function(surface, at); });
  };
}

void bind_surface_class(py::module_& m) {
  py::class_<Surface>(m, "Surface")
      .def(py::init([](const py::bytes& bytes) { return deserialize_surface(std::string_view(bytes)); }))
      .def("__reduce__", [](const Surface& s) { return pickled<Surface>(serialize(s)); })
      .def("u", [](const Surface& s) { return direction_fields(s.u()); })
      .def("v", [](const Surface& s) { return direction_fields(s.v()); })
      .def("size", &Surface::size)
      .def("warnings", &Surface::warnings)
      .def("why_a_sheet", why_a_sheet)
      .def("loft_report",
           [](const Surface& s) -> py::object {
             const std::optional<LoftReport> r = loft_report(s);
             if (!r) return py::none();
             return py::make_tuple(name_of(r->match), r->max_error, r->flattening, py::tuple(py::cast(r->reversed)),
                                   py::tuple(py::cast(r->restarted)));
           })
      .def("grid", evaluate_grid)
      .def("evaluate",
           [](const Surface& s, py::handle pairs, int order_u, int order_v) {
             return mapped<UV>(pairs, formulas, [&](UV at) { return s.derivative(at.u, at.v, order_u, order_v); });
           })
      .def("normal", at_pairs([](const Surface& s, UV at) { return normal(s, at.u, at.v); }))
      .def("curvature", at_pairs([](const Surface& s, UV at) { return curvature(s, at.u, at.v); }))
      .def("nurbs_parameter", at_pairs([](const Surface& s, UV at) { return nurbs_parameter(s, at); }))
      .def("spline_parameter", at_pairs([](const Surface& s, UV at) { return spline_parameter(s, at); }))
      .def("closest_points", [](const Surface& s, py::handle queries,
                                Accuracy accuracy) { return closest_to_each<SurfacePoint>(s, queries, accuracy); })
      .def("curve_at_u", curve_at_u)
      .def("curve_at_v", curve_at_v);
}

}  // namespace

void bind_surfaces(py::module_& m) {
  bind_surface_class(m);
  m.def("revolution", [](const Curve& profile, Point origin, Vector direction, double degrees) {
    return without_gil([&] { return revolution(profile, {origin, direction}, degrees); });
  });
  m.def("extrusion", extrusion, NoGil());
  m.def("twisted_extrusion", [](const Curve& profile, Vector offset, const Request& r) {
    return without_gil([&] {
      return twisted_extrusion(profile, offset, {r.twist.value_or(0), r.taper.value_or(1), r.pivot});
    });
  });
  m.def("transform_surface", [](const Surface& s, py::handle map) {
    const Transform affine = from_array<Transform>(map).at(0);
    return without_gil([&] { return transform(s, affine); });
  });
  m.def("split_surface", py::overload_cast<const Surface&>(split_at_corners), NoGil());
  m.def("offset", offset, NoGil());
  m.def("self_intersection", [](const std::vector<Surface>& surfaces, bool capped) {
    return without_gil([&] { return self_intersection(surfaces, capped); });
  });
}

}  // namespace shapespline::python
