#pragma once

#include "shapespline/loft.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Where one guide meets the sections.
struct Crossings {
  Curve guide;                      ///< Turned to run from the first section to the last.
  std::vector<double> on_guide;     ///< For each section, an apex too.
  std::vector<double> on_sections;  ///< For each section that is a curve.
};

/// Throws InputError for a guide that misses a section, or meets them out of order.
[[nodiscard]] std::vector<Crossings> cross_guides(std::span<const Curve> sections, const LoftOptions& options);

/// Bends the surface between its sections so that it holds guide g at `v[g]`, to `tolerance`. With `blunt`, its last
/// segment in v is a base. Returns how far it is from the farthest point of a guide.
[[nodiscard]] double hold_guides(SurfaceData& data, const std::vector<Crossings>& guides, const std::vector<double>& v,
                                 bool blunt, double tolerance);

}  // namespace shapespline::detail
