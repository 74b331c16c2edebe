#pragma once

#include <array>

#include "shapespline/surface.hpp"

namespace shapespline::detail {

/// The inner side of a wall inside a loft of closed sections, running as the loft does. Each end lies in the plane of
/// the loft's, or with a lid there a `thickness` further in. Throws GeometryError where the wall leaves no room.
[[nodiscard]] Surface bore_of(const Surface& surface, double thickness, std::array<bool, 2> lids);

}  // namespace shapespline::detail
