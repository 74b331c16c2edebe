#pragma once

#include "outline/chain.hpp"
#include "shapespline/solids.hpp"

namespace shapespline::detail {

/// A sweep whose faces are extruded along each line of the path and revolved round each arc. The first loop is the
/// outside and any others are bores, whichever way each runs; those of a sheet need not be closed. The path has no
/// sharp corner. Nothing if the faces would not meet, as on a closed path that twists the profile.
[[nodiscard]] std::optional<Body> swept_by_pieces(const Curve& path, const std::vector<Chain>& loops,
                                                  const SweepOptions& options);

}  // namespace shapespline::detail
