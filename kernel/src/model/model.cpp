#include "shapespline/model.hpp"

#include "measured/doubts.hpp"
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

Curve block_curve(const PointBlock& block, bool airfoil, const Mapping& map, CurveOptions spline, bool may_close,
                  const Cleaning& cleaning) {
  take_tangents(block, map, spline);
  std::vector<Point> points = map.points(block.points);
  if (cleaning.wanted()) {
    DraftSection draft{std::move(points), std::move(spline), airfoil};
    close_past_noise({&draft, 1}, cleaning, [&](std::span<DraftSection> one) {
      close_outline(one[0].points, airfoil, may_close, one[0].spline);
    });
    return cleaned(draft.points, cleaning, draft.spline);
  }
  close_outline(points, airfoil, may_close, spline);
  return with_doubts(airfoil ? airfoil_curve(points, spline) : curve(std::move(points), std::move(spline)));
}

}  // namespace

Curve model_curve(const PointSet& points, const CurveModel& model) {
  const PointBlock& block = only_block(points);
  check_plane_applies(points, model.placing);
  Cleaning cleaning = model.cleaning;
  if (!cleaning.axis && model.placing.axis) cleaning.axis = Axis{{}, *model.placing.axis};
  return block_curve(block, points.airfoil, mapping_of(points, model.placing), model.spline, model.may_close, cleaning);
}

Curve model_profile(const PointSet& points, CurveOptions spline, double scale, Cleaning cleaning) {
  const PointBlock block{only_block(points).points};
  if (block.points.size() < 3) spline.closed = false;
  check_vectors(block.points, "point");
  if (cleaning.smooth && !is_mostly_noise(block.points)) cleaning.smooth.reset();
  return block_curve(block, points.airfoil, Mapping(scale), std::move(spline), false, cleaning);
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
