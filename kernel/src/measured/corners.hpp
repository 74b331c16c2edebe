#pragma once

#include <optional>

#include "measured/noise.hpp"

namespace shapespline::detail {

/// Where points without repeats turn by more than `degrees`, whatever their noise. Without an angle, only where they
/// plainly have a corner: it is sharp, and both its sides run on nearly straight.
[[nodiscard]] std::vector<std::size_t> corners_of(std::span<const Point> points, bool closed, const Noise& noise,
                                                  std::optional<double> degrees);

/// A plain corner that falls between point `i` and the next: where the sides meet.
[[nodiscard]] std::optional<Point> corner_after(std::span<const Point> points, std::size_t i);

/// Where the sides meet of a corner that was found at point `i` in noise, if that is near it but not within
/// `tolerance`.
[[nodiscard]] std::optional<Point> true_corner(std::span<const Point> points, std::size_t i, const Noise& noise,
                                               double tolerance);

}  // namespace shapespline::detail
