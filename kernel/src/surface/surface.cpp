#include "core/parallel.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace detail {
namespace {

constexpr double largest_net = 1e70;  // so that a product of four entries does not overflow
SurfaceDirection describe(const Direction& d) {
  return {d.family,          d.spans.closed,        d.spans.knots,    d.spans.corners,
          reported_alpha(d), reported(d, d.lambda), reported(d, d.mu)};
}

std::vector<Taps> spread_taps(const Direction& direction) {
  constexpr std::size_t samples = 24;
  std::vector<Taps> taps;
  for (std::size_t i = 0; i <= samples; ++i) {
    const double position = static_cast<double>(i * direction.spans.count()) / samples;
    const std::size_t segment = std::min(static_cast<std::size_t>(position), direction.spans.count() - 1);
    taps.push_back(direction.taps({segment, position - static_cast<double>(segment)}, 0));
  }
  return taps;
}

template <std::size_t count>
void apply_all(const std::vector<Taps>& taps, const Vector* line, Vector shift, Vector* out) {
  for (const Taps& tap : taps) {
    Vector sum = tap.weight[0] * line[tap.index[0]];
    for (std::size_t k = 1; k < count; ++k) sum += tap.weight[k] * line[tap.index[k]];
    *out++ = sum + shift;
  }
}

}  // namespace

Curve curve_of(const Direction& direction, const std::vector<Vector>& line, Point origin) {
  CurveData data{.spans = direction.spans,
                 .family = direction.family,
                 .lambda = direction.lambda,
                 .mu = direction.mu,
                 .alpha_b = direction.alpha_b};
  if (data.spans.trigonometric()) data.spans.terms = max_terms;
  data.allocate();
  for (std::size_t i = 0; i < data.spans.count(); ++i) {
    for (std::size_t k = 0; k < direction.spans.terms; ++k) {
      Terms one{};
      one[k] = 1;
      data.segment(i)[k] = direction.taps(i, one).apply(line.data());
    }
    data.segment(i)[0] += origin;
  }
  return finish(std::move(data));
}

void SurfaceData::combine_rows(const Taps& across, Vector* line) const {
  const std::size_t length = v.size();
  std::fill_n(line, length, Vector{});
  for (std::size_t k = 0; k < across.count; ++k) {
    const double weight = across.weight[k];
    if (weight == 0) continue;
    const Vector* row = &net[across.index[k] * length];
    for (std::size_t j = 0; j < length; ++j) line[j] += weight * row[j];
  }
}

Surface finish(SurfaceData data) {
  Vector total;
  for (const Vector& entry : data.net) total += Vector{std::abs(entry.x), std::abs(entry.y), std::abs(entry.z)};
  if (!(total.x + total.y + total.z < largest_net)) {
    throw GeometryError("the surface overflows; use smaller shape parameters or derivatives");
  }
  data.u.spans.index();
  data.v.spans.index();
  Box box;
  const std::vector<Taps> along = spread_taps(data.v);
  for (const Taps& across : spread_taps(data.u)) {
    for (const Taps& tap : along) box.add(data.combine(across, tap));
  }
  data.size = box.diagonal();
  if (data.size == 0) throw GeometryError("the surface is a single point");
  data.about_u = describe(data.u);
  data.about_v = describe(data.v);
  return Access::wrap<Surface>(std::move(data));
}

}  // namespace detail

Vector Surface::derivative(double u, double v, int order_u, int order_v) const {
  constexpr auto hermite = detail::Direction::Kind::hermite;
  if (order_u == 0 && order_v == 0 && data_->u.kind == hermite && data_->v.kind == hermite) {
    return detail::hermite_point(*data_, u, v);
  }
  detail::check_order(order_u);
  detail::check_order(order_v);
  const Vector value = data_->at(data_->u.spans.locate(u), data_->v.spans.locate(v), order_u, order_v);
  return order_u + order_v == 0 ? data_->origin + value : value;
}

void Surface::evaluate(std::span<const double> u, std::span<const double> v, std::span<Vector> results, int order_u,
                       int order_v) const {
  detail::check_order(order_u);
  detail::check_order(order_v);
  const std::size_t points = u.size() * v.size();
  detail::refuse_if(results.size() != points, "the grid has ", points, " points but there is room for ",
                    results.size());
  if (results.empty()) return;
  // Separable: each u turns the net into one line, and each v is then the same few taps on that line.
  std::vector<detail::Taps> along;
  along.reserve(v.size());
  for (const double at : v) along.push_back(data_->v.taps(data_->v.spans.locate(at), order_v));
  const std::size_t count = along[0].count;
  const auto apply = count == 3   ? detail::apply_all<3>
                     : count == 4 ? detail::apply_all<4>
                     : count == 5 ? detail::apply_all<5>
                                  : detail::apply_all<7>;
  const Vector shift = order_u + order_v == 0 ? data_->origin : Vector{};
  detail::for_ranges(u.size(), 1 + 32768 / (v.size() + data_->v.size()), [&](std::size_t first, std::size_t last) {
    std::vector<Vector> line(data_->v.size());
    for (std::size_t i = first; i < last; ++i) {
      data_->combine_rows(data_->u.taps(data_->u.spans.locate(u[i]), order_u), line.data());
      apply(along, line.data(), shift, &results[i * v.size()]);
    }
  });
}

std::vector<Vector> Surface::evaluate(std::span<const double> u, std::span<const double> v, int order_u,
                                      int order_v) const {
  std::vector<Vector> results(u.size() * v.size());
  evaluate(u, v, results, order_u, order_v);
  return results;
}

const SurfaceDirection& Surface::u() const { return data_->about_u; }
const SurfaceDirection& Surface::v() const { return data_->about_v; }
double Surface::size() const { return data_->size; }
const std::vector<std::string>& Surface::warnings() const { return data_->warnings; }

std::optional<CleaningReport> cleaning_report(const Surface& surface) { return detail::data_of(surface).cleaning; }

Surface transform(const Surface& surface, const Transform& map) {
  detail::check_vectors(std::array{map.x, map.y, map.z, map.origin}, "the transform's column");
  detail::SurfaceData data = detail::data_of(surface);
  data.origin = map(data.origin);
  for (Vector& entry : data.net) entry = map.of_vector(entry);
  const double stretch = std::max({norm(map.x), norm(map.y), norm(map.z)});
  if (data.cleaning) {
    data.cleaning->max_error *= stretch;
    data.cleaning->tolerance *= stretch;
  }
  if (data.loft) {
    data.loft->max_error *= stretch;
    for (double& off : data.loft->off_plane) off *= stretch;
  }
  return detail::finish(std::move(data));
}

Curve curve_at_u(const Surface& surface, double u) {
  const detail::SurfaceData& data = detail::data_of(surface);
  std::vector<Vector> line(data.v.size());
  data.combine_rows(data.u.taps(data.u.spans.locate(u), 0), line.data());
  return detail::curve_of(data.v, line, data.origin);
}

Curve curve_at_v(const Surface& surface, double v) {
  const detail::SurfaceData& data = detail::data_of(surface);
  const detail::Taps along = data.v.taps(data.v.spans.locate(v), 0);
  std::vector<Vector> line(data.u.size());
  for (std::size_t i = 0; i < line.size(); ++i) line[i] = along.apply(&data.net[i * data.v.size()]);
  return detail::curve_of(data.u, line, data.origin);
}

}  // namespace shapespline
