#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "reader/point_list.hpp"

// Tells the lines that start a section from remarks.
namespace shapespline::reader {

struct Headings {
  enum class Evidence {
    shape,     ///< The comments have nothing in common, but the points start afresh at them.
    wording,   ///< They are worded alike, and the points do not run on across them.
    numbered,  ///< They number the sections, as "Station 1" and "Station 2" do.
  };
  std::vector<std::size_t> cuts;  ///< The first point of each section but the first.
  Evidence evidence = Evidence::shape;
};

/// The comments of `list` that start sections. `planar` says that all its points lie in one plane.
[[nodiscard]] Headings find_headings(const PointList& list, bool planar);

/// The cuts of `headings`, and those of `gaps` at which the points do not run on.
[[nodiscard]] std::vector<std::size_t> with_gaps(std::span<const Point> points, const Headings& headings,
                                                 const std::vector<std::size_t>& gaps);

/// True if the points come back to about where they start.
[[nodiscard]] bool is_loop(std::span<const Point> points);

/// True for a comment that only takes a point out, as "# 12.5, 3" does. It leaves a gap, but heads nothing.
[[nodiscard]] bool is_disabled_point(std::string_view comment);

/// True for a line such as `ZONE T="hub"` or "Profile 2 at 20%", which no slip could have made of a point.
[[nodiscard]] bool is_section_title(std::string_view text);

/// True for a line or a comment such as "Hole 2" or "outer contour".
[[nodiscard]] bool is_loop_title(std::string_view text);

/// True for the line of a Tecplot zone that has all x first, then all y.
[[nodiscard]] bool announces_blocked_zone(std::string_view text);

}  // namespace shapespline::reader
