#pragma once

#include <functional>
#include <span>

#include "measured/settle.hpp"

namespace shapespline::detail {

/// Points between two corners or ends, or all round a closed curve without corners; then the last repeats the first.
struct RunToSmooth {
  std::span<const Point> points;
  std::span<const double> tolerances;  ///< One for each point.
  bool closed = false;
  Holds holds;
  std::size_t most_segments = 0;
  std::function<void(double)> progress;
  bool is_noisy = false;
  /// A knot stays if the points show that it is needed, although the tolerance would do without it.
  bool keeps_to_noise = false;
};

struct SmoothRun {
  std::optional<FreeCubic> cubic;  ///< Nothing if it takes more than the most segments.
  /// The point at which it failed or makes a loop. Often that is a corner which the noise hid.
  std::optional<std::size_t> trouble;
};

[[nodiscard]] SmoothRun smooth_run(const RunToSmooth& run);

}  // namespace shapespline::detail
