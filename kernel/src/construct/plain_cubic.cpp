// The default curve in three passes: the knots, the elimination of spline/hermite.cpp, and its back-substitution with
// the terms. The general way takes a dozen, and over twice the time. A lane takes a coordinate. Each pivot is the
// quotient of two leading minors, whose recurrence has no division to wait for. Unusual points go the general way.
#include "construct/resolve.hpp"
#include "shapespline/runtime.hpp"

#ifndef SHAPESPLINE_WITH_HIGHWAY

bool shapespline::detail::plain_cubic(std::span<const Point> /*points*/, CurveData& /*data*/) { return false; }

#else

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "construct/plain_cubic.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shapespline::detail {
namespace HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, 4>;
using Pack = hn::Vec<Tag>;

/// The fourth lane is whatever follows `v`, so something must.
HWY_INLINE Pack load(const Vector& v) { return hn::LoadU(Tag(), &v.x); }
/// Spoils the x of the next vector.
HWY_INLINE void store(Pack pack, Vector& v) { hn::StoreU(pack, Tag(), &v.x); }
HWY_INLINE Pack times(double factor, Pack pack) { return hn::Mul(hn::Set(Tag(), factor), pack); }

HWY_INLINE Pack pack_of(Vector v) {
  const std::array padded{v, Vector{}};
  return hn::IfThenElseZero(hn::FirstN(Tag(), 3), load(padded[0]));
}

HWY_INLINE Vector vector_of(Pack pack) {
  std::array<Vector, 2> padded;
  store(pack, padded[0]);
  return padded[0];
}

/// Centripetal ones. False if points may repeat, or are out of range.
HWY_INLINE bool lay_knots(std::span<const Point> points, std::vector<double>& knots) {
  const Tag d;
  const std::size_t n = points.size() - 1;
  knots.resize(n + 1);
  Pack low = pack_of(points[n]);
  Pack high = low;
  double least = infinity;
  for (std::size_t i = 0; i < n; ++i) {
    low = hn::Min(low, load(points[i]));
    high = hn::Max(high, load(points[i]));
    knots[i + 1] = squared_norm(points[i] - points[i + 1]);
    least = std::min(least, knots[i + 1]);
  }
  std::size_t i = 1;
  for (; i + 4 <= n + 1; i += 4) hn::StoreU(hn::Sqrt(hn::Sqrt(hn::LoadU(d, &knots[i]))), d, &knots[i]);
  for (; i <= n; ++i) knots[i] = std::sqrt(std::sqrt(knots[i]));
  double sum = 0;
  for (double& knot : knots) knot = sum += knot;
  const double reach = norm(vector_of(low)) + norm(vector_of(high));
  const double repeat = std::max(2 * same_point * distance(vector_of(low), vector_of(high)), smallest_number);
  return std::isfinite(sum) && 2 * reach < largest_number && least > repeat * repeat;
}

bool build_plain_cubic(std::span<const Point> points, CurveData& data) {
  const Tag d;
  if (hn::Lanes(d) < 4 || !lay_knots(points, data.spans.knots)) return false;
  const Spans& spans = data.spans;
  const std::size_t n = spans.count();
  const auto slope = [&](std::size_t i) { return (1 / spans.width(i)) * (points[i + 1] - points[i]); };
  const Row first = not_a_knot_row(spans.width(0), slope(0), spans.width(1), slope(1));
  const Row last = not_a_knot_row(spans.width(n - 1), slope(n - 1), spans.width(n - 2), slope(n - 2));
  data.allocate();
  Vector* const terms = data.segment(0);
  const double* const knots = spans.knots.data();
  const Pack end = pack_of(points[n]);
  const auto point = [&](std::size_t i) HWY_ATTR { return hn::IfThenElseZero(hn::FirstN(d, 3), load(points[i])); };

  // Until their turn comes, a segment's terms hold its first row: the right side, and then what is above the diagonal.
  double above = 1 / first.diagonal * first.above;
  Pack right = times(1 / first.diagonal, pack_of(first.right));
  double leading = first.diagonal;  // minor
  double coupled = first.above;     // the minor before, times what is above the diagonal
  Pack here = point(1);
  Pack behind = times(3, pack_of(slope(0)));
  for (std::size_t i = 1;; ++i) {
    Vector* a = terms + polynomial_terms * (i - 1);
    store(right, a[0]);
    a[2].x = above;
    if (i == n) break;
    const double before = knots[i] - knots[i - 1];
    const double after = knots[i + 1] - knots[i];
    const Pack next = i + 1 < n ? point(i + 1) : end;
    const Pack ahead = times(3, times(1 / after, hn::Sub(next, here)));
    if (!(leading > smallest_number && leading < largest_number)) coupled /= std::exchange(leading, 1);
    const double earlier = std::exchange(leading, 2 * (after + before) * leading - after * coupled);
    const double scale = earlier / leading;
    coupled = earlier * before;
    above = scale * before;
    right = times(scale, hn::Sub(hn::Add(times(after, behind), times(before, ahead)), times(after, right)));
    here = next;
    behind = ahead;
  }
  right = times(1 / (last.diagonal - last.above * above), hn::Sub(pack_of(last.right), times(last.above, right)));

  Pack low = point(0);
  Pack high = low;
  for (std::size_t i = n; i-- > 0;) {
    Vector* a = terms + polynomial_terms * i;
    const double h = knots[i + 1] - knots[i];
    const Pack t1 = times(h, right);
    right = hn::Sub(load(a[0]), times(a[2].x, right));
    const Pack t0 = times(h, right);
    const Pack start = point(i);
    const Pack chord = hn::Sub(here, start);
    const Pack square = hn::Sub(hn::Sub(times(3, chord), times(2, t0)), t1);
    const Pack cube = hn::Sub(hn::Add(t0, t1), times(2, chord));
    store(start, a[0]);
    store(t0, a[1]);
    store(square, a[2]);
    store(cube, a[3]);  // Its fourth lane is 0, as the last term is.
    const Pack middle = hn::Add(start, times(0.5, hn::Add(t0, times(0.5, hn::Add(square, times(0.5, cube))))));
    low = hn::Min(low, hn::Min(start, middle));
    high = hn::Max(high, hn::Max(start, middle));
    here = start;
  }
  Box box{vector_of(low), vector_of(high)};
  box.add(data.at({n - 1, 1}));
  data.size = box.diagonal();
  data.is_cubic = true;
  return true;
}

}  // namespace HWY_NAMESPACE
}  // namespace shapespline::detail
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shapespline::detail {

HWY_EXPORT(build_plain_cubic);

bool plain_cubic(std::span<const Point> points, CurveData& data) {
  return points.size() >= 4 && points.size() <= max_points && HWY_DYNAMIC_DISPATCH(build_plain_cubic)(points, data);
}

}  // namespace shapespline::detail
#endif

#endif
