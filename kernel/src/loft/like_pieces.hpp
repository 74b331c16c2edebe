#pragma once

#include "loft/track.hpp"

namespace shapespline::detail {

/// For closed sections of lines and arcs with equally many joints, of which `previous` starts at one: the parameter
/// of `track` from which its pieces are of the same kinds, and twist least. Nothing if there is no such start.
[[nodiscard]] std::optional<double> seam_by_pieces(const Track& previous, const Track& track);

}  // namespace shapespline::detail
