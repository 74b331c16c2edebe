// Sections on shared knots, and the surface through them.
#pragma once

#include "loft/align.hpp"
#include "loft/features.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Of a section's size.
inline constexpr double default_loft_tolerance = 1e-5;

/// The sections in one direction: a line of entries for each.
struct Rows {
  Direction direction;
  Table entries;
  double max_error = 0;
};

/// Curves that have the same knots, as they are stored.
[[nodiscard]] Rows as_terms(std::span<const Curve> sections);
/// Harmonics cannot be cut at other sections' knots, so they are followed by quartics through the same joints.
[[nodiscard]] Curve as_quartics(const Curve& section);
/// The union of the sections' knots.
[[nodiscard]] Spans shared_spans(const std::vector<MappedSection>& sections);
/// Exactly, on `spans` from `shared_spans`.
[[nodiscard]] Rows as_hermite(const std::vector<MappedSection>& sections, Spans spans);

/// Within the tolerance, on few knots. If they are blunt, the last segment is the base, from v = 1 on.
[[nodiscard]] Rows fitted(const Matched& matched, const LoftOptions& options);

/// Writes segment `i` into a line of a Hermite direction.
void put_segment(const Direction& direction, std::size_t i, const HermiteSegment& segment, Vector* line);
[[nodiscard]] HermiteSegment get_segment(const Direction& direction, std::size_t i, const Vector* line);
/// The distance from `point` to the line's curve, near `v`; never less than the true one.
[[nodiscard]] double distance_near(const Direction& direction, const Vector* line, double v, Point point);

void add_apex(Rows& rows, Point apex, bool first);

/// Interpolates each entry along the loft. `kept` gets the rows that are left once repeats are merged.
[[nodiscard]] SurfaceData through(const Rows& rows, const CurveOptions& along, std::vector<std::size_t>& kept);

/// The line of entries at `u`, less the origin.
[[nodiscard]] std::vector<Vector> row_at(const SurfaceData& data, double u);
/// Points along that line, at least a few dozen, without the end if it is closed.
[[nodiscard]] std::vector<Point> points_along(const Direction& direction, const std::vector<Vector>& line);

}  // namespace shapespline::detail
