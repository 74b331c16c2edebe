// Evaluating a curve, in SIMD packs.
//
// A result is Σ weight_k · a_k over the terms of its segment. While sorted parameters stay in one segment, each lane
// takes a parameter and the coefficients are broadcast. For a single one, and for scattered ones, which are first
// located in blocks, each lane takes a coordinate. All do the same operations in the same order, so a result does not
// depend on its batch.
#include <cstring>

#include "core/curve_data.hpp"
#include "shapespline/runtime.hpp"

#ifndef SHAPESPLINE_WITH_HIGHWAY

namespace shapespline {

std::string simd_target() { return "none"; }

Vector detail::evaluate(const CurveData& data, double u, int order) { return data.at(data.spans.locate(u), order); }

detail::PointEvaluator detail::polynomial_evaluator() { return nullptr; }

void detail::evaluate(const CurveData& data, const double* parameters, std::size_t count, int order, Vector* results) {
  for (std::size_t i = 0; i < count; ++i) results[i] = evaluate(data, parameters[i], order);
}

}  // namespace shapespline

#else

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/evaluate.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace shapespline::detail {
namespace HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t max_lanes = 4;
using Tag = hn::CappedTag<double, max_lanes>;
using Pack = hn::Vec<Tag>;

/// Where a lane takes a parameter, there can be more of them.
using WideTag = hn::CappedTag<double, 2 * max_lanes>;

/// The value of each term, for each lane.
struct Weights {
  alignas(64) double of[max_terms][2 * max_lanes];
};

/// Σ (−1)ᵏ x²ᵏ / (2k + first)!, which gives the cosine and the sine to rounding up to π/2.
template <int first, class D, class V = hn::Vec<D>>
HWY_INLINE V series(D d, V square) {
  constexpr auto factors = [] {
    std::array<double, 11> values{1};
    for (int k = 1; k < 11; ++k) values[k] = -values[k - 1] / ((2 * k + first) * (2 * k + first - 1));
    return values;
  }();
  const V fourth = hn::Mul(square, square);
  V even = hn::Set(d, factors[10]);
  V odd = hn::Set(d, factors[9]);
  HWY_UNROLL(5)
  for (int k = 8; k >= 0; k -= 2) {
    even = hn::MulAdd(even, fourth, hn::Set(d, factors[k]));
    if (k > 0) odd = hn::MulAdd(odd, fourth, hn::Set(d, factors[k - 1]));
  }
  return hn::MulAdd(odd, square, even);
}

template <int order, class D, class V>
HWY_INLINE void weigh_harmonic(D d, int k, double frequency, V cosine, V sine, Weights& weights) {
  double scale = 1;
  for (int i = 0; i < order; ++i) scale *= k * frequency;
  const double cosine_sign = order == 1 || order == 2 ? -scale : scale;
  const double sine_sign = order >= 2 ? -scale : scale;
  hn::Store(hn::Mul(hn::Set(d, cosine_sign), order % 2 == 0 ? cosine : sine), d, weights.of[2 * k - 1]);
  hn::Store(hn::Mul(hn::Set(d, sine_sign), order % 2 == 0 ? sine : cosine), d, weights.of[2 * k]);
}

/// `offset` is the parameter less the segment's first knot.
template <std::size_t terms, int order, class D, class V>
HWY_INLINE void weigh(D d, V offset, V width, double frequency, Weights& weights) {
  if constexpr (terms == max_terms) {
    const V angle = hn::Mul(offset, hn::Set(d, frequency));
    const V square = hn::Mul(angle, angle);
    const V c = series<0>(d, square);
    const V s = hn::Mul(angle, series<1>(d, square));
    const V twice_c = hn::Add(c, c);
    const V c2 = hn::MulSub(twice_c, c, hn::Set(d, 1));
    const V s2 = hn::Mul(twice_c, s);
    weigh_harmonic<order>(d, 1, frequency, c, s, weights);
    weigh_harmonic<order>(d, 2, frequency, c2, s2, weights);
    weigh_harmonic<order>(d, 3, frequency, hn::MulSub(twice_c, c2, c), hn::MulSub(twice_c, s2, s), weights);
  } else {
    const V t = hn::Div(offset, width);
    V power = order == 0 ? t : hn::Set(d, 1);
    if constexpr (order > 0) {
      const V rate = hn::Div(power, width);
      for (int i = 0; i < order; ++i) power = hn::Mul(power, rate);
    }
    HWY_UNROLL(4)
    for (int k = std::max(order, 1); k < static_cast<int>(terms); ++k) {
      double falling = 1;
      for (int i = 0; i < order; ++i) falling *= k - i;
      hn::Store(hn::Mul(power, hn::Set(d, falling)), d, weights.of[k]);
      power = hn::Mul(power, t);
    }
  }
}

/// Σ weight(k) · coefficient(k), smallest terms first. Both layouts of the lanes use it, so they round alike.
template <std::size_t terms, int order, class Weight, class Coefficient>
HWY_INLINE auto sum(Weight weight, Coefficient coefficient) {
  if constexpr (terms == polynomial_terms && order == 0) {  // Horner's rule needs only the first power
    const auto t = weight(1);
    auto total = coefficient(terms - 1);
    HWY_UNROLL(4)
    for (int k = terms - 2; k >= 0; --k) total = hn::MulAdd(total, t, coefficient(k));
    return total;
  } else {
    constexpr std::size_t lowest = terms == max_terms ? 1 : std::max(order, 1);
    auto total = hn::Mul(weight(terms - 1), coefficient(terms - 1));
    HWY_UNROLL(6)
    for (std::size_t k = terms - 2; k >= lowest; --k) total = hn::MulAdd(weight(k), coefficient(k), total);
    return order == 0 ? hn::Add(total, coefficient(0)) : total;
  }
}

template <std::size_t terms, int order>
HWY_INLINE Vector on_segment(const CurveData& data, std::size_t segment, double u) {
  const Spans& spans = data.spans;
  const hn::CappedTag<double, 1> d;
  Weights weights;
  weigh<terms, order>(d, hn::Set(d, u - spans.knots[segment]), hn::Set(d, spans.width(segment)), spans.frequency,
                      weights);
  // A pack for x and y and one for z, as the caller will load them.
  const double* a = &data.coefficients[terms * segment].x;
  Vector result;
  const auto store = [&](auto tag, std::size_t axis) HWY_ATTR {
    hn::StoreU(sum<terms, order>([&](std::size_t k) HWY_ATTR { return hn::Set(tag, weights.of[k][0]); },
                                 [&](std::size_t k) HWY_ATTR { return hn::LoadU(tag, a + 3 * k + axis); }),
               tag, &result.x + axis);
  };
  const hn::CappedTag<double, 2> two;
  for (std::size_t axis = 0; axis < 2; axis += hn::Lanes(two)) store(two, axis);
  store(d, 2);
  return result;
}

template <std::size_t terms, int order>
HWY_NOINLINE Vector single(const CurveData& data, double u) {
  u = data.spans.wrapped(u);
  return on_segment<terms, order>(data, data.spans.find(u), u);
}

/// Sorted parameters from `segment` on, for as long as most segments get several. Returns how many it did. A pack that
/// leaves its segment is stored whole, and the next one starts at its first lane that was wrong.
template <std::size_t terms, int order>
HWY_INLINE std::size_t along_segments(const CurveData& data, std::size_t segment, const double* HWY_RESTRICT u,
                                      std::size_t count, double* HWY_RESTRICT out) {
  constexpr std::size_t worth_a_segment = 4;  // parameters; fewer are faster as scattered ones
  const WideTag d;
  const std::size_t lanes = hn::Lanes(d);
  const double frequency = data.spans.frequency;
  const std::size_t first = segment;
  const double* const knots = data.spans.knots.data();
  if (count == 0 || std::abs(u[0] - knots[first + 1]) > 4 * data.spans.width(first)) return 0;  // They jump about.
  std::size_t i = 0;
  for (; segment < data.spans.count() && (segment - first) * worth_a_segment <= i + worth_a_segment; ++segment) {
    const auto low = hn::Set(d, knots[segment]);
    const auto high = hn::Set(d, knots[segment + 1]);
    const auto width = hn::Sub(high, low);
    const double* HWY_RESTRICT a = &data.coefficients[terms * segment].x;
    for (;; i += lanes) {
      if (i + lanes > count) return i;
      const auto at = hn::LoadU(d, u + i);
      const auto inside = hn::And(hn::Ge(at, low), hn::Lt(at, high));
      Weights weights;
      weigh<terms, order>(d, hn::IfThenElseZero(inside, hn::Sub(at, low)), width, frequency, weights);
      const auto coordinate = [&](std::size_t axis) HWY_ATTR {
        return sum<terms, order>([&](std::size_t k) HWY_ATTR { return hn::Load(d, weights.of[k]); },
                                 [&](std::size_t k) HWY_ATTR { return hn::Set(d, a[3 * k + axis]); });
      };
      hn::StoreInterleaved3(coordinate(0), coordinate(1), coordinate(2), d, out + 3 * i);
      if (hn::AllTrue(d, inside)) continue;
      i += static_cast<std::size_t>(hn::FindFirstTrue(d, hn::Not(inside)));
      break;
    }
  }
  return i;
}

constexpr std::size_t block = 64;

/// Where a block of parameters lie.
struct Places {
  alignas(32) double offsets[block];
  alignas(32) double widths[block];
  std::size_t segments[block];
};

HWY_NOINLINE void place_singly(const Spans& spans, const double* u, std::size_t from, std::size_t to, Places& places) {
  for (std::size_t i = from; i < to; ++i) {
    const double at = spans.wrapped(u[i]);
    places.segments[i] = spans.find(at);
    places.offsets[i] = at - spans.knots[places.segments[i]];
    places.widths[i] = spans.width(places.segments[i]);
  }
}

/// Guesses that each parameter is inside the domain and at most one knot into its bucket, which needs no branch, and
/// then checks the guesses. Each step has a loop of its own, so that the loads of many parameters overlap.
HWY_NOINLINE void place(const Spans& spans, const double* HWY_RESTRICT u, std::size_t count, Places& places) {
  const Tag d;
  const hn::Rebind<std::int32_t, Tag> whole;
  const std::size_t lanes = hn::Lanes(d);
  const std::size_t packed = count - count % lanes;
  const double* HWY_RESTRICT knots = spans.knots.data();
  const std::uint32_t* HWY_RESTRICT firsts = spans.buckets.data();
  const Pack start = hn::Set(d, spans.knots.front());
  const Pack end = hn::Set(d, spans.knots.back());
  const Pack scale = hn::Set(d, spans.bucket_scale);

  alignas(32) double inside[block];
  alignas(32) std::int32_t buckets[block];
  for (std::size_t i = 0; i < packed; i += lanes) {
    const Pack given = hn::LoadU(d, u + i);
    const Pack at = hn::IfThenElse(hn::And(hn::Ge(given, start), hn::Lt(given, end)), given, start);
    hn::Store(at, d, inside + i);
    hn::Store(hn::DemoteTo(whole, hn::Mul(hn::Sub(at, start), scale)), whole, buckets + i);
  }
  alignas(32) double ends[2 * block];
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < packed; ++i) {
    const std::size_t first = firsts[buckets[i]];
    const std::size_t segment = first + static_cast<std::size_t>(inside[i] >= knots[first + 1]);
    places.segments[i] = segment;
    std::memcpy(ends + 2 * i, knots + segment, 2 * sizeof(double));
  }
  for (std::size_t i = 0; i < packed; i += lanes) {
    const Pack at = hn::LoadU(d, u + i);
    Pack low;
    Pack high;
    hn::LoadInterleaved2(d, ends + 2 * i, low, high);
    hn::Store(hn::Sub(at, low), d, places.offsets + i);
    hn::Store(hn::Sub(high, low), d, places.widths + i);
    if (!hn::AllTrue(d, hn::And(hn::Ge(at, low), hn::Lt(at, high)))) place_singly(spans, u, i, i + lanes, places);
  }
  if (packed == count) return;
  hn::Store(hn::Zero(d), d, places.offsets + packed);
  hn::Store(hn::Set(d, 1), d, places.widths + packed);
  place_singly(spans, u, packed, count, places);
}

/// Up to a block of parameters from any segments: a lane for each coordinate. Returns the last one's segment.
/// `count` is whole packs, unless it is all the `room` that is left.
template <std::size_t terms, int order>
HWY_INLINE std::size_t scattered(const CurveData& data, const double* HWY_RESTRICT u, std::size_t count,
                                 std::size_t room, double* HWY_RESTRICT out) {
  const Tag d;
  const std::size_t lanes = hn::Lanes(d);
  Places places;
  place(data.spans, u, count, places);

  const double* HWY_RESTRICT coefficients = &data.coefficients.data()->x;
  for (std::size_t first = 0; first < count; first += lanes) {
    if (first + 2 * block + max_lanes < room) {  // these results' memory arrives while the next block is placed
      hwy::Prefetch(out + 3 * (first + 2 * block));
      hwy::Prefetch(out + 3 * (first + 2 * block) + 8);
    }
    Weights weights;
    weigh<terms, order>(d, hn::Load(d, places.offsets + first), hn::Load(d, places.widths + first),
                        data.spans.frequency, weights);
    const auto store = [&](std::size_t lane, double* to) HWY_ATTR {
      const double* a = coefficients + 3 * terms * places.segments[first + lane];
      for (std::size_t axis = 0; axis < 3; axis += lanes) {
        hn::StoreU(sum<terms, order>([&](std::size_t k) HWY_ATTR { return hn::Set(d, weights.of[k][lane]); },
                                     [&](std::size_t k) HWY_ATTR { return hn::LoadU(d, a + 3 * k + axis); }),
                   d, to + axis);
      }
    };
    // A pack may spill one double into the next result, which is written later. The very last has none to spill into.
    if (first + lanes < room) {
      for (std::size_t lane = 0; lane < lanes; ++lane) store(lane, out + 3 * (first + lane));
      continue;
    }
    for (std::size_t lane = 0; lane < lanes && first + lane < count; ++lane) {
      alignas(32) double result[max_lanes];
      store(lane, result);
      std::copy_n(result, 3, out + 3 * (first + lane));
    }
  }
  return places.segments[count - 1];
}

template <std::size_t terms, int order>
void run(const CurveData& data, const double* u, std::size_t count, double* out) {
  bool dense = true;  // whether the last parameters came in order, so that the next are likely to
  for (std::size_t done = 0; done < count;) {
    const std::size_t step = std::min(dense ? max_lanes : block, count - done);
    const std::size_t segment = scattered<terms, order>(data, u + done, step, count - done, out + 3 * done);
    done += step;
    const std::size_t along = along_segments<terms, order>(data, segment, u + done, count - done, out + 3 * done);
    done += along;
    dense = along >= block / 2;
  }
}

void evaluate_packs(const CurveData& data, const double* u, std::size_t count, int order, double* out) {
  using Run = void (*)(const CurveData&, const double*, std::size_t, double*);
  static constexpr Run runs[2][4] = {{run<5, 0>, run<5, 1>, run<5, 2>, run<5, 3>},
                                     {run<7, 0>, run<7, 1>, run<7, 2>, run<7, 3>}};
  runs[data.spans.trigonometric() ? 1 : 0][order](data, u, count, out);
}

Vector polynomial_point(const CurveData& data, double u) {
  std::size_t segment = 0;
  return data.spans.find_at_once(u, segment) ? on_segment<5, 0>(data, segment, u) : single<5, 0>(data, u);
}

PointEvaluator choose_polynomial_point() { return polynomial_point; }

Vector evaluate_one(const CurveData& data, double u, int order) {
  using Single = Vector (*)(const CurveData&, double);
  static constexpr Single singles[2][4] = {{single<5, 0>, single<5, 1>, single<5, 2>, single<5, 3>},
                                           {single<7, 0>, single<7, 1>, single<7, 2>, single<7, 3>}};
  return singles[data.spans.trigonometric() ? 1 : 0][order](data, u);
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace HWY_NAMESPACE
}  // namespace shapespline::detail
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shapespline {
namespace detail {

HWY_EXPORT(evaluate_packs);
HWY_EXPORT(evaluate_one);
HWY_EXPORT(choose_polynomial_point);
HWY_EXPORT(target_name);

PointEvaluator polynomial_evaluator() { return HWY_DYNAMIC_DISPATCH(choose_polynomial_point)(); }

Vector evaluate(const CurveData& data, double u, int order) {
  return HWY_DYNAMIC_DISPATCH(evaluate_one)(data, u, order);
}

void evaluate(const CurveData& data, const double* parameters, std::size_t count, int order, Vector* results) {
  static_assert(sizeof(Vector) == 3 * sizeof(double));
  HWY_DYNAMIC_DISPATCH(evaluate_packs)(data, parameters, count, order, reinterpret_cast<double*>(results));
}

static const char* dispatched_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

}  // namespace detail

std::string simd_target() { return detail::dispatched_target(); }

}  // namespace shapespline
#endif

#endif
