#pragma once

#include "body/body_data.hpp"

namespace shapespline::detail {

/// About `origin`. `size` is that of the body.
[[nodiscard]] Integrals measure(const BodyShell& shell, Point origin, double size);

/// The signed volume of a shell with many patches, to a few per cent and far sooner. Nothing if it has few, or if that
/// much is not sure.
[[nodiscard]] std::optional<double> rough_volume(const BodyShell& shell, Point origin, double size);

/// Positive if the loop runs anticlockwise about the plane's normal.
[[nodiscard]] double loop_area(const std::vector<BodyEdge>& loop, const Plane& plane);

}  // namespace shapespline::detail
