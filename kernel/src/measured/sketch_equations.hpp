#pragma once

#include "measured/sketch.hpp"

namespace shapespline::detail {

/// A relation that is to hold exactly.
struct Relation {
  enum class Kind {
    tangent,     ///< To the piece before.
    along,       ///< The piece starts in `direction`,
    ends_along,  ///< or ends so.
    centred,     ///< Its centre is on the axis.
    starts_on_axis,
    ends_on_axis,
  };
  Kind kind = Kind::tangent;
  std::size_t piece = 0;
  Vector direction;
  double doubt = 0;  ///< Of two that do not fit, the more doubtful goes. One that was asked for has none.
};

/// The pieces of a trace, with what draws them to its points.
struct Sketch {
  const Trace* trace = nullptr;
  std::vector<Stretch> stretches;
  std::vector<Point> joints;  ///< One more than there are stretches, unless it is closed.
  std::vector<Vector> bulges;
  std::vector<Relation> relations;
  std::vector<double> weights;  ///< For each point of the trace.
  std::vector<double> anchors;  ///< For each joint: how firmly it is drawn to its own point, if at all.

  [[nodiscard]] std::size_t next(std::size_t k) const { return (k + 1) % joints.size(); }
  [[nodiscard]] std::size_t previous(std::size_t k) const { return (k + stretches.size() - 1) % stretches.size(); }
  [[nodiscard]] SketchPiece piece(std::size_t k) const;
  [[nodiscard]] Point point(std::size_t i) const { return trace->points[wrapped(*trace, i)]; }
  /// The point at which the stretches meet at joint `k`.
  [[nodiscard]] std::size_t place(std::size_t k) const {
    return k < stretches.size() ? stretches[k].first : stretches.back().last;
  }
  /// A length, which is 0 where the relation holds.
  [[nodiscard]] Vector miss(const Relation& relation) const;
};

/// Moves the joints and bulges to the least squares under the relations, which the caller has to check.
void solve_equations(Sketch& sketch);

}  // namespace shapespline::detail
