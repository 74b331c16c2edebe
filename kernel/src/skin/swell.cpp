// A cubic is monotone if the slope at each end has the sign of its chord and at most three times its size (Fritsch and
// Carlson, 1980). So the slopes of the C2 spline are cut back to that, as in Hyman's filter (1983): a pipe that widens
// in one step does not ripple, and no radius dips below the least that was given.
#include "skin/swell.hpp"

#include "outline/chain.hpp"

namespace shapespline::detail {
namespace {

double limited_slope(double slope, double before, double after) {
  if (before * after <= 0) return 0;
  const double most = 3 * std::min(std::abs(before), std::abs(after));
  return after > 0 ? std::clamp(slope, 0.0, most) : std::clamp(slope, -most, 0.0);
}

}  // namespace

Curve swell_through(std::vector<double> places, const std::vector<double>& values, bool closed,
                    const std::vector<std::size_t>& corners) {
  const std::size_t n = places.size() - 1;
  const auto value = [&](std::size_t i) { return values[i % values.size()]; };
  const auto chord = [&](std::size_t i) { return (value(i + 1) - value(i)) / (places[i + 1] - places[i]); };
  std::vector<Point> points;
  for (const double x : values) points.push_back({x, 0, 0});
  // Round a loop of two, both are extremes and so level.
  const std::optional<Curve> c2 =
      closed && n < 3 ? std::nullopt
                      : std::optional(curve(points, {.knot_values = places, .closed = closed, .corners = corners}));
  const auto slope = [&](std::size_t segment, bool last) {
    const std::size_t joint = segment + (last ? 1 : 0);
    const bool alone = (!closed && joint % n == 0) || std::ranges::binary_search(corners, closed ? joint % n : joint);
    const double wanted = c2 ? c2->derivative(places[joint], 1, last ? Side::before : Side::after).x : 0;
    const double other = alone ? chord(segment) : chord((segment + (last ? 1 : n - 1)) % n);
    return Vector{(places[segment + 1] - places[segment]) * limited_slope(wanted, other, chord(segment)), 0, 0};
  };
  std::vector<HermiteSegment> segments;
  for (std::size_t i = 0; i < n; ++i) {
    segments.push_back({{value(i), 0, 0}, {value(i + 1), 0, 0}, slope(i, false), slope(i, true), {}});
  }
  CurveData data = hermite_data(segments, std::move(places), closed);
  data.spans.corners = corners;
  return finish(std::move(data));
}

void check_radii(const Curve& path, const Radii& radii) {
  const std::size_t count = radii.values.size();
  refuse_if(count == 0 || radii.parameters.size() != count, "there are ", count, " radii for ", radii.parameters.size(),
            " parameters; give one for each, and at least one");
  const auto [low, high] = path.domain();
  for (std::size_t i = 0; i < count; ++i) {
    const double u = radii.parameters[i];
    const double radius = radii.values[i];
    refuse_if(!(u >= low && u <= high) || (i > 0 && !(u > radii.parameters[i - 1])), "radius ", i + 1,
              " is at the parameter ", u, "; those must ascend from ", low, " to ", high);
    const bool tip = radius == 0 && !path.closed() && (u == low || u == high);
    if (tip || (radius > smallest_number && radius < largest_number)) continue;
    throw InputError(sentence("the radius is ", radius, " ", place(path, path(u)),
                              "; it must be above 0, or 0 at an end of an open path, which makes a tip"));
  }
  refuse_if(std::ranges::max(radii.values) == 0, "every radius is 0; give one that is above 0");
}

std::optional<Curve> swell_along(const std::vector<double>& shares, const std::vector<double>& values, bool closed,
                                 const std::vector<double>& sharp) {
  std::vector<std::pair<double, double>> given;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    const double share = shares[i] < touching ? 0 : shares[i] > 1 - touching ? 1 : shares[i];
    given.emplace_back(closed && share == 1 ? 0 : share, values[i]);
  }
  std::ranges::sort(given);
  if (!closed) {
    given.insert(given.begin(), {0, given.front().second});
    given.emplace_back(1, given.back().second);
  }
  std::vector<double> places;
  std::vector<double> kept;
  std::vector<std::size_t> corners;
  for (const auto& [share, value] : given) {
    if (!places.empty() && share - places.back() < touching) continue;
    const auto next = std::ranges::lower_bound(sharp, share - touching);
    const bool is_sharp = (next != sharp.end() && *next < share + touching) ||
                          (closed && share == 0 && !sharp.empty() && sharp.back() > 1 - touching);
    if (is_sharp && (closed || (share > 0 && share < 1))) corners.push_back(places.size());
    places.push_back(share);
    kept.push_back(value);
  }
  if (std::ranges::min(kept) == std::ranges::max(kept)) return std::nullopt;
  if (closed) places.push_back(places[0] + 1);
  return swell_through(std::move(places), kept, closed, corners);
}

}  // namespace shapespline::detail
