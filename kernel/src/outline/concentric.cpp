// The offset of an arc is the arc about the same centre. At a mitre or a rim it goes on round that centre, so that it
// stays one face. How far is found by Newton's method, from where a straight continuation would end.
#include "outline/concentric.hpp"

namespace shapespline::detail {
namespace {

constexpr int newton_steps = 12;
/// Times the straight length. An arc that needs more only grazes its goal.
constexpr double longest_detour = 4;

/// The steps along `a` and along `b` that close `gap`, which is the second point less the first.
std::array<double, 2> steps_to_meet(Vector a, Vector b, Vector gap, Vector normal) {
  const double area = dot(cross(a, b), normal);
  return {dot(cross(gap, b), normal) / area, dot(cross(gap, a), normal) / area};
}

bool is_fair(const Onward& end, double length, double straight_length) {
  return length > 0 && length < longest_detour * straight_length && length * norm(end.bend) < pi / 2;
}

double rounding_near(const Onward& end, double length) {
  return rounding_share * length + 8 * last_bits * norm(end.point);
}

}  // namespace

Point Onward::at(double length) const {
  const double curvature = norm(bend);
  if (curvature == 0) return point + length * heading;
  const double half = std::sin(curvature * length / 2) / curvature;
  return point + (std::sin(curvature * length) / curvature * heading + 2 * half * half * bend);
}

Vector Onward::heading_at(double length) const {
  return std::cos(norm(bend) * length) * heading + std::sin(norm(bend) * length) * normalized(bend);
}

Onward onward(const Curve& piece, bool start, const Offset& offset) {
  const Point point = offset_point(piece, piece.domain().at(start ? 0 : 1), offset);
  Onward end{point, start ? -way_in(piece) : tangent(piece, piece.domain().high), {}};
  if (const std::optional<CircularArc> arc = circle_of(piece); arc && offset_radius(*arc, offset) > 0) {
    end.bend = (arc->centre - point) / squared_norm(arc->centre - point);
  }
  return end;
}

Extension extension_to(const Plane& plane, const Onward& end, double straight_length) {
  if (end.bend == Vector{} || straight_length == 0) return {straight_length};
  const auto miss = [&](double length) { return dot(plane.normal, end.at(length) - plane.origin); };
  double length = straight_length;
  for (int step = 0; step < newton_steps; ++step) length -= miss(length) / dot(plane.normal, end.heading_at(length));
  const bool found = is_fair(end, length, straight_length) && std::abs(miss(length)) <= rounding_near(end, length);
  return found ? Extension{length} : Extension{straight_length, true};
}

std::array<Extension, 2> extensions_to_meet(const std::array<Onward, 2>& ends, Vector normal, double straight_length) {
  const auto& [a, b] = ends;
  if ((a.bend == Vector{} && b.bend == Vector{}) || straight_length == 0) {
    return {{{straight_length}, {straight_length}}};
  }
  double s = straight_length;
  double t = straight_length;
  for (int step = 0; step < newton_steps; ++step) {
    const auto [along_a, along_b] = steps_to_meet(a.heading_at(s), b.heading_at(t), b.at(t) - a.at(s), normal);
    s += along_a;
    t += along_b;
  }
  if (is_fair(a, s, straight_length) && is_fair(b, t, straight_length) &&
      distance(a.at(s), b.at(t)) <= rounding_near(a, s + t)) {
    return {{{s}, {t}}};
  }
  // Over so short a way that a circle and its tangent are one, the corner is rounding and no line is worth having.
  const bool bends = straight_length * std::max(norm(a.bend), norm(b.bend)) > slight_angle;
  return {{{straight_length, bends}, {straight_length, bends}}};
}

double offset_radius(const CircularArc& arc, const Offset& offset) {
  return arc.radius() + (dot(arc.normal, offset.normal) > 0 ? -offset.distance : offset.distance);
}

Chain concentric(const CircularArc& arc, const Offset& offset, Extension before, Extension after) {
  const double radius = offset_radius(arc, offset);
  const double early = before.straight ? 0 : before.length / radius;
  const double late = after.straight ? 0 : after.length / radius;
  const Curve middle = circular_arc(arc.centre, arc.normal, arc.centre + radius / arc.radius() * arc.spoke(-early),
                                    early + arc.radians + late);
  Chain chain{middle};
  if (before.straight && before.length > 0) {
    chain.insert(chain.begin(), as_piece(line(start_of(middle) - before.length * way_in(middle), start_of(middle))));
  }
  if (after.straight && after.length > 0) {
    chain.push_back(as_piece(line(end_of(middle), end_of(middle) + after.length * way_out(middle))));
  }
  return chain;
}

ChainCrossing polished(const Chain& chain, ChainCrossing crossing, Vector normal) {
  const Curve& a = chain[crossing.first.curve];
  const Curve& b = chain[crossing.second.curve];
  double& s = crossing.first.u;
  double& t = crossing.second.u;
  const auto [along_a, along_b] = steps_to_meet(a.derivative(s), b.derivative(t), b(t) - a(s), normal);
  const auto holds = [](const Curve& curve, double u) { return u >= curve.domain().low && u <= curve.domain().high; };
  if (holds(a, s + along_a) && holds(b, t + along_b) &&
      distance(a(s + along_a), b(t + along_b)) < distance(a(s), b(t))) {
    s += along_a;
    t += along_b;
  }
  return crossing;
}

}  // namespace shapespline::detail
