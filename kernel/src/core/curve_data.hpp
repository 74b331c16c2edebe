#pragma once

#include <utility>

#include "core/deferred_terms.hpp"
#include "core/lazy.hpp"
#include "core/segment.hpp"
#include "shapespline/cleaning_report.hpp"

namespace shapespline::detail {

class BoxTree;
struct CurveData;

using PointEvaluator = Vector (*)(const CurveData& data, double u);

struct CurveData {
  Spans spans;
  /// `spans.terms` per segment, then one spare so that four doubles can be loaded from any of them.
  mutable std::vector<Vector> coefficients;
  /// While this waits, there are no coefficients. `data_of` writes them out, so only `finish` and nurbs/ meet that.
  DeferredTerms deferred;
  Family family = Family::eh;
  std::vector<Point> points;
  /// The options that rebuild it from `points`. Curves made from other curves have none.
  std::optional<CurveOptions> recipe;
  /// A Catmull-Rom curve keeps its α as μ = −2α.
  PerSegment lambda;
  PerSegment mu;
  double alpha_b = 0;
  std::optional<std::size_t> abscissa;  ///< The coordinate that is the parameter.
  double size = 0;
  std::vector<std::string> warnings;
  Lazy<BoxTree> tree;
  std::optional<CleaningReport> cleaning;
  /// Each corner parts it, sharp or not, and a piece that is straight or circular stands for an exact line or arc.
  bool pieced = false;
  bool is_cubic = false;  ///< Known to have no fourth power, so that nothing need look for one.
  /// If set, `evaluate` for one point. That takes less time than choosing the way to it for each call would.
  PointEvaluator point_at = nullptr;

  void allocate() { coefficients.resize(spans.count() * spans.terms + 1); }
  [[nodiscard]] const Vector* segment(std::size_t i) const { return &coefficients[i * spans.terms]; }
  [[nodiscard]] Vector* segment(std::size_t i) { return &coefficients[i * spans.terms]; }

  [[nodiscard]] Vector combine(const Vector* a, const Terms& weights) const {
    Vector sum;
    for (std::size_t k = spans.terms; k-- > 0;) sum += weights[k] * a[k];
    return sum;
  }
  [[nodiscard]] Vector combine(std::size_t i, const Terms& weights) const { return combine(segment(i), weights); }
  /// The scalar formula, for algorithms that already know their segment.
  [[nodiscard]] Vector at(Location where, int order = 0) const {
    return combine(where.segment, spans.basis(where, order));
  }
};

/// The way in and out of the public handles.
struct Access {
  template <class Handle>
  static const auto& data(const Handle& handle) {
    return *handle.data_;
  }
  template <class Handle, class Data>
  static Handle wrap(Data data) {
    return Handle(std::make_shared<const Data>(std::move(data)));
  }
};

[[nodiscard]] inline const CurveData& data_of(const Curve& curve) {
  const CurveData& data = Access::data(curve);
  if (data.deferred.is_waiting()) data.deferred.write_out(data.spans, data.coefficients);
  return data;
}

/// The terms of one segment at a time, which leaves deferred ones as they are.
class SegmentReader {
 public:
  explicit SegmentReader(const CurveData& data) : data_(data), source_(data.deferred.source()) {}

  /// Good until the next call.
  [[nodiscard]] const Vector* operator()(std::size_t segment) {
    if (!source_) return data_.segment(segment);
    if (std::exchange(held_, segment) != segment) (*source_)(segment, terms_.data());
    return terms_.data();
  }

 private:
  const CurveData& data_;
  std::shared_ptr<const DeferredTerms::Source> source_;
  std::size_t held_ = SIZE_MAX;
  std::array<Vector, max_terms> terms_;
};

/// Indexes and measures `data`, and checks that it is finite. Without points, it takes its joints as them.
[[nodiscard]] Curve finish(CurveData data);
/// The same for `data` that has its points and its size.
[[nodiscard]] Curve finish_measured(CurveData&& data);

/// An EH curve that holds these segments as they are.
[[nodiscard]] CurveData hermite_data(const std::vector<HermiteSegment>& segments, std::vector<double> knots,
                                     bool closed);

/// The unit tangent, or its limit from inside the segment where the speed is zero.
[[nodiscard]] Vector unit_tangent(const CurveData& data, Location at);

/// The one path by which callers get points and derivatives. It allocates nothing, and a result does not depend on
/// its neighbours in the batch.
void evaluate(const CurveData& data, const double* parameters, std::size_t count, int order, Vector* results);
[[nodiscard]] Vector evaluate(const CurveData& data, double u, int order);
/// For `CurveData::point_at` of a polynomial curve, in the instruction set that is in use. Null without SIMD.
[[nodiscard]] PointEvaluator polynomial_evaluator();

}  // namespace shapespline::detail
