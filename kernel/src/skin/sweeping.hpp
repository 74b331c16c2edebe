// The surfaces that the ribs of a profile sweep.
#pragma once

#include "skin/carriage.hpp"

namespace shapespline::detail {

/// On each leg, a surface for each rib.
using LegSurfaces = std::vector<std::vector<Surface>>;

// In each of these the carriage has met the ribs.

[[nodiscard]] double sweep_tolerance(const Carriage& carriage);

/// Along all of the path: one surface for each rib.
[[nodiscard]] std::vector<Surface> whole_surfaces(const Carriage& carriage, const Ribs& ribs);

[[nodiscard]] LegSurfaces leg_surfaces(const Carriage& carriage, const Ribs& ribs);

/// For each rib, those of the legs as one surface, with a corner at each joint.
[[nodiscard]] std::vector<Surface> end_to_end(const Carriage& carriage, const LegSurfaces& legs);

/// Throws the GeometryError for a bend that is tighter than the profile reaches.
[[noreturn]] void refuse_bend(const Carriage& carriage, double radius, Point where);

/// A profile that turns and shrinks about a pivot as it is moved by an offset, as a sweep.
struct Extruding {
  Carriage carriage;
  Transform flatten;  ///< Takes the profile to the xy plane, and the pivot to the origin.
};

/// Throws InputError unless the loops are in one plane that the offset leaves.
[[nodiscard]] Extruding extruding(std::span<const Curve> loops, Vector offset, const Twisting& twisting);

}  // namespace shapespline::detail
