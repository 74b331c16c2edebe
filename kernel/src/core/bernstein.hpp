#pragma once

#include "core/curve_data.hpp"

namespace shapespline::detail {

inline constexpr int max_bernstein_degree = 36;

inline constexpr auto binomials = [] {
  std::array<std::array<double, max_bernstein_degree + 1>, max_bernstein_degree + 1> table{};
  for (int n = 0; n <= max_bernstein_degree; ++n) {
    table[n][0] = 1;
    for (int k = 1; k <= n; ++k) table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
  }
  return table;
}();

template <int n>
inline constexpr auto inverse_binomials = [] {
  std::array<double, n + 1> row{};
  for (int k = 0; k <= n; ++k) row[k] = 1 / binomials[n][k];
  return row;
}();

/// de Casteljau at 1/2. `right` holds the input.
template <class Array>
void halve(int degree, Array& left, Array& right) {
  for (int level = 0; level <= degree; ++level) {
    left[level] = right[0];
    for (int i = 0; i < degree - level; ++i) right[i] = 0.5 * (right[i] + right[i + 1]);
  }
}

/// A polynomial on [0, 1], whose values lie between its least and greatest coefficient.
struct Bernstein {
  int degree = 0;
  std::array<double, max_bernstein_degree + 1> c;

  [[nodiscard]] double operator()(double s) const;
};

[[nodiscard]] Bernstein operator*(const Bernstein& a, const Bernstein& b);
[[nodiscard]] Bernstein operator*(double factor, Bernstein a);
/// Of equal degrees.
[[nodiscard]] Bernstein operator+(Bernstein a, const Bernstein& b);

struct Roots {
  std::size_t count = 0;
  std::array<double, max_bernstein_degree + 2> values;

  void add(double value) {
    if (count < values.size()) values[count++] = value;
  }
  [[nodiscard]] const double* begin() const { return values.data(); }
  [[nodiscard]] const double* end() const { return values.data() + count; }
};

/// The only root in (0, 1) of `f`, which gives a value and a slope. Newton's method from `s`, in a shrinking bracket.
template <class F>
[[nodiscard]] double single_root(const F& f, double s, bool rises, double tolerance) {
  Interval bracket{0, 1};
  for (int step = 0; step < 80; ++step) {
    const auto [value, slope] = f(s);
    if (value == 0) break;
    const bool is_beyond = (value > 0) == rises;
    bracket = {is_beyond ? bracket.low : s, is_beyond ? s : bracket.high};
    double next = s - value / slope;
    if (!(next >= bracket.low && next <= bracket.high) || (step > 12 && step % 2 == 0)) next = bracket.at(0.5);
    const double moved = std::abs(next - s);
    s = next;
    if (moved <= tolerance) break;
  }
  return s;
}

/// Where `p` changes sign inside (0, 1), ascending.
[[nodiscard]] Roots sign_changes(const Bernstein& p, double tolerance = last_bits);

/// The tolerance of a root that places a point within `accuracy`: at speeds of up to ten times the size.
[[nodiscard]] inline double root_tolerance(double accuracy, double size) { return 0.1 * accuracy / size; }

/// A rational Bézier curve in homogeneous form, with positive weights.
struct Arc {
  int degree = 0;
  std::array<Vector, max_terms> weighted;
  std::array<double, max_terms> weights;

  [[nodiscard]] Point control(int i) const { return weighted[i] / weights[i]; }
  [[nodiscard]] Box box() const;
  /// The numerator of dot(direction, point).
  [[nodiscard]] Bernstein along(Vector direction) const;
  [[nodiscard]] std::array<Arc, 2> halves() const;
  /// A bound on its distance from its chord.
  [[nodiscard]] double flatness() const;
};

/// Of the numerators.
[[nodiscard]] Bernstein dot(const Arc& a, const Arc& b);

/// Bernstein coefficients of a segment's terms over a common denominator, which is that of the first term, 1.
struct BezierForm {
  int degree = 0;
  std::array<Terms, 9> rows{};  ///< One for each coefficient.
};

/// For harmonics up to the `highest`, over `angle`: degree 2 · highest. With `smooth`, two degrees more, and the
/// denominator is level at both ends, so that segments join C1 in homogeneous form too.
[[nodiscard]] BezierForm harmonic_form(int highest, double angle, bool smooth);

/// For the powers up to `degree`, which is at most 4.
[[nodiscard]] const BezierForm& power_form(int degree);

/// The form of a segment of `spans`, without the smoothing factor.
[[nodiscard]] const BezierForm& bezier_form(const Spans& spans, std::size_t segment);

/// A segment less `origin`, or its derivative of some order by t (by the angle, for harmonics).
[[nodiscard]] Arc arc_of(const CurveData& data, std::size_t segment, int order = 0, Point origin = {});

// A segment's t, and its arc's own parameter s.
[[nodiscard]] double t_of_arc(const Spans& spans, std::size_t segment, double s);
[[nodiscard]] double arc_of_t(const Spans& spans, std::size_t segment, double t);

/// The curve's parameter at `s` on a segment's arc.
[[nodiscard]] inline double parameter_of_arc(const Spans& spans, std::size_t segment, double s) {
  return spans.parameter({segment, t_of_arc(spans, segment, s)});
}

}  // namespace shapespline::detail
