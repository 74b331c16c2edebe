#pragma once

#include "shapespline/loft.hpp"

namespace shapespline::detail {

/// The loft with `options.mirror`.
[[nodiscard]] Surface hull(std::span<const Curve> sections, const LoftOptions& options);

}  // namespace shapespline::detail
