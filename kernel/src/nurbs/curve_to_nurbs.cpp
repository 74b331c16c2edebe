#include "analysis/circle.hpp"
#include "core/curve_data.hpp"
#include "nurbs/layout.hpp"
#include "nurbs/stream.hpp"

namespace shapespline {
namespace {

detail::Probe curve_probe(const detail::CurveData& data) {
  const double noise = detail::rounding_noise(data.size, data.points.front());
  const auto difference = [&data](std::size_t i, const detail::Terms& a, std::size_t j, const detail::Terms& b) {
    detail::SegmentReader terms_of(data);
    const Vector first = data.combine(terms_of(i), a);
    return norm(first - data.combine(terms_of(j), b));
  };
  const auto has_term = [&data, noise](std::size_t term) {
    if (term == 4 && data.is_cubic) return false;
    for (std::size_t i = 0; i < data.spans.count(); ++i) {
      if (squared_norm(data.segment(i)[term]) > noise * noise) return true;
    }
    return false;
  };
  return {difference, noise, has_term};
}

template <class Visit>
void visit_poles(const detail::CurveData& data, const detail::Layout& layout, const Visit& visit) {
  detail::SegmentReader terms_of(data);
  detail::for_each_pole(data.spans, layout, [&](const detail::Stencil& stencil) {
    visit(data.combine(terms_of(stencil.segment), stencil.factors), stencil.weight);
  });
}

/// The blossoms of `for_each_pole` written out for the default curve, an open cubic with simple knots.
void open_cubic_poles(const detail::CurveData& data, std::vector<Point>& poles) {
  const std::size_t n = data.spans.count();
  poles.resize(n + 3);
  poles[0] = data.segment(0)[0];
  const double* knots = data.spans.knots.data();
  const Vector* terms = data.segment(0);
  double left = 0;
  for (std::size_t knot = 0; knot <= n; ++knot, terms += detail::polynomial_terms) {
    const double right = knot == n ? 0 : knots[knot + 1] - knots[knot];
    // On the wider segment, the arguments are 0, 1 and t.
    const bool after = right >= left;
    const double t = after ? -left / right : (left + right) / left;
    const Vector* a = after ? terms : terms - detail::polynomial_terms;
    poles[knot + 1] = a[0] + (1.0 / 3) * ((1 + t) * a[1] + t * a[2]);
    left = right;
  }
  poles[n + 2] = data.at({n - 1, 1});
}

/// How far the quartics of a pieced curve are from the arcs that they stand for.
double stand_in_distance(const detail::CurveData& data) {
  if (!data.pieced || data.spans.trigonometric()) return 0;
  double radius = 0;
  for (const detail::Run& run : detail::runs(data.spans)) {
    const std::optional<detail::CircularArc> arc = detail::circle_along(data, run);
    if (arc) radius = std::max(radius, arc->radius() * std::min(1.0, arc->radians / detail::stand_in_turn));
  }
  return detail::stand_in_error * radius;
}

}  // namespace

NurbsCurve to_nurbs(const Curve& curve, const NurbsOptions& options) {
  const detail::CurveData& data = detail::Access::data(curve);  // Only harmonics are ever deferred.
  detail::Layout layout = detail::plan(data.spans, curve_probe(data), detail::conversion_tolerance(options, data.size));

  NurbsCurve nurbs;
  const std::size_t count = layout.basis.pole_count();
  if (layout.basis.degree == 3 && !curve.closed() && count == curve.segments() + 3) {
    open_cubic_poles(data, nurbs.poles);
  } else {
    nurbs.poles.reserve(count);
    if (layout.rational) nurbs.weights.reserve(count);
    visit_poles(data, layout, [&](Point pole, double weight) {
      nurbs.poles.push_back(pole);
      if (layout.rational) nurbs.weights.push_back(weight);
    });
  }
  nurbs.max_error = layout.max_error + stand_in_distance(data);
  static_cast<NurbsBasis&>(nurbs) = std::move(layout.basis);
  return nurbs;
}

void detail::stream_exact_form(const Curve& curve, const std::function<void(const NurbsBasis&)>& begin,
                               const std::function<void(Point, double)>& add) {
  const CurveData& data = Access::data(curve);
  if (!data.spans.trigonometric()) return;
  const Layout layout = plan(data.spans, curve_probe(data), std::nullopt);
  begin(layout.basis);
  visit_poles(data, layout, add);
}

double nurbs_parameter(const Curve& curve, double u) {
  return detail::to_exact_parameter(detail::Access::data(curve).spans, u);
}

double spline_parameter(const Curve& curve, double nurbs_u) {
  return detail::from_exact_parameter(detail::Access::data(curve).spans, nurbs_u);
}

}  // namespace shapespline
