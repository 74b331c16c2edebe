#pragma once

#include <cstddef>

#include "core/curve_data.hpp"

namespace shapespline::detail {

/// The one path by which callers get points and derivatives. It allocates nothing, and a result does not depend on
/// its neighbours in the batch.
void evaluate(const CurveData& data, const double* parameters, std::size_t count, int order, Vector* results);

}  // namespace shapespline::detail
