#include "core/curve_data.hpp"
#include "shapespline/measured.hpp"

namespace shapespline {

std::optional<CleaningReport> cleaning_report(const Curve& curve) { return detail::data_of(curve).cleaning; }
std::optional<CurveOptions> options_of(const Curve& curve) { return detail::data_of(curve).recipe; }

}  // namespace shapespline
