// Blades and hulls as they are published: sections sampled from formulas, so that the true volume is known.
//
// Points do not say what lies between them, so the volume may be off by an amount that follows from the sampling, and
// never from a result. It is the sum of:
//   - the volume between the true shape and straight lines through the points, round the sections and from one to the
//     next, without signs. blades.cpp and hulls.cpp say what share of that they allow;
//   - the area of the skin, times half the last printed digit and the loft's stated tolerance.
#pragma once

#include "campaign/parts.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/loft.hpp"
#include "support/random.hpp"

namespace campaign {

struct Published {
  std::string operation;
  std::string variety;
  shapespline::Grid sections;
  std::optional<shapespline::Coordinate> mirror;
  std::optional<int> decimals;  ///< What the points are rounded to; negative for tens and so on.
  KnownVolume volume;           ///< Allowing for the sampling only.
  double skin = 0;              ///< Its area, roughly.
};

[[nodiscard]] Published random_blade(std::uint64_t seed);
[[nodiscard]] Published random_hull(std::uint64_t seed);

/// Rounds the points, and lofts them as the command does with its default options.
[[nodiscard]] Part part_of(Published published);

/// From 1 mm to 100 m.
[[nodiscard]] double random_length(support::Random& random);

/// `steps` + 1 values from 0 to 1. Each inner one is moved by up to `jitter` of a step.
[[nodiscard]] std::vector<double> shares(support::Random& random, int steps, double jitter);

/// Takes each axis to some axis, either way.
[[nodiscard]] shapespline::Transform random_axes(support::Random& random);

/// The decimals that print `value` to so many significant digits.
[[nodiscard]] int decimals_for(double value, int digits);

}  // namespace campaign
