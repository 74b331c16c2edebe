#pragma once

#include "outline/chain.hpp"
#include "outline/parallel.hpp"

namespace shapespline::detail {

/// How an offset goes on beyond one of its ends: round its own circle if it is an arc, and otherwise straight.
struct Onward {
  Point point;
  Vector heading;
  Vector bend;  ///< The curvature vector.

  [[nodiscard]] Point at(double length) const;
  [[nodiscard]] Vector heading_at(double length) const;
};

/// Beyond the end of the offset of `piece`, or backwards from its start.
[[nodiscard]] Onward onward(const Curve& piece, bool start, const Offset& offset);

/// How far an offset goes on. An arc that would miss its goal goes on `straight`, as a piece of its own.
struct Extension {
  double length = 0;
  bool straight = false;
};

// Each takes the length that reaches the goal in a straight line.
[[nodiscard]] Extension extension_to(const Plane& plane, const Onward& end, double straight_length);
[[nodiscard]] std::array<Extension, 2> extensions_to_meet(const std::array<Onward, 2>& ends, Vector normal,
                                                          double straight_length);

/// The radius of the offset of an arc; negative if that is beyond the centre.
[[nodiscard]] double offset_radius(const CircularArc& arc, const Offset& offset);

/// The exact offset of an arc that has one.
[[nodiscard]] Chain concentric(const CircularArc& arc, const Offset& offset, Extension before, Extension after);

/// The crossing to the last bits, so that lines and arcs which are cut there stay on their own lines and circles.
[[nodiscard]] ChainCrossing polished(const Chain& chain, ChainCrossing crossing, Vector normal);

}  // namespace shapespline::detail
