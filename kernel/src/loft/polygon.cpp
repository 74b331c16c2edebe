// How alike two sections are, point for point. The method is ours, around the Procrustes fit of shape analysis.
//
// A twist lengthens the lines from section to section, so the plain choice is the start with the least Σ|a[i] − b[i]|².
// A new start changes only its term −2 Σ a[i]·b[i], so that sum, the agreement, is made greatest. With the points taken
// about their centres, it depends on neither section's place nor size. Loops are first tilted into one plane.
//
// That would slide the points round a section that really is twisted. With c = Σ a·b and s = Σ n·(a × b), the best turn
// of a is atan2(s, c), and it leaves the residual 1 − (c² + s²)/(Σ|a|² Σ|b|²). A start with a far smaller residual
// shows the same shape at another angle, and is preferred.
#include "loft/polygon.hpp"

#include <numeric>

#include "core/angle.hpp"
#include "core/spans.hpp"

namespace shapespline::detail {
namespace {

// Cosines.
constexpr double steep_turn = 0.5;  // loops at over 60° are compared by the side that the step leaves them on,
constexpr double edge_on = 0.05;    // unless it runs nearly in their planes
constexpr double opposite = -0.99;  // between normals nearer to opposite than this, no tilt is the least

constexpr std::size_t most_compared = 512, few_starts = 8;
/// In degrees. Past this, an oval that stands across the last is more likely another shape than a twisted one.
constexpr double most_twist = 65;
/// Shapes that fit to 1% of their size need no better start, and one found would follow their noise.
constexpr double good_fit = 1e-4;
/// The share of the residual that a twisted start may have: any, or the one that the section came with.
constexpr double far_better = 0.25, better_as_given = 0.5;
/// Residuals within this factor of the least are those of a symmetric shape.
constexpr double same_fit = 1.5;

/// Whether two loops go round the same way, seen along the step from one to the other.
bool same_sense(Points a, Points b) {
  const Vector step = normalized(centre_of(b) - centre_of(a));
  const double sides = dot(area_normal(a), step) * dot(area_normal(b), step);
  const double facing = dot(area_normal(a), area_normal(b));
  return (std::abs(facing) < steep_turn && std::abs(sides) > edge_on ? sides : facing) >= 0;
}

}  // namespace

Point centre_of(Points points) {
  return std::accumulate(points.begin(), points.end(), Point{}) / static_cast<double>(points.size());
}

Vector area_vector(Points loop) {
  Vector sum;
  for (std::size_t i = 1; i + 1 < loop.size(); ++i) sum += cross(loop[i] - loop[0], loop[i + 1] - loop[0]);
  return sum / 2;
}

Vector area_normal(Points loop) {
  const Vector area = area_vector(loop);
  const double size = bounds(loop).diagonal();
  return 2 * norm(area) > same_point * size * size ? normalized(area) : Vector{};
}

double turn_at(Point before, Point here, Point after) { return angle_between(here - before, after - here) * 180 / pi; }

std::size_t farthest_from(Point from, Points points) {
  return std::ranges::max_element(points, {}, [&](Point p) { return squared_norm(p - from); }) - points.begin();
}

bool runs_backwards(Points previous, Points points, bool closed) {
  if (closed) return !same_sense(previous, points);
  const Pattern pattern(previous, points, false);
  return pattern.compare(std::vector(points.rbegin(), points.rend())).agreement > pattern.compare(points).agreement;
}

// For k = from × to, Rodrigues' formula for the least rotation is v + k × v + k × (k × v)/(1 + from·to).
Pattern::Pattern(Points previous, Points next, bool closed)
    : normal_(closed ? area_normal(next) : Vector{}), stride_(1 + (previous.size() - 1) / most_compared) {
  const Vector from = closed ? area_normal(previous) : Vector{};
  const Vector k = cross(from, normal_);
  const double cosine = dot(from, normal_);
  for (std::size_t i = 0; i < previous.size(); i += stride_) wanted_.push_back(previous[i]);
  const Point centre = centre_of(wanted_);
  for (Vector& v : wanted_) {
    v -= centre;
    if (cosine > opposite) v = v + cross(k, v) + cross(k, cross(k, v)) / (1 + cosine);
  }
}

Likeness Pattern::compare(Points points, std::size_t shift) const {
  double along = 0;
  double own = 0;
  double other = 0;
  Vector turn;
  Vector sum;
  std::size_t j = shift;
  for (const Vector& a : wanted_) {
    const Vector b = points[j] - points[0];
    along += dot(a, b);
    turn += cross(a, b);
    own += squared_norm(a);
    other += squared_norm(b);
    sum += b;
    j += stride_;
    if (j >= points.size()) j -= points.size();
  }
  const double across = dot(turn, normal_);
  const double sizes = own * (other - squared_norm(sum) / static_cast<double>(wanted_.size()));
  return {along, sizes > 0 ? 1 - (along * along + across * across) / sizes : 0, std::atan2(across, along) * 180 / pi};
}

std::size_t choose_start(std::span<const Likeness> starts, std::optional<std::size_t> given, bool keep_twist) {
  std::size_t plain = 0;
  double least = infinity;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (starts[i].agreement > starts[plain].agreement + same_point * std::abs(starts[i].agreement)) plain = i;
    least = std::min(least, starts[i].residual);
  }
  const double residual = starts[plain].residual;
  if (!keep_twist || residual <= good_fit) return plain;
  const auto within = [&](std::size_t i, double limit) {
    return std::abs(starts[i].twist) <= most_twist && starts[i].residual <= limit;
  };
  const double near_least = same_fit * std::abs(least) + same_point;
  if (least > far_better * residual) {
    return given && within(*given, std::min(near_least, better_as_given * residual)) ? *given : plain;
  }
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const double beside =
        std::min(starts[(i + 1) % starts.size()].residual, starts[(i + starts.size() - 1) % starts.size()].residual);
    // Among many starts, only the bottom of a dip counts, and not its slope.
    if (!within(i, near_least) || (starts.size() > few_starts && starts[i].residual > beside)) continue;
    if (!best || std::abs(starts[i].twist) < std::abs(starts[*best].twist)) best = i;
  }
  return best.value_or(plain);
}

Transform fit_affine(Points points, std::span<const Vector> values) {
  constexpr double ridge = 1e-6;  // of the spread: a direction with under 1e-3 of the size counts for little
  const Point centre = centre_of(points);
  const Vector mean = centre_of(values);
  std::array<Vector, 3> spread{};
  std::array<Vector, 3> pull{};  // Σ p[axis] · value
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector p = points[i] - centre;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      spread[axis] += p[axis] * p;
      pull[axis] += p[axis] * (values[i] - mean);
    }
  }
  const double trace = spread[0].x + spread[1].y + spread[2].z;
  if (!(trace > 0)) return {{}, {}, {}, mean};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    spread[axis] = spread[axis] / trace;
    spread[axis][axis] += ridge;
  }
  const double scale = 1 / (trace * dot(spread[0], cross(spread[1], spread[2])));
  const auto column = [&](Vector row) { return scale * (row.x * pull[0] + row.y * pull[1] + row.z * pull[2]); };
  Transform map{column(cross(spread[1], spread[2])), column(cross(spread[2], spread[0])),
                column(cross(spread[0], spread[1]))};
  map.origin = mean - map.of_vector(centre);
  return map;
}

}  // namespace shapespline::detail
