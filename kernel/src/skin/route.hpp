// The legs of a path, and routes with their corners rounded.
#pragma once

#include "outline/chain.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/sweep.hpp"

namespace shapespline::detail {

/// In radians. A path that turns by less at a joint was meant to run straight on, and has lost that to its digits.
inline constexpr double slight_kink = 1e-4;
/// In radians. A corner that turns by more has neither a mitre nor a bend of any use: 115 times as long as wide.
inline constexpr double sharpest_corner = pi * 179 / 180;

/// The turn from one piece to the next, in radians.
[[nodiscard]] double turn_between(const Curve& before, const Curve& after);

/// The pieces, with those that run straight on made one line. That keeps its share of the parameter, and runs evenly.
[[nodiscard]] Chain with_whole_lines(const Chain& pieces, bool closed);

struct Route {
  Curve path;
  /// For each parameter of the radii that were given: how far along the route that is.
  std::vector<double> lengths;
};

[[nodiscard]] Route route_of(const Curve& path, double bend, std::span<const double> parameters = {});

/// To four digits and never above `value`, so that a limit which a message names does work.
[[nodiscard]] std::string rounded_down(double value);

[[noreturn]] void refuse_return(const Curve& path, Point where);

}  // namespace shapespline::detail
