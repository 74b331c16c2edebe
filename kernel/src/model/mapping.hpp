// From the numbers of a source into space.
#pragma once

#include "core/checks.hpp"
#include "core/family.hpp"
#include "shapespline/model.hpp"
#include "spline/scheme.hpp"

namespace shapespline::detail {

struct Mapping {
  Transform axes;  ///< Rigid.
  double scale;

  explicit Mapping(double factor, const Transform& rigid = {}) : axes(rigid), scale(factor) {
    refuse_if(scale == 0, "scale cannot be 0");
  }

  [[nodiscard]] std::vector<Vector> operator()(std::vector<Vector> values, double factor, Vector shift = {}) const {
    const Transform map{factor * axes.x, factor * axes.y, factor * axes.z, shift};
    for (Vector& value : values) value = map(value);
    return values;
  }
  [[nodiscard]] std::vector<Point> points(std::vector<Point> values) const {
    return (*this)(std::move(values), scale, axes.origin);
  }
  /// By how much the parameter grows with the points. A derivative grows by `scale` over this.
  [[nodiscard]] double stretch(const CurveOptions& spline, Knots unstated) const {
    const Knots rule = spline.knot_values.empty() ? spline.knots.value_or(unstated) : Knots::uniform;
    if (rule == Knots::centripetal || rule == Knots::optimal) return std::sqrt(std::abs(scale));
    return rule == Knots::uniform ? 1 : std::abs(scale);
  }
};

[[nodiscard]] inline Mapping mapping_of(const PointSet& source, const Placing& placing) {
  return Mapping(placing.scale, source.dimension == 2 ? column_axes(placing, source.radius) : Transform{});
}

inline void check_plane_applies(const PointSet& source, const Placing& placing) {
  refuse_if(source.dimension == 3 && placing.plane,
            "plane is for two-column points, and these have three; leave it out");
}

[[nodiscard]] inline bool wants_given_tangents(const CurveOptions& spline) {
  return spline.tangents.value_or(Tangents::given) == Tangents::given;
}

/// Puts the tangents that come with `block` into `spline`, unless that estimates its own.
inline void take_tangents(const PointBlock& block, const Mapping& map, CurveOptions& spline) {
  if (wants_given_tangents(spline) && !block.tangents.empty()) {
    if (!traits(spline.family).takes_tangents) {
      const std::string family = families_with(&FamilyTraits::takes_tangents);
      throw InputError("the points come with tangents, which only the " + family + " family takes; choose " + family +
                       ", or leave them out with columns");
    }
    spline.given_tangents = map(block.tangents, map.scale / map.stretch(spline, Knots::centripetal));
  }
}

}  // namespace shapespline::detail
