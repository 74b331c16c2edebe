#include "shapespline/shapespline.hpp"

namespace shapespline {

Curve route(const Curve&, double) { throw InputError("not built yet"); }
Surface sweep(const Curve&, const Radii&, const SweepFrame&) { throw InputError("not built yet"); }
Body swept(const Curve&, const Radii&, const SweepOptions&) { throw InputError("not built yet"); }
Body swept(const Curve& p, std::span<const Curve> l, const SweepOptions& o) { return swept(p, l[0], o); }
Body extruded(std::span<const Curve> l, double d, const ExtrudeOptions& o) { return extruded(l[0], d, o); }
std::optional<Radii> model_radii(const PointSet&, const Curve&, const CurveModel&) { return {}; }

}  // namespace shapespline
