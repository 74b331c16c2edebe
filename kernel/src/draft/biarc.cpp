// Two arcs can join any two points with given directions, in space too. Of all such pairs this takes the one whose four
// tangent legs have one length d: the arcs meet halfway between p₀ + d t₀ and
// p₁ − d t₁, which have to be 2d apart. With c = p₁ − p₀ that is
//   2 (1 − t₀·t₁) d² + 2 c·(t₀ + t₁) d − c·c = 0.
//
// With the curve's own directions, arcs of length l are off by κ′ l³ / 40.5, where κ′ is the change of curvature. The
// best chain of arcs crosses the curve at each joint, at the angle κ′ l² / 12: its error is a Bernoulli polynomial, and
// a third as large. So the end direction is turned by that angle, which saves three arcs in ten. It is an eighth of the
// difference between the angles that the chord makes with the curve at its ends.
#include "core/spans.hpp"
#include "core/tolerances.hpp"
#include "draft/cover.hpp"

namespace shapespline::detail {
namespace {

/// Arcs that are longer than the curve by this factor take a way round that no point of the curve is near.
constexpr double longest_detour = 1.25;

/// From `start` along the unit `heading` to `end`. Nothing here needs its centre, so it may be nearly straight.
class TangentArc {
 public:
  TangentArc(Point start, Vector heading, Point end) : start_(start), end_(end), heading_(heading) {
    const Vector chord = end - start;
    const Vector aside = chord - dot(chord, heading) * heading;
    turn_ = 2 * std::atan2(norm(aside), dot(chord, heading));
    if (turn_ < slight_angle) {
      turn_ = 0;
      heading_ = normalized(chord);
    } else {
      inwards_ = normalized(aside - dot(aside, heading) * heading);
      curvature_ = 2 * norm(aside) / squared_norm(chord);
    }
    end_heading_ = std::cos(turn_) * heading_ + std::sin(turn_) * inwards_;
  }

  [[nodiscard]] double turn() const { return turn_; }
  [[nodiscard]] Vector end_heading() const { return end_heading_; }
  [[nodiscard]] double length() const { return turn_ > 0 ? turn_ / curvature_ : distance(start_, end_); }

  /// From 0 to 1.
  [[nodiscard]] Point at(double share) const {
    if (turn_ == 0) return start_ + share * (end_ - start_);
    const double half = share * turn_ / 2;
    return start_ + 2 * std::sin(half) / curvature_ * (std::cos(half) * heading_ + std::sin(half) * inwards_);
  }

  [[nodiscard]] BodyEdge edge() const {
    if (turn_ == 0) return BodyLine{start_, end_};
    return BodyArc{start_ + inwards_ / curvature_, cross(heading_, inwards_), start_, turn_};
  }

  /// For less than half a turn.
  [[nodiscard]] double distance_to(Point point) const {
    const Vector q = point - start_;
    const double x = dot(q, heading_), y = dot(q, inwards_);
    if (x < 0 || dot(point - end_, end_heading_) > 0) return std::min(norm(q), distance(point, end_));
    const double k = curvature_;
    const double radial = (k * (x * x + y * y) - 2 * y) / (1 + std::hypot(k * x, 1 - k * y));
    return std::hypot(radial, norm(q - x * heading_ - y * inwards_));
  }

 private:
  Point start_, end_;
  Vector heading_, inwards_, end_heading_;
  double turn_ = 0, curvature_ = 0;
};

}  // namespace

std::optional<Substitute> biarc_for(const Reach& reach) {
  const Point start = reach.points.front(), end = reach.points.back();
  const Vector chord = end - start, ahead = normalized(chord), both = reach.start_tangent + reach.end_tangent;
  const Vector t0 = reach.heading;
  const Vector t1 =
      reach.is_last ? reach.end_tangent : normalized(reach.end_tangent - (both - dot(both, ahead) * ahead) / 8);
  const double along = dot(chord, t0 + t1);
  if (!(along > 0)) return std::nullopt;

  std::vector<TangentArc> arcs{{start, t0, end}};
  if (arcs[0].turn() >= pi || distance(arcs[0].end_heading(), t1) > slight_angle) {
    const double leg =
        squared_norm(chord) / (along + std::sqrt(along * along + squared_norm(t1 - t0) * squared_norm(chord)));
    const Point joint = start + (chord + leg * (t0 - t1)) / 2;
    arcs = {{start, t0, joint}, {joint, normalized(chord - leg * (t0 + t1)), end}};
  }
  Substitute shape{.end_heading = arcs.back().end_heading()};
  double length = 0;
  for (const TangentArc& arc : arcs) {
    shape.edges.push_back(arc.edge());
    length += arc.length();
  }
  if (!(length <= longest_detour * reach.length)) return std::nullopt;
  shape.at = [arcs](double t) {
    return arcs.size() == 1 ? arcs[0].at(t) : t < 0.5 ? arcs[0].at(2 * t) : arcs[1].at(2 * t - 1);
  };
  shape.distance = [arcs = std::move(arcs)](Point point, std::size_t) {
    return std::min(arcs.front().distance_to(point), arcs.back().distance_to(point));
  };
  return shape;
}

}  // namespace shapespline::detail
