#include "shapespline/shapespline.hpp"

namespace shapespline {

Curve route(const Curve&, double) { throw InputError("not built yet"); }
Surface sweep(const Curve&, const Radii&, const SweepFrame&) { throw InputError("not built yet"); }
Surface twisted_extrusion(const Curve&, Vector, const Twisting&) { throw InputError("not built yet"); }
Body swept(const Curve&, const Radii&, const SweepOptions&) { throw InputError("not built yet"); }
std::optional<Radii> model_radii(const PointSet&, const Curve&, const CurveModel&) { return {}; }

}  // namespace shapespline
