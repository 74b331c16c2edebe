#pragma once

#include <functional>

#include "core/spans.hpp"
#include "shapespline/nurbs.hpp"

namespace shapespline::detail {

/// What the conversion needs to know about the coefficients of a curve, or of all the lines of a surface's direction.
struct Probe {
  /// The largest length of (terms a of one segment) − (terms b of another), over the lines.
  std::function<double(std::size_t, const Terms&, std::size_t, const Terms&)> difference;
  /// Lengths up to this are rounding.
  double noise = 0;
  /// Whether any segment has this term above the noise. Optional: `difference` tells the same, more slowly.
  std::function<bool(std::size_t)> has_term;
};

[[nodiscard]] double rounding_noise(double size, Point somewhere);

/// The B-spline basis of one direction.
struct Layout {
  NurbsBasis basis;
  /// Each segment is cut into so many cells: 1, except in the polynomial form of harmonics.
  std::size_t cuts = 1;
  std::vector<double> cell_knots;
  std::vector<int> cell_multiplicities;  ///< 0 where a knot is not needed.
  bool rational = false;
  double max_error = 0;
};

/// With a `tolerance`, harmonics get the polynomial form. With `fewest_knots`, the joints next to the ends are left out
/// if both their sides are one polynomial, as not-a-knot ends make them.
[[nodiscard]] Layout plan(const Spans& spans, const Probe& probe, std::optional<double> tolerance,
                          bool fewest_knots = false);

/// A pole is a sum of the terms of one segment.
struct Stencil {
  std::size_t segment = 0;
  Terms factors{};
  double weight = 1;
};

void for_each_pole(const Spans& spans, const Layout& layout, const std::function<void(const Stencil&)>& visit);

/// The tolerance of a polynomial form, or nothing for an exact one.
[[nodiscard]] std::optional<double> conversion_tolerance(const NurbsOptions& options, double size);

// Between the spline's parameter and that of its exact form.
[[nodiscard]] double to_exact_parameter(const Spans& spans, double u);
[[nodiscard]] double from_exact_parameter(const Spans& spans, double u);

}  // namespace shapespline::detail
