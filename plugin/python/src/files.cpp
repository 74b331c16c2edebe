// Point files and drawings, in and out, and the text and the measures of STEP and IGES files.
#include "body/integrals.hpp"
#include "convert.hpp"
#include "options/request.hpp"
#include "shapespline/common/settings.hpp"
#include "shapespline/draft.hpp"
#include "text/iges_text.hpp"
#include "text/names.hpp"
#include "text/step_text.hpp"

namespace shapespline::python {
namespace {

struct SharedDrawing {
  std::shared_ptr<const Drawing> drawing;
};

/// Changes the unit of a piece.
struct Scaler {
  double factor = 1;

  void operator()(DrawnLine& line) const { line = {factor * line.start, factor * line.end}; }
  void operator()(DrawnArc& arc) const { arc = {factor * arc.centre, factor * arc.a, factor * arc.b, arc.radians}; }
  void operator()(DrawnSpline& spline) const {
    for (Point& pole : spline.poles) pole = factor * pole;
  }
  void operator()(DrawnFit& fit) const {
    for (Point& point : fit.points) point = factor * point;
    if (fit.start_tangent) fit.start_tangent = factor * *fit.start_tangent;
    if (fit.end_tangent) fit.end_tangent = factor * *fit.end_tangent;
  }
};

SharedDrawing scaled_drawing(const SharedDrawing& given, double factor) {
  Drawing drawing = *given.drawing;
  for (DrawnPiece& piece : drawing.pieces) std::visit(Scaler{factor}, piece.geometry);
  return {std::make_shared<const Drawing>(std::move(drawing))};
}

using LineFields = std::tuple<Point, Point>;
using ArcFields = std::tuple<Point, Vector, Vector, double, double>;
using SplineFields = std::tuple<std::size_t, std::vector<double>, std::vector<Point>, std::vector<double>>;

DrawnPiece piece_from(const LineFields& fields) { return {DrawnLine{std::get<0>(fields), std::get<1>(fields)}}; }
DrawnPiece piece_from(const ArcFields& fields) {
  const auto& [centre, a, b, first, last] = fields;
  return {DrawnArc{centre, a, b, {first, last}}};
}
DrawnPiece piece_from(const SplineFields& fields) {
  const auto& [degree, knots, poles, weights] = fields;
  return {DrawnSpline{degree, knots, poles, weights}};
}

SharedDrawing drawing_from(const std::vector<std::variant<LineFields, ArcFields, SplineFields>>& pieces) {
  Drawing drawing;
  for (const auto& piece : pieces) {
    drawing.pieces.push_back(std::visit([](const auto& fields) { return piece_from(fields); }, piece));
  }
  return {std::make_shared<const Drawing>(std::move(drawing))};
}

/// The keys of `fields` are those that `contents_of` gives. A list that is not empty has an entry for each block.
PointFile file_from(const py::kwargs& fields) {
  PointFile file{.dimension = fields["dimension"].cast<int>(), .airfoil = fields["airfoil"].cast<bool>()};
  const py::list points = fields["blocks"];
  const py::list tangents = fields["tangents"];
  const py::list radii = fields["radii"];
  const auto places = fields["places"].cast<std::vector<std::string>>();
  for (std::size_t i = 0; i < points.size(); ++i) {
    PointBlock& block = file.blocks.emplace_back(PointBlock{from_array<Point>(points[i])});
    if (i < tangents.size()) block.tangents = from_array<Vector>(tangents[i]);
    if (i < radii.size()) block.radii = from_array<double>(radii[i]);
    if (places.size() == points.size()) block.place = places[i];
  }
  if (file.blocks.size() == 1) file.blocks[0].breaks = fields["breaks"].cast<std::vector<std::size_t>>();
  if (!fields["unit"].is_none()) file.unit = unit_named(fields["unit"].cast<std::string>());
  if (!fields["drawing"].is_none()) file.drawing = fields["drawing"].cast<SharedDrawing>().drawing;
  return file;
}

py::dict contents_of(const PointFile& file) {
  py::list points;
  py::list tangents;
  py::list radii;
  py::list places;
  for (const PointBlock& block : file.blocks) {
    points.append(to_array(block.points));
    if (!block.tangents.empty()) tangents.append(to_array(block.tangents));
    if (!block.radii.empty()) radii.append(to_array(block.radii));
    if (!block.place.empty()) places.append(block.place);
  }
  using py::arg;
  return py::dict(arg("blocks") = points, arg("tangents") = tangents, arg("radii") = radii, arg("places") = places,
                  arg("breaks") = file.blocks.size() == 1 ? file.blocks[0].breaks : std::vector<std::size_t>{},
                  arg("dimension") = file.dimension, arg("airfoil") = file.airfoil,
                  arg("unit") = file.unit ? std::optional(name_of(*file.unit)) : std::nullopt,
                  arg("title") = file.title, arg("warnings") = file.warnings, arg("radius") = file.radius,
                  arg("drawing") = file.drawing ? std::optional(SharedDrawing{file.drawing}) : std::nullopt);
}

/// Each of `sources` is the content of a file, its name and its folder.
py::list parse_points(const std::vector<std::tuple<py::bytes, std::string, std::optional<std::string>>>& sources,
                      int layout, const Request& r) {
  std::vector<PointText> texts;
  for (const auto& [bytes, name, folder] : sources) texts.push_back({std::string_view(bytes), name, folder});
  py::list contents;
  const auto files = without_gil([&] { return parse_point_files(texts, static_cast<Layout>(layout), r.reading); });
  for (const PointFile& file : files) contents.append(contents_of(file));
  return contents;
}

template <class Drawn>
std::string dxf_text(const Drawn& drawn, const std::string& unit, const Request& r) {
  return to_dxf(drawn, r.drawing(unit_named(unit))).text;
}

using Rgb = std::optional<std::array<double, 3>>;

/// A file's name may hold bytes that are not UTF-8, and a part may be named after it.
occt::detail::Labels one_part(std::string_view file_name, std::string_view name, const Rgb& color) {
  const std::string title = occt::detail::to_utf8(name);
  return {occt::detail::to_utf8(file_name), title, {{title, color}}};
}

std::string step_from(std::string_view draft, std::string_view file_name, std::string_view name, const Rgb& color) {
  return finished_step(draft, one_part(file_name, name, color));
}

std::string iges_from(std::string_view draft, std::string_view file_name, std::string_view name, const Rgb& color,
                      bool is_rounded) {
  return finished_iges(draft, one_part(file_name, name, color), is_rounded);
}

/// The degree, the knots, their multiplicities, whether it is periodic, and the two ends of a face.
using HostBasis = std::tuple<int, std::vector<double>, std::vector<int>, bool, double, double>;

/// The area, the volume and their moments, of a face that was read back. Nothing unless it is all of its surface.
std::optional<std::array<double, 8>> spline_integrals(const HostBasis& u, const HostBasis& v, py::handle poles,
                                                      py::handle weights, Point origin) {
  NurbsSurface face{.poles = from_array<Point>(poles), .weights = from_array<double>(weights)};
  for (const auto& [given, basis] : {std::pair{&u, &face.u}, {&v, &face.v}}) {
    const auto& [degree, knots, multiplicities, periodic, low, high] = *given;
    *basis = {degree, knots, multiplicities, periodic};
    if (!detail::is_whole_and_measurable(*basis, {low, high})) return std::nullopt;
  }
  const auto [area, volume, a, b] = without_gil([&] { return detail::integrals_of(face, origin); });
  return std::array{area, volume, a.x, a.y, a.z, b.x, b.y, b.z};
}

}  // namespace

Unit unit_named(const std::string& name) {
  return unit_option(Options(Command::curve).set("unit", name), "unit").value_or(Unit::mm);
}

void bind_files(py::module_& m) {
  m.attr("max_file_size") = max_file_size;
  py::class_<SharedDrawing>(m, "Drawing")
      .def(py::init(&drawing_from))
      .def("scaled", scaled_drawing)
      .def("layers", [](const SharedDrawing& shared) { return shared.drawing->layers; });
  py::class_<PointFile>(m, "PointFile").def(py::init(&file_from));
  m.def("parse_points", parse_points);
  m.def("named", [](const std::string& message, const std::vector<std::string>& from) {
    Places places;
    for (const std::string& place : from) places.add(place);
    return places.named(message);
  });
  m.def("with_closing_line", with_closing_line, NoGil());
  m.def("sections_of", sections_of, NoGil());
  m.def("to_dxf", dxf_text<Surface>, NoGil());
  m.def("to_dxf", dxf_text<std::vector<Curve>>, NoGil());
  m.def("spline_integrals", spline_integrals);
  m.def("finished_step", step_from, NoGil());
  m.def("finished_iges", iges_from, NoGil());
}

}  // namespace shapespline::python
