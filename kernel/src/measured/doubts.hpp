// When a curve is probably not the one that was meant, and what would help.
#pragma once

#include <string>

#include "core/checks.hpp"
#include "measured/trace.hpp"

namespace shapespline::detail {

/// Whether a curve through them would mostly follow their noise.
[[nodiscard]] bool is_mostly_noise(std::span<const Point> points);

/// The curve; with a warning if it goes through its points and mostly follows their noise, or bows far from a long
/// straight gap.
[[nodiscard]] Curve with_doubts(Curve curve);

/// Throws the error again with that of the warnings which is about noise or outliers, if there is one.
void refuse_if_warned(const std::vector<std::string>& warnings, const GeometryError& error);
/// The same for a curve, and also if noise makes much of its bends.
void refuse_if_noisy(const Curve& curve, const GeometryError& error);

/// Runs `make`. If that is refused and one of the curves is noisy, the refusal says so.
template <class Make>
auto blaming_noise(std::span<const Curve> curves, Make make) {
  try {
    return make();
  } catch (const GeometryError& error) {
    for (const Curve& curve : curves) refuse_if_noisy(curve, error);
    throw;
  }
}

/// About outliers, and a tolerance that is within the noise.
[[nodiscard]] std::vector<std::string> cleaning_warnings(const Trace& trace, const Cleaning& cleaning,
                                                         std::size_t segments, bool drawn);

}  // namespace shapespline::detail
