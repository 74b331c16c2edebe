#pragma once

#include <optional>

#include <Geom_Surface.hxx>

#include "face_sides.hpp"
#include "shapespline/nurbs.hpp"

namespace shapespline::occt::detail {

/// The surface, if `sides` go round all of it and it is a B-spline of a degree that the kernel measures.
[[nodiscard]] std::optional<NurbsSurface> whole_spline(const Handle(Geom_Surface) & surface,
                                                       const std::vector<FaceSide>& sides);

}  // namespace shapespline::occt::detail
