#pragma once

#include <optional>

#include "shapespline/nurbs.hpp"

class TopoDS_Face;

namespace shapespline::occt::detail {

/// The surface of a face, if the face is all of a B-spline surface of a degree that the kernel measures.
[[nodiscard]] std::optional<NurbsSurface> whole_spline(const TopoDS_Face& face);

}  // namespace shapespline::occt::detail
