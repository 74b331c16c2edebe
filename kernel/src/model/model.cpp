#include "shapespline/model.hpp"

#include "model/closing.hpp"
#include "model/mapping.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline {
namespace {

using namespace detail;

const PointBlock& only_block(const PointSet& source) {
  if (source.blocks.size() != 1) {
    throw InputError("a curve takes one list of points, and these are " + std::to_string(source.blocks.size()));
  }
  return source.blocks[0];
}

Curve block_curve(const PointBlock& block, bool airfoil, const Mapping& map, CurveOptions spline, bool may_close) {
  take_tangents(block, map, spline);
  std::vector<Point> points = map.points(block.points);
  close_outline(points, airfoil, may_close, spline);
  return airfoil ? airfoil_curve(points, spline) : curve(std::move(points), std::move(spline));
}

}  // namespace

Curve model_curve(const PointSet& points, const CurveModel& model) {
  const PointBlock& block = only_block(points);
  check_plane_applies(points, model.placing);
  return block_curve(block, points.airfoil, mapping_of(points, model.placing), model.spline, model.may_close);
}

Curve model_profile(const PointSet& points, CurveOptions spline, double scale) {
  const PointBlock block{only_block(points).points};
  if (block.points.size() < 3) spline.closed = false;
  return block_curve(block, points.airfoil, Mapping(scale), std::move(spline), false);
}

Surface model_surface(Grid points, SurfaceOptions spline, double scale) {
  const Mapping map(scale);
  const double in_u = map.stretch(spline.u, Knots::uniform);
  const double in_v = map.stretch(spline.v, Knots::uniform);
  for (auto [table, stretch] :
       {std::pair{&points, 1.0}, {&spline.du, in_u}, {&spline.dv, in_v}, {&spline.twists, in_u * in_v}}) {
    for (std::vector<Point>& row : *table) row = map(std::move(row), scale / stretch);
  }
  if (spline.u.knots >= Knots::x && spline.u.knots == spline.v.knots && points.size() > 1 && points[0].size() > 1 &&
      !points[1].empty()) {
    const bool x_in_u = points[0][0].x != points[1][0].x;
    spline.u.knots = x_in_u ? Knots::x : Knots::y;
    spline.v.knots = x_in_u ? Knots::y : Knots::x;
  }
  return surface(points, spline);
}

Surface model_surface(const PointSet& points, SurfaceOptions spline, double scale) {
  const bool with_tangents = wants_given_tangents(spline.v) && spline.dv.empty();
  Grid grid;
  for (const PointBlock& block : points.blocks) {
    grid.push_back(block.points);
    if (with_tangents && !block.tangents.empty()) spline.dv.push_back(block.tangents);
  }
  return model_surface(std::move(grid), std::move(spline), scale);
}

std::vector<std::string> warnings_about(const Curve& curve) {
  std::vector<std::string> warnings = curve.warnings();
  if (!plane_of(curve)) return warnings;
  if (const std::vector<Crossing> found = self_intersections(curve, {}, 1); !found.empty()) {
    warnings.push_back("the curve crosses itself at " + to_text(found[0].point, 4));
  }
  return warnings;
}

}  // namespace shapespline
