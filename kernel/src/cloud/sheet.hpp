// The surface while it is being fitted, and the points that it is fitted to.
#pragma once

#include "cloud/basis.hpp"
#include "cloud/view.hpp"
#include "surface/surface_data.hpp"

namespace shapespline::detail::cloud {

/// u and v, in the unit of the points.
using Place = std::array<double, 2>;

struct Sample {
  Vector point;  ///< In the axes of a view.
  Place place{};
  std::uint32_t index = 0;     ///< In the caller's list.
  std::array<bool, 2> held{};  ///< It is on an edge or a crease, and keeps this parameter.
};

/// A tensor-product B-spline.
struct Sheet {
  Basis u;
  Basis v;
  std::vector<Vector> poles;  ///< (i, j) is at i * v.breaks().poles() + j.

  [[nodiscard]] const Breaks& breaks(std::size_t side) const { return (side == 0 ? u : v).breaks(); }

  [[nodiscard]] Vector at(Place place) const;
  /// The four poles in v that the weights `across` make of the rows.
  [[nodiscard]] std::array<Vector, 4> line(Location in_u, Location in_v, const Four& across) const;
};

struct Foot {
  Place place{};
  double distance = 0;
};

/// The nearest point of the sheet round `start`, or the first that is `near_enough`. Its distance is never less than
/// the true one.
[[nodiscard]] Foot foot_of(const Sheet& sheet, const Sample& sample, Place start, double near_enough = 0);

/// |S_uu|² + 2 |S_uv|² + |S_vv|².
[[nodiscard]] double bending_at(const Sheet& sheet, Place place);

/// The same surface in space, as an EH one.
[[nodiscard]] SurfaceData hermite_form(const Sheet& sheet, const View& view);

}  // namespace shapespline::detail::cloud
