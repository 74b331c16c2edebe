#include <map>

#include "surface/surface_data.hpp"

namespace shapespline {
namespace {

using detail::Direction;

/// One run of a direction, and where each of its entries is in the whole.
struct Strip {
  Direction direction;
  std::vector<std::size_t> source;
};

Strip strip_of(const Direction& whole, detail::Run run) {
  const detail::Spans& spans = whole.spans;
  Strip strip{{whole.kind, whole.family, spans.emptied(run.cyclic), {}, {}, whole.alpha_b}};
  Direction& part = strip.direction;
  part.spans.knots = {spans.knots[run.first]};
  std::map<std::uint32_t, std::uint32_t> renumbered;
  for (std::size_t k = 0; k < run.count; ++k) {
    const std::size_t i = (run.first + k) % spans.count();
    part.spans.knots.push_back(spans.knots[i + 1] + (i < run.first ? spans.domain().length() : 0));
    const detail::Taps taps = whole.taps(i, {});
    if (whole.kind != Direction::Kind::terms) part.entries.emplace_back();
    for (std::size_t m = 0; m < taps.count; ++m) {
      const auto [entry, is_new] = renumbered.emplace(taps.index[m], strip.source.size());
      if (is_new) {
        strip.source.push_back(taps.index[m]);
        part.leverage.push_back(whole.leverage[taps.index[m]]);
      }
      if (whole.kind != Direction::Kind::terms) part.entries.back()[m] = entry->second;
    }
  }
  detail::set_shapes(part, [&](std::size_t k) {
    const std::size_t i = (run.first + k) % spans.count();
    return detail::ShapeParameters{whole.lambda[i], whole.mu[i]};
  });
  return strip;
}

}  // namespace

std::vector<Surface> split_at_corners(const Surface& surface) {
  const detail::SurfaceData& whole = detail::data_of(surface);
  if (whole.u.spans.corners.empty() && whole.v.spans.corners.empty()) return {surface};
  std::vector<Surface> pieces;
  for (const detail::Run& across : detail::runs(whole.u.spans)) {
    const Strip u = strip_of(whole.u, across);
    for (const detail::Run& along : detail::runs(whole.v.spans)) {
      const std::size_t patch = across.first * whole.v.spans.count() + along.first;
      if (whole.loft && std::ranges::binary_search(whole.loft->voids, patch)) continue;
      const Strip v = strip_of(whole.v, along);
      detail::SurfaceData data{
          .u = u.direction, .v = v.direction, .origin = whole.origin, .fewest_knots = whole.fewest_knots};
      for (const std::size_t i : u.source) {
        for (const std::size_t j : v.source) data.net.push_back(whole.net[i * whole.v.size() + j]);
      }
      pieces.push_back(detail::finish(std::move(data)));
    }
  }
  return pieces;
}

}  // namespace shapespline
