#pragma once

#include <optional>
#include <vector>

#include <Geom_Curve.hxx>
#include <TopoDS_Shape.hxx>

#include "shapespline/fit.hpp"

namespace shapespline::occt {

/// An editable spline that follows `curve` over `range` (default: all of it), on the same parameter.
[[nodiscard]] Fit fit(const Handle(Geom_Curve) & curve, const FitOptions& options, std::optional<Interval> range = {});

/// A spline for each chain of loose edges, with corners where they meet at an angle, and one for each edge of a face.
[[nodiscard]] std::vector<Fit> fit(const TopoDS_Shape& shape, const FitOptions& options);

}  // namespace shapespline::occt
