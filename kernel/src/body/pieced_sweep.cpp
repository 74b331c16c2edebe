// A rotation-minimising frame slides along a line, and turns round an arc about the arc's own axis. So there the sweep
// is an extrusion or a revolution of the profile, exactly; only a spline, a mitre, a twist or a scale needs a fitted
// surface. Each leg of the path takes the frame that the one before left, and so their faces share whole edges.
#include "body/pieced_sweep.hpp"

#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "body/recast.hpp"
#include "skin/mitre.hpp"

namespace shapespline::detail {
namespace {

/// Of the reach: a tenth of what the path is followed to.
constexpr double quintic_accuracy = 1e-6;

class LegFacer {
 public:
  LegFacer(const Carriage& carriage, const NurbsOptions& conversion)
      : carriage_(carriage),
        conversion_(conversion),
        size_(carriage.path().size() + 2 * carriage.reach()),
        plain_(!carriage.is_mitred() && !carriage.is_shaped()) {
    const auto has_circles = [](const PathLeg& leg) { return (leg.straight || leg.arc) && !leg.is_mitred(); };
    beside_circles_ = carriage.legs().size() > 1 && std::ranges::any_of(carriage.legs(), has_circles);
    slack = carriage.slack() + (has_planar_mitres(carriage) ? 0 : 2 * rib_share * sweep_tolerance(carriage));
  }

  ExactFace face(const PathLeg& leg, const Rib& rib, const Surface& surface) {
    if (!carriage_.is_rigid(leg)) return fitted(leg, rib, surface);
    const BodyEdge first = edge_on(rib, leg.first);
    return {leg.straight
                ? BodyFace{extruded_face(first, distance(leg.first.origin, leg.last->origin) * leg.first.tangent), true}
                : bent(leg, rib),
            {first, edge_on(rib, *leg.last)}};
  }

  double slack = 0;

 private:
  [[nodiscard]] BodyEdge edge_on(const Rib& rib, const Frame& frame) const {
    return moved(edge_of(rib.curve, conversion_), {frame.normal, frame.binormal, frame.tangent, frame.origin});
  }

  [[nodiscard]] BodyFace bent(const PathLeg& leg, const Rib& rib) const {
    const Frame& start = leg.first;
    const CircularArc& arc = *leg.arc;
    // The axis is laid in the plane of the frame to the last bit.
    const Vector up = normalized(arc.normal - dot(arc.normal, start.tangent) * start.tangent);
    const Vector inwards = cross(up, start.tangent);
    const Vector across{dot(inwards, start.normal), dot(inwards, start.binormal), 0};
    if (dot(rib.curve(extremes(rib.curve, across).highest), across) > (1 - touching) * arc.radius()) {
      refuse_bend(carriage_, arc.radius(), arc.at(arc.radians / 2));
    }
    return {revolved_face(edge_on(rib, start), {start.origin + arc.radius() * inwards, up}, arc.radians)};
  }

  /// Beside true circles, quintics stand in for the arcs of the profile, since they keep its parameter. To sew the
  /// rational form to a circle, a host would fit a map between the two parameters with hundreds of spans.
  ExactFace fitted(const PathLeg& leg, const Rib& rib, const Surface& surface) {
    NurbsOptions conversion = conversion_;
    if (beside_circles_ && circle_of(rib.curve) && !conversion.tolerance) {
      const double tolerance =
          std::min(quintic_accuracy * carriage_.reach(), carriage_.options().tolerance.value_or(infinity));
      conversion = {Conversion::polynomial, std::max(tolerance, search_noise * size_)};
    }
    NurbsSurface nurbs = to_nurbs(surface, conversion);
    slack = std::max(slack, carriage_.slack() + 2 * nurbs.max_error);
    if (plain_ && carriage_.closing() == 0) {
      return {{std::move(nurbs)}, {edge_on(rib, leg.first), edge_on(rib, *leg.last)}};
    }
    if (std::optional<ExactFace> exact = exact_face(surface, nurbs, surface.size())) {
      slack = std::max(slack, carriage_.slack() + 2 * exact_face_accuracy * surface.size());
      return std::move(*exact);
    }
    ExactFace face;
    for (const bool last : {false, true}) {
      if (nurbs.u.periodic) break;
      const NurbsCurve rim = edge_at_u(nurbs, last);
      if (bounds(rim.poles).diagonal() <= negligible * size_) continue;
      face.rims[last ? 1 : 0] = is_straight(rib.curve) ? BodyEdge(BodyLine{rim.poles.front(), rim.poles.back()}) : rim;
    }
    face.face = {std::move(nurbs)};
    return face;
  }

  const Carriage& carriage_;
  const NurbsOptions& conversion_;
  double size_;
  bool plain_;
  bool beside_circles_ = false;
};

}  // namespace

LegFaces faces_by_legs(const Carriage& carriage, const Ribs& ribs, const LegSurfaces& surfaces,
                       const NurbsOptions& conversion) {
  LegFacer facer(carriage, conversion);
  LegFaces faces;
  for (std::size_t i = 0; i < surfaces.size(); ++i) {
    std::vector<ExactFace>& leg = faces.legs.emplace_back();
    for (std::size_t k = 0; k < ribs.size(); ++k) {
      leg.push_back(facer.face(carriage.legs()[i], ribs[k], surfaces[i][k]));
    }
  }
  faces.slack = facer.slack;
  return faces;
}

}  // namespace shapespline::detail
