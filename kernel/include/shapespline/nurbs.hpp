#pragma once

#include <optional>
#include <vector>

#include "shapespline/curve.hpp"

namespace shapespline {

class Surface;

/// A knot vector in Open CASCADE's convention, which FreeCAD and CadQuery share.
struct NurbsBasis {
  int degree = 0;
  std::vector<double> knots;  ///< Distinct, ascending.
  std::vector<int> multiplicities;
  /// If so, the last knot is the first again, and there is a pole for each multiplicity but the last.
  bool periodic = false;
  /// False for the exact form of an α-B-spline or a circle: see `nurbs_parameter`.
  bool keeps_parameter = true;

  [[nodiscard]] std::size_t pole_count() const;
  /// The k of its class Ck. Unset for a single span, which has every class.
  [[nodiscard]] std::optional<int> continuity() const;
};

struct NurbsCurve : NurbsBasis {
  std::vector<Point> poles;
  std::vector<double> weights;  ///< Empty unless rational.
  double max_error = 0;         ///< A bound on its distance from the spline; 0 if exact.
};

struct NurbsSurface {
  NurbsBasis u;
  NurbsBasis v;
  std::vector<Point> poles;     ///< Pole (i, j) is at i * v.pole_count() + j.
  std::vector<double> weights;  ///< Likewise; empty unless rational.
  double max_error = 0;
};

enum class Conversion {
  exact,       ///< The lowest degree and multiplicities that hold. For α-B: rational, degree 8, C1.
  polynomial,  ///< For α-B: degree 5, C2, on the spline's own parameter. The other families are exact either way.
};

struct NurbsOptions {
  Conversion conversion = Conversion::exact;
  /// For the polynomial form. Default: 1e-7 of the size.
  std::optional<double> tolerance;
};

[[nodiscard]] NurbsCurve to_nurbs(const Curve& curve, const NurbsOptions& options = {});
[[nodiscard]] NurbsSurface to_nurbs(const Surface& surface, const NurbsOptions& options = {});

/// Where the exact form has the point `curve(u)`.
[[nodiscard]] double nurbs_parameter(const Curve& curve, double u);
/// The inverse of `nurbs_parameter`.
[[nodiscard]] double spline_parameter(const Curve& curve, double nurbs_u);

struct UV {
  double u = 0;
  double v = 0;
};

[[nodiscard]] UV nurbs_parameter(const Surface& surface, UV at);
[[nodiscard]] UV spline_parameter(const Surface& surface, UV nurbs_at);

}  // namespace shapespline
