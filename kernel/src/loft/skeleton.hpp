#pragma once

#include "loft/guides.hpp"
#include "loft/rows.hpp"

namespace shapespline::detail {

/// Sections on shared knots, and how they got there.
struct Skeleton {
  Rows rows;
  Match match = Match::parameter;
  std::vector<char> reversed;
  std::vector<double> starts;  ///< The share of v at which each has the point that it was given from.
  bool has_tail = false;       ///< The seam is a trailing edge,
  bool blunt = false;          ///< and the last segment its base.
  std::vector<double> guides;  ///< The v of each.
};

/// By the matching that `options` ask for, which must be set.
[[nodiscard]] Skeleton skeleton_of(std::span<const Curve> sections, const std::vector<Crossings>& guides,
                                   const LoftOptions& options);

}  // namespace shapespline::detail
