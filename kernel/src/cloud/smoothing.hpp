#pragma once

#include "shapespline/cloud.hpp"

namespace shapespline::detail::cloud {

/// `smoothed_grid`, for a grid that was put in order: messages and the report count points as `listed` does, which has
/// a number for each node, or none.
[[nodiscard]] Surface smoothed_in_order(const Grid& points, const Cleaning& cleaning, const SurfaceOptions& options,
                                        std::span<const std::size_t> listed);

/// Throws InputError for an option that smoothing would have to ignore.
void check_smoothing_options(const SurfaceOptions& options, bool scattered);

}  // namespace shapespline::detail::cloud
