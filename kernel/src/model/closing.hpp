// Whether published points make a closed outline, and where it has a trailing edge.
#pragma once

#include <functional>

#include "shapespline/measured.hpp"

namespace shapespline::detail {

/// Closes points that end where they start, and gives a closed airfoil its trailing edge.
void close_outline(std::vector<Point>& points, bool airfoil, bool may_close, CurveOptions& spline);

/// The curve, with other ends than the default if its sides would cross at a thin trailing edge.
[[nodiscard]] Curve airfoil_curve(const std::vector<Point>& points, const CurveOptions& spline);

/// A section of a loft before it is a curve.
struct DraftSection {
  std::vector<Point> points;
  CurveOptions spline;
  bool airfoil = false;
};

/// Runs `close` on drafts whose points are thinned past their noise, and takes over what it decides. For points that
/// are to be cleaned. Ends that are within the noise of each other meet.
void close_past_noise(std::span<DraftSection> sections, const Cleaning& cleaning,
                      const std::function<void(std::span<DraftSection>)>& close);

/// Closes each section as `close_outline` does, and also knows an airfoil by its shape, in any plane and from any
/// start. If some section is closed, so are those whose ends nearly meet. A repeated closing point is dropped.
void close_sections(std::span<DraftSection> sections, bool may_close, bool others_closed);

}  // namespace shapespline::detail
