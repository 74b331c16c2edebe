// A SPLINE is the curve that its poles, weights and knots give, whatever its flags say: AutoCAD writes a closed one
// with clamped knots and ends that meet, others with the first poles repeated. The flags count only where data are
// missing.

#include "dxf/shapes.hpp"

#include "reader/source.hpp"

namespace shapespline::dxf {
namespace {

/// That of Open CASCADE, and above that of any drawing program.
constexpr int highest_degree = 25;
/// Knots nearer than this share of their range are one knot, printed twice with different rounding.
constexpr double same_knot = 1e-12;
/// Scales that differ by less than this share are even.
constexpr double even_scale = 1e-12;

/// Repeats the first `count` values at the end.
template <class Value>
void wrap(std::vector<Value>& values, std::size_t count) {
  if (values.empty()) return;
  values.reserve(values.size() + count);
  for (std::size_t i = 0; i < count; ++i) values.push_back(values[i]);
}

std::vector<DrawnPiece> through_fit_points(const Record& record, bool closed) {
  DrawnFit fit{record.points(11)};
  std::vector<Point>& points = fit.points;
  if (points.empty()) throw Damage{record.line, "it has neither control points nor fit points"};
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) return {};
  if (closed && points.size() > 3 && points.back() == points.front()) points.pop_back();
  fit.closed = closed && points.size() > 2 && points.back() != points.front();
  if (!fit.closed) {
    if (const Vector start = record.point(12); start != Vector{}) fit.start_tangent = normalized(start);
    if (const Vector end = record.point(13); end != Vector{}) fit.end_tangent = normalized(end);
  }
  return {{std::move(fit), record.line}};
}

/// Gives the spline as many knots as poles + degree + 1, where another convention is plain. False if none is.
bool complete(DrawnSpline& spline, bool closed) {
  std::vector<double>& knots = spline.knots;
  const std::size_t poles = spline.poles.size(), degree = spline.degree, wanted = poles + degree + 1;
  if (knots.size() > wanted && knots.size() <= wanted + degree && closed) {
    // A periodic spline as Open CASCADE holds it: every knot, but no pole twice.
    wrap(spline.weights, knots.size() - wanted);
    wrap(spline.poles, knots.size() - wanted);
  } else if (knots.size() + 2 == wanted && poles > degree) {
    // openNURBS leaves out the first and the last, which have no effect.
    knots.push_back(knots.back());
    knots.insert(knots.begin(), double{knots.front()});
  }
  return knots.size() == spline.poles.size() + degree + 1 && spline.poles.size() > degree;
}

void settle_knots(DrawnSpline& spline, std::size_t line) {
  std::vector<double>& knots = spline.knots;
  const double slack = same_knot * (knots.back() - knots.front());
  for (std::size_t i = 1; i < knots.size(); ++i) {
    if (std::abs(knots[i] - knots[i - 1]) <= slack) knots[i] = knots[i - 1];
    if (knots[i] < knots[i - 1]) throw Damage{line, "its knots do not ascend"};
  }
  if (knots[spline.degree] == knots[spline.poles.size()]) throw Damage{line, "its knots span nothing"};
}

/// Whether `map` changes all lengths between the points alike. Otherwise their chords give other knots.
bool keeps_shape(const DrawnFit& fit, const Transform& map) {
  const auto scale = [&](Vector v) { return norm(map.of_vector(v)) / norm(v); };
  const double first = scale(fit.points[1] - fit.points[0]);
  const auto alike = [&](Vector v) { return v == Vector{} || std::abs(scale(v) - first) <= even_scale * first; };
  for (std::size_t i = 1; i < fit.points.size(); ++i) {
    if (!alike(fit.points[(i + 1) % fit.points.size()] - fit.points[i])) return false;
  }
  return alike(fit.start_tangent.value_or(Vector{})) && alike(fit.end_tangent.value_or(Vector{}));
}

DrawnSpline spline_of(const DrawnFit& fit) {
  CurveOptions options{.knots = Knots::chord, .start_tangent = fit.start_tangent, .end_tangent = fit.end_tangent};
  options.closed = fit.closed;
  if (!fit.closed && !(fit.start_tangent && fit.end_tangent)) options.ends = Ends::natural;
  for (std::optional<Vector>* tangent : {&options.start_tangent, &options.end_tangent}) {
    if (*tangent) *tangent = normalized(**tangent);
  }
  const Curve curve = eh(fit.points, options);
  return with_repeated_knots(to_nurbs(trim(curve, curve.domain())));
}

}  // namespace

DrawnSpline uniform_spline(std::vector<Point> poles, std::vector<double> weights, std::size_t degree, bool closed) {
  if (closed) {
    wrap(poles, degree);
    wrap(weights, degree);
  }
  degree = std::min(degree, poles.size() - 1);
  std::vector<double> knots;
  for (std::size_t i = 0; i <= poles.size() + degree; ++i) {
    knots.push_back(static_cast<double>(closed ? i : std::clamp(i, degree, poles.size())));
  }
  return {degree, std::move(knots), std::move(poles), std::move(weights)};
}

DrawnSpline with_repeated_knots(NurbsCurve nurbs) {
  DrawnSpline spline{static_cast<std::size_t>(nurbs.degree), {}, std::move(nurbs.poles), std::move(nurbs.weights)};
  for (std::size_t i = 0; i < nurbs.knots.size(); ++i) {
    spline.knots.insert(spline.knots.end(), nurbs.multiplicities[i], nurbs.knots[i]);
  }
  return spline;
}

std::vector<DrawnPiece> read_spline(const Record& record) {
  const bool closed = (record.integer(70) & 3) != 0;
  std::vector<Point> poles = record.points(10);
  if (poles.empty()) return through_fit_points(record, closed);
  if (std::ranges::count(poles, poles[0]) == std::ssize(poles)) return {};

  const int degree = record.integer(71, 3);
  if (degree < 1 || degree > highest_degree) {
    throw Damage{record.line, "its degree is not from 1 to " + std::to_string(highest_degree)};
  }
  std::vector<double> weights = record.numbers(41);
  if (!weights.empty() && std::ranges::count(weights, weights[0]) == std::ssize(weights) &&
      (weights[0] == 1 || weights.size() == poles.size())) {
    weights.clear();
  }
  const std::string count = reader::counted(poles.size(), "control point");
  if (!weights.empty() && weights.size() != poles.size()) {
    throw Damage{record.line, "it has " + reader::counted(weights.size(), "weight") + " for " + count};
  }
  if (std::ranges::any_of(weights, [](double weight) { return weight <= 0; })) {
    throw Damage{record.line, "it has a weight that is not positive"};
  }

  DrawnSpline spline{static_cast<std::size_t>(degree), record.numbers(40), std::move(poles), std::move(weights)};
  if (spline.knots.empty()) {
    if (record.find(11) != nullptr) return through_fit_points(record, closed);
    const bool periodic = closed && spline.poles.front() != spline.poles.back();
    return {{uniform_spline(spline.poles, spline.weights, spline.degree, periodic), record.line}};
  }
  if (!complete(spline, closed)) {
    if (record.find(11) != nullptr) return through_fit_points(record, closed);
    throw Damage{record.line, "it has " + reader::counted(spline.knots.size(), "knot") + ", which do not suit " +
                                  count + " of degree " + std::to_string(degree)};
  }
  settle_knots(spline, record.line);
  return {{std::move(spline), record.line}};
}

Geometry mapped(Geometry geometry, const Transform& map) {
  if (const auto* fit = std::get_if<DrawnFit>(&geometry); fit && !keeps_shape(*fit, map)) geometry = spline_of(*fit);
  for_parts(
      geometry, [&](Point& point) { point = map(point); }, [&](Vector& vector) { vector = map.of_vector(vector); });
  return geometry;
}

}  // namespace shapespline::dxf
