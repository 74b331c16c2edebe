#pragma once

#include <functional>

#include "analysis/crossings.hpp"
#include "core/tolerances.hpp"
#include "edit/pieced.hpp"

namespace shapespline::detail {

/// Smooth curves, each starting where the one before ends.
using Chain = std::vector<Curve>;

[[nodiscard]] inline Point start_of(const Curve& curve) { return curve(curve.domain().low); }
[[nodiscard]] inline Point end_of(const Curve& curve) { return curve.derivative(curve.domain().high, 0, Side::before); }

[[nodiscard]] inline Vector way_in(const Curve& curve) { return tangent(curve, curve.domain().low); }
[[nodiscard]] inline Vector way_out(const Curve& curve) { return tangent(curve, curve.domain().high, Side::before); }
/// Points within this distance of each other, the axis or a plane are on it.
[[nodiscard]] inline double touch(const Curve& profile) { return touching * profile.size(); }

[[nodiscard]] inline bool is_loop(const Curve& curve) {
  return curve.closed() || distance(start_of(curve), end_of(curve)) <= touch(curve);
}

/// Whether it was read from a drawing, and so has no points that a user knows of.
[[nodiscard]] inline bool is_drawn(const Curve& curve) {
  return data_of(curve).cleaning && data_of(curve).cleaning->points == 0;
}

/// "(30, 0, 0)", for messages, without what rounding leaves of 0 in something of this size.
[[nodiscard]] std::string located(Point point, double size, int digits = 6);
/// "near point 6", for messages.
[[nodiscard]] std::string place(const Curve& curve, Point near);

[[nodiscard]] Chain reversed(const Chain& chain);

/// The part between two positions; slivers shorter than `least` are left out.
[[nodiscard]] Chain between(const Chain& chain, ChainPosition from, ChainPosition to, double least);

/// Visits, at quadrature nodes, the vector from `origin` to the curve and the area vector that it sweeps there.
void for_each_sector(const Curve& curve, Point origin, const std::function<void(Vector, Vector)>& visit);

/// Positive if the chain, closed by a line, runs anticlockwise about `normal`.
[[nodiscard]] double signed_area(const Chain& chain, Vector normal);

/// Moves the start of each curve to the end of the one before, also round the loop.
void close_gaps(Chain& loop);

/// Throws GeometryError if the loops cross, naming the place on `profile`.
void check_simple(const std::vector<Chain>& loops, Vector normal, const Curve& profile, const std::string& remedy);

}  // namespace shapespline::detail
