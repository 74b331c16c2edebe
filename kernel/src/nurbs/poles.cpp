// A pole is the blossom, at its knots, of any span that it acts on (Ramshaw, "Blossoms are polar forms", 1989). The
// widest one extrapolates least. The blossom of tᵏ is the mean of the products of k of the arguments.

#include "core/bernstein.hpp"
#include "nurbs/layout.hpp"

namespace shapespline::detail {
namespace {

using Index = std::ptrdiff_t;

/// The knots with their repeats, as indices of cell knots; below 0 they continue a closed spline backwards.
std::vector<Index> flat_knots(const Layout& layout) {
  const std::vector<int>& multiplicities = layout.cell_multiplicities;
  const Index cells = static_cast<Index>(multiplicities.size()) - 1;
  const std::size_t before = layout.basis.degree + 1 - multiplicities[0];
  std::vector<Index> flat;
  flat.reserve(layout.basis.pole_count() + 2 * layout.basis.degree + 2);
  for (Index knot = -1; flat.size() < before; --knot) {
    flat.resize(std::min(before, flat.size() + multiplicities[(knot % cells + cells) % cells]), knot);
  }
  std::ranges::reverse(flat);
  for (Index knot = 0; knot <= cells; ++knot) {
    for (int k = 0; k < multiplicities[knot]; ++k) flat.push_back(knot);
  }
  return flat;
}

/// The blossoms of the powers 1, t, ..., at these arguments.
template <int degree, class Argument>
Terms blossom(Argument argument) {
  Terms sums{1};
  for (int i = 0; i < degree; ++i) {
    const double t = argument(i);
    for (int k = i + 1; k > 0; --k) sums[k] += t * sums[k - 1];
  }
  double choose = 1;
  for (int k = 1; k < degree; ++k) {
    choose = choose * (degree - k + 1) / k;
    sums[k] *= 1 / choose;
  }
  return sums;
}

/// Restates factors on the powers of a quintic Hermite cell as factors on the terms of its segment.
Terms through_quintic(const Spans& spans, std::size_t segment, Interval cell, const Terms& f) {
  const double h = cell.length() * spans.width(segment);
  const std::array<double, 3> at_start{f[0] - 10 * f[3] + 15 * f[4] - 6 * f[5],
                                       h * (f[1] - 6 * f[3] + 8 * f[4] - 3 * f[5]),
                                       h * h * (f[2] - 3 * f[3] + 3 * f[4] - f[5]) / 2};
  const std::array<double, 3> at_end{10 * f[3] - 15 * f[4] + 6 * f[5], h * (-4 * f[3] + 7 * f[4] - 3 * f[5]),
                                     h * h * (f[3] - 2 * f[4] + f[5]) / 2};
  Terms factors{1};
  for (int order = 0; order < 3; ++order) {
    const Terms start = spans.basis({segment, cell.low}, order);
    const Terms end = spans.basis({segment, cell.high}, order);
    for (std::size_t k = 1; k < max_terms; ++k) factors[k] += at_start[order] * start[k] + at_end[order] * end[k];
  }
  return factors;
}

template <int degree>
void polynomial_poles(const Spans& spans, const Layout& layout, const std::function<void(const Stencil&)>& visit) {
  const std::vector<double>& knots = layout.cell_knots;
  const Index cells = static_cast<Index>(knots.size()) - 1;
  const double period = spans.domain().length();
  const auto value = [&](Index knot) {
    double shift = 0;
    for (; knot < 0; knot += cells) shift -= period;
    return knots[knot] + shift;
  };
  const std::vector<Index> flat = flat_knots(layout);
  const std::size_t count = layout.basis.pole_count();
  for (std::size_t pole = 0; pole < count; ++pole) {
    const Index* arguments = &flat[pole + 1];
    Index cell = std::min(arguments[0], cells - 1);
    double width = value(cell + 1) - value(cell);
    for (Index other = cell + 1; other < arguments[degree - 1]; ++other) {
      if (const double wider = value(other + 1) - value(other); wider > width) {
        cell = other;
        width = wider;
      }
    }
    const double low = value(cell);
    while (cell < 0) cell += cells;
    Stencil stencil{static_cast<std::size_t>(cell),
                    blossom<degree>([&](int i) { return (value(arguments[i]) - low) / width; })};
    if (spans.trigonometric()) {
      stencil.segment /= layout.cuts;
      const auto local = [&](double u) { return (u - spans.knots[stencil.segment]) / spans.width(stencil.segment); };
      stencil.factors =
          through_quintic(spans, stencil.segment, {local(knots[cell]), local(knots[cell + 1])}, stencil.factors);
    }
    visit(stencil);
  }
}

/// At these multiplicities every pole is a Bézier point of a segment: all of them, but for those on smooth joints.
void rational_poles(const Spans& spans, const Layout& layout, const std::function<void(const Stencil&)>& visit) {
  const int degree = layout.basis.degree;
  const std::vector<int>& multiplicities = layout.cell_multiplicities;
  BezierForm form;
  double form_width = 0;
  const auto visit_points = [&](std::size_t segment, int first, int last) {
    if (spans.width(segment) != form_width) {
      form_width = spans.width(segment);
      form = harmonic_form(static_cast<int>(spans.terms / 2), spans.frequency * form_width, true);
    }
    for (int k = first; k <= last; ++k) {
      Stencil stencil{segment, form.rows[k], form.rows[k][0]};
      for (double& factor : stencil.factors) factor /= form.rows[k][0];
      visit(stencil);
    }
  };
  const auto first_of = [&](std::size_t segment) { return multiplicities[segment] < degree ? 1 : 0; };
  const std::size_t last = spans.count() - 1;
  const bool starts_before_seam = spans.closed && first_of(0) == 1;
  if (starts_before_seam) visit_points(last, degree - 1, degree - 1);
  for (std::size_t i = 0; i < last; ++i) visit_points(i, first_of(i), degree - 1);
  visit_points(last, first_of(last), !spans.closed ? degree : degree - (starts_before_seam ? 2 : 1));
}

}  // namespace

void for_each_pole(const Spans& spans, const Layout& layout, const std::function<void(const Stencil&)>& visit) {
  if (layout.rational) return rational_poles(spans, layout, visit);
  constexpr std::array by_degree{polynomial_poles<1>, polynomial_poles<2>, polynomial_poles<3>, polynomial_poles<4>,
                                 polynomial_poles<5>};
  by_degree[layout.basis.degree - 1](spans, layout, visit);
}

}  // namespace shapespline::detail
