// What the integrals along edges (measure.cpp) and over patches (measure_patches.cpp) share.
#pragma once

#include "body/body_data.hpp"
#include "body/pieces.hpp"
#include "core/parallel.hpp"

namespace shapespline::detail {

/// Where the coarse rule is this close, the fine one, of nearly twice its degree, is good to about 1e-12.
inline constexpr double coarse_accuracy = 1e-8;
/// Of the size squared: the noise in the area of a span, which a sliver has nothing but.
inline constexpr double area_noise = 1e-15;

inline double disagreement(const Integrals& a, const Integrals& b, double size) {
  return std::abs(a.area - b.area) + std::abs(a.volume - b.volume) / size;
}

/// The value of a polynomial, and its derivative.
inline std::array<Weighted, 2> horner(const Powers& powers, std::size_t order, double t) {
  std::array<Weighted, 2> result{powers[order - 1], Weighted{}};
  auto& [value, rate] = result;
  for (std::size_t k = order - 1; k-- > 0;) {
    rate = {t * rate.point + value.point, t * rate.weight + value.weight};
    value = {t * value.point + powers[k].point, t * value.weight + powers[k].weight};
  }
  return result;
}

/// The sum of work(i) over `count` spans, on several threads if there are many, in an order that is always the same.
template <class Work, class Sum = std::invoke_result_t<Work, std::size_t>>
Sum over_spans(std::size_t count, std::size_t cost, const Work& work) {
  constexpr std::size_t worth_a_thread = 512;  // spans
  const std::size_t block = 1 + worth_a_thread / cost;
  std::vector<Sum> sums((count + block - 1) / block);
  for_ranges(sums.size(), 1, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first * block; i < std::min(count, last * block); ++i) sums[i / block].add(1, work(i));
  });
  Sum total;
  for (const Sum& sum : sums) total.add(1, sum);
  return total;
}

[[nodiscard]] Integrals over_patches(const NurbsSurface& face, Point origin, double size);

}  // namespace shapespline::detail
