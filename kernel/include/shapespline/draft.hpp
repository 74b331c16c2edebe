#pragma once

#include <variant>
#include <vector>

#include "shapespline/body.hpp"
#include "shapespline/surface.hpp"

namespace shapespline {

// Curves as drawings and cutting machines take them.

/// Edges that follow one another along a curve. No B-spline among them is periodic.
struct Draft {
  std::vector<BodyEdge> edges;
  double max_error = 0;  ///< The measured distance from the curve.
};

/// As `edges_of`; but every straight piece is a line, and an exact circle is an arc.
[[nodiscard]] Draft exact_draft(const Curve& curve, const NurbsOptions& conversion = {});

// These two keep those lines and arcs, and replace the rest to within `tolerance`. What they make turns smoothly
// wherever the curve does, but for a hairpin far narrower than that. The tolerance is 1e-5 of the curve's size by
// default; one below 1e-9 is an InputError.

/// A cubic B-spline without weights for each smooth piece. A cubic stays exact unless a tolerance is given that saves
/// poles.
[[nodiscard]] Draft cubic_draft(const Curve& curve, Accuracy tolerance = {});
/// Arcs of less than half a turn, and lines.
[[nodiscard]] Draft arc_draft(const Curve& curve, Accuracy tolerance = {});

/// The sections of a loft, as its surface has them: matched, and all running one way. Those of a mirrored hull are
/// halves, and an apex is a point. Throws InputError for any other surface.
[[nodiscard]] std::vector<std::variant<Curve, Point>> sections_of(const Surface& loft);

}  // namespace shapespline
