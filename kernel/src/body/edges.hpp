// Edges, and the planar faces that they bound.
#pragma once

#include <vector>

#include "body/body_data.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {

using Loop = std::vector<BodyEdge>;

/// A line if the piece is straight and an arc if it stands for one, so that it sweeps a surface that CAM tools know.
[[nodiscard]] BodyEdge edge_of(const Curve& piece, const NurbsOptions& conversion);
[[nodiscard]] std::vector<Loop> loops_of(const Outline& outline, const NurbsOptions& conversion);

/// Its start or its end; a point near that if it is periodic.
[[nodiscard]] Point anchor(const BodyEdge& edge, bool last = false);
[[nodiscard]] BodyEdge turned_round(const BodyEdge& edge);
/// By a map that keeps lengths and does not mirror.
[[nodiscard]] BodyEdge moved(BodyEdge edge, const Transform& motion);

/// The face whose outside the plane's normal points to. The first loop bounds it and the others are holes, whichever
/// way each runs.
[[nodiscard]] BodyFace planar_face(const Plane& plane, std::vector<Loop> loops);

/// The two caps of a section that `motion` carries from its own plane, which it leaves along `heading`.
void add_caps(Plane plane, std::vector<Loop> loops, Vector heading, const Transform& motion, BodyShell& shell);

/// Roughly the diagonal of its box. Throws InputError if it has no curves.
[[nodiscard]] double size_of(const Outline& outline);

}  // namespace shapespline::detail
