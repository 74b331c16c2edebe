#pragma once

#include <functional>

#include "reader/table_rows.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// Reads the profile file of a row with Layout::sections.
using ProfileReader = std::function<PointFile(const Station&)>;

/// One block for each row: its profile moved so that (pivot, 0) is at the origin, scaled by the chord, turned by the
/// twist about +z, and put at (x, y, z). Each name is read once. The warnings of the profiles come with the result.
[[nodiscard]] PointFile place_profiles(const Stations& table, const ProfileReader& read, Source& source);

}  // namespace shapespline::reader
