#pragma once

#include "measured/trace.hpp"

namespace shapespline::detail {

/// Where the pieces of a planar trace cross at a slight angle, or in a small loop. The points may well not cross there.
[[nodiscard]] std::vector<Point> doubtful_crossings(const std::vector<Curve>& pieces, const Trace& trace);

/// Moves the points near these places outwards, by as much as it takes off their tolerances. False if none is left.
bool part_sides(Trace& trace, const std::vector<Point>& places);

}  // namespace shapespline::detail
