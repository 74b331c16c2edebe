#pragma once

#include "core/lazy.hpp"
#include "core/segment.hpp"
#include "shapespline/cleaning_report.hpp"

namespace shapespline::detail {

class BoxTree;

struct CurveData {
  Spans spans;
  /// `spans.terms` per segment, then one spare so that four doubles can be loaded from any of them.
  std::vector<Vector> coefficients;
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

  void allocate() { coefficients.resize(spans.count() * spans.terms + 1); }
  [[nodiscard]] const Vector* segment(std::size_t i) const { return &coefficients[i * spans.terms]; }
  [[nodiscard]] Vector* segment(std::size_t i) { return &coefficients[i * spans.terms]; }

  [[nodiscard]] Vector combine(std::size_t i, const Terms& weights) const {
    const Vector* a = segment(i);
    Vector sum;
    for (std::size_t k = spans.terms; k-- > 0;) sum += weights[k] * a[k];
    return sum;
  }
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

[[nodiscard]] inline const CurveData& data_of(const Curve& curve) { return Access::data(curve); }

/// Indexes and measures `data`, and checks that it is finite. Without points, it takes its joints as them.
[[nodiscard]] Curve finish(CurveData data);

/// An EH curve that holds these segments as they are.
[[nodiscard]] CurveData hermite_data(const std::vector<HermiteSegment>& segments, std::vector<double> knots,
                                     bool closed);

/// The unit tangent, or its limit from inside the segment where the speed is zero.
[[nodiscard]] Vector unit_tangent(const CurveData& data, Location at);

/// The one path by which callers get points and derivatives. It allocates nothing, and a result does not depend on
/// its neighbours in the batch.
void evaluate(const CurveData& data, const double* parameters, std::size_t count, int order, Vector* results);

}  // namespace shapespline::detail
