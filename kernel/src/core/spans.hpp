#pragma once

#include <array>
#include <cstdint>
#include <numbers>

#include "core/checks.hpp"
#include "shapespline/curve.hpp"

namespace shapespline::detail {

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr std::size_t polynomial_terms = 5;
inline constexpr std::size_t max_terms = 7;

/// One number for each term of a segment.
using Terms = std::array<double, max_terms>;

struct Location {
  std::size_t segment = 0;
  double t = 0;  ///< From 0 to 1 along the segment.
};

/// How a parameter range is cut into segments, and the functions that each segment is a sum of: the powers
/// 1, t, ..., t⁴, or the harmonics 1, cos θ, sin θ, ..., sin 3θ of θ = frequency · (u − knot), with θ ≤ π/2.
struct Spans {
  std::vector<double> knots;
  bool closed = false;
  std::size_t terms = polynomial_terms;
  double frequency = 0;
  std::vector<std::size_t> corners;
  int smoothness = 1;  ///< The order of continuity that construction guarantees away from corners.

  /// Equal buckets over the domain; entry b counts the inner knots in earlier buckets.
  std::vector<std::uint32_t> buckets;
  double bucket_scale = 0;

  /// Call once the knots are final.
  void index();

  [[nodiscard]] bool trigonometric() const { return frequency != 0; }
  [[nodiscard]] std::size_t count() const { return knots.size() - 1; }
  [[nodiscard]] double width(std::size_t segment) const { return knots[segment + 1] - knots[segment]; }
  [[nodiscard]] Interval domain() const { return {knots.front(), knots.back()}; }
  [[nodiscard]] double parameter(Location at) const {
    return Interval{knots[at.segment], knots[at.segment + 1]}.at(at.t);
  }
  [[nodiscard]] bool is_corner(std::size_t knot) const { return std::ranges::binary_search(corners, knot); }

  /// The same kind of segments, without knots or corners yet.
  [[nodiscard]] Spans emptied(bool close) const { return {{}, close, terms, frequency, {}, smoothness}; }
  /// `u` itself if it is in the domain; otherwise wrapped if closed, or an InputError.
  [[nodiscard]] double inside(double u) const { return u >= knots.front() && u <= knots.back() ? u : bring_inside(u); }
  /// The same, with the end of a closed spline as its start.
  [[nodiscard]] double wrapped(double u) const {
    if (u >= knots.front() && u < knots.back()) [[likely]] {
      return u;
    }
    u = inside(u);
    return closed && u == knots.back() ? knots.front() : u;
  }

  /// The segment of a `u` in the domain, in constant time unless the knots are very uneven.
  [[nodiscard]] std::size_t find(double u) const {
    const auto bucket = static_cast<std::uint32_t>((u - knots.front()) * bucket_scale);
    const std::size_t first = buckets[bucket];
    const std::size_t last = buckets[bucket + 1];
    if (last - first > 1) [[unlikely]] {
      return std::upper_bound(&knots[first + 1], &knots[last + 1], u) - &knots[1];
    }
    return std::min(first + static_cast<std::size_t>(u >= knots[first + 1]), last);
  }

  /// The same for nearly every `u`, in half the steps and with no call. False for the rest, and outside the domain.
  [[nodiscard]] bool find_at_once(double u, std::size_t& segment) const {
    if (!(u >= knots.front() && u < knots.back())) return false;
    segment = buckets[static_cast<std::uint32_t>((u - knots.front()) * bucket_scale)];
    if (u < knots[segment + 1]) return true;
    ++segment;
    return u < knots[segment + 1];
  }

  [[nodiscard]] Location locate(double u) const {
    u = wrapped(u);
    const std::size_t segment = find(u);
    return {segment, (u - knots[segment]) / width(segment)};
  }
  [[nodiscard]] Location locate(double u, Side side) const;

  /// The terms' derivatives with respect to u. `t` may lie outside [0, 1].
  [[nodiscard]] Terms basis(Location at, int order) const;

 private:
  [[nodiscard]] double bring_inside(double u) const;
};

[[nodiscard]] inline Terms powers(double t, int order) {
  const double t2 = t * t;
  if (order == 0) return {1, t, t2, t2 * t, t2 * t2};
  if (order == 1) return {0, 1, 2 * t, 3 * t2, 4 * t2 * t};
  if (order == 2) return {0, 0, 2, 6 * t, 12 * t2};
  if (order == 3) return {0, 0, 0, 6, 24 * t};
  return {0, 0, 0, 0, order == 4 ? 24.0 : 0.0};
}

/// Derivatives with respect to the angle.
[[nodiscard]] Terms harmonics(double angle, int order);

/// Each knot, and `cuts` − 1 evenly spaced parameters inside each segment.
[[nodiscard]] std::vector<double> subdivided(const std::vector<double>& knots, std::size_t cuts);

/// Segments between two corners or ends. `first + count` may pass the seam of a closed spline.
struct Run {
  std::size_t first = 0;
  std::size_t count = 0;
  bool cyclic = false;  ///< The whole of a closed spline without corners.
};

[[nodiscard]] std::vector<Run> runs(const Spans& spans);

}  // namespace shapespline::detail
