#include "shapespline/measured.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {

std::optional<CleaningReport> cleaning_report(const Curve& curve) { return detail::data_of(curve).cleaning; }
std::optional<CleaningReport> cleaning_report(const Surface& surface) { return detail::data_of(surface).cleaning; }
std::optional<CurveOptions> options_of(const Curve& curve) { return detail::data_of(curve).recipe; }

}  // namespace shapespline
