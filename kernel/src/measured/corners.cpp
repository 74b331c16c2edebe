// The turn at a point is taken between chords that reach past the noise (Rosenfeld and Johnston, 1973). At a corner it
// stays the same when the chords are twice as long, and in a bend it doubles. Of neighbours that all pass, the corner
// is the one that stands out farthest.
#include "measured/corners.hpp"

#include "core/spans.hpp"
#include "measured/primitive.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double plain_turn = 60;    // in degrees
constexpr double plain_ratio = 5;    // to the turns beside it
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
  if (beside > slight || std::min(angle_between(in, gap), angle_between(gap, out)) < beside + slight / 8) {
    return std::nullopt;
  }
  // Each side gets there in less than a step of its own; a longer gap is a chamfer.
  const Vector normal = cross(in, out);
  const double ahead = dot(cross(gap, out), normal) / squared_norm(normal);
  const double behind = dot(cross(in, gap), normal) / squared_norm(normal);
  const bool is_step = ahead > 0 && behind > 0 && ahead + behind < 1.15;
  const bool is_even = std::max(norm(in), norm(out)) < 3 * norm(gap);
  return is_step && is_even ? std::optional((points[i] + ahead * in + points[i + 1] - behind * out) / 2) : std::nullopt;
}

std::optional<Point> true_corner(std::span<const Point> points, std::size_t i, const Noise& noise, double tolerance) {
  const auto count = std::max<std::size_t>(6, static_cast<std::size_t>(noise.blur() / noise.step));
  if (i < count || i + count >= points.size() || noise.step > noise.blur() * 2) return std::nullopt;
  const Primitive in = best_line(points.subspan(i - count, count));
  const Primitive out = best_line(points.subspan(i + 1, count));
  const Point corner = crossing_point(in, out, points[i]);
  const double off = distance(corner, points[i]);
  const bool is_on_a_side = std::min(distance_to_chord(points[i], corner, in.origin),
                                     distance_to_chord(points[i], corner, out.origin)) < 0.7 * tolerance;
  const bool is_near =
      off < tolerance + std::max(distance(points[i], points[i - 1]), distance(points[i], points[i + 1]));
  return off > tolerance && is_near && is_on_a_side && out.distance_to(corner) < tolerance ? std::optional(corner)
                                                                                           : std::nullopt;
}

std::vector<std::size_t> corners_of(std::span<const Point> points, bool closed, const Noise& noise,
                                    std::optional<double> degrees) {
  const std::ptrdiff_t n = std::ssize(points);
  const auto at = [&](std::ptrdiff_t i) {
    return points[i >= 0 && i < n ? i : closed ? (i % n + n) % n : std::clamp<std::ptrdiff_t>(i, 0, n - 1)];
  };
  // How many points on, in the direction of `sign`, the blur is left behind; to within a quarter.
  const auto reach = [&](std::ptrdiff_t i, std::ptrdiff_t sign) {
    const std::ptrdiff_t most = std::max<std::ptrdiff_t>(1, n / 8);
    const auto is_near = [&](std::ptrdiff_t by) {
      return squared_norm(at(i + sign * by) - at(i)) < noise.blur() * noise.blur();
    };
    std::ptrdiff_t by = 1;
    while (4 * by <= most && is_near(4 * by)) by *= 4;
    while (by < most && is_near(by)) by += 1 + by / 4;
    return sign * by;
  };
  const auto turn = [&](std::ptrdiff_t i, std::ptrdiff_t times) {
    return angle_between(at(i) - at(i + times * reach(i, -1)), at(i + times * reach(i, 1)) - at(i));
  };
  const double least_cosine = std::cos(degrees.value_or(plain_turn) * pi / 180 + same_direction);
  const auto is_apart = [&](std::ptrdiff_t i, std::ptrdiff_t j) { return distance(at(i), at(j)) > noise.blur() / 2; };

  std::vector<std::size_t> corners;
  for (std::ptrdiff_t i = 0; i < n; ++i) {
    const std::ptrdiff_t before = i + reach(i, -1);
    const std::ptrdiff_t after = i + reach(i, 1);
    if (!closed && !degrees && (before < 1 || after + 1 >= n)) continue;
    const Vector in = at(i) - at(before);
    const Vector out = at(after) - at(i);
    if (dot(in, out) >= least_cosine * std::sqrt(squared_norm(in) * squared_norm(out))) continue;
    const bool in_noise = after - before > 2;
    if (in_noise) {
      const Vector outwards = normalized(in) - normalized(out);
      bool farthest = is_apart(i, before) && is_apart(i, after);
      for (std::ptrdiff_t k = 1; k < std::max(i - before, after - i) && farthest; ++k) {
        farthest = (i - k < before || dot(at(i - k) - at(i), outwards) < 0) &&
                   (i + k > after || dot(at(i + k) - at(i), outwards) <= 0);
      }
      const bool crowded = !corners.empty() && !(is_apart(i, static_cast<std::ptrdiff_t>(corners.back())) &&
                                                 is_apart(i, static_cast<std::ptrdiff_t>(corners[0])));
      if (!farthest || crowded || turn(i, 2) > same_turn * turn(i, 1)) continue;
    }
    const double beside = std::max(turn(before, 1), turn(after, 1));
    if (degrees || turn(i, 1) > (after - before > 4 ? plain_ratio : sparse_ratio) * beside) corners.push_back(i);
  }
  return corners;
}

}  // namespace shapespline::detail
