#pragma once

#include <span>
#include <vector>

#include "construct/scheme.hpp"

namespace shapespline::detail {

/// The control points of one α-B line: for each run in turn, three more than it has segments.
[[nodiscard]] std::vector<Point> alpha_b_control(const Scheme& scheme, double alpha, std::span<const Point> points,
                                                 const Constraints& constraints);

/// For each segment, where its four control points start in that list.
[[nodiscard]] std::vector<std::size_t> control_offsets(const Spans& spans);

/// The α with the least stretch, strain or jerk energy, summed over the lines.
[[nodiscard]] double smoothest_alpha(const Scheme& scheme, const Lines& lines, Objective objective,
                                     const Constraints& constraints = {});

}  // namespace shapespline::detail
