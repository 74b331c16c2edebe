#pragma once

#include "loft/rows.hpp"

namespace shapespline::detail {

/// Of the size: a trailing edge is searched for a crossing more closely than a curve is by default, since it is thin.
inline constexpr double thin_edge_accuracy = 1e-10;

/// Whether the two sides of one of these airfoils cross.
[[nodiscard]] bool any_sides_cross(const Rows& rows, bool blunt);

/// Keeps the two sides of a blade apart between its sections. Its trailing edge is at the seam in v, and with `blunt`
/// the last segment is its base. A surface whose sides do not meet is left as it is.
void keep_sides_apart(SurfaceData& data, bool blunt);

/// Notes the last segment as a base, and the strips in which it has no width as voids.
void note_base(SurfaceData& data);

/// Makes corners of the sections at which a void starts or ends, or a closer has no width, so that faces end there.
void cut_at_voids(SurfaceData& data);

}  // namespace shapespline::detail
