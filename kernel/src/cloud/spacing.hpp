// Ways to change the knots of one direction of a fit.
#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// The fewest and the most spans that a direction can have.
[[nodiscard]] std::size_t fewest_spans(const Course& course);
[[nodiscard]] std::size_t most_spans(const Course& course);

/// A cubic direction with `spans` spans, or as near to that as can be, that share the `errors` of those of `old`.
[[nodiscard]] Breaks respaced(const Course& course, const Breaks& old, const std::vector<double>& errors,
                              std::size_t spans);

/// The same, with spans of like width.
[[nodiscard]] Breaks even(const Course& course, std::size_t spans);

/// With the `count` spans halved that have the greatest `errors`.
[[nodiscard]] Breaks split(const Course& course, const Breaks& old, const std::vector<double>& errors,
                           std::size_t count);

/// With its knots moved as far apart as the course needs them.
[[nodiscard]] Breaks spread(const Course& course, Breaks breaks);

}  // namespace shapespline::detail::cloud
