#pragma once

#include "cloud/problem.hpp"

namespace shapespline::detail::cloud {

/// A grid's points with their parameters. Adds to `warnings` if it merges repeated rows or columns.
[[nodiscard]] Problem grid_problem(const Grid& points, const SurfaceOptions& options, Meter& meter,
                                   std::vector<std::string>& warnings);

}  // namespace shapespline::detail::cloud
