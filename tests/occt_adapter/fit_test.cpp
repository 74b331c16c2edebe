#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <gp_Circ.hxx>

#include "occt_adapter/shapes.hpp"

BOOST_AUTO_TEST_SUITE(fit_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(any_geom_curve_is_fitted_within_the_tolerance) {
  const Handle(Geom_Curve) oval = new Geom_Ellipse(gp_Ax2({1, 2, 3}, {1, 1, 1}), 9, 2);
  for (const Family family : {Family::eh, Family::catmull_rom}) {
    for (const double tolerance : {1e-2, 1e-6}) {
      const Fit found = occt::fit(oval, {.family = family, .tolerance = tolerance});
      BOOST_CHECK(found.curve.closed() && found.curve.corners().empty());
      BOOST_CHECK_LE(deviation(
                         found.curve, [&](double u) { return from(oval->Value(u)); }, {0, 2 * pi}, 2001),
                     tolerance);
    }
  }
  const Handle(Geom_Curve) endless = new Geom_Line(gp_Pnt(), gp_Dir(1, 0, 0));
  CHECK_THROWS(occt::fit(endless, {.tolerance = 1}), InputError, "trim it");
  CHECK_NEAR(arc_length(occt::fit(endless, {.segments = 1}, Interval{2, 5}).curve), 3, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_chain_of_edges_becomes_one_spline_with_corners_only_where_it_has_them) {
  BRepBuilderAPI_MakeWire slot;
  slot.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(-6, -2, 0), gp_Pnt(0, -2, 0)));
  slot.Add(BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2(), 2), -pi / 2, pi / 2));
  slot.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(-6, 2, 0), gp_Pnt(0, 2, 0)));
  slot.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(-6, 2, 0), gp_Pnt(-6, -2, 0)));
  const std::vector<Fit> fits = occt::fit(through(slot.Shape(), "slot.step"), {.tolerance = 1e-6});
  BOOST_REQUIRE_EQUAL(fits.size(), 1U);
  BOOST_CHECK_EQUAL(fits[0].curve.corners().size(), 2U);
  CHECK_NEAR(area(outline(fits[0].curve)), 24 + 2 * pi, 1e-5);
  BOOST_CHECK_EQUAL(occt::fit(BRepPrimAPI_MakeBox(1, 2, 3).Shape(), {.tolerance = 1e-6}).size(), 12U);
}

BOOST_AUTO_TEST_CASE(a_small_feature_of_a_b_spline_is_not_missed) {
  std::vector<Point> points;
  for (int i = 0; i <= 500; ++i) points.push_back({1.0 * i, i == 123 ? 0.5 : 0});
  const Curve spike = catmull_rom(points, {.knots = Knots::x});
  BOOST_CHECK_LE(deviation(occt::fit(Handle(Geom_Curve)(occt::to_geom(spike)), {.tolerance = 1e-3}).curve, spike,
                           {115, 130}, 1000),
                 1e-3);
}

BOOST_AUTO_TEST_SUITE_END()
