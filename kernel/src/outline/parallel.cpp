// The offset r + d·n of a planar curve, with n its left normal. It runs at 1 − dκ times the curve's speed and has the
// curve's tangents, so its length over a stretch is the curve's less d times the angle turned. Hermite cubics with
// those tangents and lengths follow it, and are halved until they pass near enough to five of its points.
#include "outline/parallel.hpp"

#include "analysis/bending.hpp"
#include "core/quadrature.hpp"
#include "outline/concentric.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {
namespace {

/// The offset counts as stopped when it runs at less than this share of the curve's speed.
constexpr double least_pace = 0.005;

constexpr double sliver = 1e-3;            // of the tolerance: a shorter cubic is absorbed by the one before
constexpr double length_accuracy = 1e-8;   // a length only sets a cubic's speed, and its miss is measured afterwards
constexpr double shortest_stretch = 1e-6;  // of a segment: it ends the halving where the curve stops
struct Node {
  Point point;
  Vector tangent;
};

double left_curvature(const CurveData& data, Location at, Vector normal) {
  const double curvature = dot(bending(data, at), normal);
  return std::isfinite(curvature) ? curvature : 0;
}

class Follower {
 public:
  Follower(const CurveData& data, const Offset& offset) : data_(data), offset_(offset) {}

  [[nodiscard]] Node node(Location at) const {
    const Vector tangent = unit_tangent(data_, at);
    return {data_.at(at) + offset_.distance * cross(offset_.normal, tangent), tangent};
  }

  /// The parameter is the offset's own arc length, so unit tangents join C1 even where the curvature jumps.
  void add(const Node& from, const Node& to, double length) {
    if (!segments.empty() && length < sliver * offset_.tolerance) {
      segments.back().p1 = to.point;
      return;
    }
    segments.push_back(
        {segments.empty() ? from.point : segments.back().p1, to.point, length * from.tangent, length * to.tangent, {}});
    knots.push_back(knots.back() + length);
  }

  void follow(std::size_t segment, Interval t) {
    const Node from = node({segment, t.low});
    const Node to = node({segment, t.high});
    const double turn = std::atan2(dot(cross(from.tangent, to.tangent), offset_.normal), dot(from.tangent, to.tangent));
    const auto speed = [&](double at) { return norm(data_.at({segment, at}, 1)); };
    const double own = data_.spans.width(segment) * integrate(speed, t, 0, length_accuracy);
    const double length = std::max(own - offset_.distance * turn, distance(from.point, to.point));
    const HermiteSegment cubic{from.point, to.point, length * from.tangent, length * to.tangent, {}};
    const auto close = [&](double share) {
      return miss(cubic, node({segment, t.at(share)}).point) <= offset_.tolerance / 2;
    };
    if (t.length() < shortest_stretch || std::ranges::all_of(std::array{0.5, 0.3, 0.7, 0.12, 0.88}, close)) {
      return add(from, to, length);
    }
    follow(segment, {t.low, t.at(0.5)});
    follow(segment, {t.at(0.5), t.high});
  }

  std::vector<HermiteSegment> segments;
  std::vector<double> knots{0};

 private:
  static double miss(const HermiteSegment& cubic, Point point) {
    double t = 0.5;
    for (int step = 0; step < 5; ++step) {
      const Vector velocity = cubic.derivative(t, 1);
      if (squared_norm(velocity) > 0) {
        t = std::clamp(t + dot(point - cubic.derivative(t, 0), velocity) / squared_norm(velocity), 0.0, 1.0);
      }
    }
    return distance(point, cubic.derivative(t, 0));
  }

  const CurveData& data_;
  const Offset& offset_;
};

}  // namespace

Point offset_point(const Curve& curve, double u, const Offset& offset, Side side) {
  return curve.derivative(u, 0, side) + offset.distance * cross(offset.normal, tangent(curve, u, side));
}

Clearance clearance(const Curve& curve, const Offset& offset) {
  if (is_straight(curve)) return {{curve.domain()}};
  if (const std::optional<CircularArc> arc = circle_of(curve)) {
    const double radius = offset_radius(*arc, offset);
    return {radius > least_radius * offset.distance ? std::vector{curve.domain()} : std::vector<Interval>{},
            radius < arc->radius() ? 1 / arc->radius() : 0, arc->at(arc->radians / 2)};
  }
  const CurveData& data = data_of(curve);
  Clearance result;
  for (std::size_t i = 0; i < curve.segments(); ++i) {
    const auto slack = [&](double t) {
      return 1 - least_pace - offset.distance * left_curvature(data, {i, t}, offset.normal);
    };
    const std::vector<double> breaks = curvature_breaks(data, i);
    for (std::size_t k = 0; k < breaks.size(); ++k) {
      if (const double curvature = left_curvature(data, {i, breaks[k]}, offset.normal); curvature > result.curvature) {
        result.curvature = curvature;
        result.tightest = data.at({i, breaks[k]});
      }
      if (k == 0) continue;
      Interval t{breaks[k - 1], breaks[k]};
      if (slack(t.low) <= 0 && slack(t.high) <= 0) continue;
      if (slack(t.low) <= 0 || slack(t.high) <= 0) (slack(t.low) <= 0 ? t.low : t.high) = solve(slack, t);
      const Interval range{data.spans.parameter({i, t.low}), data.spans.parameter({i, t.high})};
      if (!result.ranges.empty() && result.ranges.back().high == range.low) {
        result.ranges.back().high = range.high;
      } else {
        result.ranges.push_back(range);
      }
    }
  }
  std::erase_if(result.ranges, [&](Interval range) { return range.length() < touching * curve.domain().length(); });
  return result;
}

Curve parallel(const Curve& curve, Interval range, const Offset& offset, double before, double after) {
  const CurveData& data = data_of(curve);
  Follower follower(data, offset);
  const Location first = data.spans.locate(range.low);
  const Location last = data.spans.locate(range.high, Side::before);
  const Node start = follower.node(first);
  const Node end = follower.node(last);
  const Node early{start.point - before * start.tangent, start.tangent};
  const Node late{end.point + after * end.tangent, end.tangent};
  if (is_straight(curve)) return data.pieced ? as_piece(line(early.point, late.point)) : line(early.point, late.point);

  if (before > 0) follower.add(early, start, before);
  for (std::size_t i = first.segment; i <= last.segment; ++i) {
    const Interval t{i == first.segment ? first.t : 0, i == last.segment ? last.t : 1};
    if (t.length() > same_parameter) follower.follow(i, t);
  }
  if (after > 0) follower.add(end, late, after);
  const bool closed = curve.closed() && range.length() == curve.domain().length();
  return finish(hermite_data(follower.segments, follower.knots, closed));
}

}  // namespace shapespline::detail
