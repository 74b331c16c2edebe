#include "core/curve_data.hpp"
#include "nurbs/layout.hpp"

namespace shapespline {

NurbsCurve to_nurbs(const Curve& curve, const NurbsOptions& options) {
  const detail::CurveData& data = detail::data_of(curve);
  const detail::Probe probe{[&](std::size_t i, const detail::Terms& a, std::size_t j, const detail::Terms& b) {
                              return norm(data.combine(i, a) - data.combine(j, b));
                            },
                            detail::rounding_noise(data.size, data.points.front())};
  detail::Layout layout = detail::plan(data.spans, probe, detail::conversion_tolerance(options, data.size));

  NurbsCurve nurbs;
  nurbs.poles.reserve(layout.basis.pole_count());
  if (layout.rational) nurbs.weights.reserve(nurbs.poles.capacity());
  detail::for_each_pole(data.spans, layout, [&](const detail::Stencil& stencil) {
    nurbs.poles.push_back(data.combine(stencil.segment, stencil.factors));
    if (layout.rational) nurbs.weights.push_back(stencil.weight);
  });
  nurbs.max_error = layout.max_error;
  static_cast<NurbsBasis&>(nurbs) = std::move(layout.basis);
  return nurbs;
}

double nurbs_parameter(const Curve& curve, double u) {
  return detail::to_exact_parameter(detail::data_of(curve).spans, u);
}

double spline_parameter(const Curve& curve, double nurbs_u) {
  return detail::from_exact_parameter(detail::data_of(curve).spans, nurbs_u);
}

}  // namespace shapespline
