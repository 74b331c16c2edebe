// Curves beside Open CASCADE, on one thread: the default cubic through an airfoil of 121 points, and a quartic through
// a coil of 1,001. The peer gets our curve as a Geom_BSplineCurve, and keeps its adaptors and projectors between calls.
// From 8.0 on, it also has a batch evaluator and a faster projector.
#include <memory>

#include <benchmark/benchmark.h>
#include <GCPnts_AbscissaPoint.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Standard_Version.hxx>
#if OCC_VERSION_MAJOR >= 8
#include <ExtremaPC_Curve.hxx>
#include <GeomGridEval_Curve.hxx>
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

Pair build_curve(const std::string& name, const std::vector<Point>& points) {
  const Handle(PeerPoints) array = peer_points(points);
  const auto ours = [=] { return occt::to_geom(curve(points)); };
  const auto peer = [=] {
    GeomAPI_Interpolate interpolate(array, false, 1e-7);
    interpolate.Perform();
    return Handle(Geom_BSplineCurve)(interpolate.Curve());
  };
  for (const auto& made : {ours(), peer()}) {
    for (int i = 1; i <= array->Length(); ++i) {
      require_agreement(made->Value(made->Knot(i)).Distance(array->Value(i)) < 1e-9, name);
    }
  }
  return {name, "GeomAPI_Interpolate", 1, ours, peer};
}

std::vector<double> on_exact_form(const Curve& c, std::vector<double> parameters) {
  for (double& u : parameters) u = nurbs_parameter(c, u);
  return parameters;
}

/// A call for each point, or with `batch` one for all. Both sides write into memory that is already mapped.
Pair curve_points(const std::string& name, const Curve& c, const std::vector<double>& u, bool batch) {
  const std::vector<double> mapped = on_exact_form(c, u);
  const Handle(GeomAdaptor_Curve) adaptor = new GeomAdaptor_Curve(occt::to_geom(c));
  const auto out = std::make_shared<Results>(u.size());
  const auto singly = [=] { std::ranges::transform(u, out->ours.begin(), [&](double at) { return c(at); }); };
  const auto together = [=] { c.evaluate(u, out->ours); };
  const auto peer = [=] {
    std::ranges::transform(mapped, out->peer.begin(), [&](double at) { return adaptor->Value(at); });
  };
  Pair pair{name, "GeomAdaptor_Curve", static_cast<double>(u.size()), singly, peer};
  if (batch) pair.ours = together;
  return out->compared(pair, c.size());
}

Pair sorted_batch(const std::string& name, const Curve& c, std::size_t count) {
  const std::vector<double> u = evenly(c.domain(), count);
  Pair pair = curve_points(name, c, u, true);
#if OCC_VERSION_MAJOR >= 8
  // This peer allocates its result, so we do too.
  const auto evaluator = std::make_shared<GeomGridEval_Curve>(occt::to_geom(c));
  const auto peer = [=, mapped = on_exact_form(c, u)] { return evaluator->EvaluateGrid(peer_view(mapped)); };
  const auto ours = [=] { return c.evaluate(u); };
  require_agreement(are_the_same(ours(), peer(), c.size()), name);
  pair = {name, "GeomGridEval_Curve", pair.items, ours, peer};
#endif
  return pair;
}

/// The least that any evaluation does: read a parameter and store a point.
Pair store_floor(const Curve& c, const std::vector<double>& u) {
  const auto out = std::make_shared<std::vector<Point>>(u.size());
  const auto store = [=] {
    std::ranges::transform(u, out->begin(), [](double at) { return Point{at, at, at}; });
    benchmark::ClobberMemory();
  };
  return {"eval_floor", "only storing the results", static_cast<double>(u.size()), [=] { c.evaluate(u, *out); }, store};
}

/// Up to `reach` from the curve in each coordinate.
std::vector<Point> queries_near(const Curve& c, double reach, std::size_t count) {
  support::Random random(2);
  std::vector<Point> queries(count);
  for (Point& query : queries) query = c(c.domain().at(random.between(0.02, 0.98))) + reach * random.vector();
  return queries;
}

Pair closest_on_curve(const std::string& name, const Curve& c, double reach) {
  const std::vector<Point> queries = queries_near(c, reach, 1000);
#if OCC_VERSION_MAJOR >= 8
  const char* const peer_name = "ExtremaPC_Curve, minimum only";
  const auto projector = std::make_shared<ExtremaPC_Curve>(Handle(Geom_Curve)(occt::to_geom(c)));
  const auto project = [=](Point query) {
    return std::sqrt(projector->PerformWithEndpoints(pnt(query), 1e-9, ExtremaPC::SearchMode::Min).MinSquareDistance());
  };
#else
  const char* const peer_name = "GeomAPI_ProjectPointOnCurve";
  const auto projector = std::make_shared<GeomAPI_ProjectPointOnCurve>();
  projector->Init(occt::to_geom(c), c.domain().low, c.domain().high);
  const auto project = [=](Point query) {
    projector->Perform(pnt(query));
    return projector->NbPoints() > 0 ? projector->LowerDistance() : HUGE_VAL;
  };
#endif
  return closest_pair(name, peer_name, c, queries, project);
}

Pair length(const std::string& name, const Curve& c) {
  const Handle(GeomAdaptor_Curve) adaptor = new GeomAdaptor_Curve(occt::to_geom(c));
  const auto ours = [=] { return arc_length(c, 1e-9); };
  const auto peer = [=] { return GCPnts_AbscissaPoint::Length(*adaptor, 1e-9); };
  require_agreement(std::abs(ours() / peer() - 1) < 1e-9, name);
  return {name, "GCPnts_AbscissaPoint", 1, ours, peer};
}

}  // namespace

std::vector<Pair> curve_pairs() {
  std::vector<Pair> pairs;
  for (const bool large : {false, true}) {
    const std::string size = large ? "" : "_everyday";
    const std::vector<Point> points = large ? coil(1001) : printed_airfoil(121);
    const std::size_t count = large ? 1'000'000 : 1000;
    const Curve c = large ? catmull_rom(points, {.alpha = 0.3}) : curve(points);
    const std::vector<double> shuffled = support::Random(3).values(count, 0, c.domain().high);
    pairs.insert(pairs.end(),
                 {build_curve("build_curve" + size, points),
                  curve_points("eval_single" + size, c, evenly(c.domain(), count), false),
                  sorted_batch("eval_sorted" + size, c, count), curve_points("eval_random" + size, c, shuffled, true),
                  sorted_batch("eval_alpha_b" + size, alpha_b(points), count),
                  closest_on_curve("closest_point" + size, c, large ? 5 : 0.05), length("arc_length" + size, c)});
    if (!large) continue;
    pairs.push_back(on_two_threads("threads", c, queries_near(c, 5, 20'000)));
    pairs.push_back(store_floor(c, evenly(c.domain(), count)));
  }
  return pairs;
}

}  // namespace bench
