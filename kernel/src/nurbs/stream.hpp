#pragma once

#include <functional>

#include "shapespline/nurbs.hpp"

namespace shapespline::detail {

/// Gives the basis of the exact form of `curve` to `begin`, and each pole in turn with its weight to `add`, so that the
/// poles are never held twice. Calls neither unless that form is rational.
void stream_exact_form(const Curve& curve, const std::function<void(const NurbsBasis&)>& begin,
                       const std::function<void(Point, double)>& add);

}  // namespace shapespline::detail
