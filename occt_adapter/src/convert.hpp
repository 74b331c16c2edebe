#pragma once

#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>

#include "shapespline/point.hpp"

namespace shapespline::occt::detail {

[[nodiscard]] inline gp_Pnt to_pnt(Point p) { return {p.x, p.y, p.z}; }
[[nodiscard]] inline gp_Dir to_dir(Vector v) { return to_pnt(normalized(v)).XYZ(); }
[[nodiscard]] inline Point from_xyz(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }

}  // namespace shapespline::occt::detail
