#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "shapespline/point.hpp"

namespace shapespline {

enum class Family { eh, catmull_rom, alpha_b };

/// How the parameter advances from point to point. `x`, `y` and `z` make that coordinate the parameter, so that the
/// other two are functions of it. `optimal` takes the intervals with which a C2 cubic bends most evenly.
enum class Knots { centripetal, chord, uniform, x, y, z, optimal };

enum class Tangents {
  c2,     ///< Solved for a continuous second derivative.
  local,  ///< Those of the parabola through each point and its neighbours.
  given,  ///< From `given_tangents`.
};

/// What holds at the ends of an open curve and on both sides of a corner.
enum class Ends {
  not_a_knot,  ///< The end tangent of the not-a-knot cubic. For EH with C2 tangents, whose default it is.
  parabola,    ///< The curve bends as it does at the next point. The default otherwise.
  natural,     ///< No second derivative.
  reflect,     ///< As if the second point were mirrored in the first.
  duplicate,   ///< As if the first point were there twice.
};

enum class Objective {
  stretch,       ///< Least ∫|r'|².
  strain,        ///< Least ∫|r''|².
  jerk,          ///< Least ∫|r'''|².
  shape,         ///< Nearest to the polygon.
  monotonicity,  ///< Nearest to the polygon's slope. Only `no_overshoot` guarantees monotone output.
  fair,          ///< Least ∫κ'² ds, with continuous curvature. For EH curves with C2 tangents.
};

/// A shape parameter: unset, one value for every segment, or one value per segment.
class PerSegment {
 public:
  PerSegment() = default;
  PerSegment(double value) : values_{value} {}
  PerSegment(std::initializer_list<double> values) : values_(values) {}
  PerSegment(std::vector<double> values) : values_(std::move(values)) {}

  [[nodiscard]] bool is_set() const { return !values_.empty(); }
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// 0 when unset.
  [[nodiscard]] double operator[](std::size_t segment) const {
    return values_.empty() ? 0 : values_[values_.size() == 1 ? 0 : segment];
  }

 private:
  std::vector<double> values_;
};

/// An option that does not apply to the family is an InputError, never ignored.
///
/// Tangents are derivatives with respect to the curve's parameter when the caller has chosen what that parameter is
/// (`knot_values`, or any `knots` but centripetal and optimal). Otherwise only their direction counts.
struct CurveOptions {
  Family family = Family::eh;
  /// The points are the papers' control points, on uniform knots (Catmull-Rom, α-B). Repeats are kept.
  bool control = false;
  /// Catmull-Rom: default 0. α-B: one value in [0.3, 0.5], by default the one with the least strain energy.
  PerSegment alpha;
  PerSegment lambda;  ///< EH: default 0.
  PerSegment mu;      ///< EH: default 0.
  /// Default: centripetal; uniform for α-B and for control points.
  std::optional<Knots> knots;
  /// The caller's own knots, one per point and one more if closed. Repeated points are then kept.
  std::vector<double> knot_values;
  /// EH. Default: given if there are `given_tangents`, else C2.
  std::optional<Tangents> tangents;
  std::vector<Vector> given_tangents;  ///< One per point. Those at corners are not used.
  std::optional<Ends> ends;
  std::optional<Vector> start_tangent;
  std::optional<Vector> end_tangent;
  bool closed = false;
  std::vector<std::size_t> corners;  ///< Indices into the points as given, from 0.
  /// Also make a corner wherever the polygon turns by more than this, in degrees.
  std::optional<double> corner_angle;
  std::optional<Objective> optimize;
  /// Each coordinate runs monotonically from one point to the next (Catmull-Rom, EH).
  bool no_overshoot = false;
  /// EH curves: one vector per segment, added to the c of its bump c·t²(1 − t)², for shapes that no λ and μ give.
  std::vector<Vector> bumps;
  /// EH curves with C2 tangents: for each corner in ascending order, the tangent before it and the one after it.
  std::vector<Vector> corner_tangents;
};

}  // namespace shapespline
