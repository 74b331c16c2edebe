#include "shapespline/shapespline.hpp"
#include "support/errors.hpp"
#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(drawn_suite)

using namespace shapespline;
using namespace support;
using Pieces = std::vector<DrawnPiece>;

DrawnPiece stroke(double x0, double y0, double x1, double y1, std::size_t layer = 0) {
  return {.geometry = DrawnLine{{x0, y0, 0}, {x1, y1, 0}}, .layer = layer};
}
DrawnPiece oval(Point centre, double a, double b, Interval radians = {0, 2 * pi}) {
  return {DrawnArc{centre, {a, 0, 0}, {0, b, 0}, radians}};
}
Pieces frame() { return {stroke(0, 0, 40, 0), stroke(0, 30, 40, 30), stroke(0, 0, 0, 30), stroke(40, 0, 40, 30)}; }
Pieces with(Pieces pieces, const Pieces& more) {
  pieces.insert(pieces.end(), more.begin(), more.end());
  return pieces;
}

PointSet source(Pieces pieces, int dimension = 2) {
  return {.dimension = dimension, .drawing = std::make_shared<Drawing>(Drawing{std::move(pieces)})};
}
std::vector<Curve> loops_of(Pieces pieces, const CurveModel& model = {}) {
  return without_strays(model_curves(source(std::move(pieces)), model));
}
double area_of(const std::vector<Curve>& loops) { return extruded(loops, 1).volume(); }
bool says(const std::vector<Curve>& loops, std::string_view words) {
  return loops[0].warnings().size() == 1 && loops[0].warnings()[0].find(words) != std::string::npos;
}

/// By the recurrence of Cox and de Boor, on a knot vector whose end is not asked for.
Point nurbs_at(const DrawnSpline& s, double u) {
  const std::function<double(std::size_t, std::size_t)> basis = [&](std::size_t i, std::size_t p) {
    const auto ramp = [&](std::size_t k) {
      return s.knots[k + p] > s.knots[k] ? (u - s.knots[k]) / (s.knots[k + p] - s.knots[k]) : 0;
    };
    return p == 0 ? double(s.knots[i] <= u && u < s.knots[i + 1])
                  : ramp(i) * basis(i, p - 1) + (1 - ramp(i + 1)) * basis(i + 1, p - 1);
  };
  Vector sum;
  double weight = 0;
  for (std::size_t i = 0; i < s.poles.size(); ++i) {
    const double share = basis(i, s.degree) * (s.weights.empty() ? 1 : s.weights[i]);
    sum += share * s.poles[i];
    weight += share;
  }
  return sum / weight;
}

BOOST_AUTO_TEST_CASE(loose_pieces_are_chained_in_any_order_and_what_is_drawn_twice_counts_once) {
  const auto loops = loops_of(
      with({oval({20, 15, 0}, 5, 5), stroke(40, 0, 0, 0), stroke(3, 3, 3, 3), oval({20, 15, 0}, -5, 5)}, frame()));
  CHECK_SHARE(area_of(loops), 1200 - 25 * pi, 1e-13);
  BOOST_TEST(loops[0].warnings().empty());
  BOOST_TEST(cleaning_report(loops[1])->lines == 4U);
  BOOST_TEST(cleaning_report(loops[1])->max_error == 0);
  CHECK_THROWS(model_curve(source(with(frame(), {oval({}, 1, 1)}))), InputError, "2 separate curves");
  CHECK_THROWS(loops_of(frame(), {.spline = {.mu = 1.0}}), InputError, "as they are drawn");
}

BOOST_AUTO_TEST_CASE(a_part_of_an_ellipse_stays_exact_among_lines) {
  for (const double angle : {0.05, 1.0, pi, 6.0}) {
    const Point end{9 * std::cos(angle), 4 * std::sin(angle), 0};
    const auto loops = loops_of({oval({}, 9, 4, {0, angle}), stroke(0, 0, 9, 0), stroke(0, 0, end.x, end.y)},
                                {.chaining = {.gap = 0}});
    CHECK_SHARE(area_of(loops), 18 * angle, 1e-11);
    const Curve piece = split_at_corners(deserialize_curve(serialize(reverse(loops[0])))).back();
    BOOST_TEST(!to_nurbs(piece).weights.empty());
    const Point p = piece(piece.domain().at(0.123));
    CHECK_NEAR(std::hypot(p.x / 9, p.y / 4), 1.0, 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(splines_are_exact_up_to_degree_4_and_otherwise_within_the_error_that_is_reported) {
  for (const std::size_t degree : {1, 2, 3, 4, 5, 7}) {
    for (const bool rational : {false, true}) {
      DrawnSpline spline{degree};
      for (const double i : spread({0, 8}, 8)) spline.poles.push_back({10 * i, 7 * std::sin(2 * i), std::cos(i)});
      for (const double i : spread({0, double(9 + degree)}, int(9 + degree))) {
        spline.knots.push_back(i + 0.3 * std::sin(i));
      }
      for (int i = 0; rational && i < 9; ++i) spline.weights.push_back(1.5 + std::sin(3 * i));
      const Curve made = model_curve(source({{spline}}, 3));
      const double error = cleaning_report(made)->max_error;
      BOOST_TEST((degree <= 4 && !rational ? error == 0 : error <= 1e-7 * 82));
      for (int k = 0; k < 50; ++k) {
        const Point expected = nurbs_at(spline, Interval{spline.knots[degree], spline.knots[9]}.at(k / 50.0));
        BOOST_TEST(closest_point(made, expected, 1e-13).distance <= 1.05 * error + 1e-11);
      }
    }
  }
  CHECK_THROWS(model_curve(source({{DrawnSpline{2, {0, 0, 1, 1}, {{}, {1, 0, 0}, {1, 1, 0}}}, 17}})), InputError,
               "line 17: a spline");
}

BOOST_AUTO_TEST_CASE(a_rational_circle_or_ellipse_is_known_as_one) {
  for (const double b : {3.0, 2.0}) {
    DrawnSpline spline{2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}};
    for (int i = 0; i <= 8; ++i) {
      const double weight = i % 2 == 0 ? 1 : std::sqrt(0.5);
      spline.poles.push_back({3 * std::cos(i * pi / 4) / weight, b * std::sin(i * pi / 4) / weight, 0});
      spline.weights.push_back(weight);
    }
    const auto loops = loops_of({{spline}});
    CHECK_SHARE(area_of(loops), 3 * b * pi, 1e-12);
    BOOST_TEST(cleaning_report(loops[0])->arcs == (b == 3 ? 1U : 0U));
  }
}

BOOST_AUTO_TEST_CASE(tangent_beziers_make_one_face_and_fit_points_a_natural_cubic) {
  const DrawnSpline two{
      3, {0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, {{}, {1, 2, 0}, {2, 3, 0}, {3, 3, 0}, {8, 3, 0}, {9, 2, 0}, {9, 0, 0}}};
  BOOST_TEST(split_at_corners(model_curve(source({{two}}))).size() == 1U);
  // With chords of 5, the natural spline has y = 6 t − 2 t³ on its first half.
  CHECK_NEAR(model_curve(source({{DrawnFit{{{}, {3, 4, 0}, {6, 0, 0}}}}}))(2.5), (Point{1.5, 2.75, 0}), 1e-12);
}

BOOST_AUTO_TEST_CASE(gaps_are_mended_and_named) {
  for (const Point miss : {Point{0.1, 0, 0}, Point{-0.1, 0, 0}}) {
    Pieces pieces = frame();
    std::get<DrawnLine>(pieces[0].geometry).end += miss;
    std::get<DrawnLine>(pieces[3].geometry).start.y -= miss.x;
    const auto loops = loops_of(pieces);
    CHECK_SHARE(area_of(loops), 1200.0, 1e-13);
    BOOST_TEST(says(loops, "a gap is bridged: 0.14 at"));
    BOOST_TEST(loops_of(pieces, {.chaining = {.gap = 0.2}})[0].warnings().empty());
    CHECK_THROWS(loops_of(with(pieces, {oval({9, 9, 0}, 1, 1)}), {.chaining = {.gap = 0}}), GeometryError,
                 "a gap of 0.141");
  }
  // The arc runs on past its chord.
  const auto overshot = loops_of({oval({}, 10, 10, {-0.005, pi}), stroke(-10, 0, 10.05, 0)});
  CHECK_SHARE(area_of(overshot), 50 * pi, 1e-9);
  const auto rounded = loops_of({oval({}, 10, 10, {0, pi}), stroke(-10.00003, 0, 10, 0)});
  BOOST_TEST(rounded[0].warnings().empty());
  CHECK_SHARE(cleaning_report(rounded[0])->max_error, 3e-5, 1e-6);
}

BOOST_AUTO_TEST_CASE(an_outline_is_never_dropped_for_its_holes) {
  const DrawnPiece hole = oval({20, 15, 0}, 5, 5);
  CHECK_THROWS(loops_of({hole, frame()[0], frame()[1], frame()[2]}), GeometryError, "a gap of 30 between (40, ");
  CHECK_THROWS(loops_of({hole, stroke(1, 0, 39, 0), stroke(1, 30, 39, 30), stroke(0, 1, 0, 29), stroke(40, 1, 40, 29)}),
               GeometryError, "bridge it with --gap 1.5");
  CHECK_THROWS(loops_of(with(frame(), {oval({20, 15, 0}, 5, 5, {0, 6})})), GeometryError, "a gap of 1.41");
  CHECK_THROWS(loops_of(with(frame(), {stroke(0, 0, 40, 30)})), GeometryError, "branches at");
  BOOST_TEST(says(loops_of({frame()[0], frame()[1], frame()[2]}), "closed with a line"));
}

BOOST_AUTO_TEST_CASE(strays_are_named_and_left_out) {
  for (const DrawnPiece& stray : {stroke(-5, 15, 45, 15), stroke(0, 0, -3, -4), stroke(0, 0, 40, 30, 1)}) {
    const auto loops = loops_of(with({stray}, frame()));
    CHECK_SHARE(area_of(loops), 1200.0, 1e-13);
    BOOST_TEST(says(loops, "1 stray piece bounds nothing, and is left out: from ("));
  }
  // The centre line of a turned part is its axis.
  const auto half = model_curves(source({stroke(0, -9, 0, 9), oval({}, 5, 5, {-pi / 2, pi / 2})}),
                                 {.placing = {.axis = Vector{0, 0, 1}}});
  const auto kept = without_strays(half, Axis{});
  CHECK_SHARE(revolved(kept).volume(), 500 * pi / 3, 1e-12);
  BOOST_TEST(kept[0].warnings().empty());
}

BOOST_AUTO_TEST_CASE(a_flattened_circle_is_found_again_and_a_square_is_left_alone) {
  Pieces pieces = frame();
  for (int i = 0; i < 48; ++i) {
    pieces.push_back(stroke(20 + 5 * std::cos(i * pi / 24), 15 + 5 * std::sin(i * pi / 24),
                            20 + 5 * std::cos((i + 1) * pi / 24), 15 + 5 * std::sin((i + 1) * pi / 24)));
  }
  const Body plate = extruded(loops_of(pieces, {.cleaning = {.arcs = true}}), 1);
  CHECK_SHARE(plate.volume(), 1200 - 25 * pi, 1e-9);
  BOOST_TEST(plate.face_count() == 7U);
}

BOOST_AUTO_TEST_CASE(sections_are_lofted_in_the_order_in_which_they_lie) {
  const std::vector<Section> rings{source({oval({0, 0, 10}, 4, 4), oval({0, 0, 0}, 5, 5), oval({0, 0, 20}, 3, 3)}, 3)};
  CHECK_SHARE(enclosed(model_loft(rings)).volume(), 20 * pi / 3 * (25 + 15 + 9), 1e-7);
  const std::vector<Section> flat{source(frame()), source(frame())};
  CHECK_SHARE(enclosed(model_loft(flat, {.section = {.placing = {.scale = 2}}, .stations = {0, 7}})).volume(),
              7 * 4800.0, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_side_may_be_drawn_as_lines_that_overlap) {
  const auto loops = loops_of({stroke(0, 0, 25, 0), stroke(40, 0, 15, 0), frame()[1], frame()[2], frame()[3]});
  CHECK_SHARE(area_of(loops), 1200.0, 1e-13);
  BOOST_TEST(loops[0].warnings().empty());
}

BOOST_AUTO_TEST_CASE(rounded_sections_are_joined_arc_to_arc_from_any_start) {
  const auto rounded = [](double w, double h, double r, double z, std::ptrdiff_t start) {
    Pieces pieces;
    const std::array<Point, 5> centres{
        {{w - r, h - r, z}, {r - w, h - r, z}, {r - w, r - h, z}, {w - r, r - h, z}, {w - r, h - r, z}}};
    for (std::size_t i = 0; i < 4; ++i) {
      const double angle = double(i + 1) * pi / 2;
      const Vector out{r * std::cos(angle), r * std::sin(angle), 0};
      pieces.push_back(oval(centres[i], r, r, {angle - pi / 2, angle}));
      pieces.push_back({DrawnLine{centres[i] + out, centres[i + 1] + out}});
    }
    std::rotate(pieces.begin(), pieces.begin() + start, pieces.end());
    return pieces;
  };
  const auto area = [](double w, double h, double r) { return 4 * w * h - (4 - pi) * r * r; };
  for (const std::ptrdiff_t start : {0, 3, 6}) {
    const std::vector<Section> duct{source(with(rounded(30, 10, 3, 0, 1), rounded(12, 14, 6, 40, start)), 3)};
    CHECK_SHARE(enclosed(model_loft(duct)).volume(),
                40.0 / 6 * (area(30, 10, 3) + 4 * area(21, 12, 4.5) + area(12, 14, 6)), 1e-5);
  }
  const std::vector<Section> bored{source({oval({}, 4, 4), oval({}, 3, 3), oval({0, 0, 9}, 4, 4)}, 3)};
  CHECK_THROWS(model_loft(bored), InputError, "a section is one curve");
}

BOOST_AUTO_TEST_SUITE_END()
