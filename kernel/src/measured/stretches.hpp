#pragma once

#include "measured/primitive.hpp"
#include "measured/trace.hpp"

namespace shapespline::detail {

/// Points of a trace that are one line, one arc or one spline. Neighbours share a point.
struct Stretch {
  std::size_t first = 0;  ///< Round a closed trace, the count goes on past the seam.
  std::size_t last = 0;
  std::optional<Primitive> shape;  ///< None for a spline.
  bool after_corner = false;
  bool proven = false;  ///< Its shape is no accident, even if a spline runs into it.
};

/// In order. A closed trace that is one circle or one smooth spline gives one stretch, which is after no corner.
[[nodiscard]] std::vector<Stretch> find_stretches(const Trace& trace, double tolerance);

/// Point `i` as a stretch counts.
[[nodiscard]] inline std::size_t wrapped(const Trace& trace, std::size_t i) {
  return trace.closed ? i % (trace.points.size() - 1) : i;
}

}  // namespace shapespline::detail
