#pragma once

#include <array>
#include <optional>

#include "body/body_data.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

/// How near, as a share of the size, a patch must keep to a plane or a cone: ten times as far as stand-ins are off.
inline constexpr double exact_face_accuracy = 1e-8;

struct ExactFace {
  BodyFace face;  ///< Its outside is towards Su × Sv.
  /// At the first and the last u, running along v. Nothing where that is a point.
  std::array<std::optional<BodyEdge>, 2> rims;
};

/// The plane, cylinder or cone that a smooth patch of a loft is, if it is one. `nurbs` is its NURBS form, and `size`
/// that of the loft.
[[nodiscard]] std::optional<ExactFace> exact_face(const Surface& patch, const NurbsSurface& nurbs, double size);

}  // namespace shapespline::detail
