#include "shapespline/occt/measure.hpp"

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Circle.hxx>
#include <boost/test/unit_test.hpp>

#include "shapespline/error.hpp"
#include "specimens.hpp"
#include "support/errors.hpp"

BOOST_AUTO_TEST_SUITE(measures)

using namespace shapespline::occt;
using namespace specimens;
using boost::test_tools::tolerance;

BOOST_AUTO_TEST_CASE(primitives_have_their_closed_forms) {
  const TopoDS_Shape torus = BRepPrimAPI_MakeTorus(30, 5);
  BOOST_TEST(volume(torus) == 2 * M_PI * M_PI * 30 * 25, tolerance(1e-12));
  BOOST_TEST(area(torus) == 4 * M_PI * M_PI * 30 * 5, tolerance(1e-12));
  const TopoDS_Shape sphere = BRepPrimAPI_MakeSphere(3);
  BOOST_TEST(volume(sphere) == 36 * M_PI, tolerance(1e-12));
  BOOST_TEST(length(sphere) == 3 * M_PI, tolerance(1e-12));
  BOOST_TEST(area(BRepPrimAPI_MakeCone(3, 0, 4)) == 24 * M_PI, tolerance(1e-12));
  BOOST_TEST(length(box(1, 2, 3)) == 24.0, tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(spline_solids_have_the_volume_that_their_profiles_give) {
  for (const Solid& solid : solids()) {
    BOOST_TEST_INFO(solid.name);
    BOOST_TEST(volume(solid.shape) == solid.volume, tolerance(1e-10));
  }
}

BOOST_AUTO_TEST_CASE(areas_and_lengths_follow_from_the_profile) {
  const Spline profile = oval(8, 7, 6, true);
  const double per_radian = integral(profile, [](const gp_Pnt& p, const gp_Vec& d) { return p.X() * d.Magnitude(); });
  BOOST_TEST(area(revolved(profile)) == 2 * M_PI * per_radian, tolerance(1e-10));
  BOOST_TEST(length(edge_of(profile)) == length_of(profile), tolerance(1e-10));
  BOOST_TEST(area(extruded(cam(10), 3)) == 2 * area_within(cam(10)) + 3 * length_of(cam(10)), tolerance(1e-10));
}

BOOST_AUTO_TEST_CASE(an_edge_may_run_over_the_seam_of_a_periodic_curve) {
  const Spline loop = cam(10);
  const double period = loop->Period();
  const double halves =
      length(BRepBuilderAPI_MakeEdge(loop, 1.0, 2.0)) + length(BRepBuilderAPI_MakeEdge(loop, 2.0, 1.0 + period));
  BOOST_TEST(halves == length_of(loop), tolerance(1e-10));
}

BOOST_AUTO_TEST_CASE(a_trim_may_cross_the_knots) {
  // A flat surface that stretches u three times beyond its knot at 1. The disc has a 120 degree segment before it.
  NCollection_Array2<gp_Pnt> poles(1, 3, 1, 2);
  for (int j = 1; j <= 2; ++j) {
    for (int i = 1; i <= 3; ++i) poles(i, j) = gp_Pnt(i == 3 ? 4 : i - 1, 2 * (j - 1), 0);
  }
  const std::array u{0.0, 1.0, 2.0};
  const std::array v{0.0, 2.0};
  const std::array u_counts{2, 1, 2};
  const std::array v_counts{2, 2};
  const Handle(Geom_Surface) creased = new Geom_BSplineSurface(
      poles, NCollection_Array1<double>(u[0], 1, 3), NCollection_Array1<double>(v[0], 1, 2),
      NCollection_Array1<int>(u_counts[0], 1, 3), NCollection_Array1<int>(v_counts[0], 1, 2), 1, 1);
  const Handle(Geom2d_Curve) circle = new Geom2d_Circle(gp_Ax2d({1.25, 1}, gp::DX2d()), 0.5);
  const TopoDS_Face disc =
      BRepBuilderAPI_MakeFace(creased, BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(circle, creased)), false);
  const double left = 0.25 * (M_PI / 3 - std::sqrt(3.0) / 4);
  BOOST_TEST(area(disc) == left + 3 * (M_PI / 4 - left), tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(the_pieces_of_a_cut_add_up) {
  const Solid whole = turned("", wave(4, 3, false));
  const TopoDS_Shape tool = BRepPrimAPI_MakeBox(gp_Ax2({10, 5, 40}, gp_Dir(0.1, 0.2, 1)), 60, 60, 30);
  BOOST_TEST(volume(BRepAlgoAPI_Cut(whole.shape, tool)) + volume(BRepAlgoAPI_Common(whole.shape, tool)) == whole.volume,
             tolerance(1e-8));
}

BOOST_AUTO_TEST_CASE(place_and_scale_cost_no_digits) {
  const Solid solid = vase();
  BOOST_TEST(volume(placed(solid.shape, 1e-5)) * 1e15 == solid.volume, tolerance(1e-10));
  BOOST_TEST(volume(placed(solid.shape, 1, {1e6, -1e6, 1e6})) == solid.volume, tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(only_solids_have_a_volume_and_it_has_a_sign) {
  BOOST_TEST(volume(box(1, 2, 3).Reversed()) == -6.0, tolerance(1e-12));
  BOOST_TEST(volume(TopExp_Explorer(box(1, 2, 3), TopAbs_SHELL).Current()) == 0);
  BOOST_TEST(volume(TopoDS_Shape()) + area(TopoDS_Shape()) + length(TopoDS_Shape()) == 0);
}

BOOST_AUTO_TEST_CASE(an_unbounded_face_is_refused) {
  CHECK_THROWS(area(BRepBuilderAPI_MakeFace(gp_Pln())), shapespline::GeometryError, "no bounds");
}

BOOST_AUTO_TEST_CASE(a_part_of_a_spline_surface_is_not_taken_for_the_whole) {
  const TopoDS_Face whole = swung(cam(10), wave(4, 3, false));
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(whole);
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  surface->Bounds(u0, u1, v0, v1);
  for (const double share : {0.4, 1e-6}) {
    const double cut = std::lerp(v0, v1, share);
    BOOST_TEST(area(BRepBuilderAPI_MakeFace(surface, u0, u1, v0, cut, 1e-7)) +
                       area(BRepBuilderAPI_MakeFace(surface, u0, u1, cut, v1, 1e-7)) ==
                   area(whole),
               tolerance(1e-9));
  }
}

BOOST_AUTO_TEST_SUITE_END()
