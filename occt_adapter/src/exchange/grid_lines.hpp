#pragma once

#include <Geom_Surface.hxx>

#include "exchange/lattice.hpp"
#include "face_sides.hpp"

namespace shapespline::occt::detail {

/// Ascending parameters in u and in v, from end to end; at least three of each.
using GridLines = std::array<std::vector<double>, 2>;

/// The lines whose cells about meet `aims`.
[[nodiscard]] GridLines grid_lines(const Handle(Geom_Surface) & surface, const std::array<Interval, 2>& range,
                                   const MeshAims& aims);

}  // namespace shapespline::occt::detail
