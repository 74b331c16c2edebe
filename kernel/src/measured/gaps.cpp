// The circle through a gap and the point before it bows from the chord by some amount, and so does that with the point
// after it. The curve is taken to bow as their harmonic mean does, and their difference is the doubt. A long gap is
// part of a bend only if the points beside it bend about as much as those circles do. Otherwise it is a straight run
// that was given by its ends.
#include "measured/gaps.hpp"

#include <array>
#include <optional>

#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

constexpr double long_gap = 4;       // times the steps beside it
constexpr double unlike_bend = 2.5;  // a ratio of curvatures

/// From `b` towards the centre of the circle through the three, with its curvature as the length.
Vector bend_through(Point a, Point b, Point c) {
  const double lengths = squared_norm(b - a) * squared_norm(c - b) * squared_norm(c - a);
  if (!(lengths > 0)) return {};
  return 2 / lengths * cross(cross(b - a, c - b), squared_norm(c - b) * (b - a) + squared_norm(b - a) * (c - b));
}

}  // namespace

Gap gap_after(std::span<const Point> points, std::size_t i, bool closed, double blur) {
  const std::size_t last = points.size() - 1;
  const Vector chord = points[i + 1] - points[i];
  const double length = norm(chord);
  const auto next = [&](std::size_t from, bool forwards) -> std::optional<std::size_t> {
    std::size_t at = from;
    for (std::size_t steps = 0; steps < last; ++steps) {
      if (at == (forwards ? last : 0) && !closed) break;
      at = forwards ? at % last + 1 : (at + last - 1) % last;
      if (distance(points[at], points[from]) >= std::min(blur, length / long_gap / 2)) return at;
    }
    return std::nullopt;
  };
  std::array<Vector, 2> bows;
  std::size_t sides = 0;
  bool is_long = true;
  bool unlike = false;
  bool alike = false;
  for (const bool forwards : {false, true}) {
    const std::size_t end = forwards ? i + 1 : i;
    const std::optional<std::size_t> near = next(end, forwards);
    if (!near) continue;
    const Vector bend = bend_through(points[forwards ? i : i + 1], points[end], points[*near]);
    const Vector outwards = normalized(cross(chord, cross(chord, bend)));
    // The sagitta of a circle of curvature k is (g²k/4)/(1 + √(1 − g²k²/4)).
    const double sine = std::min(1.0, length * norm(bend) / 2);
    bows[sides++] = length * sine / 2 / (1 + std::sqrt(1 - sine * sine)) * outwards;
    is_long = is_long && length >= long_gap * distance(points[end], points[*near]);
    if (const std::optional<std::size_t> far = next(*near, forwards)) {
      const Vector beside = bend_through(points[end], points[*near], points[*far]);
      const double most = unlike_bend * std::min(norm(beside), norm(bend));
      alike = alike || (dot(beside, bend) > 0 && std::max(norm(beside), norm(bend)) < most);
      // The bend beside the gap says how much of the turn at its end is left for the gap itself.
      const Vector step = points[*near] - points[end];
      const double turn = angle_between(forwards ? chord : -chord, step);
      const double left =
          std::abs(turn - (dot(beside, bend) > 0 ? 1 : -1) * std::asin(std::min(1.0, norm(step) * norm(beside) / 2)));
      unlike = unlike || norm(beside) < norm(bend) || norm(beside) > 4 * unlike_bend * norm(bend) || left < turn / 3 ||
               turn > 1;
    }
  }
  if (sides == 0 || (is_long && unlike && !alike)) return {.straight = true};
  if (sides == 1) return {bows[0], norm(bows[0]) / 2};
  const double a = norm(bows[0]);
  const double b = norm(bows[1]);
  const Vector bow = a + b > 0 ? (b * bows[0] + a * bows[1]) / (a + b) : Vector{};
  return {bow, distance(bows[0], bows[1]) / 2 + norm(bow) / 8};
}

}  // namespace shapespline::detail
