#pragma once

#include <optional>

#include "measured/noise.hpp"

namespace shapespline::detail {

/// Over a shorter way than this, a turn may be noise.
[[nodiscard]] inline double corner_blur(const Noise& noise) { return 40 * noise.deviation; }

/// Where points without repeats turn by more than `degrees`, whatever their noise. Without an angle, only where they
/// plainly have a corner: it is sharp, and both its sides run on nearly straight.
[[nodiscard]] std::vector<std::size_t> corners_of(std::span<const Point> points, bool closed, const Noise& noise,
                                                  std::optional<double> degrees);

}  // namespace shapespline::detail
