// Sweeps as bodies: a tube for each loop of the profile, with a flat cap at each end.
#include "body/patches.hpp"
#include "body/tube.hpp"
#include "shapespline/conics.hpp"
#include "shapespline/error.hpp"
#include "shapespline/solids.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace detail {
namespace {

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
  if (options.sheet) return sheet_of(sweep(path, {&profile, 1}, options.frame), options.conversion);
  return detail::swept_solid(path, outline(profile, options.thickness).loops, options);
}

Body swept(const Curve& path, double radius, const SweepOptions& options) {
  const Curve outer = circle({}, radius, {0, 0, 1});
  if (!options.thickness || options.sheet) return swept(path, outer, options);
  if (!(*options.thickness > 0 && *options.thickness < radius)) {
    throw InputError("the thickness is " + to_text(*options.thickness) + "; it must be above 0 and below the radius " +
                     to_text(radius));
  }
  // The bore is a circle too, and so exact. It runs the same way, so that coarse meshes of the two keep apart.
  return detail::swept_solid(path, {{outer}, {circle({}, radius - *options.thickness, {0, 0, 1})}}, options, true);
}

}  // namespace shapespline
