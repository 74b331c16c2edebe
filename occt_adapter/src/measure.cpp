// Green's theorem turns the integral over a face into one along its boundary in the parameter plane. Both that and
// the inner integral are cut at every knot, so that Gauss-Kronrod rules meet only smooth pieces. A face that is
// all of a B-spline surface goes to the kernel, which is ten times as fast.

#include "shapespline/occt/measure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "body/integrals.hpp"
#include "convert.hpp"
#include "exchange/knots.hpp"
#include "face_sides.hpp"
#include "guard.hpp"
#include "quadrature.hpp"
#include "shape_set.hpp"
#include "whole_spline.hpp"

namespace shapespline::occt {
namespace {

using detail::FaceSide;
using detail::Integral;
using detail::integrate;
using detail::Panel;
using detail::ShapeSet;

/// A curve may have a cusp, at which the finer rule is no better than the coarser. A double integral costs too much
/// to allow for that.
constexpr double single_tolerance = 1e-10;
constexpr double double_tolerance = 1e-7;

enum class Quantity { area, volume };

/// The area of a face, or the volume of the cone from the origin to it.
class FaceIntegral {
 public:
  FaceIntegral(const Handle(Geom_Surface) & surface, Quantity quantity)
      : surface_(surface), knots_(detail::knots_of(surface)), quantity_(quantity) {}

  double within(const std::vector<FaceSide>& sides) {
    start_ = sides.front().curve->Value(sides.front().first).X();
    for (const FaceSide& side : sides) {
      start_ = std::min({start_, side.curve->Value(side.first).X(), side.curve->Value(side.last).X()});
    }
    const double tolerance = has_closed_form() ? single_tolerance : double_tolerance;
    double sum = 0;
    for (const FaceSide& side : sides) {
      if (Precision::IsInfinite(side.first) || Precision::IsInfinite(side.last)) {
        throw GeometryError("cannot measure a face that has no bounds; trim it first");
      }
      const Geom2dAdaptor_Curve curve(side.curve);
      const std::vector<double> cuts = smooth_pieces(side, curve);
      const auto form = [&](const Panel<double>& at) { return along(curve, at); };
      for (std::size_t i = 1; i < cuts.size(); ++i) {
        sum += side.sign * integrate(form, cuts[i - 1], cuts[i], tolerance).value;
      }
    }
    return sum;
  }

 private:
  /// Whether the inner integral needs no quadrature.
  [[nodiscard]] bool has_closed_form() const {
    const GeomAbs_SurfaceType type = surface_.GetType();
    return type == GeomAbs_Plane || type == GeomAbs_SurfaceOfExtrusion || type == GeomAbs_SurfaceOfRevolution;
  }

  /// Cuts a side at its own knots, and where it crosses those of the surface.
  [[nodiscard]] std::vector<double> smooth_pieces(const FaceSide& side, const Geom2dAdaptor_Curve& curve) const {
    const std::vector<double> own = detail::knots_of(side.curve).cut(side.first, side.last);
    const int steps = curve.GetType() == GeomAbs_Line ? 1 : 8;
    std::vector<double> cuts = own;
    for (std::size_t i = 1; i < own.size(); ++i) {
      for (int step = 0; step < steps; ++step) {
        const double a = std::lerp(own[i - 1], own[i], double(step) / steps);
        const double b = std::lerp(own[i - 1], own[i], double(step + 1) / steps);
        const gp_Pnt2d from = curve.Value(a), to = curve.Value(b);
        for (const int axis : {1, 2}) {
          const double low = std::min(from.Coord(axis), to.Coord(axis));
          const double high = std::max(from.Coord(axis), to.Coord(axis));
          for (const double level : knots_[axis - 1].between(low, high)) {
            cuts.push_back(detail::crossing(curve, axis, level, a, b));
          }
        }
      }
    }
    std::ranges::sort(cuts);
    return cuts;
  }

  /// The integrand along a side. The inner integral runs in u, but on an extrusion in v, where nothing varies.
  [[nodiscard]] Panel<Integral> along(const Geom2dAdaptor_Curve& curve, const Panel<double>& at) const {
    Panel<gp_Pnt2d> points;
    Panel<gp_Vec2d> tangents;
    for (std::size_t i = 0; i < at.size(); ++i) curve.D1(at[i], points[i], tangents[i]);

    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool extruded = type == GeomAbs_SurfaceOfExtrusion;
    const auto rate = [&](const gp_Vec2d& tangent) { return extruded ? -tangent.X() : tangent.Y(); };
    Panel<Integral> values{};
    if (std::ranges::all_of(tangents, [&](const gp_Vec2d& tangent) { return rate(tangent) == 0; })) return values;

    if (!has_closed_form()) values = across_spans(points);
    for (std::size_t i = 0; i < at.size(); ++i) {
      const double u = points[i].X(), v = points[i].Y();
      if (extruded) values[i] = density(u, v) * v;
      if (type == GeomAbs_Plane) values[i] = density(u, v) * (u - start_);
      if (type == GeomAbs_SurfaceOfRevolution) values[i] = around_axis(u, v);
      // Where the side all but follows the inner direction, its rate is rounding noise and no measure of size.
      values[i] = {values[i].value * rate(tangents[i]),
                   values[i].size * (std::abs(rate(tangents[i])) + noise_share * tangents[i].Magnitude())};
    }
    return values;
  }

  [[nodiscard]] Integral density(double u, double v) const {
    gp_Pnt point;
    gp_Vec du, dv;
    surface_.D1(u, v, point, du, dv);
    const gp_XYZ normal = du.XYZ().Crossed(dv.XYZ());
    const double bound = du.SquareMagnitude() * dv.SquareMagnitude();
    if (quantity_ == Quantity::area) return {normal.Modulus(), std::sqrt(bound)};
    return {point.XYZ().Dot(normal) / 3, std::sqrt(bound * point.XYZ().SquareModulus()) / 3};
  }

  /// The density is a + b cos u + c sin u, which three values fix.
  [[nodiscard]] Integral around_axis(double u, double v) const {
    const double turn = u - start_;
    if (turn == 0) return {};
    const Integral first = density(start_, v);
    if (quantity_ == Quantity::area) return first * turn;
    const Integral opposite = density(start_ + std::numbers::pi, v);
    const double mean = (first.value + opposite.value) / 2;
    const double quarter = density(start_ + std::numbers::pi / 2, v).value;
    return {mean * turn + (first.value - mean) * std::sin(turn) + (quarter - mean) * (1 - std::cos(turn)),
            (first.size + opposite.size) / 2 * std::abs(turn)};
  }

  /// The integrals from `start_` to each point. All points take a span together, because OCCT caches one patch.
  [[nodiscard]] Panel<Integral> across_spans(const Panel<gp_Pnt2d>& points) const {
    double low = start_, high = start_;
    for (const gp_Pnt2d& point : points) {
      low = std::min(low, point.X());
      high = std::max(high, point.X());
    }
    const std::vector<double> cuts = knots_[0].cut(low, high);
    Panel<Integral> sums{};
    for (std::size_t span = 1; span < cuts.size(); ++span) {
      for (std::size_t i = 0; i < points.size(); ++i) {
        const double from = std::clamp(start_, cuts[span - 1], cuts[span]);
        const double to = std::clamp(points[i].X(), cuts[span - 1], cuts[span]);
        sums[i] += integrate(detail::pointwise([&](double u) { return density(u, points[i].Y()); }), from, to,
                             double_tolerance);
      }
    }
    return sums;
  }

  static constexpr double noise_share = 1e-4;

  GeomAdaptor_Surface surface_;
  std::array<detail::Knots, 2> knots_;
  Quantity quantity_;
  double start_ = 0;  ///< The u at which the inner integral begins.
};

/// Moves a vertex of `shape` to the origin, so that a small part far away loses no digits.
gp_Trsf to_origin(const TopoDS_Shape& shape) {
  gp_Trsf move;
  const TopExp_Explorer vertices(shape, TopAbs_VERTEX);
  if (vertices.More()) move.SetTranslation(BRep_Tool::Pnt(TopoDS::Vertex(vertices.Current())), gp::Origin());
  return move;
}

double over_face(const TopoDS_Shape& shape, const gp_Trsf& move, Quantity quantity) {
  const TopoDS_Face face = TopoDS::Face(shape.Oriented(TopAbs_FORWARD));
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (surface.IsNull()) throw GeometryError("cannot measure a face that has no surface");
  const std::vector<FaceSide> sides = detail::sides_of(face);
  if (const std::optional<NurbsSurface> whole = detail::whole_spline(surface, sides)) {
    return quantity == Quantity::area
               ? shapespline::detail::integrals_of(*whole, whole->poles[0]).area
               : shapespline::detail::cone_volume(*whole, -detail::from_xyz(move.TranslationPart()));
  }
  FaceIntegral integral(Handle(Geom_Surface)::DownCast(surface->Transformed(move)), quantity);
  return integral.within(sides);
}

double along_edge(const TopoDS_Edge& edge) {
  double first = 0, last = 0;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
  if (curve.IsNull() || BRep_Tool::Degenerated(edge)) return 0;
  if (Precision::IsInfinite(first) || Precision::IsInfinite(last)) {
    throw GeometryError("cannot measure an edge that has no ends; trim it first");
  }
  const GeomAdaptor_Curve moved(Handle(Geom_Curve)::DownCast(curve->Transformed(to_origin(edge))));
  const auto speed = detail::pointwise([&](double t) {
    gp_Pnt point;
    gp_Vec tangent;
    moved.D1(t, point, tangent);
    const double magnitude = tangent.Magnitude();
    return Integral{magnitude, magnitude};
  });
  const std::vector<double> cuts = detail::knots_of(curve).cut(first, last);
  double sum = 0;
  for (std::size_t i = 1; i < cuts.size(); ++i) sum += integrate(speed, cuts[i - 1], cuts[i], single_tolerance).value;
  return sum;
}

ShapeSet distinct(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  ShapeSet found;
  if (!shape.IsNull()) TopExp::MapShapes(shape, type, found);
  return found;
}

}  // namespace

double volume(const TopoDS_Shape& shape) {
  return detail::guarded("measure the volume", [&] {
    const ShapeSet solids = distinct(shape, TopAbs_SOLID);
    double sum = 0;
    for (int i = 1; i <= solids.Extent(); ++i) {
      const gp_Trsf move = to_origin(solids(i));
      for (TopExp_Explorer faces(solids(i), TopAbs_FACE); faces.More(); faces.Next()) {
        const TopoDS_Shape& face = faces.Current();
        if (face.Orientation() == TopAbs_FORWARD) sum += over_face(face, move, Quantity::volume);
        if (face.Orientation() == TopAbs_REVERSED) sum -= over_face(face, move, Quantity::volume);
      }
    }
    return sum;
  });
}

double area(const TopoDS_Shape& shape) {
  return detail::guarded("measure the area", [&] {
    const ShapeSet faces = distinct(shape, TopAbs_FACE);
    double sum = 0;
    for (int i = 1; i <= faces.Extent(); ++i) sum += std::abs(over_face(faces(i), to_origin(faces(i)), Quantity::area));
    return sum;
  });
}

double length(const TopoDS_Shape& shape) {
  return detail::guarded("measure the length", [&] {
    const ShapeSet edges = distinct(shape, TopAbs_EDGE);
    double sum = 0;
    for (int i = 1; i <= edges.Extent(); ++i) sum += along_edge(TopoDS::Edge(edges(i)));
    return sum;
  });
}

}  // namespace shapespline::occt
