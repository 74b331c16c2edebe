#pragma once

#include "outline/chain.hpp"
#include "shapespline/solids.hpp"

namespace shapespline::detail {

/// A sweep whose faces are extruded along each line of the path and revolved round each arc. The first loop is the
/// outside and any others are bores, whichever way each runs; those of a sheet need not be closed. The path has no
/// sharp corner. Nothing if it has no line or arc, or if it is closed and brings the profile back turned.
[[nodiscard]] std::optional<Body> swept_by_pieces(const Curve& path, const std::vector<Chain>& loops,
                                                  const SweepOptions& options);

}  // namespace shapespline::detail
