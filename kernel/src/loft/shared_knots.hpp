// The knots that the fitted sections of a loft share.
#pragma once

#include <functional>

#include "loft/features.hpp"

namespace shapespline::detail {

/// Fits the sections on some knots, and gives for each span the worst miss over what is allowed there.
using Excesses = std::function<std::vector<double>(const Spans&)>;

/// Knots on which no excess is above 1, if there are any.
[[nodiscard]] Spans shared_knots(const Matched& matched, const Excesses& excesses);

}  // namespace shapespline::detail
