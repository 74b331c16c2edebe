// The tolerance that the points themselves suggest.
#pragma once

#include "cloud/scatter.hpp"

namespace shapespline::detail::cloud {

struct Rounding {
  double step = 0;   ///< 0 if the points show none.
  double reach = 0;  ///< A tolerance that hides it.
};

[[nodiscard]] Rounding rounding_of(std::span<const Point> points);

/// Where neighbourhoods are too large to tell noise from shape, asks whole sheets.
void look_closer(const Problem& problem, Scatter& scatter, Meter& meter);

/// Within this of every point there is a surface that does not follow their noise or their rounding.
[[nodiscard]] double estimated_tolerance(const Problem& problem, const Scatter& scatter, Rounding rounding,
                                         double size);

}  // namespace shapespline::detail::cloud
