// The profile of a sweep, in the xy plane.
#pragma once

#include "core/curve_data.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline::detail {

/// A point or a term of a profile, of which one part grows with the scale and the other does not.
struct Growing {
  Vector scaled;
  Vector fixed;

  [[nodiscard]] Vector at(double scale) const { return scale * scaled + fixed; }
};

/// One curve of a profile, which sweeps one surface.
struct Rib {
  Curve curve;           ///< At the scale 1.
  std::size_t loop = 0;  ///< Which loop it is part of. Those of a loop follow one another.
  /// For the side of a wall, which keeps its thickness: the same on the same knots, at the scale `other_scale`.
  std::optional<Curve> other;
  double other_scale = 0;

  [[nodiscard]] Growing at(double v) const { return parted(curve(v), other ? (*other)(v) : Vector{}); }
  /// Among the coefficients of `curve`.
  [[nodiscard]] Growing term(std::size_t index) const {
    return parted(data_of(curve).coefficients[index], other ? data_of(*other).coefficients[index] : Vector{});
  }

 private:
  [[nodiscard]] Growing parted(Vector own, Vector others) const {
    const Vector scaled = other ? (others - own) / (other_scale - 1) : own;
    return {scaled, own - scaled};
  }
};

using Ribs = std::vector<Rib>;

/// The profiles with x and y along the frame's normal and binormal. Throws InputError unless they are in the xy plane
/// or in that of the frame.
[[nodiscard]] std::vector<Curve> in_frame(std::span<const Curve> profiles, const Frame& frame);

/// Points on the ribs whose chords are within this share of the size of each.
[[nodiscard]] std::vector<Growing> rim_of(const Ribs& ribs, double share);

/// Whether each loop is a whole circle about the origin, to this share of its radius.
[[nodiscard]] bool is_round(const Ribs& ribs, double share = touching);

struct TurnSymmetry {
  std::size_t order = 1;  ///< A turn by 2π over this maps each loop onto itself; 0 if every turn does.
  double miss = 0;        ///< How nearly.
};

[[nodiscard]] TurnSymmetry symmetry_of(const Ribs& ribs);

/// With each loop that is one smooth curve cut into `order` equal parts, which that turn maps onto each other.
[[nodiscard]] Ribs cut_evenly(const Ribs& ribs, std::size_t order);

}  // namespace shapespline::detail
