// The half stations of a hull, cleaned and matched.
#pragma once

#include <optional>

#include "loft/rows.hpp"

namespace shapespline::detail {

struct HullOffset {
  Point point;
  double v = 0;
  bool sharp = false;
  bool filler = false;  ///< It was not given: it lies on a chord, and only says how v runs there.
};

/// From the keel to the sheer, with v from 0 to 1, on the side where the breadth is positive.
struct Station {
  std::vector<HullOffset> offsets;
  /// Where it touches the centre plane between its ends, as above a bulb: from this offset to the next.
  std::optional<std::size_t> waist;
  Interval given_heights;  ///< Of all its offsets, also those without breadth.
  std::size_t number = 0;  ///< Among the sections, from 0.
  bool reversed = false;

  [[nodiscard]] std::vector<Point> points() const;
};

struct HullLines {
  std::vector<Station> stations;
  std::size_t across = 0;  ///< The coordinate that is the breadth.
  Vector up;
  double size = 0;
  double snapped = 0;  ///< The largest breadth that was taken for none.
  Match match = Match::shape;

  [[nodiscard]] double breadth(const HullOffset& offset) const { return offset.point[across]; }
  [[nodiscard]] double height(const HullOffset& offset) const { return dot(offset.point, up); }
  /// It has no breadth anywhere, as a stem has.
  [[nodiscard]] bool is_flat(const Station& station) const;
  /// Turns every station round, and `up` with them.
  void turn_over();
};

/// Throws InputError for points on both sides of the centre plane, and for a hull that falls into parts.
[[nodiscard]] HullLines read_stations(std::span<const Curve> sections, const LoftOptions& options);

/// Gives every offset its v.
void match_stations(HullLines& lines, const LoftOptions& options);

/// Within the tolerance of every offset. `rule` says how the directions at the offsets are estimated.
[[nodiscard]] Rows shared_stations(const HullLines& lines, const CurveOptions& rule, std::optional<double> tolerance);

}  // namespace shapespline::detail
