// What a loft finds doubtful about its sections and its surface.
#pragma once

#include "loft/polygon.hpp"
#include "shapespline/loft.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail {

/// Throws InputError past the limits in loft.hpp.
void check_loft_size(std::size_t sections, std::size_t points, std::size_t guides);

/// The same for the poles that a fit has come to need.
void check_fitted_size(std::size_t poles);

/// Throws InputError if sections that lie one above the other go back and forth. Each is a list of points, an apex too.
/// `first` is the number of the first, from 0.
void check_section_order(const std::vector<std::vector<Point>>& sections, const LoftOptions& options,
                         std::size_t first = 0);

/// The sections' own, each once, and then those of the surface.
[[nodiscard]] std::vector<std::string> loft_warnings(std::span<const Curve> sections,
                                                     const std::vector<std::string>& own, const LoftOptions& options);

/// How far the points of a loop are off one plane, if the rounding of their digits explains that. Otherwise 0.
[[nodiscard]] double off_plane_by_rounding(Points loop);

}  // namespace shapespline::detail
