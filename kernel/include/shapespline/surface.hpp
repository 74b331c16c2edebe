#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "shapespline/analysis.hpp"
#include "shapespline/cleaning_report.hpp"
#include "shapespline/curve.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/nurbs.hpp"

namespace shapespline {

namespace detail {
struct SurfaceData;
}

/// Rows of equal length. u runs from row to row, v along a row.
using Grid = std::vector<std::vector<Point>>;

/// One parameter of a surface. The members mean what those of a Curve do, with strips for segments.
struct SurfaceDirection {
  Family family = Family::eh;
  bool closed = false;
  std::vector<double> knots;
  std::vector<std::size_t> corners;
  std::vector<double> alpha;
  std::vector<double> lambda;
  std::vector<double> mu;

  [[nodiscard]] Interval domain() const { return {knots.front(), knots.back()}; }
  [[nodiscard]] std::size_t segments() const { return knots.size() - 1; }
};

/// A tensor-product surface. Immutable, cheap to copy, and safe to share between threads.
class Surface {
 public:
  [[nodiscard]] Point operator()(double u, double v) const { return derivative(u, v, 0, 0); }
  /// Each order is 0 to 3.
  [[nodiscard]] Vector derivative(double u, double v, int order_u, int order_v) const;
  /// On the grid of all pairs: the result for (u[i], v[j]) is at i * v.size() + j.
  void evaluate(std::span<const double> u, std::span<const double> v, std::span<Vector> results, int order_u = 0,
                int order_v = 0) const;
  [[nodiscard]] std::vector<Vector> evaluate(std::span<const double> u, std::span<const double> v, int order_u = 0,
                                             int order_v = 0) const;

  [[nodiscard]] const SurfaceDirection& u() const;
  [[nodiscard]] const SurfaceDirection& v() const;
  /// Roughly the diagonal of its box; default accuracies are shares of it.
  [[nodiscard]] double size() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  friend struct detail::Access;
  explicit Surface(std::shared_ptr<const detail::SurfaceData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::SurfaceData> data_;
};

struct SurfaceOptions {
  /// As for a curve, with a row or a column for each point. Knots are averaged over the grid lines, an end tangent
  /// holds along the whole edge, and `no_overshoot` holds on the grid lines. Fairing and bumps are for curves only.
  CurveOptions u;
  CurveOptions v;
  /// EH: derivatives by the parameters at each point, in place of estimates. Their direction's knots then default to
  /// uniform. Twists need both.
  Grid du;
  Grid dv;
  Grid twists;
};

/// The surface through a grid, or on it as a control net. A row or a column may be one point repeated.
[[nodiscard]] Surface surface(const Grid& points, const SurfaceOptions& options = {});

/// The exact surface that `profile` sweeps about `axis`. u is the profile's parameter and v the angle in radians.
/// A negative angle turns the other way.
[[nodiscard]] Surface revolution(const Curve& profile, Axis axis = {}, double degrees = 360);
/// Throws the InputError that `revolution` would for this axis and angle.
void check_revolution(Axis axis, double degrees);

/// profile(u) + v · offset, for v from 0 to 1.
[[nodiscard]] Surface extrusion(const Curve& profile, Vector offset);

[[nodiscard]] Surface transform(const Surface& surface, const Transform& map);

/// Nothing unless it was made with `smooth` or `arcs`.
[[nodiscard]] std::optional<CleaningReport> cleaning_report(const Surface& surface);

/// The smooth pieces between its creases, row by row. A surface without any is its own only piece.
/// Those of a loft that bound nothing are left out, such as a blunt trailing edge where it has closed.
[[nodiscard]] std::vector<Surface> split_at_corners(const Surface& surface);

/// The exact curve at a fixed `u`, with v as its parameter.
[[nodiscard]] Curve curve_at_u(const Surface& surface, double u);
[[nodiscard]] Curve curve_at_v(const Surface& surface, double v);

/// The unit vector along Su × Sv. On an edge that is one point, its limit along the parameter line.
[[nodiscard]] Vector normal(const Surface& surface, double u, double v);

/// Positive where the surface bends towards its normal.
struct SurfaceCurvature {
  double gaussian = 0;
  double mean = 0;
  double least = 0;
  double greatest = 0;
};

[[nodiscard]] SurfaceCurvature curvature(const Surface& surface, double u, double v);

struct SurfacePoint {
  double u = 0;
  double v = 0;
  Point point;
  double distance = 0;
};

/// The global minimum, to within `accuracy` in distance.
[[nodiscard]] SurfacePoint closest_point(const Surface& surface, Point query, Accuracy accuracy = {});
/// The same for each of many, such as the points of a scan, on every core.
[[nodiscard]] std::vector<SurfacePoint> closest_points(const Surface& surface, std::span<const Point> queries,
                                                       Accuracy accuracy = {});

}  // namespace shapespline
