// OCCT tells a cylinder, a cone, a sphere or a torus from the edge that it is given to sweep
// (GeomAdaptor_SurfaceOfRevolution::GetType). An arc's normal must be true to 1e-12, which that of a short arc is not,
// and its circle must start on the outside of the torus.
#include "body/arcs.hpp"

namespace shapespline::detail {
namespace {

/// Turns the arc about its start to have this normal or its opposite, unless that would move it.
void square_to(BodyArc& edge, Vector normal) {
  const CircularArc arc = as_circle(edge);
  normal = normalized(dot(normal, arc.normal) < 0 ? -normal : normal);
  const CircularArc square{arc.centre - dot(arc.centre - arc.start, normal) * normal, normal, arc.start, arc.radians};
  const double rounding = search_noise * arc.radius() + 8 * last_bits * norm(arc.start);
  const auto stays = [&](double share) {
    return distance(arc.at(share * arc.radians), square.at(share * arc.radians)) <= rounding;
  };
  if (std::ranges::all_of(std::array{0.3, 0.6, 1.0}, stays)) edge = as_edge(square);
}

/// OCCT takes a line for parallel to the axis if it is no more than 1e-7 longer than its shadow on it. That makes a
/// cylinder of a cone that tapers by 0.002 in 40.
bool passes_for_parallel(const BodyLine& line, const Axis& axis) {
  const Vector chord = line.end - line.start;
  const double aside = norm(cross(chord, axis.direction));
  return aside > host_resolution && aside * aside <= 4 * host_resolution * norm(chord);
}

}  // namespace

double as_phase(double radians) {
  const double phase = radians - 2 * pi * std::floor(radians / (2 * pi));
  return phase < negligible || phase > 2 * pi - negligible ? 0 : phase;
}

RevolvedFace revolved_face(BodyEdge profile, const Axis& axis, double radians) {
  if (auto* arc = std::get_if<BodyArc>(&profile)) {
    const auto heading = [&](double share) {
      return cross(axis.direction, as_circle(*arc).at(share * arc->radians) - axis.origin);
    };
    square_to(*arc, std::ranges::max(std::array{heading(0), heading(0.5), heading(1)}, {}, squared_norm));
    const Vector out = cross(cross(axis.direction, arc->centre - axis.origin), axis.direction);
    const Vector spoke = arc->start - arc->centre;
    if (norm(out) > norm(spoke)) {
      arc->phase = as_phase(std::atan2(dot(cross(out, spoke), arc->normal), dot(out, spoke)));
    }
  }
  if (const auto* line = std::get_if<BodyLine>(&profile); line != nullptr && passes_for_parallel(*line, axis)) {
    profile = NurbsCurve{{1, {0, distance(line->start, line->end)}, {2, 2}}, {line->start, line->end}};
  }
  return {std::move(profile), axis, radians};
}

ExtrudedFace extruded_face(BodyEdge profile, Vector offset) {
  if (auto* arc = std::get_if<BodyArc>(&profile)) square_to(*arc, offset);
  return {std::move(profile), offset};
}

}  // namespace shapespline::detail
