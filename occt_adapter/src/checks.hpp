#pragma once

#include <optional>
#include <span>
#include <string>

#include <TopoDS_Shape.hxx>

#include "shapespline/surface.hpp"

namespace shapespline::occt::detail {

/// Returns `shape` if it is valid or `verify` is off. `what` completes "cannot ...".
[[nodiscard]] TopoDS_Shape checked(const TopoDS_Shape& shape, const std::string& what, bool verify);

/// The same for a solid, which must also be closed and have a volume: the `expected` one, if the kernel knows it.
[[nodiscard]] TopoDS_Shape checked_solid(const TopoDS_Shape& solid, const std::string& what, bool verify,
                                         std::optional<double> expected = {});

/// Throws GeometryError if the surfaces, or with `capped` their caps, cross.
void check_no_crossing(std::span<const Surface> surfaces, bool capped, const std::string& what,
                       const std::string& remedy);

}  // namespace shapespline::occt::detail
