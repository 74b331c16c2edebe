// When a curve is probably not the one that was meant, and what would help.
#pragma once

#include <string>

#include "core/checks.hpp"
#include "measured/trace.hpp"

namespace shapespline::detail {

/// For a curve through all its points: if it mostly follows their noise, or bows far from a long straight gap.
[[nodiscard]] std::optional<std::string> doubt_about(const Curve& curve);

/// The curve, with that as one more warning.
[[nodiscard]] Curve with_doubts(Curve curve);

/// What to add to a refusal, if noise makes much of the curve's bends.
[[nodiscard]] std::optional<std::string> noise_note(const Curve& curve);

/// Runs `make`. If that is refused and one of the curves is noisy, the refusal says so.
template <class Make>
auto blaming_noise(std::span<const Curve> curves, Make make) {
  try {
    return make();
  } catch (const GeometryError& error) {
    for (const Curve& curve : curves) {
      if (const std::optional<std::string> note = noise_note(curve)) throw GeometryError(error.what() + *note);
    }
    throw;
  }
}

/// About outliers, and a tolerance that is within the noise.
[[nodiscard]] std::vector<std::string> cleaning_warnings(const Trace& trace, const Cleaning& cleaning,
                                                         std::size_t segments, bool drawn);

}  // namespace shapespline::detail
