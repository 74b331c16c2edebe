#pragma once

#include <span>
#include <string>
#include <vector>

#include "shapespline/common/options.hpp"
#include "shapespline/common/point_file.hpp"
#include "shapespline/surface.hpp"

namespace shapespline {

// From points and options to splines, in the same way for every front end. The points are scaled and put in their
// plane first.
//
// Points that end where they start make a closed curve unless `closed` is false or an option is about the ends. The
// joint is a corner on an airfoil, and where the polygon turns there as sharply as `corners auto` looks for.

[[nodiscard]] Curve make_curve(const PointFile& file, const Options& options);
/// The profile of a sweep, in the xy plane if it has two columns.
[[nodiscard]] Curve make_profile(const PointFile& file, const Options& options);
[[nodiscard]] Surface make_surface(const PointFile& file, const Options& options);
/// From a grid, with the derivatives of `SurfaceOptions` where they are not empty.
[[nodiscard]] Surface make_surface(Grid points, Grid du, Grid dv, Grid twists, const Options& options);
/// Through every block of every file, in the unit of the first.
[[nodiscard]] Surface make_loft(std::span<const PointFile> files, const Options& options);

/// The unit of the numbers: the option, else what the files say, else millimetres.
[[nodiscard]] Unit unit_of(std::span<const PointFile> files, const Options& options);

/// The curve's own warnings, and one more if it is planar and crosses itself.
[[nodiscard]] std::vector<std::string> warnings_about(const Curve& curve);

}  // namespace shapespline
