// Where the legs of a sweep meet at corners.
#pragma once

#include "skin/carriage.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Of a leg: what its mitres must leave of each side, so that no face has an edge of next to no length.
inline constexpr double least_side = 1e-3;

/// How far along a straight leg the tip of a `spoke` is moved to lie in the plane of the mitre at that end.
[[nodiscard]] inline double mitre_shift(const PathLeg& leg, std::size_t end, Vector spoke) {
  return leg.mitres[end] ? -dot(spoke, *leg.mitres[end]) / dot(leg.first.tangent, *leg.mitres[end]) : 0;
}

/// Whether every mitre is between straight legs, and so is planar.
[[nodiscard]] bool has_planar_mitres(const Carriage& carriage);

/// For planar mitres. Throws GeometryError, with the largest profile that fits, if a leg is too short for them.
void check_room_for_mitres(const Carriage& carriage, const Ribs& ribs);

/// Throws the GeometryError for a leg that has room only for the profile times `factor`.
[[noreturn]] void refuse_mitres(const Carriage& carriage, const Ribs& ribs, const PathLeg& leg, double factor);

/// For any mitres: on each leg a surface for each rib. `knots` are those on which cubics follow each leg unmitred.
[[nodiscard]] std::vector<std::vector<Surface>> curved_mitres(const Carriage& carriage, const Ribs& ribs,
                                                              std::vector<std::vector<double>> knots, double tolerance);

/// Of the tolerance: how closely those follow the ribs at the joints, if other legs are to have exact faces.
inline constexpr double rib_share = 0.1;

}  // namespace shapespline::detail
