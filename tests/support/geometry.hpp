#pragma once

#include <ostream>
#include <random>
#include <vector>

#include <boost/test/unit_test.hpp>

#include "shapespline/shapespline.hpp"
#include "support/errors.hpp"
#include "support/papers.hpp"
#include "support/random.hpp"

namespace support {

inline constexpr std::array families{shapespline::Family::eh, shapespline::Family::catmull_rom,
                                     shapespline::Family::alpha_b};

inline boost::test_tools::predicate_result near(Vector found, Vector expected, double within) {
  boost::test_tools::predicate_result result(distance(found, expected) <= within);
  if (!result) {
    result.message() << to_text(found, 0) << " is " << distance(found, expected) << " from " << to_text(expected, 0);
  }
  return result;
}

inline boost::test_tools::predicate_result near(double found, double expected, double within) {
  boost::test_tools::predicate_result result(std::abs(found - expected) <= within);
  if (!result) {
    result.message() << shapespline::to_text(found, 0) << " is " << std::abs(found - expected) << " from "
                     << shapespline::to_text(expected, 0);
  }
  return result;
}

/// `count` + 1 values, both ends included.
inline std::vector<double> spread(shapespline::Interval range, int count) {
  std::vector<double> values;
  for (int i = 0; i <= count; ++i) values.push_back(range.at(static_cast<double>(i) / count));
  return values;
}

/// The largest distance between two functions of a parameter.
template <class A, class B>
double deviation(const A& a, const B& b, shapespline::Interval range, int count = 101) {
  double most = 0;
  for (const double u : spread(range, count)) {
    const double gap = distance(a(u), b(u));
    most = gap <= most ? most : gap;  // keeps a NaN
    if (std::isnan(gap)) break;
  }
  return most;
}

/// The largest jump of a derivative at the joints that are not corners, relative to its largest value there.
inline double largest_jump(const shapespline::Curve& c, int order) {
  double jump = 0;
  double scale = 0;
  for (std::size_t i = c.closed() ? 0 : 1; i < c.segments(); ++i) {
    if (std::ranges::binary_search(c.corners(), i)) continue;
    const Vector after = c.derivative(c.knots()[i], order);
    jump = std::max(jump, distance(after, c.derivative(c.knots()[i], order, shapespline::Side::before)));
    scale = std::max(scale, norm(after));
  }
  return jump == 0 ? 0 : jump / scale;
}

inline std::vector<Point> on_circle(int count, double radius, Point centre = {}, double phase = 0) {
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) {
    points.push_back(centre +
                     radius * Vector{std::cos(2 * pi * i / count + phase), std::sin(2 * pi * i / count + phase)});
  }
  return points;
}

/// The points f(i, j).
template <class F>
shapespline::Grid grid_of(int rows, int columns, F f) {
  shapespline::Grid grid(rows, std::vector<Point>(columns));
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) grid[i][j] = f(1.0 * i, 1.0 * j);
  }
  return grid;
}

}  // namespace support

#define CHECK_NEAR(found, expected, within) BOOST_CHECK(support::near(found, expected, within))
/// `within` is a share of the expected value.
#define CHECK_SHARE(found, expected, within) BOOST_CHECK(support::near(found, expected, (within)*std::abs(expected)))
