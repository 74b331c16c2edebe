#pragma once

// Shapes of the kinds that the adapter makes, built with plain OCCT. Their sizes come from Simpson's rule on the
// profile, which shares nothing with the code under test.

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <gp_Pln.hxx>

namespace specimens {

using Spline = Handle(Geom_BSplineCurve);

/// `pole` maps 0 to 1 onto the control polygon. The knots are uneven.
inline Spline spline(int degree, int multiplicity, int spans, bool periodic, bool rational,
                     const std::function<gp_Pnt(double)>& pole) {
  NCollection_Array1<double> knots(0, spans);
  NCollection_Array1<int> multiplicities(0, spans);
  for (int i = 0; i <= spans; ++i) {
    knots(i) = (i + 0.2 * std::sin(i * 2.0)) / 3;
    multiplicities(i) = periodic || (i > 0 && i < spans) ? multiplicity : degree + 1;
  }
  const int count = periodic ? spans * multiplicity : (spans - 1) * multiplicity + degree + 1;
  NCollection_Array1<gp_Pnt> poles(1, count);
  NCollection_Array1<double> weights(1, count);
  for (int i = 0; i < count; ++i) {
    poles(i + 1) = pole(double(i) / (periodic ? count : count - 1));
    weights(i + 1) = rational ? 1 + 0.2 * std::sin(i) : 1;
  }
  return new Geom_BSplineCurve(poles, weights, knots, multiplicities, degree, periodic);
}

inline double integral(const Spline& curve, const std::function<double(const gp_Pnt&, const gp_Vec&)>& integrand) {
  constexpr int steps = 1000;
  double sum = 0;
  for (int span = 1; span < curve->NbKnots(); ++span) {
    const double step = (curve->Knot(span + 1) - curve->Knot(span)) / steps;
    for (int i = 0; i <= steps; ++i) {
      gp_Pnt point;
      gp_Vec tangent;
      curve->D1(curve->Knot(span) + i * step, point, tangent);
      sum += integrand(point, tangent) * step / 3 * (i == 0 || i == steps ? 1 : 2 + 2 * (i % 2));
    }
  }
  return sum;
}

inline double length_of(const Spline& curve) {
  return integral(curve, [](const gp_Pnt&, const gp_Vec& d) { return d.Magnitude(); });
}

/// The volume that a profile in the xz plane sweeps in one radian about z.
inline double moment_of(const Spline& profile) {
  return integral(profile, [](const gp_Pnt& p, const gp_Vec& d) { return p.X() * p.X() * d.Z() / 2; });
}

inline double area_within(const Spline& loop) {
  return integral(loop, [](const gp_Pnt& p, const gp_Vec& d) { return p.X() * d.Y(); });
}

inline Spline oval(int degree, int multiplicity, int spans, bool rational) {
  return spline(degree, multiplicity, spans, true, rational,
                [](double t) { return gp_Pnt(30 + 5 * std::cos(2 * M_PI * t), 0, 8 * std::sin(2 * M_PI * t)); });
}

inline Spline wave(int degree, int multiplicity, bool rational) {
  return spline(degree, multiplicity, 7, false, rational,
                [](double t) { return gp_Pnt(30 + 12 * std::sin(7 * t), 0, 120 * t); });
}

/// Both ends lie on the z axis.
inline Spline arch() {
  return spline(8, 7, 4, false, true, [](double t) { return gp_Pnt(40 * t * (1 - t), 0, -12 * std::cos(M_PI * t)); });
}

inline Spline cam(int spans) {
  return spline(4, 3, spans, true, false, [](double t) {
    const double radius = 1 + 0.08 * std::cos(10 * M_PI * t);
    return gp_Pnt(radius * std::cos(2 * M_PI * t), radius * std::sin(2 * M_PI * t), 0);
  });
}

inline TopoDS_Edge edge_of(const Spline& curve) { return BRepBuilderAPI_MakeEdge(curve); }

/// An open profile is closed along the axis.
inline TopoDS_Shape revolved(const Spline& profile, double degrees = 360) {
  BRepBuilderAPI_MakeWire wire(edge_of(profile));
  const gp_Pnt start = profile->StartPoint(), end = profile->EndPoint();
  const std::vector<gp_Pnt> back{end, {0, 0, end.Z()}, {0, 0, start.Z()}, start};
  for (std::size_t i = 1; i < back.size() && !profile->IsPeriodic(); ++i) {
    if (back[i - 1].Distance(back[i]) > 0) wire.Add(BRepBuilderAPI_MakeEdge(back[i - 1], back[i]));
  }
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(gp_Pln(gp::Origin(), -gp::DY()), wire.Wire());
  return BRepPrimAPI_MakeRevol(face, gp::OZ(), degrees * M_PI / 180);
}

inline TopoDS_Shape extruded(const Spline& loop, double height) {
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(gp_Pln(), BRepBuilderAPI_MakeWire(edge_of(loop)).Wire());
  return BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, height));
}

/// `profile` carried round `plan` as a revolution carries it round the unit circle.
inline TopoDS_Face swung(const Spline& plan, const Spline& profile) {
  NCollection_Array2<gp_Pnt> poles(1, plan->NbPoles(), 1, profile->NbPoles());
  NCollection_Array2<double> weights(1, plan->NbPoles(), 1, profile->NbPoles());
  for (int i = 1; i <= plan->NbPoles(); ++i) {
    for (int j = 1; j <= profile->NbPoles(); ++j) {
      poles(i, j) = plan->Pole(i).XYZ() * profile->Pole(j).X() + gp_XYZ(0, 0, profile->Pole(j).Z());
      weights(i, j) = plan->Weight(i) * profile->Weight(j);
    }
  }
  const Handle(Geom_Surface) surface = new Geom_BSplineSurface(
      poles, weights, plan->Knots(), profile->Knots(), plan->Multiplicities(), profile->Multiplicities(),
      plan->Degree(), profile->Degree(), plan->IsPeriodic(), profile->IsPeriodic());
  return BRepBuilderAPI_MakeFace(surface, 1e-7);
}

inline TopoDS_Shape solid_within(const TopoDS_Face& face) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  builder.Add(shell, face);
  shell.Closed(true);
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

inline TopoDS_Shape box(double x, double y, double z) { return BRepPrimAPI_MakeBox(x, y, z).Shape(); }

inline TopoDS_Shape placed(const TopoDS_Shape& shape, double scale, const gp_Vec& shift = {}) {
  gp_Trsf move;
  if (scale != 1) move.SetScale(gp::Origin(), scale);
  move.SetTranslationPart(shift);
  return BRepBuilderAPI_Transform(shape, move, true);
}

inline int count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  int found = 0;
  for (TopExp_Explorer each(shape, type); each.More(); each.Next()) ++found;
  return found;
}

struct Solid {
  std::string name;
  TopoDS_Shape shape;
  double volume;
};

inline Solid turned(const std::string& name, const Spline& profile, double degrees = 360) {
  return {name, revolved(profile, degrees), moment_of(profile) * degrees * M_PI / 180};
}

inline Solid swung_solid(const std::string& name, const Spline& plan, const Spline& profile) {
  return {name, solid_within(swung(plan, profile)), area_within(plan) * 2 * moment_of(profile)};
}

inline Solid vase() { return turned("vase", wave(8, 7, true)); }

inline const std::vector<Solid>& solids() {
  static const std::vector<Solid> all{
      vase(),
      turned("quartic vase, 100 degrees", wave(4, 3, false), 100),
      turned("ring", oval(8, 7, 6, true)),
      turned("quartic ring, 270 degrees", oval(4, 3, 6, false), 270),
      turned("ball", arch()),
      turned("ball, 359 degrees", arch(), 359),
      {"cam", extruded(cam(10), 0.5), area_within(cam(10)) * 0.5},
      swung_solid("rippled torus", cam(20), oval(4, 3, 10, false)),
      swung_solid("rippled ball", cam(10), arch()),
  };
  return all;
}

}  // namespace specimens
