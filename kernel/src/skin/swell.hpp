// A size that changes along a path.
#pragma once

#include "shapespline/sweep.hpp"

namespace shapespline::detail {

/// The C1 cubic through `values` at these ascending `places`, as the x of a curve with those as its knots. It stays
/// between each two values, and is the C2 spline where that does too. If `closed`, there is one more place, at which
/// the first value comes again. It may have a corner at each of `corners`, which are indices.
[[nodiscard]] Curve swell_through(std::vector<double> places, const std::vector<double>& values, bool closed,
                                  const std::vector<std::size_t>& corners = {});

/// Throws InputError, naming the place, unless `radii` suit `path`.
void check_radii(const Curve& path, const Radii& radii);

/// The swell over shares of a path's length, from 0 to 1, that has `values` at `shares`, in any order. It has a corner
/// wherever one of those is at one of the ascending `sharp`. Nothing if the values are all the same.
[[nodiscard]] std::optional<Curve> swell_along(const std::vector<double>& shares, const std::vector<double>& values,
                                               bool closed, const std::vector<double>& sharp);

}  // namespace shapespline::detail
