#include "shapespline/occt/geometry.hpp"

#include <cstdlib>
#include <memory>

#include <NCollection_Array1.hxx>
#include <NCollection_Array2.hxx>
#include <gp_Pnt2d.hxx>

#include "convert.hpp"
#include "guard.hpp"
#include "nurbs/stream.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt {
namespace {

/// A view of `values`, which OCCT's constructors copy.
template <class T>
NCollection_Array1<T> view(const std::vector<T>& values) {
  return NCollection_Array1<T>(values.front(), 1, static_cast<int>(values.size()));
}

/// A gp_Pnt is three doubles as a Point is, so the poles need not be copied twice.
const gp_Pnt& first_pole(const std::vector<Point>& poles) {
  static_assert(sizeof(gp_Pnt) == sizeof(Point) && std::is_standard_layout_v<gp_Pnt>);
  return *reinterpret_cast<const gp_Pnt*>(poles.data());
}

void check_basis(const NurbsBasis& basis) {
  if (basis.knots.size() < 2 || basis.knots.size() != basis.multiplicities.size()) {
    throw InputError("NURBS data need at least two knots, and a multiplicity for each");
  }
}

void check_counts(std::size_t needed, std::size_t poles, std::size_t weights) {
  if (poles < 2 || poles != needed || (weights != 0 && weights != poles)) {
    throw InputError("these knots need " + std::to_string(needed) +
                     " poles and as many weights or none, but there are " + std::to_string(poles) + " and " +
                     std::to_string(weights));
  }
}

template <class Result, class Pole>
Handle(Result) make_curve(const NurbsCurve& nurbs, const NCollection_Array1<Pole>& poles) {
  return detail::guarded("make a B-spline curve", [&]() -> Handle(Result) {
    if (nurbs.weights.empty()) {
      return new Result(poles, view(nurbs.knots), view(nurbs.multiplicities), nurbs.degree, nurbs.periodic);
    }
    return new Result(poles, view(nurbs.weights), view(nurbs.knots), view(nurbs.multiplicities), nurbs.degree,
                      nurbs.periodic);
  });
}

/// OCCT's constructor copies its poles, and a rational form has seven for each segment. So it is given zeros that the
/// system has not yet had to find memory for, and the poles are then set one by one. Null unless the form is rational.
Handle(Geom_BSplineCurve) streamed(const Curve& curve) {
  Handle(Geom_BSplineCurve) result;
  int index = 0;
  const auto begin = [&](const NurbsBasis& basis) {
    const std::unique_ptr<void, void (*)(void*)> zeros(std::calloc(basis.pole_count(), sizeof(gp_Pnt)), std::free);
    if (!zeros) throw std::bad_alloc();
    const NCollection_Array1<gp_Pnt> poles(*static_cast<const gp_Pnt*>(zeros.get()), 1,
                                           static_cast<int>(basis.pole_count()));
    result = new Geom_BSplineCurve(poles, view(basis.knots), view(basis.multiplicities), basis.degree, basis.periodic);
  };
  const auto add = [&](Point pole, double weight) { result->SetPole(++index, detail::to_pnt(pole), weight); };
  detail::guarded("make a B-spline curve", [&] { shapespline::detail::stream_exact_form(curve, begin, add); });
  return result;
}

}  // namespace

Handle(Geom_BSplineCurve) to_geom(const NurbsCurve& nurbs) {
  check_basis(nurbs);
  check_counts(nurbs.pole_count(), nurbs.poles.size(), nurbs.weights.size());
  return make_curve<Geom_BSplineCurve>(
      nurbs, NCollection_Array1<gp_Pnt>(first_pole(nurbs.poles), 1, static_cast<int>(nurbs.poles.size())));
}

Handle(Geom_BSplineCurve) to_geom(const Curve& curve, const NurbsOptions& options) {
  constexpr std::size_t long_curve = 10'000;  // segments
  if (curve.segments() >= long_curve && options.conversion == Conversion::exact && !options.tolerance) {
    if (Handle(Geom_BSplineCurve) made = streamed(curve)) return made;
  }
  return to_geom(to_nurbs(curve, options));
}

Handle(Geom2d_BSplineCurve) to_geom2d(const Curve& curve, const NurbsOptions& options) {
  const NurbsCurve nurbs = to_nurbs(curve, options);
  std::vector<gp_Pnt2d> poles;
  poles.reserve(nurbs.poles.size());
  for (const Point& p : nurbs.poles) {
    if (std::abs(p.z) > 1e-12 * curve.size()) {
      throw InputError("a 2D curve lies in the xy plane, and this one leaves it near " + to_text(p, 4));
    }
    poles.emplace_back(p.x, p.y);
  }
  return make_curve<Geom2d_BSplineCurve>(nurbs, view(poles));
}

Handle(Geom_BSplineSurface) to_geom(const NurbsSurface& nurbs) {
  const NurbsBasis& u = nurbs.u;
  const NurbsBasis& v = nurbs.v;
  check_basis(u);
  check_basis(v);
  check_counts(u.pole_count() * v.pole_count(), nurbs.poles.size(), nurbs.weights.size());
  return detail::guarded("make a B-spline surface", [&]() -> Handle(Geom_BSplineSurface) {
    const int rows = static_cast<int>(u.pole_count());
    const int columns = static_cast<int>(v.pole_count());
    const NCollection_Array2<gp_Pnt> poles(first_pole(nurbs.poles), 1, rows, 1, columns);
    if (nurbs.weights.empty()) {
      return new Geom_BSplineSurface(poles, view(u.knots), view(v.knots), view(u.multiplicities),
                                     view(v.multiplicities), u.degree, v.degree, u.periodic, v.periodic);
    }
    const NCollection_Array2<double> weights(nurbs.weights.front(), 1, rows, 1, columns);
    return new Geom_BSplineSurface(poles, weights, view(u.knots), view(v.knots), view(u.multiplicities),
                                   view(v.multiplicities), u.degree, v.degree, u.periodic, v.periodic);
  });
}

Handle(Geom_BSplineSurface) to_geom(const Surface& surface, const NurbsOptions& options) {
  return to_geom(to_nurbs(surface, options));
}

}  // namespace shapespline::occt
