#pragma once

#include <array>

namespace shapespline {

// The four basis functions of each family at t in [0, 1], or their derivative of `order` 0 to 3.

/// Weights of four consecutive points; the segment joins the middle two. α = 0 is the cubic Catmull-Rom basis.
[[nodiscard]] std::array<double, 4> catmull_rom_basis(double alpha, double t, int order = 0);

/// Weights of the start point, end point, start derivative and end derivative. λ = μ = 0 is the cubic Hermite basis.
[[nodiscard]] std::array<double, 4> eh_basis(double lambda, double mu, double t, int order = 0);

/// Weights of four consecutive control points. None is negative exactly when α is in [0.3, 0.5].
[[nodiscard]] std::array<double, 4> alpha_b_basis(double alpha, double t, int order = 0);

}  // namespace shapespline
