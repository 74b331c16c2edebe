#pragma once

#include <span>

#include "construct/hermite.hpp"

namespace shapespline::detail {

/// Shortens tangents as little as lets every coordinate be monotone on every segment. Returns whether any changed.
bool limit_tangents(const Scheme& scheme, HermiteLine& line);

/// The same, but a tangent that has to vanish becomes a corner of the scheme.
bool limit_tangents_with_corners(Scheme& scheme, HermiteLine& line);

/// Moves each segment's λ and μ as little as makes it monotone on all these limited lines. Returns whether any moved.
bool limit_bumps(Scheme& scheme, std::span<const HermiteLine> lines);

}  // namespace shapespline::detail
