#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "shapespline/cleaning_report.hpp"
#include "shapespline/curve.hpp"

namespace shapespline {

// Clean geometry from points that were traced, scanned, rounded or taken from a drawing.

/// Stay within a distance of every point, with as few poles as can be found.
struct Smoothing {
  /// Unset: estimated from the noise or the last digit, and lone outliers are then left out.
  std::optional<double> tolerance;
};

struct Cleaning {
  std::optional<Smoothing> smooth;
  /// Curves and sections: straight runs become lines and circular runs arcs, to the last digit or to `smooth`.
  bool arcs = false;
  /// Of a profile that is to be revolved: ends and centres that are within the tolerance of it are put on it.
  std::optional<Axis> axis;
  /// Called often during long work, on the caller's thread, with a guess of the share that is done. It may throw to
  /// stop.
  std::function<void(double)> progress;

  [[nodiscard]] bool wanted() const { return smooth || arcs; }
};

/// An EH curve near the points, which keeps the corners and the end tangents of `options`, and plain corners that it
/// finds. It ends in the first and the last point, unless their noise would make that a hook.
/// Throws GeometryError, with the least tolerance that can be met, if this one cannot.
[[nodiscard]] Curve cleaned(const std::vector<Point>& points, const Cleaning& cleaning,
                            const CurveOptions& options = {});

/// Nothing unless it was made with `smooth` or `arcs`.
[[nodiscard]] std::optional<CleaningReport> cleaning_report(const Curve& curve);

/// With `curve.points()`, these options build the curve again. Nothing for one that was made from other curves, or has
/// lines and arcs.
[[nodiscard]] std::optional<CurveOptions> options_of(const Curve& curve);

}  // namespace shapespline
