#pragma once

#include <string>
#include <vector>

#include "pairs.hpp"

namespace bench {

/// Smoothing beside GeomAPI_PointsToBSpline. Prints the poles and the true error of both sides.
[[nodiscard]] std::vector<Pair> smoothing_pairs();

/// The time and the memory of the whole command, for long curves and large clouds.
void print_smoothing_growth(const std::string& command);

}  // namespace bench
