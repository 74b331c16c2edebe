// A pole is linear in the entries of a line. So each direction is converted as a curve is, and the net by both in turn.
#include "nurbs/layout.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace {

using detail::Direction;
using detail::Taps;

/// Looks along `direction` on every line of the net, each weighted by how far it moves the surface.
detail::Probe probe_of(const detail::SurfaceData& data, const Direction& direction, const Direction& other) {
  const bool along_v = &direction == &data.v;
  const std::size_t entry_stride = along_v ? 1 : data.v.size();
  const std::size_t line_stride = along_v ? data.v.size() : 1;
  const auto difference = [&, entry_stride, line_stride](std::size_t i, const detail::Terms& a, std::size_t j,
                                                         const detail::Terms& b) {
    Taps plus = direction.taps(i, a);
    Taps minus = direction.taps(j, b);
    if (plus.weight == detail::Terms{}) plus.count = 0;
    if (minus.weight == detail::Terms{}) minus.count = 0;
    double largest = 0;
    for (std::size_t line = 0; line < other.size() && plus.count + minus.count > 0; ++line) {
      const Vector* entries = &data.net[line * line_stride];
      const double leverage = other.reach(line);
      const Vector gap = plus.apply(entries, entry_stride) - minus.apply(entries, entry_stride);
      largest = std::max(largest, leverage * leverage * squared_norm(gap));
    }
    return std::sqrt(largest);
  };
  return {difference, detail::rounding_noise(data.size, data.origin)};
}

/// A bound on how much a change of the entries, each within its leverage, moves a point.
double amplification(const Direction& direction) {
  double most = 1;
  for (std::size_t i = 0; i < direction.spans.count(); ++i) {
    for (int k = 0; k <= 8; ++k) {
      const Taps taps = direction.taps({i, k / 8.0}, 0);
      double sum = 0;
      for (std::size_t m = 0; m < taps.count; ++m) sum += std::abs(taps.weight[m]) / direction.reach(taps.index[m]);
      most = std::max(most, sum);
    }
  }
  return 1.25 * most;  // for what lies between the samples, and for the other direction's own approximation
}

struct Converted {
  NurbsBasis basis;
  std::vector<Taps> poles;
  std::vector<double> weights;
  bool rational = false;
  double max_error = 0;
};

Converted convert(const detail::SurfaceData& data, const Direction& direction, const Direction& other,
                  std::optional<double> tolerance) {
  const double factor = tolerance && direction.spans.trigonometric() ? amplification(other) : 1;
  if (tolerance) *tolerance /= 2 * factor;
  detail::Layout layout = detail::plan(direction.spans, probe_of(data, direction, other), tolerance,
                                       data.fewest_knots && &direction == &data.u);
  Converted result{.rational = layout.rational, .max_error = factor * layout.max_error};
  detail::for_each_pole(direction.spans, layout, [&](const detail::Stencil& stencil) {
    result.poles.push_back(direction.taps(stencil.segment, stencil.factors));
    result.weights.push_back(stencil.weight);
  });
  result.basis = std::move(layout.basis);
  return result;
}

}  // namespace

NurbsSurface to_nurbs(const Surface& surface, const NurbsOptions& options) {
  const detail::SurfaceData& data = detail::data_of(surface);
  const std::optional<double> tolerance = detail::conversion_tolerance(options, data.size);
  Converted u = convert(data, data.u, data.v, tolerance);
  Converted v = convert(data, data.v, data.u, tolerance);

  NurbsSurface nurbs{std::move(u.basis), std::move(v.basis), {}, {}, u.max_error + v.max_error};
  nurbs.poles.reserve(u.poles.size() * v.poles.size());
  std::vector<Vector> line(data.v.size());
  for (std::size_t i = 0; i < u.poles.size(); ++i) {
    data.combine_rows(u.poles[i], line.data());
    for (const Taps& taps : v.poles) nurbs.poles.push_back(data.origin + taps.apply(line.data()));
    for (std::size_t j = 0; (u.rational || v.rational) && j < v.poles.size(); ++j) {
      nurbs.weights.push_back(u.weights[i] * v.weights[j]);
    }
  }
  return nurbs;
}

UV nurbs_parameter(const Surface& surface, UV at) {
  const detail::SurfaceData& data = detail::data_of(surface);
  return {detail::to_exact_parameter(data.u.spans, at.u), detail::to_exact_parameter(data.v.spans, at.v)};
}

UV spline_parameter(const Surface& surface, UV nurbs_at) {
  const detail::SurfaceData& data = detail::data_of(surface);
  return {detail::from_exact_parameter(data.u.spans, nurbs_at.u),
          detail::from_exact_parameter(data.v.spans, nurbs_at.v)};
}

}  // namespace shapespline
