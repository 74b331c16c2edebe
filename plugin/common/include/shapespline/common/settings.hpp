#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "shapespline/common/options.hpp"
#include "shapespline/common/point_file.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/fit.hpp"
#include "shapespline/nurbs.hpp"
#include "shapespline/outline.hpp"

namespace shapespline {

// What option text means, as the kernel's and the reader's own option structs.

[[nodiscard]] std::string_view name_of(Family family);
[[nodiscard]] std::string_view name_of(Unit unit);

[[nodiscard]] ReadOptions read_options(const Options& options);

/// Where the x and y of two-column points lie: as `plane` says, or as the command and its axis suggest.
/// For a revolution they change places if `radius`, as in PointFile, would lie along the axis.
[[nodiscard]] Transform placement(const Options& options, std::optional<std::size_t> radius = {});

/// For the only spline of a command. `dimension` and `radius` are those of its points.
[[nodiscard]] CurveOptions curve_options(const Options& options, int dimension = 3,
                                         std::optional<std::size_t> radius = {});

/// For one direction of a surface or a loft: `direction` is 'u' or 'v'. An option with that suffix wins over the
/// plain one. On a loft, u runs along it and v round the sections.
[[nodiscard]] CurveOptions direction_options(const Options& options, char direction);

/// For the profile of a sweep, which has the family of the path.
[[nodiscard]] CurveOptions profile_options(const Options& options);

[[nodiscard]] NurbsOptions nurbs_options(const Options& options);
[[nodiscard]] FitOptions fit_options(const Options& options);
[[nodiscard]] Axis axis_option(const Options& options);
[[nodiscard]] std::optional<Opening> opening_option(const Options& options);
/// Three numbers; or x, y or z for that unit vector.
[[nodiscard]] std::optional<Vector> vector_option(const Options& options, std::string_view name);
/// "A:B".
[[nodiscard]] std::optional<Interval> range_option(const Options& options, std::string_view name);
[[nodiscard]] std::optional<Unit> unit_option(const Options& options, std::string_view name);
/// Red, green and blue from 0 to 1: from #rrggbb, three such numbers, or a name.
[[nodiscard]] std::optional<std::array<double, 3>> color_option(const Options& options);

}  // namespace shapespline
