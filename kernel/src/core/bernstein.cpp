// Polynomials in Bernstein form, and their roots, as in Lane and Riesenfeld, "Bounds on a polynomial" (1981).
// A polynomial changes sign no more often than its coefficients do. So it is halved until they change sign once or
// not at all, which misses no root, and each root is then found by Newton's method.
#include "core/bernstein.hpp"

#include <complex>

namespace shapespline::detail {
namespace {

double only_root(const Bernstein& p, bool rises, double tolerance) {
  Bernstein slope;
  slope.degree = p.degree - 1;
  for (int i = 0; i < p.degree; ++i) slope.c[i] = p.degree * (p.c[i + 1] - p.c[i]);
  return single_root([&](double s) { return std::pair(p(s), slope(s)); }, 0.5, rises, tolerance);
}

void isolate(const Bernstein& p, Interval range, double tolerance, Roots& roots) {
  int changes = 0;
  double last = 0;
  for (int i = 0; i <= p.degree; ++i) {
    if (p.c[i] == 0) continue;
    if (last != 0 && (p.c[i] > 0) != (last > 0)) ++changes;
    last = p.c[i];
  }
  if (changes == 0) return;
  if (range.length() <= tolerance) return roots.add(range.at(0.5));
  if (changes == 1) return roots.add(range.at(only_root(p, last > 0, tolerance / range.length())));

  Bernstein left;
  left.degree = p.degree;
  Bernstein right = p;
  halve(p.degree, left.c, right.c);
  const double middle = range.at(0.5);
  isolate(left, {range.low, middle}, tolerance, roots);
  if (right.c[0] == 0) roots.add(middle);
  isolate(right, {middle, range.high}, tolerance, roots);
}

/// By degree: the coefficient i of tᵏ is C(i, k)/C(degree, k).
constexpr auto power_forms = [] {
  std::array<BezierForm, polynomial_terms> forms{{{0}, {1}, {2}, {3}, {4}}};
  for (auto& [degree, rows] : forms) {
    for (int i = 0; i <= degree; ++i) {
      for (int k = 0; k <= i; ++k) rows[i][k] = binomials[i][k] / binomials[degree][k];
    }
  }
  return forms;
}();

}  // namespace

double Bernstein::operator()(double s) const {
  const double rest = 1 - s;
  double power = 1;
  double sum = c[0];
  for (int i = 1; i <= degree; ++i) {
    power *= s;
    sum = sum * rest + binomials[degree][i] * c[i] * power;
  }
  return sum;
}

Bernstein operator*(const Bernstein& a, const Bernstein& b) {
  Bernstein product{a.degree + b.degree, {}};
  for (int i = 0; i <= a.degree; ++i) {
    const double factor = binomials[a.degree][i] * a.c[i];
    for (int j = 0; j <= b.degree; ++j) product.c[i + j] += factor * binomials[b.degree][j] * b.c[j];
  }
  for (int k = 0; k <= product.degree; ++k) product.c[k] /= binomials[product.degree][k];
  return product;
}

Bernstein operator*(double factor, Bernstein a) {
  for (int i = 0; i <= a.degree; ++i) a.c[i] *= factor;
  return a;
}

Bernstein operator+(Bernstein a, const Bernstein& b) {
  for (int i = 0; i <= a.degree; ++i) a.c[i] += b.c[i];
  return a;
}

Bernstein dot(const Arc& a, const Arc& b) {
  Bernstein product{a.degree + b.degree, {}};
  for (int i = 0; i <= a.degree; ++i) {
    const Vector factor = binomials[a.degree][i] * a.weighted[i];
    for (int j = 0; j <= b.degree; ++j) product.c[i + j] += binomials[b.degree][j] * dot(factor, b.weighted[j]);
  }
  for (int k = 0; k <= product.degree; ++k) product.c[k] /= binomials[product.degree][k];
  return product;
}

Roots sign_changes(const Bernstein& p, double tolerance) {
  Roots roots;
  isolate(p, {0, 1}, std::max(tolerance, last_bits), roots);
  return roots;
}

Box Arc::box() const {
  Box result;
  for (int i = 0; i <= degree; ++i) result.add(control(i));
  return result;
}

Bernstein Arc::along(Vector direction) const {
  Bernstein result{degree, {}};
  for (int i = 0; i <= degree; ++i) result.c[i] = dot(direction, weighted[i]);
  return result;
}

std::array<Arc, 2> Arc::halves() const {
  std::array<Arc, 2> result{*this, *this};
  halve(degree, result[0].weighted, result[1].weighted);
  halve(degree, result[0].weights, result[1].weights);
  return result;
}

double Arc::flatness() const {
  const Point from = control(0);
  const Vector chord = control(degree) - from;
  const double length2 = squared_norm(chord);
  double most = 0;
  for (int i = 1; i < degree; ++i) {
    const Vector reach = control(i) - from;
    most = std::max(most, norm(reach - (length2 > 0 ? std::clamp(dot(reach, chord) / length2, 0.0, 1.0) : 0) * chord));
  }
  return most;
}

// With g = (1 − s) + s·exp(i·angle/2), the circle is exp(iθ) = g / conj(g), so that harmonic k is
// g^(highest + k) · conj(g)^(highest − k) over |g|^(2 · highest).
BezierForm harmonic_form(int highest, double angle, bool smooth) {
  using Complex = std::complex<double>;
  BezierForm form{2 * highest + (smooth ? 2 : 0)};
  for (int k = 0; k <= highest; ++k) {
    std::array<Complex, 9> scaled{1.0};  // Bernstein coefficients times their binomials
    const auto multiply = [&](Complex first, Complex second) {
      for (std::size_t i = scaled.size() - 1; i > 0; --i) {
        scaled[i] += first * scaled[i - 1] + (i > 1 ? second * scaled[i - 2] : 0.0);
      }
    };
    for (int factor = 0; factor < 2 * highest; ++factor) {
      multiply(std::polar(1.0, factor < highest + k ? angle / 2 : -angle / 2), 0);
    }
    if (smooth) multiply(2 * (1 + highest * (1 - std::cos(angle / 2))), 1);
    for (int i = 0; i <= form.degree; ++i) {
      const Complex value = scaled[i] / binomials[form.degree][i];
      form.rows[i][k == 0 ? 0 : 2 * k - 1] = value.real();
      if (k > 0) form.rows[i][2 * k] = value.imag();
    }
  }
  return form;
}

const BezierForm& power_form(int degree) { return power_forms[degree]; }

const BezierForm& bezier_form(const Spans& spans, std::size_t segment) {
  if (!spans.trigonometric()) return power_forms[4];
  // Nearly every segment spans the same angle as the last one asked for.
  thread_local BezierForm form;
  thread_local double form_angle = 0;
  const double angle = spans.frequency * spans.width(segment);
  const int highest = static_cast<int>(spans.terms / 2);
  if (angle != form_angle || form.degree != 2 * highest) {
    form = harmonic_form(highest, angle, false);
    form_angle = angle;
  }
  return form;
}

Arc arc_of(const CurveData& data, std::size_t segment, int order, Point origin) {
  const bool trigonometric = data.spans.trigonometric();
  std::array<Vector, max_terms> a{};
  std::copy_n(data.segment(segment), data.spans.terms, a.begin());
  a[0] -= origin;
  for (int step = 0; step < order; ++step) {
    if (trigonometric) {
      a = {Vector{}, a[2], -a[1], 2 * a[4], -2 * a[3], 3 * a[6], -3 * a[5]};
    } else {
      a = {a[1], 2 * a[2], 3 * a[3], 4 * a[4]};
    }
  }
  const BezierForm& form = trigonometric ? bezier_form(data.spans, segment) : power_forms[4 - order];
  Arc arc{form.degree, {}, {}};
  for (int i = 0; i <= form.degree; ++i) {
    for (int k = trigonometric ? form.degree : i; k >= 0; --k) arc.weighted[i] += form.rows[i][k] * a[k];
    arc.weights[i] = form.rows[i][0];
  }
  return arc;
}

double t_of_arc(const Spans& spans, std::size_t segment, double s) {
  if (!spans.trigonometric() || s == 0 || s == 1) return s;
  const double angle = spans.frequency * spans.width(segment);
  return std::clamp(0.5 + 2 * std::atan((2 * s - 1) * std::tan(angle / 4)) / angle, 0.0, 1.0);
}

double arc_of_t(const Spans& spans, std::size_t segment, double t) {
  if (!spans.trigonometric() || t == 0 || t == 1) return t;
  const double angle = spans.frequency * spans.width(segment);
  return 0.5 + std::tan(angle * (t - 0.5) / 2) / (2 * std::tan(angle / 4));
}

}  // namespace shapespline::detail
