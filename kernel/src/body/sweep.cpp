// Sweeps as bodies: a tube for each loop of the profile, with a flat cap at each end. Along lines and arcs the
// surfaces of the whole path serve only to find folds and crossings, and pieced_sweep.cpp makes the faces.
#include "body/patches.hpp"
#include "body/pieced_sweep.hpp"
#include "body/tube.hpp"
#include "shapespline/conics.hpp"
#include "shapespline/error.hpp"
#include "shapespline/solids.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace detail {
namespace {

bool goes_by_pieces(const Curve& path, const Chain& profile) {
  const auto is_pieced = [](const Curve& curve) { return data_of(curve).pieced; };
  return is_pieced(path) || (std::ranges::any_of(profile, is_pieced) && is_straight(path));
}

/// Along lines and arcs, any circle is worth knowing as one.
Curve profile_for(const Curve& path, const Curve& profile) {
  if (!data_of(path).pieced) return profile;
  const std::optional<CircularArc> arc = circle_of(as_piece(profile));
  return arc ? circular_arc(*arc, profile.domain()) : profile;
}

Body swept_solid(const Curve& path, const std::vector<std::vector<Curve>>& loops, const SweepOptions& options,
                 bool alike = false) {
  std::vector<Curve> edges;
  for (const std::vector<Curve>& loop : loops) edges.insert(edges.end(), loop.begin(), loop.end());
  const std::vector<Surface> surfaces = sweep(path, edges, options.frame);
  std::vector<Ring> rings;
  auto next = surfaces.begin();
  for (const std::vector<Curve>& loop : loops) {
    rings.emplace_back(next, next + std::ssize(loop));
    next += std::ssize(loop);
  }
  if (options.verify) {
    check_no_crossing(rings[0], !path.closed(), "sweep", "keep the path further from itself, or use a smaller profile");
  }
  if (goes_by_pieces(path, edges)) {
    if (std::optional<Body> body = swept_by_pieces(path, loops, options)) return *body;
  }
  // The first ring is the outside. Any other is a bore, and goes round the other way unless they are `alike`.
  std::vector<Tube> tubes;
  std::vector<BodyShell> shells;
  for (const Ring& ring : rings) {
    if (shells.empty() || path.closed()) shells.emplace_back();
    std::ranges::move(tubes.emplace_back(ring, options.conversion).faces(alike && &ring != rings.data()),
                      std::back_inserter(shells.back()));
  }
  for (const bool last : {false, true}) {
    std::vector<Loop> holes;
    for (std::size_t i = 1; i < tubes.size(); ++i) holes.push_back(tubes[i].rim(last));
    std::ranges::move(tubes[0].cap(last, std::move(holes)), std::back_inserter(shells[0]));
  }
  return make_solid(std::move(shells), size_of(surfaces), origin_of(surfaces[0]));
}

}  // namespace
}  // namespace detail

Body swept(const Curve& path, const Curve& profile, const SweepOptions& options) {
  detail::check_sheet_or_wall(options.sheet, options.thickness);
  const Curve own = detail::profile_for(path, profile);
  if (!options.sheet) return detail::swept_solid(path, outline(own, options.thickness, options.wall).loops, options);
  const std::vector<Surface> surfaces = sweep(path, {&own, 1}, options.frame);
  if (detail::goes_by_pieces(path, {own})) {
    if (std::optional<Body> body = detail::swept_by_pieces(path, {split_at_corners(own)}, options)) return *body;
  }
  return sheet_of(surfaces, options.conversion);
}

Body swept(const Curve& path, std::span<const Curve> loops, const SweepOptions& options) {
  detail::refuse_if(loops.empty(), "there is no profile to sweep");
  if (loops.size() == 1) return swept(path, loops[0], options);
  detail::check_sheet_or_wall(options.sheet, options.thickness);
  std::vector<Body> lumps;
  if (options.sheet) {
    for (const Curve& loop : loops) lumps.push_back(swept(path, loop, options));
    return detail::united(lumps);
  }
  for (const Outline& region : outlines(loops, options.thickness, options.wall)) {
    lumps.push_back(detail::swept_solid(path, region.loops, options));
  }
  return detail::united(lumps);
}

Body swept(const Curve& path, double radius, const SweepOptions& options) {
  const auto round = [&](double r) { return detail::profile_for(path, circle({}, r, {0, 0, 1})); };
  const Curve outer = round(radius);
  if (!options.thickness || options.sheet) return swept(path, outer, options);
  if (!(*options.thickness > 0 && *options.thickness < radius)) {
    throw InputError("the thickness is " + to_text(*options.thickness) + "; it must be above 0 and below the radius " +
                     to_text(radius));
  }
  // The bore is a circle too, and so exact. It runs the same way, so that coarse meshes of the two keep apart.
  return detail::swept_solid(path, {{outer}, {round(radius - *options.thickness)}}, options, true);
}

}  // namespace shapespline
