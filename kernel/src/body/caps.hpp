// Caps on rims that are not planar.
#pragma once

#include "body/edges.hpp"

namespace shapespline::detail {

/// Whether a cap is better spanned from side to side than from the middle outwards.
[[nodiscard]] bool wants_bridge(std::span<const Point> rim);

/// Faces that close a loop of NURBS edges, which runs anticlockwise about their normals; none if they would fold.
[[nodiscard]] std::vector<NurbsSurface> curved_cap(const std::vector<NurbsCurve>& rim);

}  // namespace shapespline::detail
