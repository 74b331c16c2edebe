#pragma once

#include "family/direction.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

struct PatchIndex;

/// What a loft knows of its surface, for its report and for the body that is made of it.
struct LoftNotes {
  std::size_t match = 0;  ///< A value of Match.
  double max_error = 0;
  std::vector<std::size_t> reversed;
  std::vector<std::size_t> restarted;
  /// For each end: if it is planar only to its digits, how far its points are off that plane. Otherwise 0.
  std::vector<double> off_plane{0, 0};
  /// The segments in v that shut the sections with a straight line: a blunt trailing edge, a deck, a flat of keel.
  std::vector<std::size_t> closers;
  /// The patches, as i * v.spans.count() + j and ascending, that bound nothing: they have no width, or lie on their own
  /// mirror image. They fill whole pieces between corners.
  std::vector<std::size_t> voids;
  std::optional<std::size_t> lid;   ///< The closer that a sheet leaves out.
  bool cannot_overshoot = false;    ///< Along the loft; so a message need not advise that.
  bool mirrored = false;            ///< v runs up one half, over the deck, down the other half and under the keel.
  std::vector<std::string> places;  ///< Of the sections, for messages. They are not stored.
};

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
  Lazy<PatchIndex> index;
  std::optional<LoftNotes> loft;
  /// Its NURBS form need not have a knot at each section. Set on lofts that are fitted.
  bool fewest_knots = false;
  std::optional<CleaningReport> cleaning;
  bool pieced = false;  ///< A loft of curves that are: its faces are planes, cylinders and cones where they can be.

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

/// The point at these parameters, where both directions are of the kind `hermite`.
[[nodiscard]] Point hermite_point(const SurfaceData& data, double u, double v);

/// The curve whose terms are sums along one direction of the net's `line`.
[[nodiscard]] Curve curve_of(const Direction& direction, const std::vector<Vector>& line, Point origin);

/// Indexes, measures and describes `data`, and checks that it is finite.
[[nodiscard]] Surface finish(SurfaceData data);

}  // namespace shapespline::detail
