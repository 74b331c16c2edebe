#include "core/bernstein.hpp"
#include "core/quadrature.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace {

/// The length of one segment up to `t`.
double segment_length(const detail::CurveData& data, std::size_t segment, double t, double accuracy) {
  const Vector* a = data.segment(segment);
  const double width = data.spans.width(segment);
  const bool trigonometric = data.spans.trigonometric();
  const auto speed = [&](double at) {
    return trigonometric ? width * norm(data.at({segment, at}, 1))
                         : norm(a[1] + at * (2 * a[2] + at * (3 * a[3] + at * 4 * a[4])));
  };

  // The speed has a kink where the curve stops, and a rule can miss one near its end. A segment whose velocity always
  // points forwards has none; any other is cut at the extremes of its speed.
  const detail::Arc velocity = detail::arc_of(data, segment, 1);
  const Vector forwards = velocity.weighted[0] + velocity.weighted[velocity.degree];
  double from = 0;
  double length = 0;
  if (!std::all_of(&velocity.weighted[0], &velocity.weighted[velocity.degree] + 1,
                   [&](Vector v) { return dot(v, forwards) > 0; })) {
    for (const double s : detail::sign_changes(dot(velocity, detail::arc_of(data, segment, 2)))) {
      const double cut = std::min(t, detail::t_of_arc(data.spans, segment, s));
      length += detail::integrate(speed, {from, cut}, accuracy * (cut - from));
      from = cut;
    }
  }
  return length + detail::integrate(speed, {from, t}, accuracy * (t - from));
}

}  // namespace

ArcLength::ArcLength(Curve curve, Accuracy accuracy)
    : curve_(std::move(curve)),
      accuracy_(detail::accuracy_or(accuracy, 1e-9, curve_.size()) / static_cast<double>(curve_.segments() + 1)),
      lengths_(curve_.segments() + 1) {
  double lost = 0;  // compensated summation
  for (std::size_t i = 0; i < curve_.segments(); ++i) {
    const double term = segment_length(detail::data_of(curve_), i, 1, accuracy_) - lost;
    lengths_[i + 1] = std::max(lengths_[i], lengths_[i] + term);
    lost = (lengths_[i + 1] - lengths_[i]) - term;
  }
}

double ArcLength::length_at(double u) const {
  const detail::CurveData& data = detail::data_of(curve_);
  if (data.spans.inside(u) == data.spans.knots.back()) return total();
  const auto [segment, t] = data.spans.locate(u);
  return lengths_[segment] + segment_length(data, segment, t, accuracy_);
}

double ArcLength::parameter_at(double length) const {
  const detail::CurveData& data = detail::data_of(curve_);
  const double slack = accuracy_ * static_cast<double>(lengths_.size()) + 1e-14 * total();
  if (!(length >= -slack && length <= total() + slack)) {
    throw InputError("there is no point at length " + to_text(length, 0) + "; the curve is " + to_text(total(), 0) +
                     " long");
  }
  if (length >= total()) return data.spans.knots.back();
  const std::size_t segment = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, length) - lengths_.begin() - 1;
  const auto excess = [&](double t) {
    return lengths_[segment] - length + segment_length(data, segment, t, accuracy_);
  };
  return data.spans.parameter({segment, detail::solve(excess, {0, 1})});
}

double arc_length(const Curve& curve, Accuracy accuracy) { return ArcLength(curve, accuracy).total(); }

double parameter_at_length(const Curve& curve, double length, Accuracy accuracy) {
  return ArcLength(curve, accuracy).parameter_at(length);
}

}  // namespace shapespline
