// From a table of offsets to the stations of the hull. Such a table is a full grid, with a breadth of 0 wherever there
// is no hull: under the keel, ahead of the stem, above a bulb. Only the zeros that the hull reaches are kept.
#include "loft/stations.hpp"

#include "core/box_tree.hpp"
#include "loft/names.hpp"
#include "loft/review.hpp"

namespace shapespline::detail {
namespace {

constexpr double no_breadth = 1e-6;      // of the size, either way
constexpr double crossing_noise = 1e-4;  // of the size, on the far side: a rounded or traced zero
constexpr double curve_accuracy = 1e-4;  // of a station's size: the spline through such a polyline is far nearer
/// In degrees. A turn of the offsets above this is a chine or a deck edge, if those beside it turn a third as much.
constexpr double chine_angle = 75;

std::vector<HullOffset> offsets_of(const Curve& curve, bool of_points) {
  std::vector<HullOffset> offsets;
  const Polyline line =
      of_points ? Polyline{curve.knots(), curve.points()} : polyline(curve, curve_accuracy * curve.size());
  for (const Point& point : line.points) offsets.push_back({point});
  for (const std::size_t corner : curve.corners()) {
    offsets[std::ranges::lower_bound(line.parameters, curve.knots()[corner]) - line.parameters.begin()].sharp = true;
  }
  return offsets;
}

/// Puts all offsets on the positive side, and those that are nearly on the plane on it.
void choose_side(HullLines& lines, const LoftOptions& options) {
  Box box;
  for (const Station& station : lines.stations) box = merged(box, bounds(station.points()));
  lines.size = box.diagonal();
  const double side = box.high[lines.across] >= -box.low[lines.across] ? 1 : -1;
  const std::string name(1, "xyz"[lines.across]);
  for (Station& station : lines.stations) {
    for (HullOffset& offset : station.offsets) {
      double& breadth = offset.point[lines.across];
      if (side * breadth < -crossing_noise * lines.size) {
        throw InputError(sentence(numbered("section", station.number, options.places), " crosses the plane ", name,
                                  " = 0 at ", offset.point, "; mirror takes halves that lie on one side of it"));
      }
      const bool none = side * breadth <= no_breadth * lines.size;
      if (none) lines.snapped = std::max(lines.snapped, std::abs(breadth));
      breadth = none ? 0 : side * breadth;
    }
  }
}

/// Of the two other coordinates, the height is the one that the stations extend in.
Vector find_up(const HullLines& lines) {
  Vector extent;
  for (const Station& station : lines.stations) {
    const Box box = bounds(station.points());
    extent += box.high - box.low;
  }
  const std::size_t first = (lines.across + 1) % 3;
  const std::size_t second = (lines.across + 2) % 3;
  Vector up;
  up[extent[first] >= extent[second] ? first : second] = 1;
  return up;
}

void trim_zeros(const HullLines& lines, Station& station) {
  std::vector<HullOffset>& offsets = station.offsets;
  const auto [low, high] = std::ranges::minmax(offsets, {}, [&](const HullOffset& o) { return lines.height(o); });
  station.given_heights = {lines.height(low), lines.height(high)};
  for (int end = 0; end < 2 && !lines.is_flat(station); ++end) {
    while (lines.breadth(offsets.back()) == 0 && lines.breadth(offsets[offsets.size() - 2]) == 0) offsets.pop_back();
    std::ranges::reverse(offsets);
  }
}

/// A stem of zeros reaches no further than the hull beside it, where the table says that the hull ends there.
void fit_stem(const HullLines& lines, const Station& beside, Station& stem) {
  if (!lines.is_flat(stem)) return;
  const double low = lines.height(beside.offsets.front());
  const double high = lines.height(beside.offsets.back());
  std::vector<HullOffset> kept = stem.offsets;
  std::erase_if(kept, [&](const HullOffset& o) {
    return (low > beside.given_heights.low && lines.height(o) < low) ||
           (high < beside.given_heights.high && lines.height(o) > high);
  });
  if (!kept.empty()) stem.offsets = std::move(kept);
}

void mark_chines(const HullLines& lines, Station& station) {
  std::vector<HullOffset>& offsets = station.offsets;
  const auto turn = [&](std::size_t i) {
    return i == 0 || i + 1 == offsets.size() ? 0
                                             : turn_at(offsets[i - 1].point, offsets[i].point, offsets[i + 1].point);
  };
  for (std::size_t i = 1; i + 1 < offsets.size(); ++i) {
    // Where no coordinate goes on as it came, a curve that keeps between its offsets has to stop.
    const Vector in = offsets[i].point - offsets[i - 1].point;
    const Vector out = offsets[i + 1].point - offsets[i].point;
    const bool stops = in.x * out.x <= 0 && in.y * out.y <= 0 && in.z * out.z <= 0;
    const bool stands_out = turn(i) > std::max(chine_angle, 3 * std::max(turn(i - 1), turn(i + 1)));
    offsets[i].sharp = (offsets[i].sharp || stops || stands_out) && lines.breadth(offsets[i]) > 0;
  }
  offsets.front().sharp = offsets.back().sharp = false;
}

}  // namespace

std::vector<Point> Station::points() const {
  std::vector<Point> result;
  for (const HullOffset& offset : offsets) result.push_back(offset.point);
  return result;
}

bool HullLines::is_flat(const Station& station) const {
  return std::ranges::all_of(station.offsets, [&](const HullOffset& offset) { return breadth(offset) == 0; });
}

void HullLines::turn_over() {
  up = -up;
  for (Station& station : stations) {
    std::ranges::reverse(station.offsets);
    for (HullOffset& offset : station.offsets) offset.v = 1 - offset.v;
    if (station.waist) station.waist = station.offsets.size() - 2 - *station.waist;
    station.given_heights = {-station.given_heights.high, -station.given_heights.low};
  }
}

HullLines read_stations(std::span<const Curve> sections, const LoftOptions& options) {
  HullLines lines{.across = static_cast<std::size_t>(*options.mirror)};
  std::vector<Station>& stations = lines.stations;
  if (options.first_apex) stations.push_back({{{*options.first_apex}}});
  for (std::size_t k = 0; k < sections.size(); ++k) {
    refuse_if(sections[k].closed(), section_name(k, options),
              " is closed, and mirror takes open halves; leave out closed");
    stations.push_back({offsets_of(sections[k], options.match_points)});
  }
  if (options.last_apex) stations.push_back({{{*options.last_apex}}});
  for (std::size_t k = 0; k < stations.size(); ++k) stations[k].number = k;
  choose_side(lines, options);
  lines.up = find_up(lines);

  const auto is_flat = [&](const Station& station) { return lines.is_flat(station); };
  refuse_if(std::ranges::all_of(stations, is_flat),
            "all the sections lie in the plane of the mirror; choose another one");
  for (int end = 0; end < 2; ++end) {
    while (is_flat(stations.back()) && is_flat(stations[stations.size() - 2])) stations.pop_back();
    std::ranges::reverse(stations);
  }
  std::vector<std::vector<Point>> outlines;
  double opening = 0;
  for (Station& station : stations) {
    refuse_if(is_flat(station) && &station != &stations.front() && &station != &stations.back(),
              numbered("section", station.number, options.places),
              " has no breadth, which cuts the hull in two; loft the parts apart");
    trim_zeros(lines, station);
    station.reversed = lines.height(station.offsets.back()) < lines.height(station.offsets.front());
    if (station.reversed) std::ranges::reverse(station.offsets);
    opening += lines.breadth(station.offsets.back()) - lines.breadth(station.offsets.front());
    std::vector<Point>& outline = outlines.emplace_back(station.points());
    for (Point p : {outline.back(), outline.front()}) {
      p[lines.across] = 0;
      outline.push_back(p);
    }
  }
  check_section_order(outlines, options, stations[0].number);
  if (opening < 0) lines.turn_over();  // the deck is the wider end
  fit_stem(lines, stations[1], stations.front());
  fit_stem(lines, stations[stations.size() - 2], stations.back());
  for (Station& station : stations) {
    if (station.offsets.size() == 1) station.offsets.push_back(station.offsets[0]);
    mark_chines(lines, station);
  }
  return lines;
}

}  // namespace shapespline::detail
