// Lofts and sweeps: rings of surfaces, with a flat cap at each end.
#include "assembly.hpp"
#include "checks.hpp"
#include "guard.hpp"
#include "shapespline/conics.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/occt/topology.hpp"
#include "shapespline/text.hpp"

namespace shapespline::occt {
namespace {

/// Surfaces side by side in v, which go once round.
using Ring = std::vector<Surface>;

/// Whether the section at `u` has closed up to a point or a line, as at the stem of a hull.
bool is_shut(const Ring& ring, double u) {
  std::vector<Point> points;
  for (const Surface& surface : ring) {
    const std::vector<double>& knots = surface.v().knots;
    for (std::size_t j = 0; j + 1 < knots.size(); ++j) {
      for (const double share : {0.0, 0.4}) points.push_back(surface(u, Interval{knots[j], knots[j + 1]}.at(share)));
    }
  }
  const Vector along =
      normalized(std::ranges::max(points, {}, [&](Point p) { return distance(p, points[0]); }) - points[0]);
  return std::ranges::all_of(points,
                             [&](Point p) { return norm(cross(p - points[0], along)) <= 1e-12 * ring[0].size(); });
}

/// The plane of the cap at `u`; none if the surfaces meet there.
std::optional<Plane> cap_plane(const Ring& ring, double u, const char* which) {
  if (is_shut(ring, u)) return std::nullopt;
  std::vector<Curve> edges;
  for (const Surface& surface : ring) edges.push_back(curve_at_u(surface, u));
  const std::optional<Plane> plane = plane_of(edges);
  if (!plane) {
    throw GeometryError(std::string("the ") + which +
                        " section is not planar, so it cannot be capped; flatten it, or make a sheet");
  }
  return plane;
}

/// A patch that goes all the way round from a crease is cut at the knot farthest from it, as an outline is.
std::vector<Handle(Geom_BSplineSurface)> without_sharp_seam(const Surface& piece, const NurbsOptions& conversion) {
  const Handle(Geom_BSplineSurface) whole = to_geom(piece, conversion);
  const int last = whole->NbVKnots();
  if (piece.v().closed || last < 3 || !whole->IsVClosed()) return {whole};
  const Interval across{whole->UKnot(1), whole->UKnot(whole->NbUKnots())};
  const auto reach = [&](int k) {
    return whole->Value(across.at(0.5), whole->VKnot(k)).Distance(whole->Value(across.at(0.5), whole->VKnot(1)));
  };
  int far = 2;
  for (int k = 3; k < last; ++k) far = reach(k) > reach(far) ? k : far;
  std::vector<Handle(Geom_BSplineSurface)> halves;
  for (const auto& [from, to] : {std::pair{1, far}, {far, last}}) {
    halves.push_back(Handle(Geom_BSplineSurface)::DownCast(whole->Copy()));
    halves.back()->CheckAndSegment(across.low, across.high, whole->VKnot(from), whole->VKnot(to));
  }
  return halves;
}

/// `pieces` holds the smooth patches of each ring, row by row.
TopoDS_Shape capped_solid(const std::vector<Ring>& rings, const std::vector<std::vector<Surface>>& pieces,
                          const NurbsOptions& conversion) {
  const SurfaceDirection& along = rings[0][0].u();
  std::vector<TopoDS_Face> faces;
  std::array<std::vector<detail::Curves>, 2> caps;
  for (const std::vector<Surface>& ring : pieces) {
    for (auto& cap : caps) cap.emplace_back();
    for (const Surface& piece : ring) {
      for (const Handle(Geom_BSplineSurface) & surface : without_sharp_seam(piece, conversion)) {
        faces.push_back(detail::whole_face(surface));
        if (piece.u().knots.front() == along.knots.front()) caps[0].back().push_back(surface->UIso(surface->UKnot(1)));
        if (piece.u().knots.back() == along.knots.back()) {
          caps[1].back().push_back(surface->UIso(surface->UKnot(surface->NbUKnots())));
        }
      }
    }
  }
  for (std::size_t end = 0; end < 2 && !along.closed; ++end) {
    const auto plane =
        cap_plane(rings[0], end == 0 ? along.knots.front() : along.knots.back(), end == 0 ? "first" : "last");
    if (plane) faces.push_back(detail::planar_face(*plane, caps[end]));
  }
  return detail::solid_inside(detail::sewn(faces, rings[0][0].size()));
}

/// A thin section can cross itself by less than the search on the surface resolves.
void check_sections(const Surface& surface) {
  const std::vector<double>& knots = surface.u().knots;
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (is_shut({surface}, knots[i])) continue;
    const Curve section = curve_at_u(surface, knots[i]);
    if (!plane_of(section)) continue;
    if (const auto found = self_intersections(section, {}, 1); !found.empty()) {
      throw GeometryError("section " + std::to_string(i + 1) + " crosses itself near " + to_text(found[0].point, 4) +
                          "; check the order of its points, mark its corners, or try no-overshoot on the sections");
    }
  }
}

TopoDS_Shape swept_solid(const Curve& path, const std::vector<std::vector<Curve>>& loops, const SweepOptions& options) {
  std::vector<Curve> edges;
  for (const std::vector<Curve>& loop : loops) edges.insert(edges.end(), loop.begin(), loop.end());
  const std::vector<Surface> surfaces = shapespline::sweep(path, edges, options.frame);
  std::vector<Ring> rings;
  auto next = surfaces.begin();
  for (const std::vector<Curve>& loop : loops) {
    rings.emplace_back(next, next + std::ssize(loop));
    next += std::ssize(loop);
  }
  if (options.verify) {
    detail::check_no_crossing(rings[0], !path.closed(), "sweep",
                              "keep the path further from itself, or use a smaller profile");
  }
  return detail::guarded("sweep", [&] {
    return detail::checked_solid(capped_solid(rings, rings, options.conversion), "sweep", options.verify);
  });
}

}  // namespace

TopoDS_Shape enclose(const Surface& surface, const SolidOptions& options) {
  return detail::guarded("loft", [&] {
    if (options.sheet || !surface.v().closed) {
      return detail::checked(sheet(surface, options.conversion), "loft", options.verify);
    }
    const TopoDS_Shape solid = capped_solid({{surface}}, {split_at_corners(surface)}, options.conversion);
    if (options.verify) {
      check_sections(surface);
      detail::check_no_crossing({&surface, 1}, !surface.u().closed, "loft",
                                "check the order of the sections, add one between, or try no-overshoot");
    }
    return detail::checked_solid(solid, "loft", options.verify);
  });
}

TopoDS_Shape loft(std::span<const Curve> sections, const LoftOptions& shape, const SolidOptions& options) {
  return enclose(shapespline::loft(sections, shape), options);
}

TopoDS_Shape sweep(const Curve& path, const Curve& profile, const SweepOptions& options) {
  if (options.sheet && options.thickness) throw InputError("a sheet has no thickness; choose one of them");
  if (!options.sheet) return swept_solid(path, outline(profile, options.thickness).loops, options);
  const TopoDS_Shape faces = sheet(shapespline::sweep(path, profile, options.frame), options.conversion);
  return detail::guarded("sweep", [&] { return detail::checked(faces, "sweep", options.verify); });
}

TopoDS_Shape sweep(const Curve& path, double radius, const SweepOptions& options) {
  const Curve outer = circle({}, radius, {0, 0, 1});
  if (!options.thickness || options.sheet) return sweep(path, outer, options);
  if (!(*options.thickness > 0 && *options.thickness < radius)) {
    throw InputError("the thickness is " + to_text(*options.thickness) + "; it must be above 0 and below the radius " +
                     to_text(radius));
  }
  // The bore is a circle too, and so exact.
  return swept_solid(path, {{outer}, {circle({}, radius - *options.thickness, {0, 0, 1})}}, options);
}

}  // namespace shapespline::occt
