#pragma once

#include <optional>
#include <string>

#include "shapespline/surface.hpp"

namespace shapespline::detail::cloud {

/// A warning if the surface through this grid would mostly follow noise.
[[nodiscard]] std::optional<std::string> ripple_warning(const Grid& grid);

}  // namespace shapespline::detail::cloud
