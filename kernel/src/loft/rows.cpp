// Skinning (Piegl and Tiller, "The NURBS Book", 10.3): sections are restated exactly on the union of their knots, and
// each of their entries is then interpolated along the loft.
#include "loft/rows.hpp"

#include "shapespline/fit.hpp"
#include "shapespline/runtime.hpp"
#include "skin/tensor.hpp"

namespace shapespline::detail {
namespace {

/// Joints closer than this share of a segment are one. Moving a smooth joint by it changes the section by its square.
constexpr double same_joint = 1e-6;

}  // namespace

Rows as_terms(std::span<const Curve> sections) {
  Rows result{terms_direction(data_of(sections[0])), {}};
  result.entries = {sections.size(), result.direction.size(), {}};
  for (const Curve& section : sections) {
    const CurveData& data = data_of(section);
    result.direction.spans.smoothness = std::min(result.direction.spans.smoothness, data.spans.smoothness);
    result.entries.values.insert(result.entries.values.end(), data.coefficients.begin(), data.coefficients.end() - 1);
  }
  return result;
}

Curve as_quartics(const Curve& section) {
  if (!data_of(section).spans.trigonometric()) return section;
  return fit({[&](double u) { return section(u); }, section.domain(), section.closed(), section.knots()},
             {.tolerance = stand_in_accuracy * section.size()})
      .curve;
}

Spans shared_spans(const std::vector<MappedSection>& sections) {
  std::vector<std::pair<double, bool>> joints;  // and whether each is a corner
  Spans spans{.knots = {0}, .closed = sections[0].curve.closed(), .smoothness = 2};
  double merge = 1;
  for (const MappedSection& section : sections) {
    const Spans& own = data_of(section.curve).spans;
    spans.smoothness = std::min(spans.smoothness, own.smoothness);
    for (std::size_t i = 0; i < own.count(); ++i) {
      const double at = section.to_loft(own.knots[i]);
      joints.emplace_back(at, own.is_corner(i));
      merge = std::min(merge, same_joint * own.width(i) / section.rate(at + negligible));
    }
  }
  merge = std::max(merge, rounding_share);
  for (auto& [at, corner] : joints) {
    if (spans.closed && at > 1 - merge) at = 0;
  }
  std::ranges::sort(joints);
  for (const auto& [at, corner] : joints) {
    if (at > spans.knots.back() + merge) {
      spans.knots.push_back(at);
    } else if (at > spans.knots.back() + rounding_share) {
      spans.smoothness = 1;
    }
    if (corner && (spans.corners.empty() || spans.corners.back() + 1 != spans.knots.size())) {
      spans.corners.push_back(spans.knots.size() - 1);
    }
  }
  spans.knots.push_back(1);
  return spans;
}

Rows as_hermite(const std::vector<MappedSection>& sections, Spans spans) {
  Rows result{hermite_direction(std::move(spans), true), {}};
  const Direction& direction = result.direction;
  refuse_if(direction.size() * sections.size() > 3 * max_points,
            "these sections together have too many knots; give them equally many points, or fewer");
  result.direction.family = sections[0].curve.family();
  result.entries = {sections.size(), direction.size()};
  for (std::size_t k = 0; k < sections.size(); ++k) {
    const CurveData& curve = data_of(sections[k].curve);
    Vector* line = &result.entries.values[k * direction.size()];
    for (std::size_t i = 0; i < direction.spans.count(); ++i) {
      const double middle = direction.spans.parameter({i, 0.5});
      const double rate = sections[k].rate(middle);
      const auto [segment, t] = curve.spans.locate(sections[k].to_section(middle));
      const double share = rate * direction.spans.width(i) / curve.spans.width(segment);
      const auto& entry = direction.entries[i];
      for (const std::size_t end : {0, 1}) {
        const double own = t + (end == 0 ? -share : share) / 2;
        const Location at{segment, std::abs(own - std::round(own)) < search_noise ? std::round(own) : own};
        // A segment's start is a point as given, and its end only to rounding, which would look like a slope.
        if (end == 0 || (!direction.spans.closed && i + 1 == direction.spans.count())) line[entry[end]] = curve.at(at);
        line[entry[2 + end]] = rate * curve.at(at, 1);
      }
      const Vector bump = curve.segment(segment)[4];  // the coefficient of t⁴
      if (bump != Vector{}) line[entry[4]] = std::pow(share, 4) * bump;
    }
  }
  return result;
}

void add_apex(Rows& rows, Point apex, bool first) {
  check_vectors({&apex, 1}, "the apex");
  std::vector<Vector> line(rows.direction.size());
  for (std::size_t j = 0; j < line.size(); ++j) line[j] = rows.direction.is_position(j) ? apex : Vector{};
  std::vector<Vector>& values = rows.entries.values;
  values.insert(first ? values.begin() : values.end(), line.begin(), line.end());
  ++rows.entries.lines;
}

void put_segment(const Direction& direction, std::size_t i, const HermiteSegment& segment, Vector* line) {
  const auto& entry = direction.entries[i];
  line[entry[0]] = segment.p0;
  if (!direction.spans.closed && i + 1 == direction.spans.count()) line[entry[1]] = segment.p1;
  line[entry[2]] = segment.t0 / direction.spans.width(i);
  line[entry[3]] = segment.t1 / direction.spans.width(i);
}

HermiteSegment get_segment(const Direction& direction, std::size_t i, const Vector* line) {
  const auto& entry = direction.entries[i];
  const double h = direction.spans.width(i);
  return {line[entry[0]], line[entry[1]], h * line[entry[2]], h * line[entry[3]], {}};
}

double distance_near(const Direction& direction, const Vector* line, double v, Point point) {
  constexpr int steps = 3;  // of Gauss-Newton, from a start that is off by about the distance
  const Spans& spans = direction.spans;
  double least = infinity;
  for (int step = 0; step < steps; ++step) {
    const auto [i, t] = spans.locate(spans.closed ? v : std::clamp(v, spans.knots.front(), spans.knots.back()));
    const HermiteSegment segment = get_segment(direction, i, line);
    const Vector miss = point - segment.derivative(t, 0);
    const Vector tangent = segment.derivative(t, 1);
    least = std::min(least, norm(miss));
    if (tangent == Vector{}) break;
    v = spans.parameter({i, t}) + spans.width(i) * std::clamp(dot(miss, tangent) / squared_norm(tangent), -1.0, 1.0);
  }
  return least;
}

SurfaceData through(const Rows& rows, const CurveOptions& options, std::vector<std::size_t>& kept) {
  const Direction& v = rows.direction;
  const Table& entries = rows.entries;
  // The lines through the joints decide the knots along the loft.
  std::vector<Point> joints;
  for (std::size_t j = 0; j <= v.spans.count(); ++j) {
    const Taps taps = v.taps(j < v.spans.count() ? Location{j, 0} : Location{j - 1, 1}, 0);
    for (std::size_t k = 0; k < entries.lines; ++k) joints.push_back(taps.apply(entries.line(k).data()));
  }
  Pass along({joints.data(), entries.lines, v.spans.count() + (v.spans.closed ? 0 : 1), 1, entries.lines, "section"},
             options, "along the loft");
  kept = along.kept();

  SurfaceData data{.v = v, .origin = joints[0]};
  Table columns{v.size(), kept.size(), {}};
  for (std::size_t j = 0; j < v.size(); ++j) {
    for (const std::size_t k : kept) {
      columns.values.push_back(entries.line(k)[j] - (v.is_position(j) ? data.origin : Point{}));
    }
  }
  data.net = along.apply(columns, &v, nullptr).values;
  data.u = along.direction();
  if (along.reshapes()) data.v.spans.smoothness = 1;
  data.warnings = along.warnings();
  data.u.spans.index();
  data.v.spans.index();
  return data;
}

std::vector<Vector> row_at(const SurfaceData& data, double u) {
  std::vector<Vector> line(data.v.size());
  data.combine_rows(data.u.taps(data.u.spans.locate(u), 0), line.data());
  return line;
}

std::vector<Point> points_along(const Direction& direction, const std::vector<Vector>& line) {
  constexpr std::size_t least_points = 48;
  const std::size_t count = direction.spans.count();
  const std::size_t cuts = 1 + least_points / count;
  std::vector<Point> points;
  for (std::size_t i = 0; i < count; ++i) {
    if (cuts == 1 && direction.kind != Direction::Kind::terms) {
      points.push_back(line[direction.entries[i][0]]);
      continue;
    }
    for (std::size_t k = 0; k < cuts; ++k) {
      points.push_back(direction.taps({i, static_cast<double>(k) / static_cast<double>(cuts)}, 0).apply(line.data()));
    }
  }
  if (!direction.spans.closed) points.push_back(direction.taps({count - 1, 1}, 0).apply(line.data()));
  return points;
}

}  // namespace shapespline::detail
