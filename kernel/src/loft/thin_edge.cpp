// A trailing edge between the sections. The method is ours.
//
// A spline through thicknesses that fall to nothing swings below zero, and the sides of the blade change places. Only
// the derivatives along the loft are changed here, so the sections stay where they are.
//
// The base is a spline g(u) of its own. Where it would turn over, its derivative is cut, to nothing at a sharp section,
// and the change is spread over both sides in proportion to the distance from the nose. If the sides still cross, the
// derivative of the section is moved towards the affine motion nearest to it. The inner Bézier rows are then affine
// images of the section, and those do not cross themselves.
#include "loft/thin_edge.hpp"

#include "core/parallel.hpp"

namespace shapespline::detail {
namespace {

/// Of the size: a base this narrow is the rounding of two sides that meet.
constexpr double no_width = 1e-12;

std::size_t base_segment(const SurfaceData& data) { return data.v.spans.count() - 1; }

Vector gap_of(const SurfaceData& data, const Vector* line, std::size_t segment) {
  return data.v.taps({segment, 0}, 0).apply(line) - data.v.taps({segment, 1}, 0).apply(line);
}

bool is_shut_at(const SurfaceData& data, std::size_t section, std::size_t segment) {
  const std::vector<Vector> line = row_at(data, data.u.spans.knots[section]);
  return norm(gap_of(data, line.data(), segment)) <= no_width * bounds(line).diagonal();
}

/// Adds `change` to the gap of one line of the net.
void widen(const Direction& v, Vector change, Vector* line) {
  const std::size_t base = v.spans.count() - 1;
  const double length = v.spans.knots[base] - v.spans.knots[0];
  std::vector<Vector> added(v.size());
  for (std::size_t i = 0; i <= base; ++i) {
    const Vector slope = v.spans.width(i) / length * change;
    const Vector step = i == base ? -change : slope;
    put_segment(v, i, {((v.spans.knots[i] - v.spans.knots[0]) / length - 0.5) * change, {}, step, step, {}},
                added.data());
  }
  for (std::size_t j = 0; j < v.size(); ++j) line[j] += added[j];
}

void keep_base_open(SurfaceData& data) {
  const Direction& u = data.u;
  std::vector<Vector> gaps;
  for (std::size_t i = 0; i < u.size(); ++i) {
    const Vector* line = &data.net[i * data.v.size()];
    const Vector gap = gap_of(data, line, base_segment(data));
    gaps.push_back(u.is_position(i) && norm(gap) <= no_width * bounds({line, data.v.size()}).diagonal() ? Vector{}
                                                                                                        : gap);
  }
  std::vector<Vector> kept = gaps;
  const auto turns_over = [&](std::size_t i) {
    const Vector across =
        normalized(u.taps({i, 0}, 0).apply(kept.data())) + normalized(u.taps({i, 1}, 0).apply(kept.data()));
    return std::ranges::any_of(std::array{1e-3, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.999}, [&](double t) {
      const Vector gap = u.taps({i, t}, 0).apply(kept.data());
      return across == Vector{} ? gap != Vector{} : dot(gap, across) <= 0;
    });
  };
  // A cut may upset the strip on its other side, which then has one end left to cut.
  for (int round = 0; round < 3; ++round) {
    for (std::size_t i = 0; i < u.spans.count(); ++i) {
      if (!turns_over(i)) continue;
      if (u.kind != Direction::Kind::hermite) {
        throw GeometryError("a trailing edge that closes cannot be followed by this family; choose " +
                            families_with(&FamilyTraits::can_stop_overshoot) + " along the loft");
      }
      for (const std::size_t end : {0, 1}) {
        const Vector gap = kept[u.entries[i][end]];
        Vector& slope = kept[u.entries[i][2 + end]];
        const double step = (end == 0 ? 0.5 : -0.5) * u.spans.width(i);
        if (round > 0 || dot(gap + step * slope, gap) <= 0) slope = round > 0 ? Vector{} : -gap / step;
      }
    }
  }
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (kept[i] == gaps[i]) continue;
    widen(data.v, kept[i] - gaps[i], &data.net[i * data.v.size()]);
    data.u.spans.smoothness = 1;
  }
}

/// Whether the two sides of a section cross, seen along its normal. A curled one may only pass behind itself.
bool sides_cross(const Direction& v, const std::vector<Vector>& line, bool blunt, std::optional<double> accuracy = {}) {
  constexpr double behind = 2e-3;  // of the size
  const Vector normal = area_normal(points_along(v, line));
  if (normal == Vector{}) return false;
  const Vector x = perpendicular(normal);
  std::vector<Vector> flat = line;
  for (Vector& entry : flat) entry = {dot(entry, x), dot(entry, cross(normal, x)), 0};
  Curve section = curve_of(v, flat, {});
  if (blunt) section = trim(section, {v.spans.knots[0], v.spans.knots[v.spans.count() - 1]});
  if (accuracy) *accuracy *= section.size();
  return std::ranges::any_of(self_intersections(section, accuracy, 1), [&](const Crossing& crossing) {
    const Curve in_space = curve_of(v, line, {});
    return distance(in_space(crossing.first), in_space(crossing.second)) <= behind * section.size();
  });
}

/// Moves the derivative at one end of a strip by `share` of the way to an affine motion, or to a translation.
void calm(SurfaceData& data, std::size_t strip, std::size_t end, double share, bool may_stretch) {
  const std::size_t length = data.v.size();
  const Vector* section = &data.net[data.u.entries[strip][end] * length];
  Vector* rate = &data.net[data.u.entries[strip][2 + end] * length];
  const std::vector<Point> points = points_along(data.v, {section, section + length});
  if (area_normal(points) == Vector{}) return;
  const std::vector<Vector> rates = points_along(data.v, {rate, rate + length});
  const Transform motion = may_stretch ? fit_affine(points, rates) : Transform{{}, {}, {}, centre_of(rates)};
  for (std::size_t j = 0; j < length; ++j) {
    rate[j] += share * ((data.v.is_position(j) ? motion(section[j]) : motion.of_vector(section[j])) - rate[j]);
  }
  data.u.spans.smoothness = 1;
}

}  // namespace

bool any_sides_cross(const Rows& rows, bool blunt) {
  for (std::size_t k = 0; k < rows.entries.lines; ++k) {
    const auto line = rows.entries.line(k);
    if (sides_cross(rows.direction, {line.begin(), line.end()}, blunt, thin_edge_accuracy)) return true;
  }
  return false;
}

void keep_sides_apart(SurfaceData& data, bool blunt) {
  if (blunt) keep_base_open(data);
  const Spans& spans = data.u.spans;
  if (data.u.kind != Direction::Kind::hermite || spans.count() < 2) return;
  // Long strips are looked at more closely.
  constexpr std::size_t few_strips = 16;
  const std::vector<double> probes = spans.count() <= few_strips
                                         ? std::vector{0.02, 0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92, 0.98}
                                         : std::vector{0.25, 0.75};
  std::vector<char> suspect(spans.count(), 1);
  for (const std::pair<double, bool>& step :
       {std::pair{0.5, true}, {0.5, true}, {1.0, true}, {0.5, false}, {1.0, false}}) {
    std::vector<char> crossed(spans.count());
    for_ranges(spans.count(), 4, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) {
        const auto crosses = [&](double t) {
          return sides_cross(data.v, row_at(data, spans.parameter({i, t})), blunt);
        };
        crossed[i] = suspect[i] != 0 && std::ranges::any_of(probes, crosses) && !crosses(0) && !crosses(1) ? 1 : 0;
      }
    });
    suspect.assign(spans.count(), 0);
    for (std::size_t i = 0; i < spans.count(); ++i) {
      if (crossed[i] == 0) continue;
      for (const std::size_t end : {0, 1}) calm(data, i, end, step.first, step.second);
      for (const std::size_t near : {i + spans.count() - 1, i, i + 1}) suspect[near % spans.count()] = 1;
    }
  }
  if (blunt) keep_base_open(data);
}

void note_base(SurfaceData& data) {
  const std::size_t base = base_segment(data);
  data.loft->closers = {base};
  for (std::size_t i = 0; i < data.u.spans.count(); ++i) {
    if (is_shut_at(data, i, base) && is_shut_at(data, i + 1, base)) data.loft->voids.push_back(i * (base + 1) + base);
  }
  cut_at_voids(data);
}

void cut_at_voids(SurfaceData& data) {
  const LoftNotes& notes = *data.loft;
  Spans& spans = data.u.spans;
  const std::size_t columns = data.v.spans.count();
  std::vector<std::size_t> corners = spans.corners;
  for (std::size_t i = spans.closed ? 0 : 1; i < spans.count(); ++i) {
    const auto is_void = [&](std::size_t strip, std::size_t j) {
      return std::ranges::binary_search(notes.voids, strip % spans.count() * columns + j);
    };
    bool cut =
        std::ranges::any_of(notes.closers, [&](std::size_t j) { return !is_void(i, j) && is_shut_at(data, i, j); });
    for (std::size_t j = 0; j < columns && !cut; ++j) cut = is_void(i, j) != is_void(i + spans.count() - 1, j);
    if (cut && !spans.is_corner(i)) corners.push_back(i);
  }
  std::ranges::sort(corners);
  spans.corners = std::move(corners);
}

}  // namespace shapespline::detail
