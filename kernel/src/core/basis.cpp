#include "shapespline/basis.hpp"

#include "core/segment.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace detail {

BasisTerms eh_terms(double lambda, double mu) {
  return {{{1, 0, lambda - 3, 2 - 2 * lambda, lambda},
           {0, 0, 3 - lambda, 2 * lambda - 2, -lambda},
           {0, 1, mu - 2, 1 - 2 * mu, mu},
           {0, 0, -mu - 1, 1 + 2 * mu, -mu}}};
}

// The paper's powers of sine and cosine, rewritten as harmonics: those are closed under derivatives and shifts.
BasisTerms alpha_b_terms(double alpha) {
  const double first = (3 - 5 * alpha) / 4;
  const double second = (3 - 8 * alpha) / 4;
  const double third = (1 - 3 * alpha) / 4;
  return {{{0.25, 0, -first, -second, 0, 0, third},
           {0.25, first, 0, second, 0, third, 0},
           {0.25, 0, first, -second, 0, 0, -third},
           {0.25, -first, 0, second, 0, -third, 0}}};
}

void store_alpha_b(const BasisTerms& basis, const std::array<Point, 4>& control, Vector* coefficients) {
  // The basis sums to 1, so differences serve, and lose nothing far from the origin.
  for (std::size_t k = 0; k < max_terms; ++k) {
    coefficients[k] = basis[0][k] * (control[0] - control[1]) + basis[2][k] * (control[2] - control[1]) +
                      basis[3][k] * (control[3] - control[1]);
  }
  coefficients[0] += control[1];
}

ShapeParameters nearest_parameters(const HermiteSegment& segment) {
  constexpr double parallel = 1e-9;
  const Vector a = segment.p0 - segment.p1;
  const Vector b = segment.t0 - segment.t1;
  const Vector normal = cross(a, b);
  const double scale = squared_norm(a) + squared_norm(b);
  if (norm(normal) > parallel * scale) {
    const double area = squared_norm(normal);
    return {dot(cross(segment.bump, b), normal) / area, dot(cross(a, segment.bump), normal) / area};
  }
  if (scale == 0) return {};
  return {dot(segment.bump, a) / scale, dot(segment.bump, b) / scale};
}

}  // namespace detail

namespace {

void check_arguments(double t, int order) {
  detail::check_order(order);
  if (!(t >= 0 && t <= 1)) throw InputError("a basis function takes t from 0 to 1, not " + to_text(t));
}

std::array<double, 4> weights(const detail::BasisTerms& basis, const detail::Terms& terms, double scale) {
  std::array<double, 4> result{};
  for (std::size_t i = 0; i < 4; ++i) result[i] = scale * detail::dot(basis[i], terms);
  return result;
}

}  // namespace

std::array<double, 4> eh_basis(double lambda, double mu, double t, int order) {
  check_arguments(t, order);
  return weights(detail::eh_terms(lambda, mu), detail::powers(t, order), 1);
}

std::array<double, 4> catmull_rom_basis(double alpha, double t, int order) {
  const auto [p0, p1, t0, t1] = eh_basis(0, -2 * alpha, t, order);
  return {-t0 / 2, p0 - t1 / 2, p1 + t0 / 2, t1 / 2};
}

std::array<double, 4> alpha_b_basis(double alpha, double t, int order) {
  check_arguments(t, order);
  constexpr double quarter = detail::pi / 2;
  return weights(detail::alpha_b_terms(alpha), detail::harmonics(quarter * t, order), std::pow(quarter, order));
}

}  // namespace shapespline
