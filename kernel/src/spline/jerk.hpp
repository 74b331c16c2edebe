#pragma once

#include "spline/hermite.hpp"
#include "spline/solvers.hpp"

namespace shapespline::detail {

/// Points between two corners or ends, of which no neighbours coincide, in a box with a diagonal of 1.
struct PointRun {
  std::vector<Point> points;  ///< One more than there are segments, also when it is a loop.
  bool loop = false;
  std::optional<Vector> start;  ///< The direction there, if it is prescribed.
  std::optional<Vector> end;

  [[nodiscard]] std::size_t count() const { return points.size() - 1; }
  [[nodiscard]] Vector chord(std::size_t i) const { return points[i + 1] - points[i]; }
};

/// The C2 cubic through a stretch on some intervals.
struct TimedCubic {
  /// Of the widths; then of two paces, the speeds of prescribed directions at the ends over those of their chords.
  std::vector<double> logs;
  std::vector<double> widths;  ///< Their mean is 1.
  std::vector<EndDerivatives> derivatives;
  std::vector<Vector> bends;  ///< r″ at each point.
  double energy = 0;
};

/// A spring on the step of the logarithms of the widths, from one segment to the next.
struct Spring {
  double rest = 0;
  double stiffness = 0;
};

/// The jerk energy of the cubics through one stretch, as a function of their intervals.
class JerkEnergy {
 public:
  enum class Measure { plain, by_shape };

  JerkEnergy(const PointRun& stretch, Measure measure);

  [[nodiscard]] TimedCubic cubic(std::vector<double> logs) const;
  /// An energy that the rounding of the points accounts for.
  [[nodiscard]] double rounding(const TimedCubic& cubic) const;
  /// The change of `cubic.logs` by a Gauss-Newton step on the energy and that of the `springs`, one after each segment.
  /// The outer ones also pull the paces towards 1. `damping` holds every logarithm back.
  [[nodiscard]] std::optional<std::vector<double>> step(const TimedCubic& cubic, std::span<const Spring> springs,
                                                        double damping);

 private:
  struct System;
  /// The inner product in which the jerk of `segment` is measured.
  [[nodiscard]] double product(std::size_t segment, Vector a, Vector b) const;
  [[nodiscard]] Vector widened(Vector v) const;
  void add_segment(const TimedCubic& cubic, std::size_t i, System& system) const;
  void add_condition(const TimedCubic& cubic, std::size_t node, System& system) const;

  const PointRun& stretch_;
  Measure measure_;
  std::vector<Vector> axes_;    ///< Orthonormal; two if they hold the whole stretch.
  std::vector<double> gains_;   ///< How much each is widened.
  std::vector<Vector> chords_;  ///< Widened.
  SymmetricSolver solver_;
};

}  // namespace shapespline::detail
