#include "body/patches.hpp"

#include "body/body_data.hpp"
#include "body/recast.hpp"
#include "shapespline/error.hpp"
#include "shapespline/sheet.hpp"
#include "shapespline/solids.hpp"
#include "shapespline/text.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace detail {

std::vector<SmoothPatch> smooth_patches(std::span<const Surface> surfaces, const NurbsOptions& conversion) {
  std::vector<SmoothPatch> patches;
  for (const Surface& surface : surfaces) {
    const std::vector<Surface> pieces = split_at_corners(surface);
    // Approximated one by one, neighbours would part along their edges. So they are cut from one approximation.
    const bool shared = pieces.size() > 1 && conversion.conversion != Conversion::exact;
    const NurbsSurface whole = shared ? to_nurbs(surface, conversion) : NurbsSurface{};
    for (const Surface& piece : pieces) {
      NurbsSurface nurbs = whole.max_error > 0 ? whole : to_nurbs(piece, conversion);
      if (whole.max_error > 0 && !piece.u().closed) nurbs = cut_in_u(nurbs, piece.u().domain());
      if (whole.max_error > 0 && !piece.v().closed) nurbs = cut_in_v(nurbs, piece.v().domain());
      auto exact = data_of(surface).pieced ? exact_face(piece, nurbs, surface.size()) : std::nullopt;
      patches.push_back({piece, std::move(nurbs), std::move(exact)});
    }
  }
  return patches;
}

double size_of(std::span<const Surface> surfaces) { return std::ranges::max(surfaces, {}, &Surface::size).size(); }

double slack_of(const Surface& surface) {
  return data_of(surface).pieced ? 2 * exact_face_accuracy * surface.size() : 0;
}

Point origin_of(const Surface& surface) { return surface(surface.u().knots[0], surface.v().knots[0]); }

void check_no_crossing(std::span<const Surface> surfaces, bool capped, const std::string& what,
                       const std::string& remedy) {
  if (const std::optional<Point> where = self_intersection(surfaces, capped)) {
    throw GeometryError("cannot " + what + ": the surface crosses itself near " + to_text(*where, 4) + "; " + remedy);
  }
}

}  // namespace detail

Body sheet_of(std::span<const Surface> surfaces, const NurbsOptions& conversion) {
  if (surfaces.empty()) throw InputError("there are no surfaces to make a sheet of");
  BodyShell faces;
  for (detail::SmoothPatch& patch : detail::smooth_patches(surfaces, conversion)) {
    faces.push_back(patch.exact ? std::move(patch.exact->face) : BodyFace{std::move(patch.nurbs)});
  }
  return detail::make_sheet(std::move(faces), detail::size_of(surfaces), detail::origin_of(surfaces[0]),
                            detail::slack_of(surfaces[0]));
}

}  // namespace shapespline
