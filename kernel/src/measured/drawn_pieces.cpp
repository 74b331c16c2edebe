#include "core/spans.hpp"
#include "edit/pieced.hpp"
#include "measured/pieces.hpp"
#include "measured/sketch.hpp"
#include "measured/thinning.hpp"

namespace shapespline::detail {
namespace {

class Drawer {
 public:
  Drawer(const Trace& trace, const Cleaning& cleaning, const CurveOptions& spline)
      : trace_(trace), cleaning_(cleaning), spline_(spline) {}

  /// With the runs that are found at this tolerance.
  DrawnPieces draw(double tolerance) {
    stretches_ = find_stretches(trace_, tolerance);
    if (stretches_.size() == 1 && trace_.closed && (stretches_[0].shape || !stretches_[0].after_corner)) return whole();
    do {
      pieces_ = solve_sketch(trace_, stretches_);
    } while (merge_splines());
    if (stretches_.size() == 1 && trace_.closed && !stretches_[0].after_corner) return whole();
    DrawnPieces drawn;
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      const SketchPiece& piece = pieces_[k];
      if (!stretches_[k].shape) {
        drawn.curves.push_back(spline_between(k));
      } else if (const Primitive shape = piece.shape(); shape.is_arc()) {
        drawn.curves.push_back(circular_arc(shape.origin, shape.direction, piece.start, piece.angle()));
        ++drawn.arcs;
      } else {
        drawn.curves.push_back(line(piece.start, piece.end));
        ++drawn.lines;
      }
    }
    return drawn;
  }

 private:
  /// A closed trace without a joint.
  [[nodiscard]] DrawnPieces whole() const {
    const std::optional<Primitive>& circle = stretches_[0].shape;
    const auto is_near = [&](Point p, double tolerance) { return circle->distance_to(p) <= tolerance; };
    if (!circle || !circle->is_arc() || !std::ranges::equal(trace_.points, trace_.tolerances, is_near)) {
      return {{spline(trace_.points, trace_.tolerances, trace_.corners.empty(), trace_.holds)}};
    }
    return {{circular_arc(circle->origin, circle->direction, circle->foot(trace_.points[0]), 2 * pi)}, 0, 1};
  }

  /// Joins those that have come to lie side by side. False if there are none.
  bool merge_splines() {
    const std::size_t count = stretches_.size();
    for (std::size_t k = stretches_.size(); k-- > (trace_.closed ? 0U : 1U) && stretches_.size() > 1;) {
      Stretch& before = stretches_[(k + stretches_.size() - 1) % stretches_.size()];
      if (before.shape || stretches_[k].shape || stretches_[k].after_corner) continue;
      before.last += stretches_[k].last - stretches_[k].first;
      stretches_.erase(stretches_.begin() + static_cast<std::ptrdiff_t>(k));
    }
    return stretches_.size() < count;
  }

  [[nodiscard]] Curve spline(std::span<const Point> points, std::span<const double> tolerances, bool closed,
                             const Holds& holds) const {
    if (cleaning_.smooth) return smooth_piece(points, tolerances, closed, holds, trace_.noise, cleaning_);
    return curve({points.begin(), points.end() - (closed ? 1 : 0)},
                 {.lambda = spline_.lambda,
                  .mu = spline_.mu,
                  .knots = spline_.knots,
                  .tangents = spline_.tangents == Tangents::local ? spline_.tangents : std::nullopt,
                  .ends = closed ? std::nullopt : spline_.ends,
                  .start_tangent = holds.start,
                  .end_tangent = holds.end,
                  .closed = closed,
                  .optimize = spline_.optimize,
                  .no_overshoot = spline_.no_overshoot});
  }

  /// It is tangent to a neighbour if, left to itself, it nearly is.
  [[nodiscard]] Curve spline_between(std::size_t k) const {
    constexpr double nearly_tangent = 6 * pi / 180;
    const Stretch& stretch = stretches_[k];
    std::vector<Point> points;
    std::vector<double> tolerances;
    for (std::size_t i = stretch.first; i <= stretch.last; ++i) {
      points.push_back(trace_.points[wrapped(trace_, i)]);
      tolerances.push_back(trace_.tolerances[wrapped(trace_, i)]);
    }
    points.front() = pieces_[k].start;
    points.back() = pieces_[k].end;
    const std::size_t count = stretches_.size();
    Holds holds = trace_.holds.for_part(k == 0, k + 1 == count);
    Curve free = spline(points, tolerances, false, holds);
    bool held = false;
    for (const bool last : {false, true}) {
      const std::size_t other = (k + (last ? 1 : count - 1)) % count;
      if ((!trace_.closed && k == (last ? count - 1 : 0)) || !stretches_[other].shape ||
          stretches_[last ? other : k].after_corner) {
        continue;
      }
      // The end of a spline is known to about the turn of its first segment, and to the tolerance over its length.
      const Interval own = last ? Interval{free.knots()[free.segments() - 1], free.domain().high}
                                : Interval{free.domain().low, free.knots()[1]};
      const Vector at_end = tangent(free, last ? own.high : own.low);
      const double doubt = cleaning_.smooth ? 10 * trace_.tolerance / distance(free(own.low), free(own.high))
                                            : angle_between(at_end, free(own.high) - free(own.low));
      const Vector wanted = pieces_[other].tangent(!last);
      if (angle_between(at_end, wanted) > nearly_tangent + std::min(doubt, 3 * nearly_tangent)) continue;
      (last ? holds.end : holds.start) = wanted;
      held = true;
    }
    return held ? spline(points, tolerances, false, holds) : free;
  }

  const Trace& trace_;
  const Cleaning& cleaning_;
  const CurveOptions& spline_;
  std::vector<Stretch> stretches_;
  std::vector<SketchPiece> pieces_;
};

/// About how many numbers it takes to describe them: 2 for a line, 3 for an arc, and 3 for each segment of a spline.
std::size_t description(const DrawnPieces& drawn) {
  std::size_t sum = 0;
  for (const Curve& piece : drawn.curves) sum += circle_of(piece) ? 3 : 3 * piece.segments() + 3;
  return sum - 4 * drawn.lines;
}

}  // namespace

DrawnPieces drawn_pieces(const Trace& trace, const Cleaning& cleaning, const CurveOptions& spline) {
  Drawer drawer(trace, cleaning, spline);
  DrawnPieces drawn = drawer.draw(trace.tolerance);
  // Points that are better than the tolerance show their runs more sharply at their own precision.
  if (trace.noise.tolerance > 0.8 * trace.tolerance) return drawn;
  DrawnPieces sharper = drawer.draw(trace.noise.tolerance);
  return description(sharper) <= description(drawn) ? sharper : drawn;
}

}  // namespace shapespline::detail
