// From the points of a surface, in whatever order, to a grid or a cloud, and on to the spline.
#include "cloud/order.hpp"
#include "cloud/ripples.hpp"
#include "cloud/smoothing.hpp"
#include "model/mapping.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace {

using namespace detail;

Surface surface_with_warning(const Surface& surface, const std::string& warning) {
  SurfaceData data = data_of(surface);
  data.warnings.push_back(warning);
  return Access::wrap<Surface>(std::move(data));
}

/// `listed` is as for `smoothed_in_order`.
Surface surface_of_grid(Grid points, SurfaceOptions spline, double scale, const Cleaning& cleaning,
                        std::span<const std::size_t> listed) {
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
  if (cleaning.wanted()) return cloud::smoothed_in_order(points, cleaning, spline, listed);
  Surface result = surface(points, spline);
  const auto warning = spline.u.control || spline.v.control ? std::nullopt : cloud::ripple_warning(points);
  return warning ? surface_with_warning(result, *warning) : result;
}

Surface surface_of_cloud(std::span<const Point> points, const SurfaceOptions& spline, double scale,
                         const Cleaning& cleaning) {
  cloud::check_smoothing_options(spline, true);
  if (scale == 1) return smoothed_cloud(points, cleaning);
  return smoothed_cloud(Mapping(scale).points({points.begin(), points.end()}), cleaning);
}

[[noreturn]] void refuse_list(const PointBlock& list, const std::optional<cloud::FoundGrid>& found) {
  const std::string place = list.place.empty() ? "" : list.place + ": ";
  refuse_if(found.has_value(), place, found ? found->flaw : "",
            "; correct that, or give --smooth T or --smooth auto to fit a surface to the points as they are");
  throw InputError(place + "cannot tell where the rows of the grid end in this list of " +
                   counted(list.points.size(), "point") +
                   "; give --grid ROWSxCOLUMNS, or put an empty row after each row of the grid; for scattered points, "
                   "give --smooth T or --smooth auto");
}

Surface surface_of_list(const PointBlock& list, SurfaceOptions spline, double scale, const Cleaning& cleaning) {
  check_vectors(list.points, "point");
  if (cleaning.progress && cleaning.smooth) cleaning.progress(0);
  const std::optional<cloud::FoundGrid> found = cloud::find_grid(list.points);
  if (!found || !found->flaw.empty()) {
    if (!cleaning.smooth) refuse_list(list, found);
    return surface_of_cloud(list.points, spline, scale, cleaning);
  }
  if (!cleaning.smooth && wants_given_tangents(spline.v) && spline.dv.empty() && !list.tangents.empty()) {
    refuse_if(list.tangents.size() != list.points.size(), "there are ", counted(list.tangents.size(), "tangent"),
              " for ", counted(list.points.size(), "point"), "; give one for each");
    spline.dv = cloud::arranged(list.tangents, found->order);
  }
  Surface result = surface_of_grid(cloud::arranged(list.points, found->order), std::move(spline), scale, cleaning,
                                   found->order.indices);
  const std::vector<std::size_t>& repeats = found->repeats;
  if (repeats.empty()) return result;
  return surface_with_warning(result,
                              sentence("merged ", counted(repeats.size(), "repeated point"), " (",
                                       repeats.size() > 1 ? "the first is " : "", "point ", repeats[0] + 1, ")"));
}

}  // namespace

Surface model_surface(Grid points, SurfaceOptions spline, double scale, const Cleaning& cleaning) {
  // A control net may cross itself, and derivatives belong to the order that they were given in.
  const bool as_given = spline.u.control || spline.v.control || !spline.du.empty() || !spline.dv.empty();
  const std::optional<GridOrder> order = as_given ? std::nullopt : cloud::mended_order(points);
  if (!order) return surface_of_grid(std::move(points), std::move(spline), scale, cleaning, {});
  points = cloud::arranged(cloud::row_after_row(points), *order);
  return surface_of_grid(std::move(points), std::move(spline), scale, cleaning, order->indices);
}

Surface model_surface(const PointSet& points, SurfaceOptions spline, double scale, const Cleaning& cleaning) {
  if (points.blocks.size() == 1) return surface_of_list(points.blocks[0], std::move(spline), scale, cleaning);
  const bool with_tangents = !cleaning.smooth && wants_given_tangents(spline.v) && spline.dv.empty();
  Grid grid;
  for (const PointBlock& block : points.blocks) {
    grid.push_back(block.points);
    if (with_tangents && !block.tangents.empty()) spline.dv.push_back(block.tangents);
  }
  const auto is_uneven = [&](const std::vector<Point>& row) { return row.size() != grid[0].size(); };
  if (cleaning.smooth && std::ranges::any_of(grid, is_uneven)) {
    return surface_of_cloud(cloud::row_after_row(grid), spline, scale, cleaning);
  }
  return model_surface(std::move(grid), std::move(spline), scale, cleaning);
}

}  // namespace shapespline
