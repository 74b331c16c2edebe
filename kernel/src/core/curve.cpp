#include "shapespline/curve.hpp"

#include "core/curve_data.hpp"
#include "core/parallel.hpp"

namespace shapespline {
namespace detail {

/// The largest points times the largest shape parameter.
constexpr double largest_curve = largest_number * largest_number;

Curve finish(CurveData data) {
  const std::size_t count = data.spans.count();
  const bool take_joints = data.points.empty();
  Box box;
  const bool trigonometric = data.spans.trigonometric();
  SegmentReader terms_of(data);
  Terms middle{};
  double middle_width = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (trigonometric && data.spans.width(i) != middle_width) {
      middle = data.spans.basis({i, 0.5}, 0);
      middle_width = data.spans.width(i);
    }
    const Vector* a = terms_of(i);
    const Point centre =
        trigonometric ? data.combine(a, middle) : a[0] + 0.5 * (a[1] + 0.5 * (a[2] + 0.5 * (a[3] + 0.5 * a[4])));
    if (!std::isfinite(centre.x + centre.y + centre.z)) {
      throw GeometryError(sentence("segment ", i + 1, " overflows; use smaller shape parameters or tangents"));
    }
    const Point joint = trigonometric ? a[0] + (a[1] + a[3] + a[5]) : a[0];
    box.add(centre);
    box.add(joint);
    if (take_joints) data.points.push_back(joint);
  }
  const Point end = data.combine(terms_of(count - 1), data.spans.basis({count - 1, 1}, 0));
  box.add(end);
  if (take_joints && !data.spans.closed) data.points.push_back(end);
  data.size = box.diagonal();
  data.is_cubic = false;
  return finish_measured(std::move(data));
}

Curve finish_measured(CurveData&& data) {
  if (!(data.size < largest_curve)) {
    throw GeometryError("the curve overflows; use smaller shape parameters or tangents");
  }
  if (data.size == 0) throw GeometryError("the curve is a single point; give points that differ");
  data.spans.index();
  data.point_at = data.spans.trigonometric() ? nullptr : polynomial_evaluator();
  return Access::wrap<Curve>(std::move(data));
}

CurveData hermite_data(const std::vector<HermiteSegment>& segments, std::vector<double> knots, bool closed) {
  CurveData data{.spans = {.knots = std::move(knots), .closed = closed}};
  data.allocate();
  for (std::size_t i = 0; i < segments.size(); ++i) {
    segments[i].store(data.segment(i));
    data.points.push_back(segments[i].p0);
  }
  if (!closed) data.points.push_back(segments.back().p1);
  set_shapes(data, [&](std::size_t i) { return nearest_parameters(segments[i]); });
  return data;
}

// Where the derivatives below order k vanish, r′ is r⁽ᵏ⁾ Δᵏ⁻¹/(k − 1)! nearby. So the tangent is along the first that
// does not, and against it at the end of a segment if k is even, since Δ < 0 there.
Vector unit_tangent(const CurveData& data, Location at) {
  double reach = 0;
  for (std::size_t k = 1; k < data.spans.terms; ++k) reach += norm(data.segment(at.segment)[k]);
  double scale = 1;
  for (int order = 1; order <= 4; ++order) {
    scale *= data.spans.trigonometric() ? 1 / data.spans.frequency : data.spans.width(at.segment);
    const Vector direction = data.at(at, order);
    if (norm(direction) * scale > search_noise * reach) {
      return normalized(at.t == 1 && order % 2 == 0 ? -direction : direction);
    }
  }
  return {};
}

namespace {

[[gnu::noinline]] Vector any_derivative(const Curve& curve, double u, int order, Side side) {
  check_order(order);
  const CurveData& data = data_of(curve);
  if (side == Side::before) {
    if (const Location at = data.spans.locate(u, side); at.t == 1) return data.at(at, order);
  }
  return evaluate(data, u, order);
}

}  // namespace
}  // namespace detail

Vector Curve::derivative(double u, int order, Side side) const {
  if (order == 0 && side == Side::after && data_->point_at != nullptr) return data_->point_at(*data_, u);
  return detail::any_derivative(*this, u, order, side);
}

void Curve::evaluate(std::span<const double> parameters, std::span<Vector> results, int order) const {
  detail::check_order(order);
  detail::refuse_if(parameters.size() != results.size(), "there are ", parameters.size(), " parameters but room for ",
                    results.size(), " results");
  const detail::CurveData& data = detail::data_of(*this);
  constexpr std::size_t grain = 32768;
  detail::for_ranges(parameters.size(), grain, [&](std::size_t first, std::size_t last) {
    detail::evaluate(data, parameters.data() + first, last - first, order, results.data() + first);
  });
}

std::vector<Vector> Curve::evaluate(std::span<const double> parameters, int order) const {
  std::vector<Vector> results(parameters.size());
  evaluate(parameters, results, order);
  return results;
}

Family Curve::family() const { return data_->family; }
bool Curve::closed() const { return data_->spans.closed; }
Interval Curve::domain() const { return data_->spans.domain(); }
std::size_t Curve::segments() const { return data_->spans.count(); }
const std::vector<double>& Curve::knots() const { return data_->spans.knots; }
const std::vector<Point>& Curve::points() const { return data_->points; }
const std::vector<std::size_t>& Curve::corners() const { return data_->spans.corners; }
double Curve::size() const { return data_->size; }
const std::vector<std::string>& Curve::warnings() const { return data_->warnings; }

Vector tangent(const Curve& curve, double u, Side side) {
  const detail::CurveData& data = detail::data_of(curve);
  return detail::unit_tangent(data, data.spans.locate(u, side));
}

Vector curvature_vector(const Curve& curve, double u, Side side) {
  const Vector velocity = curve.derivative(u, 1, side);
  const double speed2 = squared_norm(velocity);
  if (speed2 == 0) return {};
  const Vector along = normalized(velocity);
  return cross(cross(along, curve.derivative(u, 2, side)), along) / speed2;
}

double curvature(const Curve& curve, double u, Side side) {
  if (squared_norm(curve.derivative(u, 1, side)) == 0) return detail::infinity;
  return norm(curvature_vector(curve, u, side));
}

double torsion(const Curve& curve, double u, Side side) {
  const Vector velocity = curve.derivative(u, 1, side);
  const Vector binormal = cross(velocity, curve.derivative(u, 2, side));
  if (norm(binormal) * curve.size() <= detail::negligible * std::pow(norm(velocity), 3)) return 0;
  return dot(binormal, curve.derivative(u, 3, side)) / squared_norm(binormal);
}

}  // namespace shapespline
