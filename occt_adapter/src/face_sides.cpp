#include "face_sides.hpp"

#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "shapespline/error.hpp"

namespace shapespline::occt::detail {
namespace {

/// Of a rectangle's side: what rounding moves a parameter by, and far less than a measure would show.
constexpr double on_border = 1e-11;

/// Points whose hull holds the side, from its start to its end. None unless it is a line or a B-spline.
std::vector<gp_Pnt2d> hull_of(const FaceSide& side) {
  if (Precision::IsInfinite(side.first) || Precision::IsInfinite(side.last)) return {};
  const Geom2dAdaptor_Curve curve(side.curve);
  if (curve.GetType() != GeomAbs_Line && curve.GetType() != GeomAbs_BSplineCurve) return {};
  std::vector<gp_Pnt2d> points{curve.Value(side.first)};
  for (int i = 1; curve.GetType() == GeomAbs_BSplineCurve && i <= curve.NbPoles(); ++i) {
    points.push_back(curve.BSpline()->Pole(i));
  }
  points.push_back(curve.Value(side.last));
  return points;
}

}  // namespace

std::vector<FaceSide> sides_of(const TopoDS_Face& face) {
  std::vector<FaceSide> sides;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
    if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
    FaceSide side{.sign = edge.Orientation() == TopAbs_FORWARD ? 1.0 : -1.0, .edge = edge};
    side.curve = BRep_Tool::CurveOnSurface(edge, face, side.first, side.last);
    if (side.curve.IsNull()) throw GeometryError("an edge has no curve on the surface of its face; repair the shape");
    sides.push_back(side);
  }
  if (!sides.empty()) return sides;

  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  BRep_Tool::Surface(face)->Bounds(u0, u1, v0, v1);
  return {{new Geom2d_Line({0, v0}, gp::DX2d()), u0, u1, 1},
          {new Geom2d_Line({u1, 0}, gp::DY2d()), v0, v1, 1},
          {new Geom2d_Line({0, v1}, gp::DX2d()), u0, u1, -1},
          {new Geom2d_Line({u0, 0}, gp::DY2d()), v0, v1, -1}};
}

double crossing(const Geom2dAdaptor_Curve& curve, int axis, double level, double a, double b) {
  const double from = curve.Value(a).Coord(axis);
  const double to = curve.Value(b).Coord(axis);
  if (curve.GetType() == GeomAbs_Line) return a + (b - a) * (level - from) / (to - from);
  constexpr int halvings = 44;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (a + b) / 2;
    ((curve.Value(middle).Coord(axis) < level) == (from < to) ? a : b) = middle;
  }
  return (a + b) / 2;
}

std::optional<FaceRectangle> rectangle_of(const std::vector<FaceSide>& sides) {
  std::vector<std::vector<gp_Pnt2d>> hulls;
  Box box;
  for (const FaceSide& side : sides) {
    if (hulls.emplace_back(hull_of(side)).empty()) return std::nullopt;
    for (const gp_Pnt2d& end : {hulls.back().front(), hulls.back().back()}) box.add({end.X(), end.Y(), 0});
  }
  FaceRectangle result{{{{box.low.x, box.high.x}, {box.low.y, box.high.y}}}};
  std::array<double, 4> covered{};  // The share of each border, anticlockwise.
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const auto lies_on = [&](std::size_t border) {
      const Interval across = result.range[1 - border % 2];
      const double level = border == 0 || border == 3 ? across.low : across.high;
      return std::ranges::all_of(hulls[k], [&](const gp_Pnt2d& uv) {
        return std::abs((border % 2 == 0 ? uv.Y() : uv.X()) - level) <= on_border * across.length();
      });
    };
    std::size_t border = 0;
    while (border < 4 && !lies_on(border)) ++border;
    if (border == 4) return std::nullopt;
    const gp_XY run = (hulls[k].back().XY() - hulls[k].front().XY()) * (border < 2 ? sides[k].sign : -sides[k].sign);
    const double share = (border % 2 == 0 ? run.X() : run.Y()) / result.range[border % 2].length();
    if (!(share > 0)) return std::nullopt;
    covered[border] += share;
    result.borders.push_back(border);
  }
  const auto is_whole = [](double share) { return std::abs(share - 1) <= 4 * on_border; };
  return std::ranges::all_of(covered, is_whole) ? std::optional(result) : std::nullopt;
}

}  // namespace shapespline::occt::detail
