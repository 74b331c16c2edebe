// From the pieces of a drawing to chains: each step in the order in which it is taken.
#pragma once

#include "outline/chain.hpp"
#include "shapespline/drawing.hpp"
#include "shapespline/edit.hpp"

namespace shapespline::detail {

/// Of the size: what a spline that the kernel cannot hold is fitted to.
inline constexpr double drawn_accuracy = touching;
/// Of the size: ends that are nearer differ only by the digits that they were written with.
inline constexpr double rounding_gap = 1e-5;

/// Pieces that follow one another, perhaps with gaps.
struct Strand {
  Chain pieces;
  std::size_t line = 0;  ///< Of the first piece in the source.
  std::size_t layer = 0;
  bool closed = false;
  double max_error = 0;  ///< From what was drawn.
  double tolerance = 0;  ///< The largest that was allowed for that.
};

[[nodiscard]] Box box_of(const Chain& pieces);

/// Adds the smooth pieces of a spline, as lines and arcs where they are those.
void add_spline(const DrawnSpline& spline, std::optional<double> tolerance, Strand& strand);

/// The line, circle or ellipse that a curve follows within `tolerance`, and how far it is from that.
[[nodiscard]] std::optional<std::pair<Curve, double>> as_conic(const std::vector<Point>& samples, double tolerance);

/// One for each polyline and each loose piece, moved by `map`. What has no length is left out.
[[nodiscard]] std::vector<Strand> strands_of(const Drawing& drawing, const Transform& map,
                                             std::optional<double> tolerance);

/// The strands joined wherever they meet, or come within `gap`, in the order of their first pieces.
[[nodiscard]] std::vector<Strand> chained(std::vector<Strand> strands, std::optional<double> gap);

struct DrawnGap {
  Point place;
  double width = 0;
};

/// Closes the gaps between the pieces, and gives those that are more than rounding in a drawing of this size.
std::vector<DrawnGap> mend(Strand& strand, double drawing_size);

}  // namespace shapespline::detail
