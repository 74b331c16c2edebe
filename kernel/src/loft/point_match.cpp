// Matching sections point to point. Each is turned and started as polygon.cpp finds best among the starts that put
// corners on corners; blades start at their trailing edge. Where some are blunt, the others repeat their first point at
// the end, which makes it a base without width.
#include "loft/point_match.hpp"

#include <numeric>

#include "core/curve_data.hpp"
#include "shape/reshaping.hpp"

namespace shapespline::detail {
namespace {

/// Whether the options give the same shape from any start and direction, on any knots.
bool is_plain(const CurveData& data) {
  if (!data.recipe) return false;
  const CurveOptions& o = *data.recipe;
  if (const Reshaping* reshaping = reshaping_of(o); reshaping != nullptr && !reshaping->on_any_knots) return false;
  const bool uneven =
      o.alpha.values().size() > 1 || o.lambda.values().size() > 1 || o.mu.values().size() > 1 || o.lambda[0] != 0;
  return !uneven && o.knot_values.empty() && o.given_tangents.empty() && o.bumps.empty() && !o.start_tangent &&
         !o.end_tangent && o.corner_tangents.empty() && !data.abscissa;
}

/// Turns and shifts `polygon` to agree best with `previous`, with corners on corners.
void follow(const Polygon& previous, Polygon& polygon, bool closed, bool keep_twist) {
  if (runs_backwards(previous.points, polygon.points, closed)) polygon.reverse(closed);
  if (!closed) return;
  const Pattern pattern(previous.points, polygon.points, true);
  const std::size_t n = polygon.points.size();
  const std::size_t corner = std::ranges::find(previous.sharp, 1) - previous.sharp.begin();
  const bool smooth = corner == n && std::ranges::count(polygon.sharp, 1) == 0;
  std::vector<std::size_t> shifts;
  std::vector<Likeness> starts;
  for (std::size_t shift = 0; shift < n; ++shift) {
    bool corners_meet = smooth || (corner < n && polygon.sharp[(corner + shift) % n] != 0);
    for (std::size_t i = 0; i < n && corners_meet && !smooth; ++i) {
      corners_meet = previous.sharp[i] == polygon.sharp[(i + shift) % n];
    }
    if (!corners_meet) continue;
    shifts.push_back(shift);
    starts.push_back(pattern.compare(polygon.points, shift));
  }
  if (shifts.empty()) return;
  const auto given = shifts[0] == 0 ? std::optional<std::size_t>(0) : std::nullopt;
  polygon.rotate(shifts[choose_start(starts, given, keep_twist)]);
}

/// Starts `polygon` at the seam of `track`, with the base last. False if no point is there.
bool start_at_tail(const Track& track, bool blunt, Polygon& polygon) {
  if (track.reversed) polygon.reverse(true);
  const Point seam = track.at(0);
  const auto first = std::ranges::min_element(polygon.points, {}, [&](Point p) { return distance(p, seam); });
  if (distance(*first, seam) > touching * track.curve.size()) return false;
  polygon.rotate(first - polygon.points.begin());
  polygon.sharp[0] = 1;
  if (track.base || !blunt) return true;
  polygon.points.push_back(polygon.points[0]);
  polygon.parameters.push_back(polygon.parameters[0]);
  polygon.sharp.push_back(1);
  polygon.widths.push_back(0);
  return true;
}

}  // namespace

Polygon::Polygon(const Curve& curve, bool at_joints) : points(curve.points()), parameters(curve.knots()) {
  if (curve.closed()) parameters.pop_back();
  if (at_joints) points = curve.evaluate(parameters);
  parameters.resize(points.size(), parameters.back());  // control points may be more than the joints
  sharp.resize(points.size());
  for (const std::size_t corner : curve.corners()) sharp[corner] = 1;
  for (std::size_t i = 0; i < curve.segments(); ++i) widths.push_back(curve.knots()[i + 1] - curve.knots()[i]);
}

void Polygon::reverse(bool closed) {
  const auto turn = [&](auto& list) { std::reverse(list.begin() + (closed ? 1 : 0), list.end()); };
  turn(points);
  turn(parameters);
  turn(sharp);
  std::ranges::reverse(widths);
  reversed = true;
}

void Polygon::rotate(std::size_t by) {
  const auto turn = [&](auto& list) {
    std::rotate(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(by), list.end());
  };
  turn(points);
  turn(parameters);
  turn(sharp);
  turn(widths);
  shift = by;
}

std::optional<PointMatch> match_harmonics(std::span<const Curve> sections, bool align, bool keep_twist) {
  PointMatch match;
  for (const Curve& section : sections) {
    if (!data_of(section).spans.trigonometric() || section.segments() != sections[0].segments()) return std::nullopt;
    Polygon polygon(section, true);
    if (!match.polygons.empty()) {
      const Polygon& previous = match.polygons.back();
      if (align) follow(previous, polygon, section.closed(), keep_twist);
      if (polygon.sharp != previous.sharp || polygon.widths != previous.widths) return std::nullopt;
    }
    CurveData data = data_of(polygon.reversed ? reverse(section) : section);
    const auto first = data.coefficients.begin();
    std::rotate(first, first + static_cast<std::ptrdiff_t>(polygon.shift * data.spans.terms),
                data.coefficients.end() - 1);
    data.spans.knots = sections[0].knots();
    data.spans.corners = sections[0].corners();
    match.curves.push_back(finish(std::move(data)));
    match.polygons.push_back(std::move(polygon));
  }
  return match;
}

std::optional<PointMatch> match_points(std::span<const Curve> sections, bool align, const Matched* features) {
  const auto on_any_knots = [](const CurveOptions& o) { return traits(o.family).takes_any_knots && !o.control; };
  if (!std::ranges::all_of(sections, [](const Curve& section) { return is_plain(data_of(section)); })) {
    return std::nullopt;
  }
  const auto has_plain_tail = [](const Track& track) {
    const Spans& spans = data_of(track.curve).spans;
    return !track.base || (spans.find(track.base->low) + 1) % spans.count() == spans.find(track.base->high);
  };
  const bool by_tail = features != nullptr && features->has_tail &&
                       std::ranges::all_of(features->tracks, has_plain_tail) &&
                       on_any_knots(*data_of(sections[0]).recipe);
  PointMatch match{.ends_in_base = by_tail && features->blunt};
  std::vector<double> knots;
  for (std::size_t k = 0; k < sections.size(); ++k) {
    Polygon polygon(sections[k], false);
    if (by_tail &&
        !(on_any_knots(*data_of(sections[k]).recipe) && start_at_tail(features->tracks[k], features->blunt, polygon))) {
      return std::nullopt;
    }
    if (k == 0) knots.resize(polygon.widths.size() + 1);
    if (k > 0) {
      const Polygon& previous = match.polygons.back();
      if (polygon.points.size() != previous.points.size() || polygon.widths.size() + 1 != knots.size()) {
        return std::nullopt;
      }
      if (align && !by_tail) follow(previous, polygon, sections[k].closed(), features != nullptr);
      if (polygon.sharp != previous.sharp) return std::nullopt;
    }
    for (std::size_t i = 0; i < polygon.widths.size(); ++i) knots[i + 1] += polygon.widths[i];
    match.polygons.push_back(std::move(polygon));
  }
  std::partial_sum(knots.begin(), knots.end(), knots.begin());

  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i < match.polygons[0].sharp.size(); ++i) {
    if (match.polygons[0].sharp[i] != 0) corners.push_back(i);
  }
  for (std::size_t k = 0; k < sections.size(); ++k) {
    CurveOptions options = *data_of(sections[k]).recipe;
    options.corners = corners;
    options.corner_angle.reset();
    if (options.closed && options.corners.empty() && !options.control) options.ends.reset();
    if (on_any_knots(options)) {
      options.knots.reset();
      options.knot_values = knots;
    }
    match.curves.push_back(curve(match.polygons[k].points, std::move(options)));
  }
  return match;
}

}  // namespace shapespline::detail
