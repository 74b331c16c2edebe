// The turn at a point is taken between chords that reach past the noise (Rosenfeld and Johnston, 1973). At a corner it
// stays the same when the chords are twice as long, and in a bend it doubles. Of neighbours that all pass, the corner
// is the one that stands out farthest.
#include "measured/corners.hpp"

#include "core/spans.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {

std::vector<std::size_t> corners_of(std::span<const Point> points, bool closed, const Noise& noise,
                                    std::optional<double> degrees) {
  constexpr double plain_turn = 60;  // in degrees
  constexpr double plain_ratio = 4;  // to the turns beside it
  constexpr double same_turn = 1.35;
  const std::ptrdiff_t n = std::ssize(points);
  const std::ptrdiff_t reach = std::clamp<std::ptrdiff_t>(
      static_cast<std::ptrdiff_t>(std::ceil(corner_blur(noise) / noise.step)), 1, std::max<std::ptrdiff_t>(1, n / 10));
  const auto at = [&](std::ptrdiff_t i) {
    return points[i >= 0 && i < n ? i : closed ? (i % n + n) % n : std::clamp<std::ptrdiff_t>(i, 0, n - 1)];
  };
  const auto turn = [&](std::ptrdiff_t i, std::ptrdiff_t by) {
    return angle_between(at(i) - at(i - by), at(i + by) - at(i));
  };
  const double least_cosine = std::cos(degrees.value_or(plain_turn) * pi / 180 + same_direction);
  const std::ptrdiff_t margin = closed ? 0 : degrees ? (reach + 1) / 2 : reach + 1;

  std::vector<std::size_t> corners;
  for (std::ptrdiff_t i = margin; i < n - margin; ++i) {
    const Vector in = at(i) - at(i - reach);
    const Vector out = at(i + reach) - at(i);
    if (dot(in, out) >= least_cosine * std::sqrt(squared_norm(in) * squared_norm(out))) continue;
    if (reach > 1) {
      const Vector outwards = normalized(in) - normalized(out);
      bool farthest = true;
      for (std::ptrdiff_t k = 1; k < reach && farthest; ++k) {
        farthest = dot(at(i - k) - at(i), outwards) < 0 && dot(at(i + k) - at(i), outwards) <= 0;
      }
      const bool crowded = !corners.empty() && i - static_cast<std::ptrdiff_t>(corners.back()) < reach / 2 + 1;
      const bool wraps = closed && !corners.empty() && static_cast<std::ptrdiff_t>(corners[0]) + n - i < reach / 2 + 1;
      if (!farthest || crowded || wraps || turn(i, 2 * reach) > same_turn * turn(i, reach)) continue;
    }
    const double beside = std::max(turn(i - reach, reach), turn(i + reach, reach));
    if (degrees || turn(i, reach) > plain_ratio * beside) corners.push_back(i);
  }
  return corners;
}

}  // namespace shapespline::detail
