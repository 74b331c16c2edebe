// The method of Douglas and Peucker (1973): a chord is split at the point that is farthest from it. A long list whose
// farthest point is near an end is split in the middle, so that a zigzag or a coil takes n log n steps too.
#include "measured/thinning.hpp"

namespace shapespline::detail {

std::vector<std::size_t> thinned(std::span<const Point> points, double tolerance) {
  constexpr std::size_t long_list = 2000;
  std::vector<std::size_t> kept{0};
  std::vector<std::size_t> ahead{points.size() - 1};
  while (!ahead.empty()) {
    const std::size_t first = kept.back();
    const std::size_t last = ahead.back();
    const Vector chord = points[last] - points[first];
    const double per_length2 = chord == Vector{} ? 0 : 1 / squared_norm(chord);
    std::size_t farthest = first;
    double most = tolerance * tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
      const Vector reach = points[i] - points[first];
      const double off = squared_norm(reach - std::clamp(dot(reach, chord) * per_length2, 0.0, 1.0) * chord);
      if (off <= most) continue;
      most = off;
      farthest = i;
    }
    if (farthest == first) {
      kept.push_back(last);
      ahead.pop_back();
    } else {
      const bool lopsided = last - first > long_list && 10 * std::min(farthest - first, last - farthest) < last - first;
      ahead.push_back(lopsided ? (first + last) / 2 : farthest);
    }
  }
  return kept;
}

}  // namespace shapespline::detail
