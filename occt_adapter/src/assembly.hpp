#pragma once

#include <span>

#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

#include "shapespline/body.hpp"

namespace shapespline::occt::detail {

/// Edges that follow one another. If the last ends where the first starts, the wire is closed.
[[nodiscard]] TopoDS_Wire wire_of(std::span<const BodyEdge> edges);

/// The faces joined along the edges that they share, which are within `gap` of each other. One face stays a face.
/// Only circles that start at different points need `cutting`.
[[nodiscard]] TopoDS_Shape sewn(const BodyShell& faces, double gap, bool cutting = false);

/// Of a face or a shell.
[[nodiscard]] TopoDS_Shape as_shell(const TopoDS_Shape& shape);

}  // namespace shapespline::occt::detail
