#include "cloud/sheet.hpp"

namespace shapespline::detail::cloud {
namespace {

Vector mixed(const std::array<Vector, 4>& line, const Four& weights) {
  return weights[0] * line[0] + weights[1] * line[1] + weights[2] * line[2] + weights[3] * line[3];
}

/// What one entry of a Hermite line is: a value or a derivative of the B-splines.
struct Reading {
  Location at;
  Four weights{};
};

Direction direction_of(const Basis& basis, std::vector<Reading>& readings) {
  const Breaks& breaks = basis.breaks();
  Spans spans{.knots = breaks.knots, .closed = breaks.closed, .smoothness = 2};
  for (const double corner : breaks.corners) spans.corners.push_back(breaks.span_of(corner));
  Direction direction = hermite_direction(std::move(spans), false);
  readings.resize(direction.size());
  for (std::size_t span = 0; span < breaks.spans(); ++span) {
    for (std::size_t end = 0; end < 2; ++end) {
      const Location at{span, static_cast<double>(end)};
      readings[direction.entries[span][end]] = {at, basis.at<0>(at)};
      readings[direction.entries[span][2 + end]] = {at, basis.at<1>(at)};
    }
  }
  return direction;
}

}  // namespace

std::array<Vector, 4> Sheet::line(Location in_u, Location in_v, const Four& across) const {
  const std::size_t length = v.breaks().poles();
  const auto& columns = v.poles_on(in_v.segment);
  std::array<Vector, 4> result{};
  for (std::size_t a = 0; a < 4; ++a) {
    const Vector* row = &poles[u.poles_on(in_u.segment)[a] * length];
    for (std::size_t b = 0; b < 4; ++b) result[b] += across[a] * row[columns[b]];
  }
  return result;
}

Vector Sheet::at(Place place) const {
  const Location in_u = u.locate(place[0]);
  const Location in_v = v.locate(place[1]);
  return mixed(line(in_u, in_v, u.at<0>(in_u)), v.at<0>(in_v));
}

// Gauss-Newton steps, which stop at the edges, and as soon as they promise little.
Foot foot_of(const Sheet& sheet, const Sample& sample, Place start, double near_enough) {
  constexpr int most_steps = 6;
  constexpr double worth_a_step = 0.004;  // of the squared distance
  Foot best{start, infinity};
  Place place = start;
  for (int step = 0; step < most_steps; ++step) {
    const Location in_u = sheet.u.locate(place[0]);
    const Location in_v = sheet.v.locate(place[1]);
    const Four along = sheet.v.at<0>(in_v);
    const std::array<Vector, 4> line = sheet.line(in_u, in_v, sheet.u.at<0>(in_u));
    const Vector miss = sample.point - mixed(line, along);
    if (!(norm(miss) < best.distance)) break;
    best = {place, norm(miss)};
    if (best.distance <= near_enough) break;

    const std::array slopes{mixed(sheet.line(in_u, in_v, sheet.u.at<1>(in_u)), along),
                            mixed(line, sheet.v.at<1>(in_v))};
    Place pull{};
    std::array<bool, 2> free{};
    for (std::size_t side = 0; side < 2; ++side) {
      const Breaks& breaks = sheet.breaks(side);
      pull[side] = dot(miss, slopes[side]);
      const double edge = pull[side] < 0 ? breaks.knots.front() : breaks.knots.back();
      free[side] = !sample.held[side] && (breaks.closed || place[side] != edge);
      if (!free[side]) pull[side] = 0;
    }
    const double floor = same_parameter * (squared_norm(slopes[0]) + squared_norm(slopes[1]));
    const double uu = squared_norm(slopes[0]) + floor;
    const double vv = squared_norm(slopes[1]) + floor;
    const double uv = free[0] && free[1] ? dot(slopes[0], slopes[1]) : 0;
    const double determinant = uu * vv - uv * uv;
    const Place move{(vv * pull[0] - uv * pull[1]) / determinant, (uu * pull[1] - uv * pull[0]) / determinant};
    if (!(move[0] * pull[0] + move[1] * pull[1] > worth_a_step * squared_norm(miss))) break;
    for (std::size_t side = 0; side < 2; ++side) place[side] = sheet.breaks(side).inside(place[side] + move[side]);
  }
  return best;
}

double bending_at(const Sheet& sheet, Place place) {
  const Location in_u = sheet.u.locate(place[0]);
  const Location in_v = sheet.v.locate(place[1]);
  const auto square = [&](const Four& across, const Four& along) {
    return squared_norm(mixed(sheet.line(in_u, in_v, across), along));
  };
  return square(sheet.u.at<2>(in_u), sheet.v.at<0>(in_v)) + 2 * square(sheet.u.at<1>(in_u), sheet.v.at<1>(in_v)) +
         square(sheet.u.at<0>(in_u), sheet.v.at<2>(in_v));
}

SurfaceData hermite_form(const Sheet& sheet, const View& view) {
  std::vector<Reading> rows;
  std::vector<Reading> columns;
  SurfaceData data{.u = direction_of(sheet.u, rows), .v = direction_of(sheet.v, columns), .origin = view.origin};
  for (const Reading& row : rows) {
    for (const Reading& column : columns) {
      data.net.push_back(view.in_space(mixed(sheet.line(row.at, column.at, row.weights), column.weights)));
    }
  }
  return data;
}

}  // namespace shapespline::detail::cloud
