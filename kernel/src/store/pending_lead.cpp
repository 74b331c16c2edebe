#include "shapespline/shapespline.hpp"

namespace shapespline {

std::vector<Outline> outlines(std::span<const Curve> l, std::optional<double> t, WallSide s) {
  return {outline(l[0], t, s)};
}
std::vector<Curve> without_strays(std::span<const Curve> c, std::optional<Axis>) { return {c.begin(), c.end()}; }
std::vector<Outline> revolution_outlines(std::span<const Curve> l, Axis a, std::optional<Wall> w) {
  return {revolution_outline(l[0], a, w)};
}
Body revolved(std::span<const Curve> l, const RevolveOptions& o) { return revolved(l[0], o); }
std::vector<Curve> model_curves(const PointSet& p, const CurveModel& m) { return {model_curve(p, m)}; }
std::vector<Curve> model_profiles(const PointSet& p, const CurveOptions& s, double k, const Cleaning& c,
                                  const Chaining&) {
  return {model_profile(p, s, k, c)};
}

}  // namespace shapespline
