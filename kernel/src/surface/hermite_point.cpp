// One point of the default surface: `SurfaceData::at` written out, so that nothing passes through memory. One pack
// holds x and y and another z, so that none reads past an entry of the net.
#include "surface/surface_data.hpp"

#ifndef SHAPESPLINE_WITH_HIGHWAY

namespace shapespline::detail {

Point hermite_point(const SurfaceData& data, double u, double v) {
  return data.origin + data.at(data.u.spans.locate(u), data.v.spans.locate(v));
}

}  // namespace shapespline::detail

#else

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "surface/hermite_point.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shapespline::detail {
namespace HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE std::array<double, 4> weights_at(const Direction& direction, std::size_t segment, double u) {
  const double h = direction.spans.width(segment);
  const double offset = u - direction.spans.knots[segment];
  const double t = offset / h;
  const double s = 1 - t;
  double end = t * t * (3 - 2 * t);
  double leaving = offset * s * s;
  double arriving = -offset * t * s;
  if (direction.mu.is_set() || direction.lambda.is_set()) {
    const double bump = (t * s) * (t * s);
    end -= direction.lambda[segment] * bump;
    leaving += direction.mu[segment] * h * bump;
    arriving -= direction.mu[segment] * h * bump;
  }
  return {1 - end, end, leaving, arriving};
}

HWY_INLINE Point on_patch(const SurfaceData& data, std::size_t i, std::size_t j, double u, double v) {
  const std::array<double, 4> across = weights_at(data.u, i, u);
  const std::array<double, 4> along = weights_at(data.v, j, v);
  const auto& rows = data.u.entries[i];
  const auto& columns = data.v.entries[j];
  const std::size_t length = data.v.size();
  const hn::CappedTag<double, 2> two;
  const hn::CappedTag<double, 1> one;
  constexpr std::size_t lanes = hn::MaxLanes(two);
  Point result;
  const auto store = [&](auto d, std::size_t axis) HWY_ATTR {
    auto sum = hn::Zero(d);
    HWY_UNROLL(4)
    for (std::size_t a = 0; a < 4; ++a) {
      const Vector* line = &data.net[rows[a] * length];
      const auto entry = [&](std::size_t b) HWY_ATTR { return hn::LoadU(d, &line[columns[b]].x + axis); };
      auto row = hn::Mul(hn::Set(d, along[3]), entry(3));
      HWY_UNROLL(3)
      for (std::size_t b = 0; b < 3; ++b) row = hn::MulAdd(hn::Set(d, along[b]), entry(b), row);
      sum = hn::MulAdd(hn::Set(d, across[a]), row, sum);
    }
    hn::StoreU(hn::Add(sum, hn::LoadU(d, &data.origin.x + axis)), d, &result.x + axis);
  };
  for (std::size_t axis = 0; axis < 2; axis += lanes) store(two, axis);
  store(one, 2);
  return result;
}

HWY_NOINLINE Point point_anywhere(const SurfaceData& data, double u, double v) {
  u = data.u.spans.wrapped(u);
  v = data.v.spans.wrapped(v);
  return on_patch(data, data.u.spans.find(u), data.v.spans.find(v), u, v);
}

Point point_of(const SurfaceData& data, double u, double v) {
  std::size_t i = 0;
  std::size_t j = 0;
  if (!data.u.spans.find_at_once(u, i) || !data.v.spans.find_at_once(v, j)) return point_anywhere(data, u, v);
  return on_patch(data, i, j, u, v);
}

}  // namespace HWY_NAMESPACE
}  // namespace shapespline::detail
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shapespline::detail {

HWY_EXPORT(point_of);

Point hermite_point(const SurfaceData& data, double u, double v) { return HWY_DYNAMIC_DISPATCH(point_of)(data, u, v); }

}  // namespace shapespline::detail
#endif

#endif
