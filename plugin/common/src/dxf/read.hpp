#pragma once

#include "shapespline/common/point_file.hpp"

namespace shapespline::dxf {

/// The pieces of a text DXF in the world's coordinates, from all layers that show or from those named.
/// Throws InputError.
[[nodiscard]] PointFile read_drawing(const PointText& text, std::span<const std::string> layers);

}  // namespace shapespline::dxf
