#pragma once

#include "model/mapping.hpp"

namespace shapespline::detail {

/// A curve for each chain of the drawing. The first has the warnings about all. Of the spline's options, only `closed`
/// counts, and `corner_angle` for what is cleaned.
[[nodiscard]] std::vector<Curve> drawn_curves(const Drawing& drawing, const Mapping& map, const CurveModel& model);

/// Throws InputError if the options ask for another shape than the drawn one.
void check_as_drawn(const CurveModel& model);

/// In the order in which they lie, if they are in parallel planes.
[[nodiscard]] std::vector<Curve> drawn_sections(const Drawing& drawing, const Mapping& map, const CurveModel& model);

/// The surface, with the report of those of its sections that were drawn.
[[nodiscard]] Surface with_drawn_report(const Surface& surface, std::span<const Curve> sections, bool mirrored);

}  // namespace shapespline::detail
