#include "support/geometry.hpp"

BOOST_AUTO_TEST_SUITE(edit_suite)

using namespace shapespline;
using namespace support;

BOOST_AUTO_TEST_CASE(reverse_transform_and_trim_are_exact) {
  Random random(1);
  for (int k = 0; k < 120; ++k) {
    const Curve c = random.curve(k);
    const Interval domain = c.domain();
    const double within = 1e-12 * c.size();
    const Curve back = reverse(c);
    BOOST_CHECK_LE(deviation(
                       back, [&](double u) { return c(domain.low + domain.high - u); }, domain),
                   within);
    BOOST_CHECK_EQUAL(split_at_corners(back).size(), split_at_corners(c).size());
    const Transform map{random.vector(), random.vector(), random.vector(), random.vector()};
    BOOST_CHECK_LE(deviation(
                       transform(c, map), [&](double u) { return map(c(u)); }, domain),
                   within);
    const double from = random.between(c.closed() ? -2 : 0, 0.5);
    const Interval range{domain.at(from), domain.at(from + random.between(0.01, c.closed() ? 1 : 0.5))};
    const Curve part = trim(c, range);
    CHECK_NEAR(part.domain().low, range.low, 1e-13);
    CHECK_NEAR(part.domain().high, range.high, 1e-13);
    BOOST_CHECK_LE(deviation(part, c, range), within);
    for (const Curve& piece : split_at_corners(c)) BOOST_CHECK_LE(deviation(piece, c, piece.domain()), within);
  }
  CHECK_NEAR(rotation({{1, 0, 0}, {0, 0, 2}}, 90)({2, 0, 5}), (Point{1, 1, 5}), 1e-15);
  CHECK_THROWS(trim(line({}, {1, 0}), {0.5, 0.2}), InputError, "ascend");
}

BOOST_AUTO_TEST_CASE(reversal_changes_the_sign_of_lambda) {
  const Curve back = reverse(eh({{0, 0}, {1, 2}, {3, 1}}, {.lambda = {1, 2}, .mu = {-1, -2}}));
  BOOST_CHECK((back.lambda() == std::vector<double>{-2, -1} && back.mu() == std::vector<double>{-2, -1}));
}

BOOST_AUTO_TEST_CASE(an_edit_gives_the_curve_of_the_edited_input) {
  Random random(2);
  for (int k = 0; k < 400; ++k) {
    const int count = random.whole(4, 24);
    std::vector<Point> points = random.walk(count);
    CurveOptions options = random.options(families[k % 3], count);
    if (k % 12 == 0) {
      options = {.given_tangents = random.walk(count), .closed = options.closed, .corners = options.corners};
    }
    Curve edited = curve(points, options);
    const std::size_t index = random.whole(0, count - 1);
    points[index] += 0.3 * random.vector();
    edited = with_point(edited, index, points[index]);

    const std::size_t segment = random.whole(0, static_cast<int>(edited.segments()) - 1);
    std::vector<double> values = edited.family() == Family::eh ? edited.mu() : edited.alpha();
    values[segment] = 0.31;
    (edited.family() == Family::eh ? options.mu : options.alpha) =
        edited.family() == Family::alpha_b ? PerSegment(0.31) : values;
    edited = with_shape(edited, segment,
                        edited.family() == Family::eh ? SegmentShape{.mu = 0.31} : SegmentShape{.alpha = 0.31});
    const Curve rebuilt = curve(points, options);
    BOOST_CHECK_LE(deviation(edited, rebuilt, rebuilt.domain(), 200), 1e-11 * rebuilt.size());
  }
}

BOOST_AUTO_TEST_CASE(a_local_edit_leaves_the_other_segments_bit_for_bit) {
  const Curve before = catmull_rom(Random(3).walk(40), {.alpha = 0.5});
  const Curve after = with_point(before, 20, {9, 9, 9});
  // The leading coefficient and the joint are stored, so they show any recomputation on the shifted knots.
  for (std::size_t i = 0; i < before.segments(); ++i) {
    const Point a = before.derivative(before.knots()[i + 1], 0, Side::before);
    const Point b = after.derivative(after.knots()[i + 1], 0, Side::before);
    if (i < 18 || i > 21) BOOST_CHECK(a == b);
  }
  CHECK_THROWS(with_point(before, 40, {}), InputError, "no point 41");
  CHECK_THROWS(with_shape(before, 0, {.mu = 1}), InputError, "mu does not apply");
}

BOOST_AUTO_TEST_CASE(stored_objects_come_back_to_the_last_bit) {
  Random random(4);
  for (int k = 0; k < 12; ++k) {
    const Curve c = random.curve(k);
    const Curve back = deserialize_curve(serialize(c));
    BOOST_CHECK_EQUAL(deviation(c, back, c.domain()), 0);
    BOOST_CHECK(serialize(with_point(back, 1, {5, 5, 5})) == serialize(with_point(c, 1, {5, 5, 5})));
    const Surface s = k % 2 == 0
                          ? revolution(c)
                          : surface({random.walk(3), random.walk(3), random.walk(3)}, {{.family = families[k % 3]}});
    BOOST_CHECK(deserialize_surface(serialize(s))(0.3, 0.4) == s(0.3, 0.4));
  }
}

BOOST_AUTO_TEST_CASE(damaged_bytes_are_refused) {
  const std::string bytes = serialize(circle({}, 1));
  for (std::size_t i = 0; i < bytes.size(); i += 7) {
    std::string changed = bytes;
    changed[i] = static_cast<char>(changed[i] ^ 0x40);
    BOOST_CHECK_THROW((void)deserialize_curve(changed), InputError);
    BOOST_CHECK_THROW((void)deserialize_curve(bytes.substr(0, i)), InputError);
  }
  CHECK_THROWS(deserialize_surface(bytes), InputError, "of this kind");
}

BOOST_AUTO_TEST_SUITE_END()
