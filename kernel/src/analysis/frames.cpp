// Frames by the double reflection of Wang, Jüttler, Zheng and Liu, "Computation of rotation minimizing frames" (2008).
// One mirror takes a point to the next, and a second takes the mirrored tangent to the next tangent. A step is halved
// until that no longer changes its result.
#include "analysis/frames.hpp"

#include "core/curve_data.hpp"

namespace shapespline {
namespace {

// Shares of a segment.
constexpr double shortest_step = 1e-4;  // the method is of fourth order, so only a cusp gets this far
constexpr double no_step = 1e-5;        // the chord is mostly rounding, and the least rotation is already exact
Vector mirror(Vector v, Vector normal) {
  const double length2 = squared_norm(normal);
  return length2 > 0 ? v - (2 * dot(v, normal) / length2) * normal : v;
}

Frame completed(Point origin, Vector tangent, Vector normal) {
  normal = normalized(normal - dot(normal, tangent) * tangent);
  return {origin, tangent, normal, cross(tangent, normal)};
}

/// `from` carried to a nearby point; with no distance to go, by the least rotation.
Frame step(const Frame& from, Point origin, Vector tangent, bool in_place) {
  if (tangent == Vector{}) return {origin, from.tangent, from.normal, from.binormal};
  const Vector first = in_place ? from.tangent : origin - from.origin;
  return completed(origin, tangent, mirror(mirror(from.normal, first), tangent - mirror(from.tangent, first)));
}

class Transport {
 public:
  Transport(const detail::CurveData& data, const Frame& start, double accuracy)
      : data_(data), accuracy_(accuracy / static_cast<double>(data.spans.count())), frame_(start) {}

  const Frame& advance(detail::Location to) {
    while (at_.segment < to.segment) {
      within_segment(1);
      at_ = {at_.segment + 1, 0};
      frame_ = step(frame_, frame_.origin, detail::unit_tangent(data_, at_), true);
    }
    within_segment(to.t);
    return frame_;
  }

 private:
  [[nodiscard]] Frame stepped(const Frame& from, Interval t) const {
    const Point origin = data_.at({at_.segment, t.high});
    const bool in_place =
        t.length() < no_step || distance(origin, from.origin) <= detail::same_point * (data_.size + norm(origin));
    return step(from, origin, detail::unit_tangent(data_, {at_.segment, t.high}), in_place);
  }

  [[nodiscard]] Frame refined(const Frame& from, Interval t, const Frame& coarse) const {
    const Interval left{t.low, t.at(0.5)};
    const Interval right{t.at(0.5), t.high};
    const Frame middle = stepped(from, left);
    const Frame fine = stepped(middle, right);
    const bool agree = distance(fine.normal, coarse.normal) <= std::max(accuracy_ * t.length(), detail::sum_rounding);
    if (t.length() < shortest_step || (agree && t.length() <= 0.5)) return fine;
    const Frame better = refined(from, left, middle);
    return refined(better, right, stepped(better, right));
  }

  void within_segment(double t) {
    if (t > at_.t) frame_ = refined(frame_, {at_.t, t}, stepped(frame_, {at_.t, t}));
    at_.t = t;
  }

  const detail::CurveData& data_;
  double accuracy_;
  Frame frame_;
  detail::Location at_;
};

Frame first_frame(const Curve& curve, const FrameOptions& options) {
  const double u = curve.domain().low;
  Vector along = tangent(curve, u);
  for (std::size_t i = 1; along == Vector{} && i < curve.segments(); ++i) along = tangent(curve, curve.knots()[i]);
  if (options.normal && !(norm(cross(along, *options.normal)) > detail::same_direction * norm(*options.normal))) {
    throw InputError(
        detail::sentence("the first normal ", *options.normal, " must point away from the tangent ", along));
  }
  const Vector level = cross(Vector{0, 0, 1}, along);
  return completed(curve(u), along,
                   options.normal.value_or(norm(level) > detail::slight_angle ? level : Vector{1, 0, 0}));
}

}  // namespace

Frame detail::carried_frame(const Frame& from, Point origin, Vector tangent, bool in_place) {
  return step(from, origin, tangent, in_place);
}

std::vector<Frame> frames(const Curve& curve, std::span<const double> parameters, const FrameOptions& options) {
  detail::check_positive(options.accuracy, "accuracy");
  const detail::CurveData& data = detail::data_of(curve);
  const Frame start = first_frame(curve, options);
  const detail::Location end{curve.segments() - 1, 1};
  Transport transport(data, start, options.accuracy);
  std::vector<Frame> result;
  double previous = curve.domain().low;
  for (const double given : parameters) {
    const double u = data.spans.inside(given);
    detail::refuse_if(u < previous, "frames need ascending parameters within the domain, but ", given, " follows ",
                      previous);
    result.push_back(transport.advance(u == curve.domain().high ? end : data.spans.locate(u)));
    previous = u;
  }
  if (!curve.closed() || !options.close) return result;

  const Frame last = step(transport.advance(end), start.origin, start.tangent, true);
  const double twist = std::atan2(dot(last.binormal, start.normal), dot(last.normal, start.normal));
  const ArcLength lengths(curve);
  for (std::size_t i = 0; i < result.size(); ++i) {
    const double angle = twist * lengths.length_at(parameters[i]) / lengths.total();
    Frame& frame = result[i];
    frame = completed(frame.origin, frame.tangent, std::cos(angle) * frame.normal + std::sin(angle) * frame.binormal);
  }
  return result;
}

}  // namespace shapespline
