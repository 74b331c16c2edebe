#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "shapespline/loft.hpp"
#include "shapespline/measured.hpp"
#include "shapespline/placement.hpp"
#include "shapespline/point_set.hpp"
#include "shapespline/surface.hpp"
#include "shapespline/sweep.hpp"

namespace shapespline {

// From points as they were published to the spline that was meant. The points and their tangents are scaled and put in
// their plane first; the spline's options speak of them as they then lie.
//
// Points that end where they start make a closed curve, unless an option is about the ends. The joint is a corner on an
// airfoil, and where the polygon turns there by more than `corner_angle` or its default.

inline constexpr double default_corner_angle = 60;

struct CurveModel {
  CurveOptions spline;
  Placing placing;
  bool may_close = true;  ///< If false, only `spline.closed` closes it.
  Cleaning cleaning;
  Chaining chaining;
};

/// Throws InputError for a drawing of several curves.
[[nodiscard]] Curve model_curve(const PointSet& points, const CurveModel& model = {});

/// Every curve that the points hold: the chains of a drawing, the loops of a list of several, or the one curve.
/// Those of a drawing keep its lines, arcs and ellipses, and have a `cleaning_report`.
[[nodiscard]] std::vector<Curve> model_curves(const PointSet& points, const CurveModel& model = {});

/// The radii that `points` give to `path`, which is their `model_curve`; smoothed, if that is. Nothing if they give
/// none.
[[nodiscard]] std::optional<Radii> model_radii(const PointSet& points, const Curve& path, const CurveModel& model = {});

/// The profile of a sweep: in the xy plane if it has two columns, without its tangents, and never closed on two points.
/// `cleaning` is that of the path, whose tolerance may dwarf a profile: `smooth` counts only if the profile is noisy
/// too.
[[nodiscard]] Curve model_profile(const PointSet& points, CurveOptions spline = {.closed = true}, double scale = 1,
                                  Cleaning cleaning = {});
/// The same for a profile that may have several loops.
[[nodiscard]] std::vector<Curve> model_profiles(const PointSet& points, const CurveOptions& spline = {.closed = true},
                                                double scale = 1, const Cleaning& cleaning = {},
                                                const Chaining& chaining = {});

/// If both directions have the same coordinate as knots, the surface is a function of x and y.
/// Rows that disagree, as when they run back and forth, are put in order, unless they come with derivatives.
[[nodiscard]] Surface model_surface(Grid points, SurfaceOptions spline = {}, double scale = 1,
                                    const Cleaning& cleaning = {});
/// Each block is a row, and its tangents are derivatives by v. A single block is a grid in any order (`grid_order`) or,
/// with smoothing, scattered points. Smoothing takes blocks of unequal length as scattered too, and uses no tangents.
[[nodiscard]] Surface model_surface(const PointSet& points, SurfaceOptions spline = {}, double scale = 1,
                                    const Cleaning& cleaning = {});

/// A section that is a curve already.
struct CurveSection {
  Curve curve;
  std::optional<Unit> unit;
  std::optional<CoordinatePlane> plane;  ///< Set if it was made from two columns.
};

/// Each block of a point set is a section. The first and the last may be one point.
using Section = std::variant<PointSet, CurveSection>;

struct LoftModel {
  CurveOptions along;
  CurveModel section;
  /// Where each two-column section lies along the normal of its plane, after scaling.
  std::vector<double> stations;
  bool align = true;
  /// With `parameter`, only sections that their source calls airfoils get a trailing edge.
  Match match = Match::automatic;
  std::optional<double> tolerance;
  std::vector<Section> guides;  ///< Each block of a point set is one. They are scaled as the sections are.
  std::optional<Coordinate> mirror;
};

/// In the first unit that a section names, unless the placing sets one for all. See `LoftOptions`.
///
/// Airfoils are known by their shape, in any plane and from any start. They are closed, with a sharp or a blunt
/// trailing edge, unless a section is an open curve. If some section is closed, so are those whose ends nearly meet.
[[nodiscard]] Surface model_loft(std::span<const Section> sections, const LoftModel& model = {});

/// The curve's own warnings, and one more if it is planar and crosses itself.
[[nodiscard]] std::vector<std::string> warnings_about(const Curve& curve);

}  // namespace shapespline
