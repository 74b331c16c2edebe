// A route. An arc of radius R that rounds a turn of α takes R tan(α/2) from each of its legs, so a leg of length L has
// room for R up to L / (tan(α₁/2) + tan(α₂/2)).
#include "skin/route.hpp"

#include "core/angle.hpp"

namespace shapespline {
namespace detail {
namespace {

Curve even_line(Point from, Point to, Interval domain) {
  return finish(hermite_data({{from, to, to - from, to - from, {}}}, {domain.low, domain.high}, false));
}

bool runs_straight(const Curve& piece) {
  if (is_straight(piece)) return true;
  const Vector chord = end_of(piece) - start_of(piece);
  const auto follows = [&](double u) { return angle_between(tangent(piece, u), chord) <= slight_kink / 2; };
  return !piece.closed() && norm(chord) > touch(piece) && std::ranges::all_of(subdivided(piece.knots(), 4), follows) &&
         !circle_of(piece);
}

/// Straight lines between the points of `path`; on its own parameter, unless they are control points.
Curve polygon_through(const Curve& path) {
  const std::vector<Point>& points = path.points();
  const std::size_t count = points.size() - (path.closed() ? 0 : 1);
  refuse_if(data_of(path).cleaning && path.corners().size() + (path.closed() ? 0 : 1) < count,
            "a smoothed path has no straight legs to bend between; find them with --arcs, or leave out --smooth");
  std::vector<HermiteSegment> sides;
  for (std::size_t i = 0; i < count; ++i) {
    const Point to = points[(i + 1) % points.size()];
    sides.push_back({points[i], to, to - points[i], to - points[i], {}});
  }
  const Interval domain = path.domain();
  CurveData data = hermite_data(
      sides, count == path.segments() ? path.knots() : subdivided({domain.low, domain.high}, count), path.closed());
  for (std::size_t i = path.closed() ? 0 : 1; i < count; ++i) data.spans.corners.push_back(i);
  data.pieced = true;
  return finish(std::move(data));
}

class Router {
 public:
  Router(const Curve& path, double bend)
      : path_(path),
        legs_curve_(data_of(path).pieced ? path : polygon_through(path)),
        legs_(with_whole_lines(split_at_corners(legs_curve_), path.closed())),
        bend_(bend),
        turns_(legs_.size() + 1) {
    for (std::size_t i = path.closed() ? 0 : 1; i < legs_.size(); ++i) {
      const Curve& before = legs_[(i + legs_.size() - 1) % legs_.size()];
      if (!is_straight(before) || !is_straight(legs_[i])) continue;
      turns_[i] = turn_between(before, legs_[i]);
      if (turns_[i] > sharpest_corner) refuse_return(path, start_of(legs_[i]));
    }
    turns_.back() = turns_.front();
    check_room();
  }

  [[nodiscard]] Curve curve() const {
    Chain pieces;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const Curve& leg = legs_[i];
      const Vector along = way_in(leg);
      const Point last = end_of(leg) - taken(i + 1) * along;
      if (taken(i) + taken(i + 1) == 0) {
        pieces.push_back(leg);
      } else if (span(i) - taken(i) - taken(i + 1) > touch(path_)) {
        pieces.push_back(line(start_of(leg) + taken(i) * along, last));
      }
      if (turns_[i + 1] == 0) continue;
      const Vector normal = normalized(cross(along, way_in(legs_[(i + 1) % legs_.size()])));
      pieces.push_back(circular_arc(last + bend_ * cross(normal, along), normal, last, turns_[i + 1]));
    }
    CurveData data = data_of(pieced_curve(pieces, path_.closed()));
    data.cleaning = data_of(path_).cleaning;
    // Doubts about the spline through the points are none about the route.
    data.warnings = path_.warnings();
    if (!data_of(path_).pieced) {
      std::erase_if(data.warnings, [](const std::string& warning) { return warning.starts_with("the curve "); });
    }
    return finish(std::move(data));
  }

  /// A corner goes to the middle of its bend, and what is left of a leg stays where it is.
  [[nodiscard]] std::vector<double> lengths_at(std::span<const double> parameters) const {
    if (parameters.empty()) return {};
    std::vector<double> before{0};
    std::vector<double> after{0};
    const auto advance = [&](double by, double on_route) {
      before.push_back(before.back() + by);
      after.push_back(after.back() + on_route);
    };
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const double left = std::max(0.0, arc_length(legs_[i]) - taken(i) - taken(i + 1));
      advance(left, left);
      advance(2 * taken(i + 1), bend_ * turns_[i + 1]);
    }
    const ArcLength lengths(legs_curve_);
    const double first = lengths.length_at(legs_[0].domain().low) + taken(0);
    std::vector<double> result;
    for (const double u : parameters) {
      double length = lengths.length_at(u) - first;
      if (length < 0) length += lengths.total();
      const auto i =
          static_cast<std::size_t>(std::upper_bound(before.begin() + 1, before.end() - 1, length) - before.begin() - 1);
      const double width = before[i + 1] - before[i];
      result.push_back(std::lerp(after[i], after[i + 1], width > 0 ? std::min(1.0, (length - before[i]) / width) : 0));
    }
    return result;
  }

 private:
  [[nodiscard]] double span(std::size_t leg) const { return distance(start_of(legs_[leg]), end_of(legs_[leg])); }
  [[nodiscard]] double taken(std::size_t joint) const { return bend_ * std::tan(turns_[joint] / 2); }

  void check_room() const {
    double largest = infinity;
    std::size_t shortest = 0;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const double needed = taken(i) + taken(i + 1);
      if (needed <= span(i) + touch(path_) || bend_ * span(i) / needed >= largest) continue;
      largest = bend_ * span(i) / needed;
      shortest = i;
    }
    if (largest == infinity) return;
    throw GeometryError(sentence("cannot bend with radius ", bend_, ": the leg that starts ",
                                 place(path_, start_of(legs_[shortest])), ", is ", to_text(span(shortest), 4),
                                 " long, and its bends take ", to_text(taken(shortest) + taken(shortest + 1), 4),
                                 "; lengthen it, or use a bend of at most ", rounded_down(largest)));
  }

  const Curve& path_;
  Curve legs_curve_;
  Chain legs_;
  double bend_;
  std::vector<double> turns_;  ///< At the start of each leg and the end of the last; 0 where there is no bend.
};

}  // namespace

double turn_between(const Curve& before, const Curve& after) { return angle_between(way_out(before), way_in(after)); }

Chain with_whole_lines(const Chain& pieces, bool closed) {
  const auto continues = [](const Curve& before, const Curve& after) {
    return is_straight(before) && is_straight(after) && turn_between(before, after) <= slight_kink;
  };
  const auto joined = [](const Curve& before, const Curve& after) {
    return even_line(start_of(before), end_of(after),
                     {before.domain().low, before.domain().high + after.domain().length()});
  };
  Chain result;
  for (const Curve& given : pieces) {
    const Curve piece = runs_straight(given) ? even_line(start_of(given), end_of(given), given.domain()) : given;
    if (!result.empty() && continues(result.back(), piece)) {
      result.back() = joined(result.back(), piece);
    } else {
      result.push_back(piece);
    }
  }
  if (closed && result.size() > 1 && continues(result.back(), result.front())) {
    result.front() = joined(result.back(), result.front());
    result.pop_back();
  }
  return result;
}

Route route_of(const Curve& path, double bend, std::span<const double> parameters) {
  check_positive(bend, "bend");
  const Router router(path, bend);
  return {router.curve(), router.lengths_at(parameters)};
}

std::string rounded_down(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 3);
  return to_text(std::floor(value * (1 + negligible) / unit) * unit, 6);
}

void refuse_return(const Curve& path, Point where) {
  throw GeometryError("cannot sweep: the path turns back on itself " + place(path, where) +
                      "; check the order of the points, or if they are uneven use the eh family with chord knots");
}

}  // namespace detail

Curve route(const Curve& path, double bend) { return detail::route_of(path, bend).path; }

}  // namespace shapespline
