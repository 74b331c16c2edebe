#pragma once

#include "measured/settle.hpp"

namespace shapespline::detail {

/// Takes out of a planar fit the changes of side that it can do without, and keeps it within its tolerances.
void remove_needless_inflections(CubicFit& fit, Settler& settler);

}  // namespace shapespline::detail
