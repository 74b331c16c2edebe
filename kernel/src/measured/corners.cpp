// The turn at a point is taken between chords that reach past the noise (Rosenfeld and Johnston, 1973). At a corner it
// stays the same when the chords are twice as long, and in a bend it doubles. Of neighbours that all pass, the corner
// is the one that stands out farthest.
#include "measured/corners.hpp"

#include "core/spans.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double plain_turn = 60;    // in degrees
constexpr double plain_ratio = 4;    // to the turns beside it
constexpr double sparse_ratio = 15;  // the same without noise, where the nose of a coarse airfoil reaches 12
constexpr double same_turn = 1.35;   // over chords that are twice as long

}  // namespace

std::optional<Point> corner_after(std::span<const Point> points, std::size_t i) {
  if (i < 2 || i + 3 >= points.size()) return std::nullopt;
  const Vector in = points[i] - points[i - 1];
  const Vector gap = points[i + 1] - points[i];
  const Vector out = points[i + 2] - points[i + 1];
  if (dot(in, out) > 0 && 4 * dot(in, out) * dot(in, out) > squared_norm(in) * squared_norm(out)) return std::nullopt;
  const double slight = angle_between(in, out) / sparse_ratio;
  const double beside =
      std::max(angle_between(points[i - 1] - points[i - 2], in), angle_between(out, points[i + 3] - points[i + 2]));
  if (beside > slight || std::min(angle_between(in, gap), angle_between(gap, out)) < beside + slight / 8)
    return std::nullopt;
  // Each side gets there in less than a step of its own; a longer gap is a chamfer.
  const Vector normal = cross(in, out);
  const double ahead = dot(cross(gap, out), normal) / squared_norm(normal);
  const double behind = dot(cross(in, gap), normal) / squared_norm(normal);
  const bool is_step = ahead > 0 && behind > 0 && ahead + behind < 1.15;
  const bool is_even = std::max(norm(in), norm(out)) < 3 * norm(gap);
  return is_step && is_even ? std::optional((points[i] + ahead * in + points[i + 1] - behind * out) / 2) : std::nullopt;
}

std::vector<std::size_t> corners_of(std::span<const Point> points, bool closed, const Noise& noise,
                                    std::optional<double> degrees) {
  const std::ptrdiff_t n = std::ssize(points);
  const std::ptrdiff_t reach = std::clamp<std::ptrdiff_t>(
      static_cast<std::ptrdiff_t>(std::ceil(noise.blur() / noise.step)), 1, std::max<std::ptrdiff_t>(1, n / 10));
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
    if (degrees || turn(i, reach) > (reach > 1 ? plain_ratio : sparse_ratio) * beside) corners.push_back(i);
  }
  return corners;
}

}  // namespace shapespline::detail
