// Outlines and bodies, and the faces and edges that a host is to make of them.
#include "convert.hpp"
#include "options/request.hpp"
#include "shapespline/serialize.hpp"

namespace shapespline::python {
namespace {

py::tuple basis_fields(const NurbsBasis& basis) {
  return py::make_tuple(basis.degree, to_array(basis.knots), basis.multiplicities, basis.periodic,
                        basis.keeps_parameter, basis.continuity());
}

/// Gives each edge and face as the name of its kind and the arguments of the host's function, with lengths scaled.
struct Describer {
  double scale = 1;

  [[nodiscard]] py::object poles(const std::vector<Point>& points) const {
    return scale == 1 ? to_array(points) : to_array(points) * py::float_(scale);
  }
  [[nodiscard]] py::tuple fields(const NurbsCurve& n) const {
    return py::make_tuple(basis_fields(n), poles(n.poles), to_array(n.weights), n.max_error);
  }
  [[nodiscard]] py::tuple fields(const NurbsSurface& n) const {
    return py::make_tuple(basis_fields(n.u), basis_fields(n.v), n.u.pole_count(), poles(n.poles), to_array(n.weights),
                          n.max_error);
  }

  py::tuple operator()(const BodyLine& line) const {
    return py::make_tuple("line", scale * line.start, scale * line.end);
  }
  py::tuple operator()(const BodyArc& arc) const {
    return py::make_tuple("arc", scale * arc.centre, arc.normal, scale * arc.reference(), arc.phase,
                          arc.phase + arc.radians);
  }
  py::tuple operator()(const NurbsCurve& curve) const { return py::make_tuple("spline", fields(curve)); }

  py::tuple operator()(const PlanarFace& face) const {
    py::list loops;
    for (const std::vector<BodyEdge>& loop : face.loops) {
      py::list edges;
      for (const BodyEdge& edge : loop) edges.append(std::visit(*this, edge));
      loops.append(edges);
    }
    return py::make_tuple("planar_face", loops, scale * face.plane.origin, face.plane.normal);
  }
  py::tuple operator()(const RevolvedFace& face) const {
    return py::make_tuple("revolved_face", std::visit(*this, face.profile), scale * face.axis.origin,
                          face.axis.direction, face.radians);
  }
  py::tuple operator()(const ExtrudedFace& face) const {
    return py::make_tuple("extruded_face", std::visit(*this, face.profile), scale * face.offset);
  }
  py::tuple operator()(const NurbsSurface& surface) const { return py::make_tuple("spline_face", fields(surface)); }
};

/// Whether it is revolved from an arc, or from a profile that keeps within 1 mm of the axis.
bool needs_turning(const BodyFace& face, double scale) {
  const auto* turned = std::get_if<RevolvedFace>(&face.geometry);
  if (turned == nullptr) return false;
  if (std::holds_alternative<BodyArc>(turned->profile)) return true;
  const auto* line = std::get_if<BodyLine>(&turned->profile);
  const std::vector<Point> points =
      line != nullptr ? std::vector{line->start, line->end} : std::get<NurbsCurve>(turned->profile).poles;
  return std::ranges::all_of(
      points, [&](Point p) { return scale * norm(cross(p - turned->axis.origin, turned->axis.direction)) <= 1; });
}

py::list shells_of(const Body& body, double scale) {
  check_resolution(body, scale);
  py::list shells;
  for (const BodyShell& shell : body.shells()) {
    py::list faces;
    for (const BodyFace& given : shell) {
      // A turned profile renumbers its edges, which documents refer to. So it is turned only where that is needed.
      const BodyFace face = needs_turning(given, scale) ? starting_on_axis(given) : given;
      faces.append(py::make_tuple(std::visit(Describer{scale}, face.geometry), face.reversed));
    }
    shells.append(faces);
  }
  return shells;
}

py::list described_edges(const Curve& curve, const Request& r, double scale) {
  py::list edges;
  for (const BodyEdge& edge : without_gil([&] { return edges_of(curve, r.conversion); })) {
    check_resolution(edge, scale);
    edges.append(std::visit(Describer{scale}, edge));
  }
  return edges;
}

py::tuple outline_fields(const Outline& region) {
  return py::make_tuple(region.plane.origin, region.plane.normal, region.loops, area(region), centroid(region));
}

py::list outlines_fields(const std::vector<Outline>& regions) {
  py::list fields;
  for (const Outline& region : regions) fields.append(outline_fields(region));
  return fields;
}

void bind_outlines(py::module_& m) {
  py::class_<Outline>(m, "Outline")
      .def(py::init([](Point origin, Vector normal, std::vector<std::vector<Curve>> loops) {
        return Outline{{origin, normal}, std::move(loops)};
      }));
  m.def("outlines", [](const std::vector<Curve>& loops, const Request& r) {
    return outlines_fields(without_gil([&] { return outlines(loops, r.thickness, r.side()); }));
  });
  m.def("revolution_outlines", [](const std::vector<Curve>& loops, Point origin, Vector direction, const Request& r) {
    if (r.opening && !r.thickness) throw InputError("only a vessel has an open end; give a thickness too");
    const WallSide side = r.side();
    const auto wall = r.thickness ? std::optional(Wall{*r.thickness, r.opening, side}) : std::nullopt;
    return outlines_fields(without_gil([&] { return revolution_outlines(loops, {origin, direction}, wall); }));
  });
  m.def("without_strays", [](const std::vector<Curve>& curves, const std::optional<std::pair<Point, Vector>>& axis) {
    const auto about = axis ? std::optional(Axis{axis->first, axis->second}) : std::nullopt;
    return without_gil([&] { return without_strays(curves, about); });
  });
  m.def("revolution_pieces", [](const Curve& profile, Point origin, Vector direction) {
    return without_gil([&] { return revolution_pieces(profile, {origin, direction}); });
  });
}

template <class Profile>
Body revolved_about(const Profile& profile, Point origin, Vector direction, const Request& r) {
  return revolved(profile, r.revolving({origin, direction}));
}

/// The request's own tolerance is that of a conversion.
SweepFrame frame_of(const Request& r, std::optional<double> tolerance) {
  SweepFrame frame = r.frame();
  frame.tolerance = tolerance;
  return frame;
}

template <class Profile>
Body swept_along(const Curve& path, const Profile& profile, std::optional<double> tolerance, const Request& r) {
  return swept(path, profile, r.sweeping(frame_of(r, tolerance)));
}

template <class Profile>
Surface sweep_along(const Curve& path, const Profile& profile, std::optional<double> tolerance, const Request& r) {
  return sweep(path, profile, frame_of(r, tolerance));
}

void bind_operations(py::module_& m) {
  using Loops = std::vector<Curve>;
  py::class_<Radii>(m, "Radii").def(py::init([](py::handle parameters, py::handle values) {
    return Radii{from_array<double>(parameters), from_array<double>(values)};
  }));
  const auto operation = [&](const char* name, auto function) { m.def(name, function, NoGil()); };
  operation("revolved", revolved_about<Loops>);
  operation("revolved", revolved_about<Outline>);
  operation("extrusion_offset", extrusion_offset);
  operation("extruded", [](const Loops& loops, Vector offset, const Request& r) {
    return extruded(loops, norm(offset), r.extruding(offset));
  });
  operation("extruded",
            [](const Outline& o, Vector offset, const Request& r) { return extruded(o, offset, r.conversion); });
  operation("route", route);
  operation("sweep", sweep_along<Curve>);
  operation("sweep", sweep_along<Radii>);
  operation("swept", swept_along<Loops>);
  operation("swept", swept_along<Radii>);
  operation("swept", swept_along<double>);
  operation("body_of",
            [](const Surface& surface, bool lofted, const Request& r) { return r.body_of(surface, lofted); });
  operation("sheet_of", [](const std::vector<Surface>& all, const Request& r) { return sheet_of(all, r.conversion); });
  operation("sheet_of", [](const Outline& region, const Request& r) { return sheet_of(region, r.conversion); });
}

}  // namespace

void bind_bodies(py::module_& m) {
  py::class_<Body>(m, "Body")
      .def(py::init([](const py::bytes& bytes) { return deserialize_body(std::string_view(bytes)); }))
      .def("__reduce__", [](const Body& body) { return pickled<Body>(serialize(body)); })
      .def("is_solid", &Body::is_solid)
      .def("face_count", &Body::face_count)
      .def("lumps", &Body::lumps)
      .def("warnings", &Body::warnings)
      .def("size", &Body::size)
      .def("gap", &Body::gap)
      .def("volume", &Body::volume, NoGil())
      .def("area", &Body::area, NoGil())
      .def("centroid", &Body::centroid, NoGil())
      .def("shells", shells_of);
  m.attr("host_resolution") = host_resolution;
  m.def("edges_of", described_edges);
  m.def("curve_to_nurbs", [](const Curve& c, const Request& r) {
    return Describer{}.fields(without_gil([&] { return to_nurbs(c, r.conversion); }));
  });
  m.def("surface_to_nurbs", [](const Surface& s, const Request& r) {
    return Describer{}.fields(without_gil([&] { return to_nurbs(s, r.conversion); }));
  });
  bind_outlines(m);
  bind_operations(m);
}

}  // namespace shapespline::python
