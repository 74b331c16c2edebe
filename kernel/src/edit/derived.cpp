// Curves made exactly from other curves.
#include "core/curve_data.hpp"
#include "edit/pieced.hpp"
#include "shapespline/edit.hpp"

namespace shapespline {
namespace {

using detail::CurveData, detail::same_parameter;

/// The terms of the part of a segment from t = `from` to `to`, which may run backwards: by the angle sum
/// formulas for harmonics, and by Taylor's about `from` for powers.
void restate(const CurveData& data, std::size_t segment, double from, double to, Vector* out) {
  const Vector* a = data.segment(segment);
  if (from == 0 && to == 1) {
    std::copy_n(a, data.spans.terms, out);
  } else if (data.spans.trigonometric()) {
    const detail::Terms shift = data.spans.basis({segment, from}, 0);
    out[0] = a[0];
    for (std::size_t k = 1; k < data.spans.terms; k += 2) {
      out[k] = shift[k] * a[k] + shift[k + 1] * a[k + 1];
      out[k + 1] = (to > from ? 1 : -1) * (shift[k] * a[k + 1] - shift[k + 1] * a[k]);
    }
  } else {
    double scale = 1;
    for (int k = 0; k < 5; ++k) {
      out[k] = scale * data.combine(segment, detail::powers(from, k));
      scale *= (to - from) / (k + 1);
    }
  }
}

/// Everything but the knots, the corners, the points and the coefficients.
CurveData like(const CurveData& source, bool closed) {
  return {.spans = source.spans.emptied(closed),
          .family = source.family,
          .alpha_b = source.alpha_b,
          .warnings = source.warnings,
          .pieced = source.pieced};
}

/// `count` segments from `first`, which may pass the seam. The outer two are cut at `ends`.
Curve extract(const CurveData& source, std::size_t first, std::size_t count, Interval ends, double shift) {
  const detail::Spans& spans = source.spans;
  CurveData data = like(source, false);
  data.abscissa = source.abscissa;
  data.spans.knots.resize(count + 1);
  data.allocate();
  std::vector<detail::ShapeParameters> shapes;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = (first + k) % spans.count();
    const double laps = shift + (first + k >= spans.count() ? spans.domain().length() : 0);
    const Interval t{k == 0 ? ends.low : 0, k + 1 == count ? ends.high : 1};
    if (k == 0) data.spans.knots[0] = laps + spans.parameter({i, t.low});
    data.spans.knots[k + 1] = laps + spans.parameter({i, t.high});
    if (k > 0 && spans.is_corner(i)) data.spans.corners.push_back(k);
    restate(source, i, t.low, t.high, data.segment(k));
    if (spans.trigonometric()) continue;

    shapes.push_back({source.lambda[i], source.mu[i]});
    if (t.length() < 1 && source.segment(i)[4] != Vector{}) {  // part of a Catmull-Rom bump is only an EH bump
      detail::HermiteSegment part = detail::HermiteSegment::load(data.segment(k));
      if (data.abscissa) part.p1[*data.abscissa] = part.p0[*data.abscissa];
      shapes.back() = detail::nearest_parameters(part);
      data.family = Family::eh;
    }
  }
  if (!shapes.empty()) detail::set_shapes(data, [&](std::size_t k) { return shapes[k]; });
  return detail::finish(std::move(data));
}

/// The arc that a piece stands for, or else the piece.
Curve made_exact(const Curve& piece) {
  const std::optional<detail::CircularArc> arc = detail::circle_of(piece);
  if (arc) return detail::circular_arc(*arc, piece.domain());
  const std::optional<detail::EllipticArc> oval = detail::ellipse_of(piece);
  return oval ? detail::elliptic_arc(*oval, piece.domain()) : piece;
}

}  // namespace

Transform translation(Vector offset) { return {.origin = offset}; }

Transform rotation(Axis axis, double degrees) {
  detail::refuse_if(!(norm(axis.direction) > 0) || !std::isfinite(degrees),
                    "a rotation needs a finite angle, and an axis with a direction");
  const Vector n = normalized(axis.direction);
  const double radians = degrees * detail::pi / 180;
  const auto turn = [&](Vector v) {
    return dot(n, v) * n + std::cos(radians) * (v - dot(n, v) * n) + std::sin(radians) * cross(n, v);
  };
  return {turn({1, 0, 0}), turn({0, 1, 0}), turn({0, 0, 1}), axis.origin - turn(axis.origin)};
}

Transform scaling(double factor, Point centre) {
  return {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}, centre - factor * centre};
}

Curve transform(const Curve& curve, const Transform& map) {
  detail::check_vectors(std::array{map.x, map.y, map.z, map.origin}, "the transform's column");
  CurveData data = detail::data_of(curve);
  data.recipe.reset();
  data.abscissa.reset();
  if (data.cleaning) {
    const double stretch = std::max({norm(map.x), norm(map.y), norm(map.z)});
    data.cleaning->max_error *= stretch;
    data.cleaning->tolerance *= stretch;
  }
  for (Point& point : data.points) point = map(point);
  for (std::size_t i = 0; i < curve.segments(); ++i) {
    Vector* a = data.segment(i);
    for (std::size_t k = 0; k < data.spans.terms; ++k) a[k] = k == 0 ? map(a[k]) : map.of_vector(a[k]);
  }
  return detail::finish(std::move(data));
}

Curve reverse(const Curve& curve) {
  const CurveData& source = detail::data_of(curve);
  const std::size_t n = curve.segments();
  const auto [low, high] = curve.domain();
  CurveData data = like(source, curve.closed());
  for (std::size_t i = 0; i <= n; ++i) {
    data.spans.knots.push_back(i == n ? high : low + (high - source.spans.knots[n - i]));
  }
  for (const std::size_t corner : curve.corners()) data.spans.corners.push_back((n - corner) % n);
  std::ranges::sort(data.spans.corners);
  data.allocate();
  for (std::size_t i = 0; i < n; ++i) restate(source, n - 1 - i, 1, 0, data.segment(i));

  std::vector<double> lambda(source.lambda.values().rbegin(), source.lambda.values().rend());
  for (double& value : lambda) value = -value;
  data.lambda = std::move(lambda);
  data.mu = std::vector<double>(source.mu.values().rbegin(), source.mu.values().rend());
  data.points = source.points;
  std::reverse(data.points.begin() + (curve.closed() ? 1 : 0), data.points.end());
  return detail::finish(std::move(data));
}

Curve trim(const Curve& curve, Interval range) {
  const CurveData& data = detail::data_of(curve);
  const double period = curve.domain().length();
  detail::refuse_if(
      !(range.low < range.high) || (curve.closed() && range.length() > period * (1 + detail::sum_rounding)),
      "cannot trim from ", range.low, " to ", range.high, ": the range must ascend",
      curve.closed() ? ", by one period at most" : "");
  const std::size_t n = curve.segments();
  detail::Location from = data.spans.locate(range.low);
  detail::Location to = data.spans.locate(range.high, Side::before);
  const double shift = curve.closed() ? period * std::round((range.low - data.spans.parameter(from)) / period) : 0;
  if (curve.closed() && range.high - shift - data.spans.parameter(to) > period / 2) to.segment += n;
  // A cut beside a joint is made at the joint.
  if (from.t > 1 - same_parameter) from = {from.segment + 1, 0};
  if (to.t < same_parameter && to.segment > 0) to = {to.segment - 1, 1};
  const Interval ends{from.t < same_parameter ? 0 : from.t, to.t > 1 - same_parameter ? 1 : to.t};
  if (to.segment < from.segment || (to.segment == from.segment && ends.length() < same_parameter)) {
    throw InputError("cannot trim from " + to_text(range.low, 0) + " to " + to_text(range.high, 0) +
                     ": nothing would be left");
  }
  return extract(data, from.segment, to.segment + 1 - from.segment, ends, shift);
}

std::vector<Curve> split_at_corners(const Curve& curve) {
  const CurveData& data = detail::data_of(curve);
  const std::size_t n = curve.segments();
  const double rounding = detail::rounding_share * data.size + detail::last_bits * norm(data.points.front());
  detail::Spans sharp{.knots = curve.knots(), .closed = curve.closed()};
  for (std::size_t i = curve.closed() ? 0 : 1; i < n; ++i) {
    const Vector out = data.at({i, 0}, 1);
    const auto differs = [&](Vector other) { return distance(out, other) * data.spans.width(i) > rounding; };
    if (!differs({}) || (data.spans.is_corner(i) && (data.pieced || differs(data.at({(i + n - 1) % n, 1}, 1))))) {
      sharp.corners.push_back(i);
    }
  }
  if (sharp.corners.empty()) return {made_exact(curve)};
  std::vector<Curve> pieces;
  for (const detail::Run& run : detail::runs(sharp)) {
    const Vector* a = data.segment(run.first);
    const bool still =
        run.count == 1 && std::all_of(a + 1, a + data.spans.terms, [&](Vector term) { return norm(term) <= rounding; });
    if (!still) pieces.push_back(made_exact(extract(data, run.first, run.count, {0, 1}, 0)));
  }
  return pieces;
}

}  // namespace shapespline
