#pragma once

#include "cloud/fitter.hpp"

namespace shapespline::detail::cloud {

/// The sheet with the fewest poles found whose `worst` is within `tolerance`. If there is none, the one that comes
/// nearest; that is the same for every tolerance, so its `worst` can always be asked for.
[[nodiscard]] Trial lightest_fit(const Problem& problem, double tolerance, Meter& meter);

}  // namespace shapespline::detail::cloud
