#include <BRepAdaptor_Curve.hxx>

#include "occt_adapter/shapes.hpp"

BOOST_AUTO_TEST_SUITE(geometry_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(occt_evaluates_the_converted_curve_as_the_kernel_does) {
  Random random(1);
  for (int k = 0; k < 600; ++k) {
    const Curve c = random.curve(k, k % 2 == 0, true, k % 4 == 0 ? 200 : 3);
    const Handle(Geom_BSplineCurve) geom = occt::to_geom(c);
    double worst = 0;
    for (const double u : random.values(40, c.domain().low, c.domain().high)) {
      worst = std::max(worst, distance(from(geom->Value(nurbs_parameter(c, u))), c(u)));
    }
    BOOST_CHECK_LE(worst, 1e-12 * c.size());
    BOOST_CHECK_EQUAL(geom->IsPeriodic(), c.closed());
    if (c.corners().empty()) BOOST_CHECK(geom->Continuity() >= GeomAbs_C1);
    if (k % 2 == 0) continue;
    const gp_Pnt2d flat = occt::to_geom2d(c)->Value(nurbs_parameter(c, c.domain().at(0.3)));
    CHECK_NEAR((Point{flat.X(), flat.Y()}), c(c.domain().at(0.3)), 1e-12 * c.size());
  }
  CHECK_THROWS(occt::to_geom2d(line({}, {1, 1, 1})), InputError, "xy plane");
}

BOOST_AUTO_TEST_CASE(a_curve_survives_step) {
  Random random(2);
  for (int k = 0; k < 36; ++k) {
    const Curve c = random.curve(k, true, false);
    const std::vector<TopoDS_Shape> edges = parts_of(through(occt::wire(c), "curve.step"), TopAbs_EDGE);
    BOOST_REQUIRE_EQUAL(edges.size(), 1U);
    const BRepAdaptor_Curve back(TopoDS::Edge(edges[0]));
    BOOST_CHECK_LE(deviation(
                       c, [&](double u) { return from(back.Value(nurbs_parameter(c, u))); }, c.domain()),
                   1e-9 * c.size());
  }
}

BOOST_AUTO_TEST_CASE(occt_evaluates_the_converted_surface_as_the_kernel_does) {
  Random random(3);
  for (int k = 0; k < 270; ++k) {
    const int rows = random.whole(2, 7);
    const int columns = random.whole(2, 7);
    const Grid grid = grid_of(rows, columns, [&](double i, double j) {
      return Point{i * i, j, 0} + 0.4 * random.vector();
    });
    SurfaceOptions options{random.options(families[k % 3], rows), random.options(families[k / 3 % 3], columns)};
    options.u.no_overshoot = k % 3 != 2 && random.chance(0.3);
    options.v.no_overshoot = k / 3 % 3 != 2 && random.chance(0.3);
    const Surface s =
        k % 10 == 0 ? revolution(random.curve(k), {random.vector(), random.vector()},
                                 k % 20 == 0 ? 360 : random.between(-360, 360))
        : k % 10 == 1
            ? loft(std::vector{curve(grid[0], options.v), curve(random.walk(5), {.closed = options.v.closed})})
            : surface(grid, options);
    const Handle(Geom_BSplineSurface) exact = occt::to_geom(s);
    const NurbsSurface polynomial = to_nurbs(s, {Conversion::polynomial, 1e-4});
    const Handle(Geom_BSplineSurface) approximate = occt::to_geom(polynomial);
    std::array<double, 2> worst{};
    for (int sample = 0; sample < 30; ++sample) {
      const UV at{s.u().domain().at(random.between(0, 1)), s.v().domain().at(random.between(0, 1))};
      const UV mapped = nurbs_parameter(s, at);
      worst = {std::max(worst[0], distance(from(exact->Value(mapped.u, mapped.v)), s(at.u, at.v))),
               std::max(worst[1], distance(from(approximate->Value(at.u, at.v)), s(at.u, at.v)))};
    }
    BOOST_CHECK_LE(worst[0], 1e-12 * s.size());
    BOOST_CHECK_LE(worst[1], polynomial.max_error + 1e-12 * s.size());
    BOOST_CHECK_LE(polynomial.max_error, 1e-4);
    BOOST_CHECK(exact->IsUPeriodic() == s.u().closed && exact->IsVPeriodic() == s.v().closed);
    if (s.u().corners.empty() && s.v().corners.empty()) BOOST_CHECK(exact->Continuity() >= GeomAbs_C1);
  }
}

BOOST_AUTO_TEST_CASE(wires_and_sheets_are_split_at_corners) {
  for (const Family family : families) {
    const Curve c = curve(on_circle(8, 5), {.family = family, .closed = true, .corners = {1, 4, 5}});
    const TopoDS_Wire wire = occt::wire(c);
    BOOST_CHECK(wire.Closed() && occt::is_valid(wire));
    BOOST_CHECK_EQUAL(parts_of(wire, TopAbs_EDGE).size(), 3U);
    for (const TopoDS_Shape& edge : parts_of(wire, TopAbs_EDGE)) {
      BOOST_CHECK(BRepAdaptor_Curve(TopoDS::Edge(edge)).Continuity() >= GeomAbs_C1);
    }
    CHECK_SHARE(occt::length(occt::edge(c)), arc_length(c), 1e-9);
    const TopoDS_Shape sheet = occt::sheet(extrusion(c, {0, 0, 2}));
    BOOST_CHECK_EQUAL(parts_of(sheet, TopAbs_FACE).size(), 3U);
    BOOST_CHECK_EQUAL(parts_of(sheet, TopAbs_EDGE).size(), 9U);
    CHECK_SHARE(occt::area(sheet), 2 * arc_length(c), 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(what_occt_throws_becomes_the_librarys_error) {
  NurbsCurve nurbs = to_nurbs(circle({}, 1));
  nurbs.weights[3] = -1;
  CHECK_THROWS(occt::to_geom(nurbs), GeometryError, "Open CASCADE failed");
  nurbs.poles.pop_back();
  CHECK_THROWS(occt::to_geom(nurbs), InputError, "need 28 poles");
}

BOOST_AUTO_TEST_CASE(a_long_rational_curve_gets_the_poles_of_its_nurbs_form) {
  const std::vector<Point> points = Random(4).walk(10'003);
  for (const CurveOptions& options : {CurveOptions{.alpha = 0.33},
                                      {.alpha = 0.35, .closed = true},
                                      {.alpha = 0.3, .closed = true, .corners = {0, 5}}}) {
    const Curve c = alpha_b(points, options);
    const Handle(Geom_BSplineCurve) geom = occt::to_geom(c);
    const NurbsCurve nurbs = to_nurbs(c);
    BOOST_REQUIRE_EQUAL(geom->NbPoles(), nurbs.poles.size());
    bool same = geom->IsRational() && geom->IsPeriodic() == c.closed();
    for (int i = 0; i < geom->NbPoles(); ++i) {
      same = same && from(geom->Pole(i + 1)) == nurbs.poles[i] && geom->Weight(i + 1) == nurbs.weights[i];
    }
    BOOST_CHECK(same);
    for (const double u : spread(c.domain(), 77)) CHECK_NEAR(from(geom->Value(nurbs_parameter(c, u))), c(u), 1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()
