// Curves: evaluation, analysis and edits. A record of doubles is a row of an array.
#include "convert.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/shapespline.hpp"

namespace shapespline::python {
namespace {

struct PlanePoint {
  double x = 0;
  double y = 0;
};

py::object evaluate_before(const Curve& curve, py::handle parameters, int order) {
  return mapped<double>(parameters, formulas, [&](double u) { return curve.derivative(u, order, Side::before); });
}

py::object evaluate_curve(const Curve& curve, py::handle parameters, int order, bool planar) {
  const View<const double> view(parameters);
  const std::span<const double> u = view.span();
  if (!planar) {
    return in_batches<Vector>(u.size(), evaluations, [&](std::size_t first, std::span<Vector> results) {
      curve.evaluate(u.subspan(first, results.size()), results, order);
    });
  }
  return in_batches<PlanePoint>(u.size(), evaluations, [&](std::size_t first, std::span<PlanePoint> results) {
    std::vector<Vector> run(std::min(results.size(), searches));  // small enough to stay in the cache
    for (std::size_t done = 0; done < results.size(); done += run.size()) {
      run.resize(std::min(run.size(), results.size() - done));
      curve.evaluate(u.subspan(first + done, run.size()), run, order);
      std::ranges::transform(run, results.begin() + done, [](Vector v) { return PlanePoint{v.x, v.y}; });
    }
  });
}

template <class Result>
auto pointwise(Result (*function)(const Curve&, double, Side)) {
  return [function](const Curve& curve, py::handle parameters, bool before) {
    return mapped<double>(parameters, formulas,
                          [&](double u) { return function(curve, u, before ? Side::before : Side::after); });
  };
}

void bind_curve_class(py::module_& m) {
  py::class_<Curve>(m, "Curve")
      .def(py::init([](const py::bytes& bytes) { return deserialize_curve(std::string_view(bytes)); }))
      .def("__reduce__", [](const Curve& c) { return pickled<Curve>(serialize(c)); })
      .def("point_count", [](const Curve& c) { return c.points().size(); })
      .def("evaluate", evaluate_curve)
      .def("evaluate_before", evaluate_before)
      .def("family", [](const Curve& c) { return name_of(c.family()); })
      .def("closed", &Curve::closed)
      .def("domain", [](const Curve& c) { return std::pair(c.domain().low, c.domain().high); })
      .def("segments", &Curve::segments)
      .def("size", &Curve::size)
      .def("corners", &Curve::corners)
      .def("warnings", &Curve::warnings)
      .def("knots", [](const Curve& c) { return to_array(c.knots()); })
      .def("points", [](const Curve& c) { return to_array(c.points()); })
      .def("alpha", [](const Curve& c) { return to_array(c.alpha()); })
      .def("lam", [](const Curve& c) { return to_array(c.lambda()); })
      .def("mu", [](const Curve& c) { return to_array(c.mu()); })
      .def("tangent", pointwise(tangent))
      .def("curvature", pointwise<double>(curvature))
      .def("curvature_vector", pointwise(curvature_vector))
      .def("torsion", pointwise(torsion))
      .def("nurbs_parameter",
           [](const Curve& c, py::handle u) {
             return mapped<double>(u, formulas, [&](double at) { return nurbs_parameter(c, at); });
           })
      .def("spline_parameter", [](const Curve& c, py::handle u) {
        return mapped<double>(u, formulas, [&](double at) { return spline_parameter(c, at); });
      });
}

void bind_analysis(py::module_& m) {
  py::class_<ArcLength>(m, "ArcLength")
      .def(py::init(
          [](const Curve& c, Accuracy accuracy) { return without_gil([&] { return ArcLength(c, accuracy); }); }))
      .def("total", &ArcLength::total)
      .def("length_at",
           [](const ArcLength& table, py::handle u) {
             return mapped<double>(u, searches, [&](double at) { return table.length_at(at); });
           })
      .def("parameter_at", [](const ArcLength& table, py::handle lengths) {
        return mapped<double>(lengths, searches, [&](double length) { return table.parameter_at(length); });
      });
  m.def("arc_length", arc_length, NoGil());
  m.def("closest_points", [](const Curve& c, py::handle queries, Accuracy accuracy) {
    return closest_to_each<ClosestPoint>(c, queries, accuracy);
  });
  m.def("bounds", [](const Curve& c) { return to_array(std::vector{without_gil([&] { return bounds(c); })}); });
  m.def("extremes", [](const Curve& c, Vector direction) {
    const Extremes found = without_gil([&] { return extremes(c, direction); });
    return std::pair(found.lowest, found.highest);
  });
  m.def("plane_of", [](const std::vector<Curve>& curves, Accuracy accuracy) {
    const std::optional<Plane> plane = without_gil([&] { return plane_of(curves, accuracy); });
    return plane ? std::optional(std::pair(plane->origin, plane->normal)) : std::nullopt;
  });
  m.def("inflections", [](const Curve& c, Accuracy accuracy) {
    return to_array(without_gil([&] { return inflections(c, accuracy); }));
  });
  m.def("least_radius", [](const Curve& c, Accuracy accuracy) {
    return to_array(std::vector{without_gil([&] { return least_radius(c, accuracy); })});
  });
  m.def("self_intersections", [](const Curve& c, Accuracy accuracy, std::optional<std::size_t> enough) {
    return to_array(without_gil([&] { return self_intersections(c, accuracy, enough); }));
  });
  m.def("polyline", [](const Curve& c, Accuracy accuracy) {
    const Polyline line = without_gil([&] { return polyline(c, accuracy); });
    return py::make_tuple(to_array(line.parameters), to_array(line.points));
  });
  m.def("frames", [](const Curve& c, py::handle u, std::optional<Vector> normal, bool close, double accuracy) {
    const View<const double> view(u);
    return to_array(without_gil([&] { return frames(c, view.span(), {normal, close, accuracy}); }));
  });
  m.def("curvature_variation", curvature_variation, NoGil());
  m.def("continuity", [](const Curve& first, const Curve& second, double accuracy) {
    const Continuity found = continuity(first, second, accuracy);
    return py::make_tuple(found.parametric, found.geometric, found.gap, found.angle, found.curvature_jump);
  });
  m.def("is_straight", is_straight);
}

void bind_edits(py::module_& m) {
  m.def("rotation", [](Point origin, Vector direction, double degrees) {
    return to_array(std::vector{rotation({origin, direction}, degrees)});
  });
  m.def("scaling", [](double factor, Point centre) { return to_array(std::vector{scaling(factor, centre)}); });
  m.def("transform_curve", [](const Curve& c, py::handle map) {
    const Transform affine = from_array<Transform>(map).at(0);
    return without_gil([&] { return transform(c, affine); });
  });
  m.def("reverse", reverse, NoGil());
  m.def(
      "trim",
      [](const Curve& c, double low, double high) {
        return trim(c, {low, high});
      },
      NoGil());
  m.def("split_curve", py::overload_cast<const Curve&>(split_at_corners), NoGil());
  m.def("with_point", with_point, NoGil());
  using Value = std::optional<double>;
  m.def("with_shape", [](const Curve& c, std::size_t segment, Value alpha, Value lambda, Value mu) {
    return without_gil([&] { return with_shape(c, segment, {alpha, lambda, mu}); });
  });
}

}  // namespace

void bind_curves(py::module_& m) {
  bind_curve_class(m);
  bind_analysis(m);
  bind_edits(m);
  m.def("line", line);
  m.def("ellipse", ellipse);
  m.def("circle", circle);
  m.def("parabola", parabola);
}

}  // namespace shapespline::python
