#pragma once

#include <optional>
#include <span>
#include <string>

#include "shapespline/curve.hpp"
#include "shapespline/unit.hpp"

namespace shapespline {

/// What curved pieces are written as. Lines and circular arcs are always themselves.
enum class DxfCurves {
  exact,  ///< SPLINEs of any degree, rational where they must be.
  cubic,  ///< SPLINEs of degree 3 without weights.
  arcs,   ///< Tangent arcs.
};

struct DxfOptions {
  Unit unit = Unit::mm;         ///< Of the curves' numbers.
  Unit output_unit = Unit::mm;  ///< In the file.
  DxfCurves curves = DxfCurves::exact;
  /// How far cubics and arcs may be from the curves, in `unit`. Default: 1e-5 of the size.
  std::optional<double> deflection;
};

struct DxfText {
  std::string text;
  double max_error = 0;  ///< In `unit`.
};

/// A drawing of the curves, where they lie.
[[nodiscard]] DxfText to_dxf(std::span<const Curve> curves, const DxfOptions& options = {});

}  // namespace shapespline
