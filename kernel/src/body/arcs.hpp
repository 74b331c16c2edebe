// Arcs as edges.
#pragma once

#include "analysis/circle.hpp"
#include "shapespline/body.hpp"

namespace shapespline::detail {

[[nodiscard]] inline BodyArc as_edge(const CircularArc& arc) {
  return {arc.centre, arc.normal, arc.start, arc.radians};
}
[[nodiscard]] inline CircularArc as_circle(const BodyArc& arc) {
  return {arc.centre, arc.normal, arc.start, arc.radians};
}

/// The same angle from 0 to 2π. One that is a hair short of a full turn is 0.
[[nodiscard]] double as_phase(double radians);

// These two restate the edge so that a host knows the surface for what it is. They move nothing beyond rounding.

[[nodiscard]] RevolvedFace revolved_face(BodyEdge profile, const Axis& axis, double radians);
[[nodiscard]] ExtrudedFace extruded_face(BodyEdge profile, Vector offset);

}  // namespace shapespline::detail
