// Everything that takes the options which all front ends share.
#include "convert.hpp"
#include "shapespline/common/build.hpp"
#include "shapespline/common/expression.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/common/svg.hpp"
#include "shapespline/shapespline.hpp"

namespace shapespline::python {
namespace {

Command command_named(const std::string& name) {
  for (int i = 0; i <= static_cast<int>(Command::fit); ++i) {
    if (name_of(static_cast<Command>(i)) == name) return static_cast<Command>(i);
  }
  throw InputError("there is no command \"" + name + "\"");
}

Options options_from(const std::string& command, const std::map<std::string, std::string>& values) {
  Options options(command_named(command));
  for (const auto& [name, value] : values) options.set(name, value);
  return options;
}

Unit unit_named(const std::string& name) {
  return unit_option(Options(Command::curve).set("unit", name), "unit").value_or(Unit::mm);
}

PointFile file_from(const py::list& points, const py::list& tangents, int dimension, bool airfoil,
                    const std::optional<std::string>& unit) {
  PointFile file{.dimension = dimension, .airfoil = airfoil};
  for (std::size_t i = 0; i < points.size(); ++i) {
    PointBlock& block = file.blocks.emplace_back(PointBlock{from_array<Point>(points[i])});
    if (i < tangents.size()) block.tangents = from_array<Vector>(tangents[i]);
  }
  if (unit) file.unit = unit_named(*unit);
  return file;
}

py::tuple parse_points(const py::bytes& bytes, const std::string& name, int layout, const Options& options) {
  const std::string_view text(bytes);
  const PointFile file =
      without_gil([&] { return parse_point_file(text, name, static_cast<Layout>(layout), read_options(options)); });
  py::list points;
  py::list tangents;
  for (const PointBlock& block : file.blocks) {
    points.append(to_array(block.points));
    if (!block.tangents.empty()) tangents.append(to_array(block.tangents));
  }
  return py::make_tuple(points, tangents, file.dimension, file.airfoil,
                        file.unit ? std::optional(name_of(*file.unit)) : std::nullopt, file.title, file.warnings,
                        file.radius);
}

Grid grid_from(const py::list& rows) {
  Grid grid;
  for (const py::handle row : rows) grid.push_back(from_array<Point>(row));
  return grid;
}

Surface hermite_surface(const py::list& points, const py::list& du, const py::list& dv, const py::list& twists,
                        const Options& options) {
  std::array grids{grid_from(points), grid_from(du), grid_from(dv), grid_from(twists)};
  return without_gil([&] {
    return make_surface(std::move(grids[0]), std::move(grids[1]), std::move(grids[2]), std::move(grids[3]), options);
  });
}

/// Carries KeyboardInterrupt and its like past the kernel, which takes a std::exception beyond the range as
/// "undefined".
struct Interruption {
  py::error_already_set error;
};

template <class Result>
std::function<Result(double)> callback(const py::function& function) {
  return [&function](double x) {
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      return function(x).cast<Result>();
    } catch (const py::error_already_set& error) {
      if (error.matches(PyExc_Exception)) throw;
      throw Interruption{error};  // NOLINT(bugprone-std-exception-baseclass)
    }
  };
}

template <class Work>
py::tuple fitted(const Work& work) {
  try {
    const Fit result = work();
    return py::make_tuple(result.curve, result.max_error, result.squared_error, result.cubic_squared_error);
  } catch (const Interruption& interruption) {
    throw interruption.error;
  }
}

Interval range_of(const Options& options) { return range_option(options, "range").value_or(Interval{}); }

void bind_fits(py::module_& m) {
  m.def("parse_function", [](const std::string& text) { return py::cpp_function(parse_function(text)); });
  m.def("range_of", [](const Options& options) { return std::pair(range_of(options).low, range_of(options).high); });
  m.def("fit_function", [](const py::function& function, const Options& options) {
    return fitted([&] { return fit(callback<double>(function), range_of(options), fit_options(options)); });
  });
  m.def("fit_parametric",
        [](const py::function& function, bool closed, py::handle joints, py::handle landmarks, const Options& options) {
          const ParametricCurve target{callback<Point>(function), range_of(options), closed, from_array<double>(joints),
                                       from_array<double>(landmarks)};
          return fitted([&] { return fit(target, fit_options(options)); });
        });
}

py::tuple basis_fields(const NurbsBasis& basis) {
  return py::make_tuple(basis.degree, to_array(basis.knots), basis.multiplicities, basis.periodic,
                        basis.keeps_parameter, basis.continuity());
}

py::tuple outline_fields(const Outline& region) {
  return py::make_tuple(region.plane.origin, region.plane.normal, region.loops, area(region), centroid(region));
}

void bind_results(py::module_& m) {
  m.def("curve_to_nurbs", [](const Curve& c, const Options& options) {
    const NurbsCurve n = without_gil([&] { return to_nurbs(c, nurbs_options(options)); });
    return py::make_tuple(basis_fields(n), to_array(n.poles), to_array(n.weights), n.max_error);
  });
  m.def("surface_to_nurbs", [](const Surface& s, const Options& options) {
    const NurbsSurface n = without_gil([&] { return to_nurbs(s, nurbs_options(options)); });
    return py::make_tuple(basis_fields(n.u), basis_fields(n.v), n.u.pole_count(), to_array(n.poles),
                          to_array(n.weights), n.max_error);
  });
  m.def("to_svg", [](const std::vector<Curve>& curves, const std::vector<std::string>& labels, const Options& options) {
    std::vector<SvgCurve> drawn;
    for (std::size_t i = 0; i < curves.size(); ++i) drawn.push_back({curves[i], labels.at(i)});
    const SvgOptions style{options.text("name").value_or(""), color_option(options), !options.flag("no-comb"),
                           vector_option(options, "view")};
    return without_gil([&] { return to_svg(drawn, style); });
  });
  m.def("outline", [](const Curve& profile, std::optional<double> thickness) {
    return outline_fields(without_gil([&] { return outline(profile, thickness); }));
  });
  m.def("revolution_outline", [](const Curve& profile, Point origin, Vector direction, const Options& options) {
    const std::optional<double> thickness = options.number("thickness");
    const std::optional<Opening> opening = opening_option(options);
    if (opening && !thickness) throw InputError("only a vessel has an open end; give a thickness too");
    const auto wall = thickness ? std::optional(Wall{*thickness, opening}) : std::nullopt;
    return outline_fields(without_gil([&] { return revolution_outline(profile, {origin, direction}, wall); }));
  });
  m.def("revolution_pieces", [](const Curve& profile, Point origin, Vector direction) {
    return without_gil([&] { return revolution_pieces(profile, {origin, direction}); });
  });
}

}  // namespace

void bind_construction(py::module_& m) {
  py::class_<Options>(m, "Options")
      .def(py::init(&options_from))
      .def("has", &Options::has)
      .def("flag", &Options::flag)
      .def("numbers", &Options::numbers)
      .def("choice", &Options::choice)
      .def("vector", vector_option)
      .def("placement",
           [](const Options& options, std::optional<std::size_t> radius) {
             return to_array(std::vector{placement(options, radius)});
           })
      .def("axis", [](const Options& options) { return axis_option(options).direction; });
  m.def("option_names", [](const std::string& command) {
    std::vector<std::pair<std::string, std::string>> names;
    for (const OptionInfo& info : options_of(command_named(command))) names.emplace_back(info.name, info.group);
    return names;
  });
  m.def("millimetres", [](const std::string& unit) { return millimetres(unit_named(unit)); });
  m.def("unit_name", [](const std::string& unit) { return name_of(unit_named(unit)); });
  m.attr("max_file_size") = max_file_size;
  py::class_<PointFile>(m, "PointFile").def(py::init(&file_from));
  m.def("parse_points", parse_points);

  m.def("make_curve", make_curve, NoGil());
  m.def("make_profile", make_profile, NoGil());
  m.def("make_surface", py::overload_cast<const PointFile&, const Options&>(make_surface), NoGil());
  m.def("hermite_surface", hermite_surface);
  m.def("warnings_about", warnings_about, NoGil());
  m.def("make_loft", [](const std::vector<PointFile>& files, const Options& options) {
    return without_gil([&] { return make_loft(files, options); });
  });
  using Apex = std::optional<Point>;
  m.def("loft", [](const std::vector<Curve>& sections, Apex first, Apex last, const Options& options) {
    const LoftOptions shape{direction_options(options, 'u'), !options.flag("no-align"), false, first, last};
    return without_gil([&] { return loft(sections, shape); });
  });
  m.def("continue_curve", [](const Curve& first, py::handle points, int join, int dimension, const Options& options) {
    const std::vector<Point> next = from_array<Point>(points);
    return without_gil(
        [&] { return continue_curve(first, next, static_cast<Join>(join), curve_options(options, dimension)); });
  });
  m.def("energy", [](const Curve& c, const Options& options) {
    return without_gil([&] { return energy(c, curve_options(options).optimize.value_or(Objective::strain)); });
  });
  bind_fits(m);
  bind_results(m);
}

}  // namespace shapespline::python
