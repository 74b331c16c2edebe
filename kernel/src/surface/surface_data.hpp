#pragma once

#include <cstdint>

#include "core/curve_data.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

/// A weighted sum of a few entries of one line of the net.
struct Taps {
  std::size_t count = 0;
  std::array<std::uint32_t, max_terms> index{};
  Terms weight{};

  [[nodiscard]] Vector apply(const Vector* line, std::size_t stride = 1) const {
    Vector sum;
    for (std::size_t k = 0; k < count; ++k) sum += weight[k] * line[index[k] * stride];
    return sum;
  }
};

/// What the entries of a line of the net mean. Every family is linear in them, which is all a tensor product needs.
struct Direction {
  enum class Kind : std::uint8_t {
    hermite,  ///< Per segment: two points and two derivatives, with λ and μ.
    bumped,   ///< The same and the bump vector itself.
    control,  ///< Four α-B control points.
    terms,    ///< The coefficients of each segment in turn, as a curve stores them.
  };

  Kind kind = Kind::terms;
  Family family = Family::eh;
  Spans spans;
  PerSegment lambda;
  PerSegment mu;
  double alpha_b = 0;
  std::vector<std::array<std::uint32_t, 5>> entries;  ///< Of each segment, unless the kind is `terms`.
  /// For each entry: 0 if it is a position; otherwise roughly how far it moves the surface per unit of its length.
  std::vector<double> leverage;

  [[nodiscard]] std::size_t size() const { return leverage.size(); }
  [[nodiscard]] bool is_position(std::size_t entry) const { return leverage[entry] == 0; }
  /// The taps that give this sum of a segment's terms.
  [[nodiscard]] Taps taps(std::size_t segment, const Terms& factors) const;
  [[nodiscard]] Taps taps(Location at, int order) const { return taps(at.segment, spans.basis(at, order)); }
};

/// The direction in which a curve's own coefficients are the entries.
[[nodiscard]] Direction terms_direction(const CurveData& curve);

/// A Hermite direction on `spans`. A joint has a point and a derivative, and a corner a second derivative.
[[nodiscard]] Direction hermite_direction(Spans spans, bool bumped);

struct SurfaceData {
  Direction u;
  Direction v;
  /// Entry (i, j) is at i * v.size() + j. Positions are relative to `origin`, so that far parts keep their digits.
  std::vector<Vector> net;
  Point origin;
  std::vector<std::string> warnings;
  double size = 0;
  SurfaceDirection about_u;
  SurfaceDirection about_v;
  Lazy<BoxTree> tree;

  /// Less the origin.
  [[nodiscard]] Vector combine(const Taps& across, const Taps& along) const {
    Vector sum;
    for (std::size_t k = 0; k < across.count; ++k) {
      sum += across.weight[k] * along.apply(&net[across.index[k] * v.size()]);
    }
    return sum;
  }
  [[nodiscard]] Vector at(Location in_u, Location in_v, int order_u = 0, int order_v = 0) const {
    return combine(u.taps(in_u, order_u), v.taps(in_v, order_v));
  }
  /// The line in v that `across` makes of the rows.
  void combine_rows(const Taps& across, Vector* line) const;
};

[[nodiscard]] inline const SurfaceData& data_of(const Surface& surface) { return Access::data(surface); }

/// Indexes, measures and describes `data`, and checks that it is finite.
[[nodiscard]] Surface finish(SurfaceData data);

}  // namespace shapespline::detail
