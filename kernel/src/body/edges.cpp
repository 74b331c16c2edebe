#include "body/edges.hpp"

#include "body/arcs.hpp"
#include "body/measure.hpp"
#include "body/recast.hpp"
#include "outline/chain.hpp"
#include "shapespline/error.hpp"
#include "shapespline/solids.hpp"

namespace shapespline {
namespace detail {

BodyEdge edge_of(const Curve& piece, const NurbsOptions& conversion) {
  if (is_straight(piece)) return BodyLine{start_of(piece), end_of(piece)};
  if (const std::optional<CircularArc> arc = circle_of(piece)) return as_edge(*arc);
  return to_nurbs(piece, conversion);
}

std::vector<Loop> loops_of(const Outline& outline, const NurbsOptions& conversion) {
  std::vector<Loop> loops;
  for (const Chain& chain : outline.loops) {
    Loop& loop = loops.emplace_back();
    for (const Curve& piece : chain) loop.push_back(edge_of(piece, conversion));
  }
  return loops;
}

Point anchor(const BodyEdge& edge, bool last) {
  if (const auto* line = std::get_if<BodyLine>(&edge)) return last ? line->end : line->start;
  if (const auto* arc = std::get_if<BodyArc>(&edge)) return last ? as_circle(*arc).end() : arc->start;
  const auto& curve = std::get<NurbsCurve>(edge);
  return last && !curve.periodic ? curve.poles.back() : curve.poles[0];
}

BodyEdge turned_round(const BodyEdge& edge) {
  if (const auto* line = std::get_if<BodyLine>(&edge)) return BodyLine{line->end, line->start};
  if (const auto* arc = std::get_if<BodyArc>(&edge)) {
    return BodyArc{arc->centre, -arc->normal, as_circle(*arc).end(), arc->radians,
                   as_phase(-arc->phase - arc->radians)};
  }
  return backwards(std::get<NurbsCurve>(edge));
}

BodyEdge moved(BodyEdge edge, const Transform& motion) {
  std::visit(
      Cases{[&](BodyLine& line) {
              line = {motion(line.start), motion(line.end)};
            },
            [&](NurbsCurve& curve) { std::ranges::transform(curve.poles, curve.poles.begin(), motion); },
            [&](BodyArc& arc) {
              arc = {motion(arc.centre), motion.of_vector(arc.normal), motion(arc.start), arc.radians, arc.phase};
            }},
      edge);
  return edge;
}

BodyFace planar_face(const Plane& plane, std::vector<Loop> loops) {
  PlanarFace face{{plane.origin, normalized(plane.normal)}, std::move(loops)};
  for (Loop& loop : face.loops) {
    if ((loop_area(loop, face.plane) > 0) == (&loop == face.loops.data())) continue;
    std::ranges::reverse(loop);
    std::ranges::transform(loop, loop.begin(), turned_round);
  }
  return {std::move(face)};
}

void add_caps(Plane plane, std::vector<Loop> loops, Vector heading, const Transform& motion, BodyShell& shell) {
  BodyFace cap = planar_face(plane, std::move(loops));
  cap.reversed = dot(plane.normal, heading) > 0;
  shell.push_back(cap);
  auto& face = std::get<PlanarFace>(cap.geometry);
  face.plane = {motion(face.plane.origin), motion.of_vector(face.plane.normal)};
  for (Loop& loop : face.loops) {
    for (BodyEdge& edge : loop) edge = moved(std::move(edge), motion);
  }
  cap.reversed = !cap.reversed;
  shell.push_back(std::move(cap));
}

double size_of(const Outline& outline) {
  if (outline.loops.empty() || std::ranges::any_of(outline.loops, &Chain::empty)) {
    throw InputError("the outline has no curves");
  }
  Box box;
  double largest = 0;
  for (const Curve& piece : outline.loops[0]) {
    box.add(start_of(piece));
    largest = std::max(largest, piece.size());
  }
  return std::max(box.diagonal(), largest);
}

}  // namespace detail

std::vector<BodyEdge> edges_of(const Curve& curve, const NurbsOptions& conversion) {
  std::vector<BodyEdge> edges;
  for (const Curve& piece : split_at_corners(curve)) {
    edges.push_back(detail::data_of(curve).pieced ? detail::edge_of(piece, conversion) : to_nurbs(piece, conversion));
  }
  return edges;
}

Body sheet_of(const Outline& outline, const NurbsOptions& conversion) {
  const double size = detail::size_of(outline);
  return detail::make_sheet({detail::planar_face(outline.plane, detail::loops_of(outline, conversion))}, size,
                            outline.plane.origin);
}

}  // namespace shapespline
