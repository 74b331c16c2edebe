#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "shapespline/surface.hpp"

namespace shapespline {

/// A loft past one of these is refused at once, unless it is matched by `parameter`.
inline constexpr std::size_t max_loft_sections = 5'000, max_loft_points = 2'000'000, max_loft_guides = 200;
/// A fit gives up when it needs more.
inline constexpr std::size_t max_fitted_poles = 1'000'000;

/// Which places of neighbouring sections are joined.
enum class Match {
  /// `points` where they do correspond, or else `parameter` where that does no harm and is light. Otherwise `shape`.
  automatic,
  /// Point to point. The sections are interpolated again on shared knots: the surface holds their points exactly.
  points,
  /// Feature to feature (trailing edge, nose, corners, guides), and evenly by length between them. The sections are
  /// fitted on shared knots, to the tolerance.
  shape,
  /// At equal shares of the sections' own parameters, or with `match_points` point to point, whatever their shapes.
  /// Each is cut at the knots of all the others, which is exact and may be heavy.
  parameter,
};

enum class Coordinate { x, y, z };

struct LoftOptions {
  /// The spline from section to section: its family, shape parameters, corners, `no_overshoot` and so on. Unless
  /// its knots are chosen, a smooth blade at uneven stations gets chord knots.
  CurveOptions along;
  /// Reverse sections and move the starts of closed ones so that the surface twists no more than their shapes do.
  bool align = true;
  /// The sections stand for their points: the surface is to hold those, and may leave the curves between them by as
  /// much as the points leave those in doubt.
  bool match_points = false;
  /// A point that the surface starts or ends in, as one more section.
  std::optional<Point> first_apex;
  std::optional<Point> last_apex;
  /// Default: `automatic` from points, or with a tolerance, guides or a mirror. Otherwise `parameter`.
  std::optional<Match> match;
  /// How far a fitted section may be from its points, and the surface from a guide. Default: 1e-5 of a section's size.
  std::optional<double> tolerance;
  /// Curves that the surface is to hold. Each meets every section, to 2e-3 of its size.
  std::vector<Curve> guides;
  /// The sections are the halves of a hull, on one side of the plane where this coordinate is 0. The surface is the
  /// whole of it with its deck, and each patch of it stays within the box of its four corners.
  std::optional<Coordinate> mirror;
  /// For messages: where each section is in its file, an apex too, and each guide. They may be left out.
  std::vector<std::string> places;
  std::vector<std::string> guide_places;
};

/// The surface through the sections: u runs from one to the next, v along them. They are all open or all closed, and
/// may differ in points, start, direction and corners. By default, α-B sections of unequal point counts are followed to
/// 1e-7 of their size; all others exactly.
[[nodiscard]] Surface loft(std::span<const Curve> sections, const LoftOptions& options = {});

/// The same from points, with `match_points`. A first or last section of one point is an apex.
[[nodiscard]] Surface loft(const std::vector<std::vector<Point>>& sections, const CurveOptions& section,
                           LoftOptions options = {});

/// What `loft` did with the sections.
struct LoftReport {
  Match match = Match::parameter;  ///< The one that was used; never `automatic`.
  double max_error = 0;            ///< From the farthest point of a section or a guide to the surface.
  /// How far a solid moves the points of end sections that are planar only to their digits, to put them in a plane.
  double flattening = 0;
  std::vector<std::size_t> reversed;   ///< The sections that run against the first, from 0; an apex counts.
  std::vector<std::size_t> restarted;  ///< Those whose first point is not joined to that of the first.
};

/// Nothing unless the surface is a loft.
[[nodiscard]] std::optional<LoftReport> loft_report(const Surface& surface);

/// Why a loft encloses nothing, and what would close it. Nothing if it is closed in v.
[[nodiscard]] std::optional<std::string> why_a_sheet(const Surface& surface);

}  // namespace shapespline
