#pragma once

#include <array>
#include <vector>

#include <Standard_Handle.hxx>

class Geom2d_Curve;
class Geom_Curve;
class Geom_Surface;

namespace shapespline::occt::detail {

/// The parameters at which geometry passes from one formula to the next. Analytic geometry has none.
struct Knots {
  std::vector<double> values;
  bool periodic = false;

  /// Those between `low` and `high`, in order, in whichever periods they fall. One within rounding of an end is not.
  [[nodiscard]] std::vector<double> between(double low, double high) const;
  /// The same, with `low` before and `high` after them.
  [[nodiscard]] std::vector<double> cut(double low, double high) const;
};

[[nodiscard]] Knots knots_of(const opencascade::handle<Geom2d_Curve>& curve);
[[nodiscard]] Knots knots_of(const opencascade::handle<Geom_Curve>& curve);
/// In u and in v.
[[nodiscard]] std::array<Knots, 2> knots_of(const opencascade::handle<Geom_Surface>& surface);

}  // namespace shapespline::occt::detail
