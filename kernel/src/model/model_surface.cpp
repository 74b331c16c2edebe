#include "model/mapping.hpp"

namespace shapespline {

using namespace detail;

Surface model_surface(Grid points, SurfaceOptions spline, double scale) {
  const Mapping map(scale);
  const double in_u = map.stretch(spline.u, Knots::uniform);
  const double in_v = map.stretch(spline.v, Knots::uniform);
  for (auto [table, stretch] :
       {std::pair{&points, 1.0}, {&spline.du, in_u}, {&spline.dv, in_v}, {&spline.twists, in_u * in_v}}) {
    for (std::vector<Point>& row : *table) row = map(std::move(row), scale / stretch);
  }
  if (abscissa_of(spline.u.knots) && spline.u.knots == spline.v.knots && points.size() > 1 && points[0].size() > 1 &&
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

}  // namespace shapespline
