// Changing one point or one segment's shape. Where the spline is local, a short open curve is built on the points
// around the change, and its middle segments replace the old ones. Otherwise the whole curve is built again.
#include "construct/resolve.hpp"
#include "shapespline/edit.hpp"

namespace shapespline {
namespace {

using detail::CurveData;

/// A point moves the segments up to two away. Their tangents need two more points to come out as on the whole curve.
constexpr std::size_t window_reach = 5;
constexpr std::size_t segment_reach = 2;

bool is_local(const CurveData& data) {
  const CurveOptions& o = *data.recipe;
  if (detail::reshaping_of(o) != nullptr || o.corner_angle || !o.bumps.empty()) return false;
  if (o.knots == Knots::optimal) return false;
  if (data.points.size() <= 2 * window_reach + 1) return false;
  const detail::FamilyTraits& family = detail::traits(o.family);
  if (!family.shapes_each_segment) return o.control && o.alpha.is_set();
  return !family.takes_tangents || o.tangents == Tangents::local || !o.given_tangents.empty();
}

/// The options that make points `first` onwards, as an open curve, a stretch of the whole.
CurveOptions window_options(const CurveData& data, std::size_t first, std::size_t count) {
  const CurveOptions& whole = *data.recipe;
  const std::size_t n = data.points.size();
  CurveOptions o{.family = whole.family,
                 .control = whole.control,
                 .knots = whole.knots,
                 .tangents = whole.tangents,
                 .ends = whole.ends,
                 .optimize = whole.optimize};
  if (first == 0) o.start_tangent = whole.start_tangent;
  if (first + count == n) o.end_tangent = whole.end_tangent;
  const bool bare = o.control && !whole.closed && !whole.ends;
  if (o.control && whole.closed) o.ends = Ends::reflect;
  const auto slice = [&](const PerSegment& values) -> PerSegment {
    if (!values.is_set()) return {};
    if (values.values().size() == 1) return values[0];
    std::vector<double> part;
    for (std::size_t k = 0; k + (bare ? 3 : 1) < count; ++k) part.push_back(values[(first + k) % n]);
    return part;
  };
  o.alpha = slice(whole.alpha);
  o.lambda = slice(whole.lambda);
  o.mu = slice(whole.mu);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = (first + k) % n;
    if (!whole.given_tangents.empty()) o.given_tangents.push_back(whole.given_tangents[i]);
    if (!whole.knot_values.empty()) {
      o.knot_values.push_back(whole.knot_values[i] + (first + k >= n ? data.spans.domain().length() : 0));
    }
    if (data.spans.is_corner(i)) o.corners.push_back(k);
  }
  if (!o.given_tangents.empty() && o.corners.empty()) o.ends.reset();
  return o;
}

/// `data` has its new points and recipe. Recomputes the segments near point `index`.
Curve rebuilt_near(CurveData data, std::size_t index) {
  if (!is_local(data)) return curve(std::move(data.points), std::move(*data.recipe));
  const std::size_t n = data.points.size();
  const bool closed = data.spans.closed;
  const std::size_t before = closed ? window_reach : std::min(index, window_reach);
  const std::size_t count = before + 1 + (closed ? window_reach : std::min(n - 1 - index, window_reach));
  const std::size_t first = (index + n - before) % n;
  std::vector<Point> points;
  for (std::size_t k = 0; k < count; ++k) points.push_back(data.points[(first + k) % n]);
  std::optional<Curve> window;
  try {
    window = curve(points, window_options(data, first, count));
  } catch (const Error&) {  // the whole curve reports it with the right point numbers
    window.reset();
  }
  if (!window || window->points().size() != count) return curve(std::move(data.points), std::move(*data.recipe));

  const CurveData& part = detail::data_of(*window);
  const std::size_t skipped = count - 1 > part.spans.count() ? 1 : 0;  // bare control points start one point in
  const std::vector<double> old_knots = data.spans.knots;
  std::vector<double> growth(data.spans.count());
  for (std::size_t k = 0; k < part.spans.count(); ++k) {
    if (k + skipped + segment_reach < before || k + skipped >= before + segment_reach) continue;
    const std::size_t i = (first + k) % n;
    std::copy_n(part.segment(k), part.spans.terms, data.segment(i));
    growth[i] = part.spans.width(k) - data.spans.width(i);
    if (data.abscissa) std::copy_n(&part.spans.knots[k], 2, &data.spans.knots[i]);
  }
  if (!data.abscissa && data.recipe->knot_values.empty()) {
    double shift = 0;
    for (std::size_t i = 0; i < growth.size(); ++i) data.spans.knots[i + 1] = old_knots[i + 1] + (shift += growth[i]);
  }
  return detail::finish(std::move(data));
}

void check_editable(const CurveData& data) {
  detail::refuse_if(!data.recipe && data.spans.trigonometric(),
                    "an alpha-b spline that was trimmed, reversed or transformed cannot be edited; edit the original");
}

/// For a curve without a recipe: moves one end of a segment, keeping its tangents and shape parameters.
void move_end(CurveData& data, std::size_t i, bool start, Point point) {
  detail::HermiteSegment segment = detail::HermiteSegment::load(data.segment(i));
  segment.bump -= segment.bump_of(data.lambda[i], 0);
  (start ? segment.p0 : segment.p1) = point;
  segment.bump += segment.bump_of(data.lambda[i], 0);
  if (data.abscissa) segment.bump[*data.abscissa] = 0;
  segment.store(data.segment(i));
}

PerSegment replaced(const PerSegment& values, std::size_t count, std::size_t segment, double value) {
  std::vector<double> result(count);
  for (std::size_t i = 0; i < count; ++i) result[i] = i == segment ? value : values[i];
  return result;
}

}  // namespace

Curve with_point(const Curve& curve, std::size_t index, Point point) {
  CurveData data = detail::data_of(curve);
  check_editable(data);
  data.cleaning.reset();
  detail::check_vectors({&point, 1}, "the new point");
  detail::refuse_if(index >= data.points.size(), "there is no point ", index + 1, "; the curve has ",
                    data.points.size());
  const Point old = data.points[index];
  data.points[index] = point;
  if (data.recipe) return rebuilt_near(std::move(data), index);

  const std::size_t n = curve.segments();
  const std::size_t skipped = data.points.size() == n + 3 ? 1 : 0;
  detail::refuse_if(index < skipped || index > n + skipped,
                    "the outer control points of a reversed or transformed curve cannot be moved; edit the original");
  const std::size_t joint = index - skipped;
  if (data.abscissa && point[*data.abscissa] != old[*data.abscissa]) data.abscissa.reset();
  if (joint < n) move_end(data, joint, true, point);
  if (joint > 0 || curve.closed()) move_end(data, (joint + n - 1) % n, false, point);
  data.spans.smoothness = 1;
  return detail::finish(std::move(data));
}

Curve with_shape(const Curve& curve, std::size_t segment, const SegmentShape& shape) {
  CurveData data = detail::data_of(curve);
  check_editable(data);
  data.cleaning.reset();
  const std::size_t n = curve.segments();
  detail::refuse_if(segment >= n, "there is no segment ", segment + 1, "; the curve has ", n);
  const auto option = [](std::optional<double> value) { return value ? PerSegment(*value) : PerSegment(); };
  detail::check_options(
      {.family = data.family, .alpha = option(shape.alpha), .lambda = option(shape.lambda), .mu = option(shape.mu)});
  const detail::FamilyTraits& family = detail::traits(data.family);
  if (!family.shapes_each_segment) {
    if (!shape.alpha) return curve;
    data.recipe->alpha = *shape.alpha;
    data.recipe->optimize.reset();
    return shapespline::curve(std::move(data.points), std::move(*data.recipe));
  }

  const detail::ShapeParameters old{data.lambda[segment], data.mu[segment]};
  const detail::ShapeParameters now{shape.lambda.value_or(old.lambda),
                                    shape.alpha ? family.mu_per_alpha * *shape.alpha : shape.mu.value_or(old.mu)};
  data.lambda = replaced(data.lambda, n, segment, now.lambda);
  data.mu = replaced(data.mu, n, segment, now.mu);
  // What fairing or bumps chose is in no recipe's λ and μ, so those curves keep their tangents instead.
  if (data.recipe && (data.recipe->optimize == Objective::fair || !data.recipe->bumps.empty())) data.recipe.reset();
  if (!data.recipe) {
    detail::HermiteSegment changed = detail::HermiteSegment::load(data.segment(segment));
    changed.bump += changed.bump_of(now.lambda - old.lambda, now.mu - old.mu);
    if (data.abscissa) changed.bump[*data.abscissa] = 0;
    changed.store(data.segment(segment));
    data.spans.smoothness = 1;
    return detail::finish(std::move(data));
  }

  CurveOptions& recipe = *data.recipe;
  const bool optimized = recipe.optimize.has_value();
  recipe.optimize.reset();
  if (family.takes_alpha) {
    recipe.alpha = replaced(optimized ? curve.alpha() : recipe.alpha, n, segment, now.mu / family.mu_per_alpha);
  } else {
    recipe.lambda = replaced(recipe.lambda, n, segment, now.lambda);
    recipe.mu = replaced(optimized ? curve.mu() : recipe.mu, n, segment, now.mu);
  }
  const std::size_t skipped = data.points.size() == n + 3 ? 1 : 0;
  return rebuilt_near(std::move(data), segment + skipped);
}

}  // namespace shapespline
