#pragma once

#include "shapespline/curve.hpp"

namespace shapespline::detail {

/// A section, and a piecewise linear map from the loft's v in [0, 1] to its parameter. It bends only at corners.
struct MappedSection {
  Curve curve;
  std::vector<double> v;  ///< Ascending. On a closed section they span one period, which may start after 0.
  std::vector<double> u;
  bool reversed = false;  ///< `curve` runs against the section as it was given.

  [[nodiscard]] double to_section(double at) const;
  [[nodiscard]] double to_loft(double parameter) const;
  /// du/dv.
  [[nodiscard]] double rate(double at) const;
};

/// Lines up directions and starts if `align`, and the corners of each section with those before it.
[[nodiscard]] std::vector<MappedSection> map_sections(std::span<const Curve> sections, bool align);

}  // namespace shapespline::detail
