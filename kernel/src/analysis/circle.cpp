// Recognising an arc. Three of its points give the circle, and the others must lie on it, in order. All are taken as
// sums of the segments' own chords, which lose nothing far from the origin.
#include "analysis/circle.hpp"

namespace shapespline::detail {
namespace {

/// Of the radius, or of the length if that is less. A part of a stand-in has its ends off the circle too.
constexpr double roundness = 20 * stand_in_error;
/// A quartic has room to meet a circle at eight points, and harmonics at twelve.
constexpr std::size_t samples_per_segment = 12;

/// From the start of a run to its samples, both ends included.
std::vector<Vector> samples_along(const CurveData& data, Run run) {
  std::vector<Vector> samples{{}};
  for (std::size_t k = 0; k < run.count; ++k) {
    const std::size_t i = (run.first + k) % data.spans.count();
    const Vector joint = samples.back();
    const Terms first = data.spans.basis({i, 0}, 0);
    for (std::size_t j = 1; j <= samples_per_segment; ++j) {
      Terms step = data.spans.basis({i, static_cast<double>(j) / samples_per_segment}, 0);
      for (std::size_t term = 0; term < max_terms; ++term) step[term] -= first[term];
      samples.push_back(joint + data.combine(i, step));
    }
  }
  return samples;
}

}  // namespace

std::optional<CircularArc> circle_along(const CurveData& data, Run run) {
  const std::vector<Vector> samples = samples_along(data, run);
  double length = 0;
  for (std::size_t j = 1; j < samples.size(); ++j) length += distance(samples[j - 1], samples[j]);

  // A stand-in is exact at its joints and middles. Ends that are near each other say little, and give way to a joint.
  const bool nearly_full = run.count > 2 && norm(samples.back()) < length / 8;
  const Vector a = samples[nearly_full ? run.count / 3 * samples_per_segment : samples.size() / 2];
  const Vector b = nearly_full ? samples[(run.count - run.count / 3) * samples_per_segment] : samples.back();
  const Vector twice_area = cross(a, b);
  if (!(norm(twice_area) > roundness * length * length)) return std::nullopt;
  const Vector centre = cross(squared_norm(a) * b - squared_norm(b) * a, twice_area) / (2 * squared_norm(twice_area));
  const Vector normal = normalized(twice_area);

  const Point start = data.at({run.first, 0});
  const double radius = norm(centre);
  const double allowed = roundness * std::min(radius, length) + last_bits * (norm(start) + radius);
  double radians = 0;
  for (std::size_t j = 1; j < samples.size(); ++j) {
    const Vector before = samples[j - 1] - centre;
    const Vector spoke = samples[j] - centre;
    const double turn = std::atan2(dot(cross(before, samples[j] - samples[j - 1]), normal), dot(before, spoke));
    if (!(turn > 0) || std::hypot(norm(spoke) - radius, dot(samples[j], normal)) > allowed) return std::nullopt;
    radians += turn;
  }
  if (radians > 2 * pi + roundness) return std::nullopt;
  return CircularArc{start + centre, normal, start, radians > 2 * pi - roundness ? 2 * pi : radians};
}

std::optional<CircularArc> circle_of(const Curve& piece) {
  const CurveData& data = data_of(piece);
  if (!data.pieced || !data.spans.corners.empty()) return std::nullopt;
  return circle_along(data, {0, piece.segments(), piece.closed()});
}

}  // namespace shapespline::detail
