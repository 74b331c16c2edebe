#include "whole_spline.hpp"

#include <Geom_BSplineSurface.hxx>

#include "body/integrals.hpp"
#include "convert.hpp"

namespace shapespline::occt::detail {
namespace {

template <class KnotArray, class CountArray>
std::optional<NurbsBasis> whole_basis(int degree, const KnotArray& knots, const CountArray& counts, bool periodic,
                                      Interval range) {
  NurbsBasis basis{degree, {knots.begin(), knots.end()}, {counts.begin(), counts.end()}, periodic};
  return shapespline::detail::is_whole_and_measurable(basis, range) ? std::optional(std::move(basis)) : std::nullopt;
}

}  // namespace

std::optional<NurbsSurface> whole_spline(const Handle(Geom_Surface) & surface, const std::vector<FaceSide>& sides) {
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
  if (spline.IsNull()) return std::nullopt;
  const std::optional<FaceRectangle> rectangle = rectangle_of(sides);
  if (!rectangle) return std::nullopt;
  auto u = whole_basis(spline->UDegree(), spline->UKnots(), spline->UMultiplicities(), spline->IsUPeriodic(),
                       rectangle->range[0]);
  auto v = whole_basis(spline->VDegree(), spline->VKnots(), spline->VMultiplicities(), spline->IsVPeriodic(),
                       rectangle->range[1]);
  if (!u || !v) return std::nullopt;
  NurbsSurface nurbs{std::move(*u), std::move(*v)};
  const bool is_rational = spline->IsURational() || spline->IsVRational();
  for (int i = 1; i <= spline->NbUPoles(); ++i) {
    for (int j = 1; j <= spline->NbVPoles(); ++j) {
      nurbs.poles.push_back(from_xyz(spline->Pole(i, j).XYZ()));
      if (is_rational) nurbs.weights.push_back(spline->Weight(i, j));
    }
  }
  return nurbs;
}

}  // namespace shapespline::occt::detail
