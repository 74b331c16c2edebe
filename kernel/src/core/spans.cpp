#include "core/spans.hpp"

namespace shapespline::detail {

void Spans::index() {
  const std::size_t used = 2 * count();
  bucket_scale = static_cast<double>(used) / domain().length();
  buckets.assign(used + 2, 0);
  for (std::size_t i = 1; i < count(); ++i) {
    ++buckets[static_cast<std::uint32_t>((knots[i] - knots.front()) * bucket_scale) + 1];
  }
  std::uint32_t total = 0;
  for (std::uint32_t& bucket : buckets) bucket = total += bucket;
}

double Spans::bring_inside(double u) const {
  const auto [low, high] = domain();
  refuse_if(!std::isfinite(u), "the parameter is ", u, "; it must be a finite number");
  if (closed) return std::clamp(u - std::floor((u - low) / (high - low)) * (high - low), low, high);

  // Forgives the rounding of low + i * step.
  const double slack = negligible * (high - low) + 4 * std::numeric_limits<double>::epsilon() * std::abs(u);
  if (u >= low - slack && u <= high + slack) return std::clamp(u, low, high);
  throw InputError("the parameter " + to_text(u, 0) + " is outside the domain, which runs from " + to_text(low, 0) +
                   " to " + to_text(high, 0));
}

Location Spans::locate(double u, Side side) const {
  if (side == Side::after) return locate(u);
  u = inside(u);
  const std::size_t segment = find(u);
  if (u == knots[segment] && (segment > 0 || closed)) {
    return {(segment + count() - 1) % count(), 1};
  }
  return {segment, (u - knots[segment]) / width(segment)};
}

Terms Spans::basis(Location at, int order) const {
  const double h = width(at.segment);
  Terms values = trigonometric() ? harmonics(frequency * h * at.t, order) : powers(at.t, order);
  if (order > 0) {
    const double rate = trigonometric() ? frequency : 1 / h;
    double scale = rate;
    for (int k = 1; k < order; ++k) scale *= rate;
    for (double& value : values) value *= scale;
  }
  return values;
}

Terms harmonics(double angle, int order) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  const double c2 = c * c - s * s;
  const double s2 = 2 * s * c;
  Terms v{1, c, s, c2, s2, c2 * c - s2 * s, s2 * c + c2 * s};
  for (int k = 0; k < order; ++k) v = {0, -v[2], v[1], -2 * v[4], 2 * v[3], -3 * v[6], 3 * v[5]};
  return v;
}

std::vector<double> subdivided(const std::vector<double>& knots, std::size_t cuts) {
  std::vector<double> result{knots.front()};
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (std::size_t k = 1; k <= cuts; ++k) {
      result.push_back(Interval{knots[i], knots[i + 1]}.at(static_cast<double>(k) / static_cast<double>(cuts)));
    }
  }
  return result;
}

std::vector<Run> runs(const Spans& spans) {
  if (spans.corners.empty()) return {{0, spans.count(), spans.closed}};
  std::vector<std::size_t> cuts = spans.corners;
  if (!spans.closed) cuts.insert(cuts.begin(), 0);
  cuts.push_back(spans.count() + cuts.front());
  std::vector<Run> result;
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) result.push_back({cuts[i], cuts[i + 1] - cuts[i]});
  return result;
}

}  // namespace shapespline::detail
