#include "exchange/knots.hpp"

#include <algorithm>
#include <cmath>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_OffsetCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>

namespace shapespline::occt::detail {
namespace {

template <class Array>
Knots from(const Array& values, bool periodic) {
  return {{values.begin(), values.end()}, periodic};
}

template <class Spline, class Trimmed, class Offset, class Curve>
Knots curve_knots(const Curve& curve) {
  if (const auto* spline = dynamic_cast<const Spline*>(curve.get())) return from(spline->Knots(), spline->IsPeriodic());
  if (const auto* trimmed = dynamic_cast<const Trimmed*>(curve.get())) return knots_of(trimmed->BasisCurve());
  if (const auto* offset = dynamic_cast<const Offset*>(curve.get())) return knots_of(offset->BasisCurve());
  return {};
}

}  // namespace

std::vector<double> Knots::between(double low, double high) const {
  std::vector<double> found;
  if (values.empty()) return found;
  const double period = values.back() - values.front();
  const double rounding = 1e-13 * period;
  const auto turn_of = [&](double t) { return periodic ? std::lround(std::floor((t - values.front()) / period)) : 0; };
  const auto end = values.end() - (periodic ? 1 : 0);
  for (long turn = turn_of(low); turn <= turn_of(high); ++turn) {
    const double shift = double(turn) * period;
    for (auto knot = std::upper_bound(values.begin(), end, low + rounding - shift);
         knot != end && *knot + shift < high - rounding; ++knot) {
      found.push_back(*knot + shift);
    }
  }
  return found;
}

std::vector<double> Knots::cut(double low, double high) const {
  std::vector<double> cuts = between(low, high);
  cuts.insert(cuts.begin(), low);
  cuts.push_back(high);
  return cuts;
}

Knots knots_of(const Handle(Geom2d_Curve) & curve) {
  return curve_knots<Geom2d_BSplineCurve, Geom2d_TrimmedCurve, Geom2d_OffsetCurve>(curve);
}

Knots knots_of(const Handle(Geom_Curve) & curve) {
  return curve_knots<Geom_BSplineCurve, Geom_TrimmedCurve, Geom_OffsetCurve>(curve);
}

std::array<Knots, 2> knots_of(const Handle(Geom_Surface) & surface) {
  const Geom_Surface* any = surface.get();
  if (const auto* spline = dynamic_cast<const Geom_BSplineSurface*>(any)) {
    return {from(spline->UKnots(), spline->IsUPeriodic()), from(spline->VKnots(), spline->IsVPeriodic())};
  }
  if (const auto* revolved = dynamic_cast<const Geom_SurfaceOfRevolution*>(any)) {
    return {Knots{}, knots_of(revolved->BasisCurve())};
  }
  if (const auto* extruded = dynamic_cast<const Geom_SurfaceOfLinearExtrusion*>(any)) {
    return {knots_of(extruded->BasisCurve()), Knots{}};
  }
  if (const auto* trimmed = dynamic_cast<const Geom_RectangularTrimmedSurface*>(any)) {
    return knots_of(trimmed->BasisSurface());
  }
  if (const auto* offset = dynamic_cast<const Geom_OffsetSurface*>(any)) return knots_of(offset->BasisSurface());
  return {};
}

}  // namespace shapespline::occt::detail
