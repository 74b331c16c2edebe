#pragma once

#include "measured/trace.hpp"

namespace shapespline::detail {

/// The search stops at so many. They come from points that are in no order, or go round twice.
inline constexpr std::size_t many_crossings = 16;

struct DoubtfulCrossing {
  Point point;
  bool is_loop = false;  ///< A small one, within one piece.
};

/// Where the pieces of a planar trace cross at a slight angle, or in a small loop. The points may well not cross there.
[[nodiscard]] std::vector<DoubtfulCrossing> doubtful_crossings(const std::vector<Curve>& pieces, const Trace& trace);

/// Changes the trace so that a fit is less likely to cross there, and still within the old tolerances. False if
/// nothing is left to try.
bool avoid_crossings(Trace& trace, const std::vector<DoubtfulCrossing>& found);

}  // namespace shapespline::detail
