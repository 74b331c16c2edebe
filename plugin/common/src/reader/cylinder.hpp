#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "reader/names.hpp"
#include "reader/source.hpp"
#include "shapespline/point.hpp"

// Cylindrical and polar coordinates.
namespace shapespline::reader {

struct Cylinder {
  std::vector<std::size_t> names;  ///< Which of the names are the radius, the turn and, unless it is polar, the axis.
  std::size_t axis = 2;            ///< 0, 1 or 2 for x, y or z.
  bool arc = false;                ///< The turn is the radius times the angle, and so a length.
  double degrees = 0;              ///< The size of the angle's unit; 0 if none is stated.
};

/// Nothing unless `names` have one radius, an angle or an arc, and at most one other coordinate.
[[nodiscard]] std::optional<Cylinder> cylinder_of(std::span<const Name> names);

/// The size in degrees of the unit of `angles`, for which the header in `line` states none. Warns if they show it, and
/// refuses if they do not.
[[nodiscard]] double evident_angle_unit(std::span<const double> angles, std::size_t line, Source& source);

/// An angle in degrees, from its value in a unit of the size `unit`.
[[nodiscard]] double in_degrees(double angle, double unit);

/// The point for (radius, degrees, place along `axis`). The angle runs anticlockwise about the axis, from the
/// coordinate after it: from x about z, from y about x, from z about y.
[[nodiscard]] Point to_cartesian(Point cylindrical, std::size_t axis);

}  // namespace shapespline::reader
