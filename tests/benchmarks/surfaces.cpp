// Surfaces beside Open CASCADE, on one thread: hills through 40 × 40 points, and through 200 × 200. The peer gets our
// surface as a Geom_BSplineSurface, and keeps its adaptors and projectors between calls.
#include <memory>

#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Standard_Version.hxx>
#if OCC_VERSION_MAJOR >= 8
#include <GeomGridEval_Surface.hxx>
#endif

#include "inputs.hpp"
#include "pairs.hpp"
#include "peer_points.hpp"
#include "queries.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/shapespline.hpp"

namespace bench {
namespace {

using namespace shapespline;

Pair build_surface(const std::string& name, const Grid& grid) {
  const int n = static_cast<int>(grid.size());
  const auto array = std::make_shared<NCollection_Array2<gp_Pnt>>(1, n, 1, n);
  for (int k = 0; k < n * n; ++k) array->SetValue(k / n + 1, k % n + 1, pnt(grid[k / n][k % n]));
  const auto ours = [=] { return occt::to_geom(surface(grid)); };
  const auto peer = [=] {
    GeomAPI_PointsToBSplineSurface builder;
    builder.Interpolate(*array);
    return Handle(Geom_BSplineSurface)(builder.Surface());
  };
  for (const auto& made : {ours(), peer()}) {
    for (int k = 0; k < n * n; ++k) {
      const gp_Pnt joint = made->Value(made->UKnot(k / n + 1), made->VKnot(k % n + 1));
      require_agreement(joint.Distance(array->Value(k / n + 1, k % n + 1)) < 1e-9, name);
    }
  }
  return {name, "GeomAPI_PointsToBSplineSurface", 1, ours, peer};
}

/// A call for each point of a square grid, row by row, or with `batch` one for all.
Pair surface_points(const std::string& name, const Surface& s, std::size_t side, bool batch) {
  const std::vector<double> u = evenly(s.u().domain(), side);
  const std::vector<double> v = evenly(s.v().domain(), side);
#if OCC_VERSION_MAJOR >= 8
  if (batch) {  // This peer allocates its result, so we do too.
    const auto evaluator = std::make_shared<GeomGridEval_Surface>(occt::to_geom(s));
    const auto peer = [=] { return evaluator->EvaluateGrid(peer_view(u), peer_view(v)); };
    const auto ours = [=] { return s.evaluate(u, v); };
    require_agreement(are_the_same(ours(), peer(), s.size()), name);
    return {name, "GeomGridEval_Surface", static_cast<double>(side * side), ours, peer};
  }
#endif
  const Handle(GeomAdaptor_Surface) adaptor = new GeomAdaptor_Surface(occt::to_geom(s));
  const auto out = std::make_shared<Results>(side * side);
  const auto fill = [u, v](auto* results, const auto& at) {
    for (const double row : u) {
      for (const double column : v) *results++ = at(row, column);
    }
  };
  Pair pair{name, "GeomAdaptor_Surface", static_cast<double>(side * side), [=] { fill(out->ours.data(), s); },
            [=] { fill(out->peer.data(), [&](double a, double b) { return adaptor->Value(a, b); }); }};
  if (batch) pair.ours = [=] { s.evaluate(u, v, out->ours); };
  return out->compared(pair, s.size());
}

/// Up to `reach` from the surface in each coordinate.
std::vector<Point> queries_near(const Surface& s, double reach, std::size_t count) {
  support::Random random(2);
  std::vector<Point> queries(count);
  for (Point& query : queries) {
    const double u = s.u().domain().at(random.between(0.1, 0.9));
    query = s(u, s.v().domain().at(random.between(0.1, 0.9)));
    query += reach * random.vector();
  }
  return queries;
}

Pair closest_on_surface(const std::string& name, const Surface& s, double reach) {
  const auto projector = std::make_shared<GeomAPI_ProjectPointOnSurf>();
  projector->Init(occt::to_geom(s), s.u().domain().low, s.u().domain().high, s.v().domain().low, s.v().domain().high,
                  Extrema_ExtAlgo_Tree);
  projector->SetExtremaFlag(Extrema_ExtFlag_MIN);
  const auto project = [=](Point query) {
    projector->Perform(pnt(query));
    return projector->NbPoints() > 0 ? projector->LowerDistance() : HUGE_VAL;
  };
  return closest_pair(name, "GeomAPI_ProjectPointOnSurf, tree, minimum only", s, queries_near(s, reach, 1000), project);
}

}  // namespace

std::vector<Pair> surface_pairs() {
  std::vector<Pair> pairs;
  for (const bool large : {false, true}) {
    const std::string size = large ? "" : "_everyday";
    const Grid grid = hills(large ? 200 : 40);
    const std::size_t side = large ? 1000 : 200;
    const Surface s = surface(grid);
    pairs.insert(
        pairs.end(),
        {build_surface("build_surface" + size, grid), surface_points("eval_surface_single" + size, s, side, false),
         surface_points("eval_grid" + size, s, side, true), closest_on_surface("closest_on_surface" + size, s, 0.1),
         closest_on_surface("closest_on_surface_far" + size, s, 3)});
  }
  const Surface s = surface(hills(40));
  pairs.push_back(on_two_threads("threads_on_surface", s, queries_near(s, 0.1, 20'000)));
  return pairs;
}

}  // namespace bench
