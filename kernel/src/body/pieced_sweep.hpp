#pragma once

#include "body/exact_face.hpp"
#include "body/swept_section.hpp"
#include "skin/sweeping.hpp"

namespace shapespline::detail {

/// The body that a section sweeps. The carriage has met its ribs.
[[nodiscard]] Body carried_body(Carriage carriage, SweptSection section, const SweepOptions& options);

struct LegFaces {
  /// On each leg, a face for each rib, whose normal is (path) × (rib).
  std::vector<std::vector<ExactFace>> legs;
  double slack = 0;
};

/// Faces that are extruded along each line of the path and revolved round each arc, where the profile goes rigidly.
/// The rest are the `surfaces`, or the planes and cones that those are. The ribs are smooth.
[[nodiscard]] LegFaces faces_by_legs(const Carriage& carriage, const Ribs& ribs, const LegSurfaces& surfaces,
                                     const NurbsOptions& conversion);

}  // namespace shapespline::detail
