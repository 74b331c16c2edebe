#pragma once

#include "shapespline/analysis.hpp"

namespace shapespline::detail {

/// `from` carried to a nearby point of its curve in one step; `in_place`, by the least rotation.
[[nodiscard]] Frame carried_frame(const Frame& from, Point origin, Vector tangent, bool in_place);

/// The angle by which `to` is ahead of `from`, anticlockwise about the tangent that they share.
[[nodiscard]] inline double roll_between(const Frame& from, const Frame& to) {
  return std::atan2(dot(to.normal, from.binormal), dot(to.normal, from.normal));
}

}  // namespace shapespline::detail
