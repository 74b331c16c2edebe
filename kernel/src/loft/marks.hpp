// Ascending lists of places on a section, and how they pass from one section to the next.
#pragma once

#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// Shares of a section's length: features of neighbours are one if they are this near.
inline constexpr double feature_reach = 0.1;

/// The i for which `at` is from mark i to mark i + 1; the outer ones reach on.
[[nodiscard]] inline std::size_t stretch_of(const std::vector<double>& marks, double at) {
  return std::upper_bound(marks.begin() + 1, marks.end() - 1, at) - marks.begin() - 1;
}

/// `at` on the piecewise linear map from one ascending list to another.
[[nodiscard]] inline double carried(double at, const std::vector<double>& from, const std::vector<double>& to) {
  const std::size_t j = stretch_of(from, at);
  return Interval{to[j], to[j + 1]}.at((at - from[j]) / (from[j + 1] - from[j]));
}

/// The index of the mark that is nearest to `at`.
[[nodiscard]] inline std::size_t nearest_mark(const std::vector<double>& marks, double at) {
  return std::ranges::min_element(marks, {}, [&](double other) { return std::abs(other - at); }) - marks.begin();
}

/// Whether `own[i]` is the same feature as its nearest in `other`: they are near, and each other's nearest.
[[nodiscard]] inline bool has_partner(const std::vector<double>& own, std::size_t i, const std::vector<double>& other) {
  if (other.empty()) return false;
  const double partner = other[nearest_mark(other, own[i])];
  return nearest_mark(own, partner) == i && std::abs(partner - own[i]) < feature_reach;
}

/// Calls step(from, to) on each pair of neighbours, outwards from `first`.
template <class Step>
void spread(std::size_t first, std::size_t count, Step step) {
  for (std::size_t k = first + 1; k < count; ++k) step(k - 1, k);
  for (std::size_t k = first; k > 0; --k) step(k, k - 1);
}

}  // namespace shapespline::detail
