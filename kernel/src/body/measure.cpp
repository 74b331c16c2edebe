// The area, volume and centroid of a body, as integrals over its faces.
//
// With p the point and n = Su × Sv, the divergence theorem gives
//   area = ∬ |n|,   volume = ∬ p·n / 3,   ∭ p = ∬ p (p·n) / 4.
// Each span is integrated on its own, so a rule meets only smooth integrands: the 15-point Kronrod rule, on halves
// wherever it differs from the 7-point Gauss rule inside it. Planar, revolved and extruded faces are all an edge in
// motion, and along that motion a few points integrate exactly, which leaves one integral along the edge.
#include "body/measure.hpp"

#include "body/arcs.hpp"
#include "body/integration.hpp"
#include "core/quadrature.hpp"
#include "shapespline/edit.hpp"

namespace shapespline::detail {
namespace {

/// Only a cusp gets this far.
constexpr int most_halvings = 24;

struct Sample {
  Vector point;
  Vector tangent;
};

/// `area` is |n|, or on a plane its signed length.
Integrals density(Vector p, Vector n, double area) {
  const double cone = dot(p, n);
  return {area, cone / 3, area * p, cone / 4 * p};
}

Sample quotient(const Weighted& value, const Weighted& rate) {
  const double scale = 1 / value.weight;
  const Vector point = scale * value.point;
  return {point, scale * (rate.point - rate.weight * point)};
}

template <class Integrand>
Integrals over_range(const Integrand& f, Interval range, double size, int depth = 0) {
  Integrals fine;
  Integrals coarse;
  double bulk = 0;
  for (const QuadratureNode& node : kronrod_rule()) {
    const Integrals value = f(range.at(node.t));
    fine.add(node.weight * range.length(), value);
    coarse.add(node.coarse_weight * range.length(), value);
    bulk += node.weight * std::abs(value.area);
  }
  const double allowed = (coarse_accuracy * bulk + area_noise * size * size) * range.length();
  if (depth == most_halvings || !(disagreement(fine, coarse, size) > allowed)) return fine;
  Integrals sum = over_range(f, {range.low, range.at(0.5)}, size, depth + 1);
  sum.add(1, over_range(f, {range.at(0.5), range.high}, size, depth + 1));
  return sum;
}

/// ∫ f along an edge, whose points it gets less `origin`.
template <class Integrand>
Integrals along(const BodyEdge& edge, Point origin, double size, const Integrand& f) {
  if (const auto* line = std::get_if<BodyLine>(&edge)) {
    const Vector chord = line->end - line->start;
    return over_range([&](double t) { return f({line->start - origin + t * chord, chord}); }, {0, 1}, size);
  }
  if (const auto* round = std::get_if<BodyArc>(&edge)) {
    const CircularArc arc = as_circle(*round);
    const auto at = [&](double angle) {
      const Vector spoke = arc.spoke(angle);
      return f({arc.centre - origin + spoke, cross(arc.normal, spoke)});
    };
    return over_range(at, {0, arc.radians}, size);
  }
  const auto& curve = std::get<NurbsCurve>(edge);
  const FlatKnots knots(curve);
  return over_spans(curve.knots.size() - 1, 1, [&](std::size_t i) {
    const BasisPiece piece = knots.piece({curve.knots[i], curve.knots[i + 1]});
    const Powers powers = piece.of([&](std::size_t pole) { return weighted_pole(curve, pole, origin); });
    const auto at = [&](double t) {
      const auto [value, rate] = horner(powers, piece.order, t);
      return f(quotient(value, rate));
    };
    return over_range(at, {-1, 1}, size);
  });
}

/// The triangles from a point of the plane to the loop. Each has its centroid two thirds of the way out.
Integrals over_loop(const std::vector<BodyEdge>& loop, const Plane& plane, Point origin, double size) {
  const Vector hub = plane.origin - origin;
  Integrals sum;
  for (const BodyEdge& edge : loop) {
    sum.add(1, along(edge, plane.origin, size, [&](const Sample& s) {
              const double area = dot(cross(s.point, s.tangent), plane.normal) / 2;
              return density(hub + 2.0 / 3 * s.point, area * plane.normal, area);
            }));
  }
  return sum;
}

Integrals over(const PlanarFace& face, Point origin, double size) {
  Integrals sum;
  for (const std::vector<BodyEdge>& loop : face.loops) sum.add(1, over_loop(loop, face.plane, origin, size));
  return sum;
}

/// Along the offset, p·n is constant and p linear, so the middle serves.
Integrals over(const ExtrudedFace& face, Point origin, double size) {
  return along(face.profile, origin, size, [&](const Sample& s) {
    const Vector n = cross(s.tangent, face.offset);
    return density(s.point + face.offset / 2, n, norm(n));
  });
}

/// In the angle, the integrands are trigonometric polynomials of degree 2. Five even samples fix one, and each weight
/// is the integral of the polynomial that is 1 at its sample and 0 at the others.
Integrals over(const RevolvedFace& face, Point origin, double size) {
  std::array<std::pair<Transform, double>, 5> rule;
  for (std::size_t k = 0; k < rule.size(); ++k) {
    const double angle = 2 * pi * static_cast<double>(k) / 5;
    double weight = face.radians;
    for (const double m : {1, 2}) weight += 2 * (std::sin(m * (face.radians - angle)) + std::sin(m * angle)) / m;
    rule[k] = {rotation({{}, face.axis.direction}, angle * 180 / pi), weight / 5};
  }
  const Vector hub = face.axis.origin - origin;
  return along(face.profile, face.axis.origin, size, [&](const Sample& s) {
    const Vector n = cross(cross(face.axis.direction, s.point), s.tangent);
    const double area = norm(n);
    Integrals sum;
    for (const auto& [turn, weight] : rule) sum.add(weight, density(hub + turn(s.point), turn.of_vector(n), area));
    return sum;
  });
}

Integrals over(const NurbsSurface& face, Point origin, double size) { return over_patches(face, origin, size); }

}  // namespace

Integrals measure(const BodyShell& shell, Point origin, double size) {
  Integrals sum;
  for (const BodyFace& face : shell) {
    Integrals own = std::visit([&](const auto& geometry) { return over(geometry, origin, size); }, face.geometry);
    if (face.reversed) own.turn_inside_out();
    sum.add(1, own);
  }
  return sum;
}

double loop_area(const std::vector<BodyEdge>& loop, const Plane& plane) {
  // With no limit to the noise, nothing is halved: a rough value has the right sign.
  return over_loop(loop, plane, plane.origin, std::numeric_limits<double>::infinity()).area;
}

}  // namespace shapespline::detail
