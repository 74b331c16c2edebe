// Bézier points come from poles by Böhm's cuts of the control polygon. Poles on new knots are the functionals of de
// Boor and Fix (1973): at a knot between intervals a and b, the pole is r + (b − a)/3 r′ − ab/6 r″.
#include "measured/free_cubic.hpp"

#include <numeric>

namespace shapespline::detail {

Bezier bezier_of(const std::array<Point, 4>& poles, const std::array<double, 5>& widths) {
  const auto& [a, b, c, d, e] = widths;
  const auto cut = [](Point from, Point to, double share) { return from + share * (to - from); };
  const double middle = 1 / (b + c + d);
  const Point second = cut(poles[1], poles[2], b * middle);
  const Point third = cut(poles[2], poles[1], d * middle);
  return {cut(cut(poles[0], poles[1], (a + b) / (a + b + c)), second, b / (b + c)), second, third,
          cut(cut(poles[3], poles[2], (d + e) / (c + d + e)), third, d / (c + d))};
}

std::array<Point, 4> FreeCubic::poles_at(std::size_t segment) const {
  std::array<Point, 4> result;
  for (std::size_t k = 0; k < 4; ++k) result[k] = poles[segment + k - (segment + k < poles.size() ? 0 : poles.size())];
  return result;
}

std::array<double, 5> FreeCubic::widths_at(std::size_t segment) const {
  std::array<double, 5> result{};
  for (std::size_t k = 0; k < 5; ++k) {
    if (segment + k >= 2 && segment + k - 2 < count()) {
      result[k] = widths[segment + k - 2];
    } else if (closed) {
      result[k] = widths[(segment + k + count() - 2) % count()];
    }
  }
  return result;
}

std::vector<double> FreeCubic::knots() const {
  std::vector<double> result(count() + 1);
  std::partial_sum(widths.begin(), widths.end(), result.begin() + 1);
  return result;
}

void Projector::take(const FreeCubic& cubic) {
  cubic_ = &cubic;
  segments_.resize(cubic.count());
  for (std::size_t j = 0; j < segments_.size(); ++j) segments_[j] = Cubic(cubic.bezier(j));
}

void Projector::project(Sample& sample) const {
  constexpr int most_steps = 12;
  constexpr double longest_step = 0.4;  // of a segment: a longer one might reach the far side of a bend
  const std::size_t count = segments_.size();
  double& t = sample.t;
  for (int step = 0;; ++step) {
    const Cubic& segment = segments_[sample.segment];
    const Vector velocity = segment.velocity(t);
    const Vector acceleration = segment.acceleration(t);
    const double speed2 = squared_norm(velocity) + 1e-300;
    const double per_speed2 = 1 / speed2;
    sample.miss = segment.point(t) - sample.point;
    const double ahead = dot(sample.miss, velocity) * per_speed2;
    const bool at_end =
        !cubic_->closed && (ahead > 0 ? sample.segment == 0 && t == 0 : sample.segment + 1 == count && t == 1);
    // The rest of the way is taken along the tangent once the curve leaves that by too little to matter.
    const double left = ahead * ahead * 100;
    const bool near = left * left * squared_norm(acceleration) < sample.tolerance * sample.tolerance &&
                      t - ahead >= 0 && t - ahead <= 1;
    if (near || at_end || step == most_steps) {
      if (near) {
        sample.miss -= ahead * velocity;
        t -= ahead;
      }
      sample.tangent = at_end ? Vector{} : std::sqrt(per_speed2) * velocity;
      sample.error = norm(sample.miss) / sample.tolerance;
      return;
    }
    t -=
        std::clamp(ahead / std::max(0.5, 1 + dot(sample.miss, acceleration) * per_speed2), -longest_step, longest_step);
    if (t >= 0 && t <= 1) continue;
    if (!cubic_->closed && sample.segment == (t < 0 ? 0 : count - 1)) {
      t = t < 0 ? 0 : 1;
      continue;
    }
    const std::size_t next = (sample.segment + (t < 0 ? count - 1 : 1)) % count;
    const double ratio = cubic_->widths[sample.segment] / cubic_->widths[next];
    t = std::clamp(t < 0 ? 1 + t * ratio : (t - 1) * ratio, 0.0, 1.0);
    sample.segment = next;
  }
}

void change_knots(FreeCubic& cubic, const std::vector<double>& knots, std::vector<Sample>& samples) {
  const std::vector<double> old = cubic.knots();
  const auto segment_of = [](const std::vector<double>& in, double u) -> std::size_t {
    return std::upper_bound(in.begin() + 1, in.end() - 1, u) - in.begin() - 1;
  };
  FreeCubic result{cubic.closed};
  for (std::size_t j = 1; j < knots.size(); ++j) result.widths.push_back(knots[j] - knots[j - 1]);
  const std::size_t n = result.count();
  result.poles.resize(cubic.closed ? n : n + 3);
  for (std::size_t j = 0; j < (cubic.closed ? n : n + 1); ++j) {
    const double u = cubic.closed && knots[j] >= old.back() ? knots[j] - old.back() : knots[j];
    const std::size_t i = segment_of(old, u);
    const double h = cubic.widths[i];
    const double t = (u - old[i]) / h;
    const double a = (j > 0 ? result.widths[j - 1] : cubic.closed ? result.widths[n - 1] : 0) / h;
    const double b = j < n ? result.widths[j] / h : 0;
    const Cubic segment(cubic.bezier(i));
    result.poles[(j + 1) % result.poles.size()] =
        segment.point(t) + (b - a) / 3 * segment.velocity(t) - a * b / 6 * segment.acceleration(t);
  }
  if (!cubic.closed) {
    result.poles.front() = cubic.poles.front();
    result.poles.back() = cubic.poles.back();
  }
  for (Sample& sample : samples) {
    double u = old[sample.segment] + sample.t * cubic.widths[sample.segment];
    if (u < knots[0]) u += old.back();
    sample.segment = segment_of(knots, u);
    sample.t = std::min(1.0, (u - knots[sample.segment]) / result.widths[sample.segment]);
  }
  cubic = std::move(result);
}

}  // namespace shapespline::detail
