// The smooth pieces of a trace, as curves in its own frame.
#pragma once

#include "measured/trace.hpp"

namespace shapespline::detail {

/// A C2 cubic within the tolerances, of few segments. Its ends are those of the points, unless it is `closed`; then the
/// last point repeats the first.
[[nodiscard]] Curve smooth_piece(std::span<const Point> points, std::span<const double> tolerances, bool closed,
                                 const Holds& holds, const Noise& noise, const Cleaning& cleaning);

/// One from each corner to the next.
[[nodiscard]] std::vector<Curve> smooth_pieces(const Trace& trace, const Cleaning& cleaning);

struct DrawnPieces {
  std::vector<Curve> curves;
  std::size_t lines = 0;
  std::size_t arcs = 0;
};

/// Lines and arcs, with splines between them: smoothed ones, or else with these options through their points.
[[nodiscard]] DrawnPieces drawn_pieces(const Trace& trace, const Cleaning& cleaning, const CurveOptions& spline);

}  // namespace shapespline::detail
