// A sweep along one stretch of a path, for bodies that are swept piece by piece.
#pragma once

#include "shapespline/analysis.hpp"
#include "shapespline/sweep.hpp"

namespace shapespline::detail {

/// The profiles with x and y along the frame's normal and binormal. Throws InputError unless they are in the xy plane
/// or in that of the frame.
[[nodiscard]] std::vector<Curve> in_frame(std::span<const Curve> profiles, const Frame& frame);

struct SweptStretch {
  std::vector<Surface> surfaces;
  Frame last;  ///< The very one that their last edges lie on.
};

/// What `sweep` gives.
[[nodiscard]] SweptStretch sweep_stretch(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options);

/// Throws the GeometryError for a bend that is tighter than the profile reaches.
[[noreturn]] void refuse_bend(const Curve& path, double radius, Point where);

}  // namespace shapespline::detail
