#include "shapespline/model.hpp"

#include "measured/doubts.hpp"
#include "model/closing.hpp"
#include "model/drawn_curves.hpp"
#include "model/loops.hpp"
#include "model/mapping.hpp"
#include "outline/chain.hpp"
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

/// A curve for each loop of the list; none unless it has several.
std::vector<Curve> loop_curves(const PointBlock& block, const Mapping& map, const CurveOptions& spline,
                               const Cleaning& cleaning) {
  check_vectors(block.points, "point");
  std::vector<Curve> curves;
  for (const ListedLoop& loop : loops_in(block, spline)) {
    const std::size_t count = loop.count - (loop.repeats_start ? 1 : 0);
    const auto part = [&](const std::vector<Vector>& all) {
      const auto own = all.size() == block.points.size() ? std::span(all).subspan(loop.first, count) : all;
      return std::vector(own.begin(), own.end());
    };
    CurveOptions own = spline;
    own.corners.clear();
    for (const std::size_t corner : spline.corners) {
      refuse_if(corner >= block.points.size(), "corner ", corner + 1, " is beyond the ", block.points.size(),
                " points");
      if (corner < loop.first || corner >= loop.first + loop.count) continue;
      own.corners.push_back((corner - loop.first) % count);
    }
    // The joint is judged as that of a single loop which repeats its start.
    std::vector<Point> round = part(block.points);
    round.push_back(round[0]);
    if (!cleaning.wanted()) close_outline(round, false, true, own);
    PointBlock points{part(block.points), part(block.tangents)};
    if (!own.closed) {
      points.points = std::move(round);
      if (!points.tangents.empty()) points.tangents.push_back(points.tangents[0]);
    }
    try {
      curves.push_back(block_curve(points, false, map, own, true, cleaning));
    } catch (const InputError& error) {
      throw InputError(sentence("loop ", curves.size() + 1, ", from point ", loop.first + 1, ": ", error.what()));
    }
  }
  return curves;
}

Cleaning about_axis(const CurveModel& model) {
  Cleaning cleaning = model.cleaning;
  if (!cleaning.axis && model.placing.axis) cleaning.axis = Axis{{}, *model.placing.axis};
  return cleaning;
}

Curve only_curve(const std::vector<Curve>& curves, const Drawing& drawing) {
  if (curves.size() == 1) return curves[0];
  constexpr std::size_t most_named = 3;
  std::string starts;
  for (std::size_t i = 0; i < std::min(curves.size(), most_named); ++i) {
    starts += (i > 0 ? ", " : "") + located(start_of(curves[i]), curves[i].size());
    if (!curves[i].closed()) starts += " to " + located(end_of(curves[i]), curves[i].size());
  }
  throw InputError(sentence(drawing.name.empty() ? "the drawing" : drawing.name, " has ", curves.size(),
                            " separate curves where one is needed, from ", starts,
                            curves.size() > most_named ? " and more" : "",
                            "; choose a --layer, or join them with --gap"));
}

}  // namespace

Curve model_curve(const PointSet& points, const CurveModel& model) {
  if (points.drawing) return only_curve(model_curves(points, model), *points.drawing);
  const PointBlock& block = only_block(points);
  check_plane_applies(points, model.placing);
  return block_curve(block, points.airfoil, mapping_of(points, model.placing), model.spline, model.may_close,
                     about_axis(model));
}

std::vector<Curve> model_curves(const PointSet& points, const CurveModel& model) {
  check_plane_applies(points, model.placing);
  const Mapping map = mapping_of(points, model.placing);
  if (points.drawing) {
    check_as_drawn(model);
    return drawn_curves(*points.drawing, map, {model.spline, {}, true, about_axis(model), model.chaining});
  }
  std::vector<Curve> curves;
  if (points.blocks.size() > 1) {
    for (const PointBlock& block : points.blocks) {
      curves.push_back(block_curve(block, points.airfoil, map, model.spline, model.may_close, about_axis(model)));
    }
  } else if (!points.airfoil && (model.may_close || model.spline.closed)) {
    curves = loop_curves(only_block(points), map, model.spline, about_axis(model));
  }
  return curves.empty() ? std::vector{model_curve(points, model)} : curves;
}

Curve model_profile(const PointSet& points, CurveOptions spline, double scale, Cleaning cleaning) {
  if (points.drawing) return only_curve(model_profiles(points, spline, scale, cleaning), *points.drawing);
  const PointBlock block{only_block(points).points};
  if (block.points.size() < 3) spline.closed = false;
  check_vectors(block.points, "point");
  if (cleaning.smooth && !is_mostly_noise(block.points)) cleaning.smooth.reset();
  return block_curve(block, points.airfoil, Mapping(scale), std::move(spline), false, cleaning);
}

std::vector<Curve> model_profiles(const PointSet& points, const CurveOptions& spline, double scale,
                                  const Cleaning& cleaning, const Chaining& chaining) {
  if (points.drawing) {
    return drawn_curves(*points.drawing, Mapping(scale), {.cleaning = {.arcs = cleaning.arcs}, .chaining = chaining});
  }
  const PointBlock block{.points = only_block(points).points, .breaks = only_block(points).breaks};
  check_vectors(block.points, "point");
  Cleaning own = cleaning;
  if (own.smooth && !is_mostly_noise(block.points)) own.smooth.reset();
  const std::vector<Curve> loops =
      points.airfoil ? std::vector<Curve>() : loop_curves(block, Mapping(scale), spline, own);
  return loops.empty() ? std::vector{model_profile(points, spline, scale, cleaning)} : loops;
}

std::vector<std::string> warnings_about(const Curve& curve) {
  std::vector<std::string> warnings = curve.warnings();
  if (!plane_of(curve) || circle_of(curve)) return warnings;
  if (const std::vector<Crossing> found = self_intersections(curve, {}, 1); !found.empty()) {
    warnings.push_back("the curve crosses itself at " + to_text(found[0].point, 4));
  }
  return warnings;
}

}  // namespace shapespline
