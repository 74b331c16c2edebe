// Keeping the Hermite patches of a hull between their offsets. `across` is the coordinate that is the breadth.
#pragma once

#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Cuts the derivatives of one line, whose entries are `stride` apart.
void keep_monotone(const Direction& direction, Vector* line, std::size_t stride, std::size_t across);

/// For a surface whose lines are monotone: puts each patch within the box of its corners, to `noise`.
void keep_in_boxes(SurfaceData& half, double noise);

/// After that: keeps neighbouring lines along the hull from passing each other.
void keep_unfolded(SurfaceData& half, Vector up, std::size_t across);

}  // namespace shapespline::detail
