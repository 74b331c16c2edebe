#include "outline/chain.hpp"

#include "core/bernstein.hpp"
#include "core/quadrature.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/outline.hpp"

namespace shapespline {
namespace detail {

std::string located(Point point, double size, int digits) {
  for (std::size_t k = 0; k < 3; ++k) {
    if (std::abs(point[k]) < same_point * size) point[k] = 0;
  }
  return to_text(point, digits);
}

std::string place(const Curve& curve, Point near) {
  if (is_drawn(curve)) return "at " + located(near, curve.size());
  const std::vector<Point>& points = curve.points();
  const auto nearest = std::ranges::min_element(points, {}, [&](Point p) { return squared_norm(p - near); });
  return "near point " + std::to_string(nearest - points.begin() + 1) + ", at " + located(near, curve.size(), 4);
}

Chain reversed(const Chain& chain) {
  Chain result;
  for (auto piece = chain.rbegin(); piece != chain.rend(); ++piece) result.push_back(reverse(*piece));
  return result;
}

Chain between(const Chain& chain, ChainPosition from, ChainPosition to, double least) {
  Chain result;
  for (std::size_t k = from.curve; k <= to.curve; ++k) {
    const Curve& piece = chain[k];
    const Interval range{k == from.curve ? from.u : piece.domain().low, k == to.curve ? to.u : piece.domain().high};
    if (range.length() <= 0 ||
        distance(piece(range.low), piece(range.at(0.5))) + distance(piece(range.at(0.5)), piece(range.high)) <= least) {
      continue;
    }
    result.push_back(range.length() == piece.domain().length() ? piece : trim(piece, range));
  }
  return result;
}

// Green's theorem: the area is ½∮ r × r′, and each thin sector has its centroid at 2r/3.
void for_each_sector(const Curve& curve, Point origin, const std::function<void(Vector, Vector)>& visit) {
  const CurveData& data = data_of(curve);
  for (std::size_t i = 0; i < curve.segments(); ++i) {
    for (const QuadratureNode& node : kronrod_rule()) {
      const Vector reach = data.at({i, node.t}) - origin;
      visit(reach, node.weight * data.spans.width(i) / 2 * cross(reach, data.at({i, node.t}, 1)));
    }
  }
}

double signed_area(const Chain& chain, Vector normal) {
  double sum = 0;
  for (const Curve& piece : chain) {
    for_each_sector(piece, start_of(chain[0]), [&](Vector /*reach*/, Vector swept) { sum += dot(normal, swept); });
  }
  return sum;
}

void close_gaps(Chain& loop) {
  // A line stays as it is, so that it stays exactly flat or on the axis; and an arc rather than a spline.
  const auto firmness = [](const Curve& piece) { return is_straight(piece) ? 2 : circle_of(piece) ? 1 : 0; };
  for (std::size_t k = 0; k < loop.size(); ++k) {
    Curve& before = loop[(k + loop.size() - 1) % loop.size()];
    if (firmness(loop[k]) > firmness(before)) {
      before = pinned(before, false, start_of(loop[k]));
    } else {
      loop[k] = pinned(loop[k], true, end_of(before));
    }
  }
}

void check_simple(const std::vector<Chain>& loops, Vector normal, const Curve& profile, const std::string& remedy) {
  constexpr double crossing_accuracy = 1e-10;  // finer than `same_point`, so that distinct points never touch
  const double accuracy = crossing_accuracy * profile.size();
  const auto fail = [&](Point where) {
    throw GeometryError("the outline crosses itself " + place(profile, where) + "; " + remedy);
  };
  Chain all;
  for (const Chain& loop : loops) {
    if (const auto found = crossings(loop, normal, accuracy, 1); !found.empty()) fail(found[0].point);
    all.insert(all.end(), loop.begin(), loop.end());
  }
  if (loops.size() < 2) return;
  for (const ChainCrossing& found : crossings(all, normal, accuracy, 64)) {
    if (found.first.curve < loops[0].size() && found.second.curve >= loops[0].size()) fail(found.point);
  }
}

}  // namespace detail

bool is_straight(const Curve& curve) {
  const detail::CurveData& data = detail::data_of(curve);
  const Point start = detail::start_of(curve);
  const Vector chord = detail::end_of(curve) - start;
  const double rounding = detail::rounding_share * curve.size() + 2 * detail::last_bits * norm(start);
  if (curve.closed() || norm(chord) <= rounding) return false;
  for (std::size_t i = 0; i < curve.segments(); ++i) {
    const detail::Arc arc = detail::arc_of(data, i, 0, start);
    for (int k = 0; k <= arc.degree; ++k) {
      if (norm(cross(arc.control(k), normalized(chord))) > rounding) return false;
    }
  }
  const auto [lowest, highest] = extremes(curve, chord);
  return distance(curve(lowest), start) <= rounding && distance(curve(highest), start + chord) <= rounding;
}

}  // namespace shapespline
