#pragma once

#include <optional>
#include <span>

#include "shapespline/surface.hpp"

namespace shapespline {

/// The surface at `distance` along the normal, to within `accuracy` (default: 1e-4 of the distance). It has the
/// parameters of `to_nurbs(surface)`, so that the two can be joined by straight lines.
/// Throws GeometryError where the surface has a crease, or bends that way with a smaller radius.
[[nodiscard]] Surface offset(const Surface& surface, double distance, Accuracy accuracy = {});

/// A point where the surfaces cross themselves or each other, away from their edges. With `capped`, their edges at
/// the first and last u bound flat lids, which count too.
///
/// The search is on a mesh of about 100 × 100 cells a surface, or one a patch if that is finer and not far
/// narrower than long, so a smaller crossing can be missed. Each one it reports between surfaces is confirmed on the
/// surfaces themselves.
[[nodiscard]] std::optional<Point> self_intersection(std::span<const Surface> surfaces, bool capped = false);

}  // namespace shapespline
