// Both sides get the same points and the same tolerance, and make a Geom_BSplineCurve on one thread. The peer has its
// defaults: degrees 3 to 8, C2, and chord-length parameters. The errors are true distances, measured by OCCT. Ours must
// be within the tolerance; the peer's is only shown, since it does not always meet it.
#include <cstdio>

#include <GeomAPI_PointsToBSpline.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>

#include "inputs.hpp"
#include "pairs.hpp"
#include "peer_points.hpp"
#include "shapespline/occt/geometry.hpp"
#include "shapespline/shapespline.hpp"
#include "support/random.hpp"

namespace bench {
namespace {

using namespace shapespline;

double true_error(const Handle(Geom_BSplineCurve) & spline, const NCollection_Array1<gp_Pnt>& points) {
  GeomAPI_ProjectPointOnCurve projector;
  projector.Init(spline, spline->FirstParameter(), spline->LastParameter());
  double most = 0;
  for (const gp_Pnt& p : points) {
    projector.Perform(p);
    const double to_an_end = std::min(p.Distance(spline->StartPoint()), p.Distance(spline->EndPoint()));
    most = std::max(most, projector.NbPoints() > 0 ? std::min(projector.LowerDistance(), to_an_end) : to_an_end);
  }
  return most;
}

Pair smoothing_pair(const std::string& kind, const std::vector<Point>& points, double tolerance) {
  const std::string name = "smooth_" + kind + "_" + std::to_string(points.size());
  const Handle(PeerPoints) array = peer_points(points);
  const auto ours = [=] { return occt::to_geom(cleaned(points, {Smoothing{tolerance}})); };
  const auto peer = [=] {
    return Handle(Geom_BSplineCurve)(GeomAPI_PointsToBSpline(*array, 3, 8, GeomAbs_C2, tolerance).Curve());
  };
  const Handle(Geom_BSplineCurve) own = ours();
  const Handle(Geom_BSplineCurve) theirs = peer();
  const double error = true_error(own, *array);
  if (!(error <= tolerance)) throw Error(name + ": our curve is " + to_text(error) + " from a point");
  std::printf("%-22s within %-6g we have %4d poles and err by %.2g; the peer has %4d and errs by %.2g\n", name.c_str(),
              tolerance, own->NbPoles(), error, theirs->NbPoles(), true_error(theirs, *array));
  (void)std::fflush(stdout);
  return {name, "GeomAPI_PointsToBSpline", 1, ours, peer};
}

}  // namespace

std::vector<Pair> smoothing_pairs() {
  return {smoothing_pair("airfoil", printed_airfoil(100), 1e-4), smoothing_pair("airfoil", printed_airfoil(400), 1e-4),
          smoothing_pair("profile", traced_profile(600), profile_tolerance),
          smoothing_pair("profile", traced_profile(3000), profile_tolerance)};
}

}  // namespace bench
