// Surfaces as faces.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "body/exact_face.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

struct SmoothPatch {
  Surface surface;
  NurbsSurface nurbs;
  std::optional<ExactFace> exact;  ///< Only in a loft of lines and arcs.
};

/// The pieces of each surface between its creases, row by row.
[[nodiscard]] std::vector<SmoothPatch> smooth_patches(std::span<const Surface> surfaces,
                                                      const NurbsOptions& conversion);

[[nodiscard]] double size_of(std::span<const Surface> surfaces);
/// How far the exact faces of a surface may be from their neighbours.
[[nodiscard]] double slack_of(const Surface& surface);
[[nodiscard]] Point origin_of(const Surface& surface);

/// Throws GeometryError if the surfaces, or with `capped` their caps, cross. `what` completes "cannot ...".
void check_no_crossing(std::span<const Surface> surfaces, bool capped, const std::string& what,
                       const std::string& remedy);

}  // namespace shapespline::detail
