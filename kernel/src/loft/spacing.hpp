// Which knots suit the stations of a loft.
#pragma once

#include "loft/rows.hpp"

namespace shapespline::detail {

/// Whether chord knots may stand in for the default ones. They would give the length of a tangent a meaning.
[[nodiscard]] bool leaves_knots_open(const CurveOptions& options);

/// Whether the rows are uneven stations of a smooth shape, which centripetal knots would make notably wavy.
[[nodiscard]] bool wants_chord_knots(const Rows& rows);

}  // namespace shapespline::detail
