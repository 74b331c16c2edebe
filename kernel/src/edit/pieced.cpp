// A curve is all powers or all harmonics, so quartics stand in for the arcs of one that also has lines and splines.
// Nothing records which runs those are: `circle_along` finds them again, and so an edit that bends one makes it a
// spline like any other.
#include "edit/pieced.hpp"

namespace shapespline::detail {
namespace {

std::size_t parts_of(double radians, double most) {
  return static_cast<std::size_t>(std::max(1.0, std::ceil(radians / most - slight_angle)));
}

// Each quartic has the arc's ends, its directions there and its middle. That leaves the length k of its end tangents,
// which is chosen to put r″ square to them, so that equal segments join C2. On the unit circle, with s and c the sine
// and cosine of half the turn, k = s (16 − 10 c) / (3 + 2 s²), and the bump is 16 (1 − c) − 4 k s outwards.
Curve stand_in(const CircularArc& arc) {
  const std::size_t count = parts_of(arc.radians, stand_in_turn);
  const double turn = arc.radians / static_cast<double>(count);
  const double s = std::sin(turn / 2);
  const double k = s * (16 - 10 * std::cos(turn / 2)) / (3 + 2 * s * s);
  const double bump = 32 * std::pow(std::sin(turn / 4), 2) - 4 * k * s;
  const auto heading = [&](double angle) { return cross(arc.normal, arc.spoke(angle)); };

  CurveData data{.spans = {.knots = subdivided({0, arc.radius() * arc.radians}, count), .closed = arc.is_full()}};
  data.spans.smoothness = 2;
  data.allocate();
  for (std::size_t i = 0; i < count; ++i) {
    const double from = turn * static_cast<double>(i);
    const double middle = from + turn / 2;
    HermiteSegment{{}, 2 * s * heading(middle), k * heading(from), k * heading(from + turn), bump * arc.spoke(middle)}
        .store(data.segment(i));
    data.segment(i)[0] = i == 0 ? arc.start : arc.at(from);
  }
  set_shapes(data, [&](std::size_t i) { return nearest_parameters(HermiteSegment::load(data.segment(i))); });
  return finish(std::move(data));
}

Point end_point(const Curve& curve, bool start) {
  return data_of(curve).at(start ? Location{0, 0} : Location{curve.segments() - 1, 1});
}

/// One segment, run along evenly.
bool is_plain_line(const CurveData& data) {
  const Vector* a = data.segment(0);
  return data.spans.count() == 1 && !data.spans.trigonometric() &&
         norm(a[2]) + norm(a[3]) + norm(a[4]) <= rounding_share * norm(a[1]) + 8 * last_bits * norm(a[0]);
}

/// The arc between these ends that is nearest to `arc`. Its centre slides onto the plane halfway between them.
CircularArc arc_between(const CircularArc& arc, Point from, Point to) {
  const Vector along = normalized(to - from);
  const Vector normal = normalized(arc.normal - dot(arc.normal, along) * along);
  const Vector inwards = cross(normal, along);
  const double depth = dot(arc.centre - from, inwards);
  return {from + (to - from) / 2 + depth * inwards, normal, from, 2 * std::atan2(distance(from, to) / 2, depth)};
}

/// A step from 0 to 1 over a segment, level at both ends.
Terms level_step(const Spans& spans, std::size_t segment) {
  if (!spans.trigonometric()) return {0, 0, 3, -2};
  const double half = spans.frequency * spans.width(segment) / 2;
  const double first = -2 * std::cos(2 * half) / std::cos(half);
  const double scale = 0.5 / (first * std::sin(half) + std::sin(2 * half));
  return {0.5, -scale * first * std::sin(half), scale * first * std::cos(half), -scale * std::sin(2 * half),
          scale * std::cos(2 * half)};
}

/// The pieces, flagged, each ending where the next starts.
std::vector<Curve> meeting(const std::vector<Curve>& given, bool closed) {
  std::vector<Curve> pieces;
  std::ranges::transform(given, std::back_inserter(pieces), as_piece);
  const auto firmness = [](const Curve& piece) { return is_plain_line(data_of(piece)) ? 2 : circle_of(piece) ? 1 : 0; };
  for (std::size_t k = closed ? 0 : 1; k < pieces.size(); ++k) {
    Curve& before = pieces[(k + pieces.size() - 1) % pieces.size()];
    if (firmness(pieces[k]) > firmness(before)) {
      before = pinned(before, false, end_point(pieces[k], true));
    } else {
      pieces[k] = pinned(pieces[k], true, end_point(before, false));
    }
  }
  return pieces;
}

}  // namespace

Curve circular_arc(Point centre, Vector normal, Point start, double radians) {
  return circular_arc({centre, normal, start, radians > 2 * pi - same_direction ? 2 * pi : radians});
}

Curve circular_arc(const CircularArc& arc, std::optional<Interval> domain) {
  const Interval range = domain.value_or(Interval{0, arc.radius() * arc.radians});
  if (!(range.length() > 0)) throw GeometryError("an arc needs a radius and an angle above 0");
  const std::size_t count = parts_of(arc.radians, pi / 2);
  // As `ellipse` makes it.
  CurveData data{.spans = {.knots = subdivided({range.low, range.high}, count),
                           .closed = arc.is_full(),
                           .terms = max_terms,
                           .frequency = arc.radians / range.length(),
                           .smoothness = 3},
                 .family = Family::alpha_b,
                 .alpha_b = 1.0 / 3,
                 .pieced = true};
  data.allocate();
  for (std::size_t i = 0; i < count; ++i) {
    Vector* a = data.segment(i);
    a[0] = arc.centre;
    a[1] = arc.spoke(arc.radians * static_cast<double>(i) / static_cast<double>(count));
    a[2] = cross(arc.normal, a[1]);
  }
  return finish(std::move(data));
}

Curve as_piece(const Curve& curve) {
  CurveData data = data_of(curve);
  data.pieced = true;
  return finish(std::move(data));
}

Curve pieced_curve(const std::vector<Curve>& pieces, bool closed) {
  refuse_if(pieces.empty(), "there are no pieces to make a curve of");
  CurveData data{.spans = {.knots = {0}, .closed = closed, .smoothness = 2}, .pieced = true};
  std::vector<ShapeParameters> shapes;
  for (const Curve& piece : meeting(pieces, closed)) {
    const std::optional<CircularArc> arc = circle_of(piece);
    const Curve polynomial = arc ? stand_in(*arc) : piece;
    const CurveData& part = data_of(polynomial);
    refuse_if(part.spans.trigonometric(), "an alpha-b spline cannot be joined to lines and arcs; choose the eh family");
    const std::size_t first = data.spans.count();
    if (first > 0 || (closed && !(pieces.size() == 1 && piece.closed()))) data.spans.corners.push_back(first);
    const double shift = data.spans.knots.back() - part.spans.knots.front();
    for (std::size_t i = 0; i < part.spans.count(); ++i) {
      if (part.spans.is_corner(i) && (i > 0 || pieces.size() == 1)) data.spans.corners.push_back(first + i);
      data.spans.knots.push_back(part.spans.knots[i + 1] + shift);
      shapes.push_back({part.lambda[i], part.mu[i]});
    }
    data.coefficients.insert(data.coefficients.end(), part.coefficients.begin(), part.coefficients.end() - 1);
    if (part.spans.count() > 1) data.spans.smoothness = std::min(data.spans.smoothness, part.spans.smoothness);
    data.warnings.insert(data.warnings.end(), part.warnings.begin(), part.warnings.end());
  }
  data.allocate();
  set_shapes(data, [&](std::size_t i) { return shapes[i]; });
  return finish(std::move(data));
}

Curve pinned(const Curve& curve, bool start, Point point) {
  const Vector move = point - end_point(curve, start);
  const std::optional<CircularArc> arc = circle_of(curve);
  const double rounding = last_bits * (curve.size() + norm(point) + (arc ? 4 * arc->radius() : 0));
  if (curve.closed() || norm(move) <= rounding) return curve;
  const Point from = start ? point : end_point(curve, true);
  const Point to = start ? end_point(curve, false) : point;
  if (arc) return circular_arc(arc_between(*arc, from, to), curve.domain());

  CurveData data = data_of(curve);
  data.recipe.reset();
  data.spans.smoothness = 1;
  const std::size_t segment = start ? 0 : curve.segments() - 1;
  const Terms step = data.pieced && is_plain_line(data) ? Terms{0, 1} : level_step(data.spans, segment);
  Vector* a = data.segment(segment);
  for (std::size_t k = 0; k < polynomial_terms; ++k) a[k] += (start ? -step[k] : step[k]) * move;
  if (start) a[0] += move;
  return finish(std::move(data));
}

}  // namespace shapespline::detail
