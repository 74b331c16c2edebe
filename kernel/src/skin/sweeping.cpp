// A sweep is S(u, v) = C(u) + x(v) X(u) + y(v) Y(u), for a path C, the axes X, Y of its poses (carriage.cpp), and a
// profile x, y. A scale stretches the axes, and planar mitres shear them along their leg, evenly from the one to the
// other. The part of a wall that does not grow with the scale has a pair of axes of its own.
//
// The axes are not polynomials. So they and C are each followed by Hermite cubics in u, on the path's knots halved
// until they are within the tolerance. S is then a tensor product that holds the profile exactly. The cubics need
//   N′ = ω × N + spin B,  B′ = ω × B − spin N,  with ω = T × C″/|C′|,
// as a rotation-minimising frame turns only about the binormal. A bump that meets the middle of a span as well makes a
// quartic, which has three poles for the cubic's two but needs fewer halvings. A long sweep takes whichever is lighter.
// A point p of the profile moves at 1 − p·k times the path's speed, for the curvature vector k. At 0 the surface folds.
#include "skin/sweeping.hpp"

#include "analysis/bending.hpp"
#include "skin/mitre.hpp"

namespace shapespline::detail {
namespace {

constexpr double sweep_accuracy = 1e-5;  // of the profile's reach, as sweep.hpp promises
constexpr double rim_accuracy = 1e-3;  // of the profile's size, for the polygon that stands for it in the test of folds
constexpr std::size_t steps = 4;       // from station to station, in a span
constexpr double between_samples = 1.1;  // how far the peak of an error may exceed the samples of it at the stations

/// A sweep of so few cubic spans is light enough, and keeps the lower degree.
constexpr std::size_t few_spans = 100;

/// The path's point, the axes that are scaled and those that are not; or their derivatives.
using Axes = std::array<Vector, 5>;

struct SweepStation {
  Vector tangent;
  Axes value;
  Axes rate;
  double slope = 0;  ///< How far a fibre leans from the tangent, by a twist or a scale that was asked for.
};

/// Spans of one degree, on their way to the tolerance.
struct Following {
  bool is_quartic = false;
  std::vector<double> knots;
  std::vector<SweepStation> stations;  ///< None until they are needed.
  int halvings = 0;

  /// The poles of one line, but never so few for a quartic that it would replace a short cubic.
  [[nodiscard]] std::size_t weight() const {
    return is_quartic ? std::max(3 * (knots.size() - 1), 2 * few_spans) : 2 * (knots.size() - 1);
  }
  /// What follows one of the axes along a span.
  [[nodiscard]] HermiteSegment segment(std::size_t span, std::size_t k) const {
    const SweepStation* s = &stations[steps * span];
    const double h = knots[span + 1] - knots[span];
    HermiteSegment result{s[0].value[k], s[steps].value[k], h * s[0].rate[k], h * s[steps].rate[k], {}};
    const Vector middle = s[steps / 2].value[k];
    if (is_quartic) result.bump = 8 * ((middle - result.p0) + (middle - result.p1)) - 2 * (result.t0 - result.t1);
    return result;
  }
};

/// A circle or an ellipse needs only the first harmonic, and then has degree 4 in place of 8.
Direction direction_round(const CurveData& curve) {
  bool idle = curve.spans.trigonometric();
  for (std::size_t i = 0; idle && i < curve.spans.count(); ++i) {
    const Vector* a = curve.segment(i);
    idle = norm(a[3]) + norm(a[4]) + norm(a[5]) + norm(a[6]) <= sum_rounding * curve.size;
  }
  if (!idle) return terms_direction(curve);
  CurveData reduced = curve;
  reduced.spans.terms = 3;
  return terms_direction(reduced);
}

class Sweeper {
 public:
  /// Legs are not followed whole where curved mitres will cut them anew, with cubics on these knots.
  Sweeper(const Carriage& carriage, const Ribs& ribs, bool follows_whole_legs)
      : carriage_(carriage),
        ribs_(ribs),
        follows_whole_legs_(follows_whole_legs),
        rim_(rim_of(ribs, rim_accuracy)),
        tolerance_(sweep_tolerance(carriage)) {
    for (const Growing& p : rim_) {
      lever_[1] = lever_[2] = std::max(lever_[1], norm(p.scaled));
      lever_[3] = lever_[4] = std::max(lever_[3], norm(p.fixed));
    }
  }

  [[nodiscard]] std::vector<Surface> run(const PathLeg& leg) const {
    check_bends(leg, tightest_places(leg));
    std::vector<Following> rivals{{.knots = carriage_.knots(leg)}};
    rivals[0].stations = stations_at(leg, subdivided(rivals[0].knots, steps));
    if (follows_whole_legs_) rivals.push_back({true, rivals[0].knots, rivals[0].stations});
    for (;;) {
      Following& lightest = *std::ranges::min_element(rivals, {}, &Following::weight);
      const std::vector<double> places = subdivided(lightest.knots, steps);
      if (lightest.stations.empty()) lightest.stations = stations_at(leg, places);
      std::vector<double> finer{places[0]};
      for (std::size_t i = 0; i + 1 < lightest.knots.size(); ++i) {
        if (error(lightest, i) > tolerance_) finer.push_back(places[steps * i + steps / 2]);
        finer.push_back(lightest.knots[i + 1]);
      }
      if (finer.size() == lightest.knots.size()) {
        // A profile that turns or swells may reach furthest into a bend elsewhere than where that is tightest.
        if (carriage_.is_shaped() && !leg.straight) check_bends(leg, located(leg, places));
        return surfaces(leg, lightest);
      }
      if (lightest.halvings == 24) {
        check_no_return(lightest.stations);
        throw GeometryError(sentence("cannot follow the path within ", tolerance_, "; use a larger tolerance"));
      }
      lightest = {lightest.is_quartic, std::move(finer), {}, lightest.halvings + 1};
    }
  }

 private:
  static std::vector<Location> tightest_places(const PathLeg& leg) {
    std::vector<Location> places;
    for (std::size_t i = 0; i < leg.piece.segments() && !leg.straight; ++i) {
      for (const double t : curvature_breaks(data_of(leg.piece), i)) places.push_back({i, t});
    }
    return places;
  }

  static std::vector<Location> located(const PathLeg& leg, const std::vector<double>& parameters) {
    std::vector<Location> places;
    const Spans& spans = data_of(leg.piece).spans;
    for (const double u : parameters) {
      places.push_back(spans.locate(u, u == parameters.back() ? Side::before : Side::after));
    }
    return places;
  }

  /// Where the profile reaches past the centre of curvature, the surface folds.
  void check_bends(const PathLeg& leg, std::vector<Location> places) const {
    const CurveData& data = data_of(leg.piece);
    std::erase_if(places, [&](Location at) { return norm(bending(data, at)) * carriage_.reach() < 1; });
    std::vector<double> parameters;
    for (const Location& at : places) parameters.push_back(data.spans.parameter(at));
    const std::vector<Pose> found = carriage_.poses(leg, parameters);
    std::optional<std::pair<double, Point>> tightest;
    for (std::size_t k = 0; k < found.size(); ++k) {
      const Pose& pose = found[k];
      const Vector inwards = cross(bending(data, places[k]), pose.frame.tangent);
      const auto fits = [&](const Growing& p) { return dot(inwards, pose.spoke(p.at(pose.scale))) < 1; };
      const double radius = is_finite(inwards) ? 1 / norm(inwards) : 0;
      if (!std::ranges::all_of(rim_, fits) && (!tightest || radius < tightest->first)) {
        tightest = {radius, pose.frame.origin};
      }
    }
    if (!tightest) return;
    if (tightest->first <= negligible * carriage_.path().size()) refuse_return(carriage_.given(), tightest->second);
    refuse_bend(carriage_, tightest->first, tightest->second);
  }

  /// A straight path can turn round without bending.
  void check_no_return(const std::vector<SweepStation>& stations) const {
    const auto found = std::ranges::adjacent_find(
        stations, [](const SweepStation& a, const SweepStation& b) { return dot(a.tangent, b.tangent) < 0; });
    if (found != stations.end()) refuse_return(carriage_.given(), found->value[0]);
  }

  [[nodiscard]] std::vector<SweepStation> stations_at(const PathLeg& leg, const std::vector<double>& places) const {
    const std::vector<Pose> poses = carriage_.poses(leg, places);
    const Interval domain = leg.piece.domain();
    std::vector<SweepStation> stations;
    for (const Pose& pose : poses) {
      const Frame& f = pose.frame;
      const double share = (places[stations.size()] - domain.low) / domain.length();
      SweepStation& station = stations.emplace_back(SweepStation{f.tangent, {f.origin}, {pose.velocity}});
      if (carriage_.is_shaped()) {
        station.slope = lever_[1] * (std::abs(pose.growth) + pose.scale * std::abs(pose.spin)) / norm(pose.velocity);
      }
      for (std::size_t k = 1; k < 5; ++k) {
        const bool scaled = k < 3;
        const Vector axis = k % 2 == 1 ? f.normal : f.binormal;
        const Vector rate = cross(pose.turning, axis) + pose.spin * (k % 2 == 1 ? f.binormal : -f.normal);
        station.value[k] = scaled ? pose.scale * axis : axis;
        station.rate[k] = scaled ? pose.scale * rate + pose.growth * axis : rate;
        for (std::size_t end = 0; follows_whole_legs_ && leg.is_mitred() && end < 2; ++end) {
          const double scale = scaled ? (end == 0 ? poses.front() : poses.back()).scale : 1;
          const double weight = end == 0 ? 1 - share : share;
          const double shift = scale * mitre_shift(leg, end, axis);
          station.value[k] += weight * shift * f.tangent;
          station.rate[k] +=
              (weight * scale * mitre_shift(leg, end, rate) + (end == 0 ? -shift : shift) / domain.length()) *
              f.tangent;
        }
      }
    }
    return stations;
  }

  /// Of a span, measured at the stations inside it. A miss across the path counts in full. One of d along it slides
  /// within the surface, and leaves it by about d² times its curvature.
  [[nodiscard]] double error(const Following& following, std::size_t span) const {
    const SweepStation* s = &following.stations[steps * span];
    const double bend = distance(s[0].tangent, s[steps].tangent) / distance(s[0].value[0], s[steps].value[0]);
    double worst = 0;
    for (std::size_t q = 1; q < steps; ++q) {
      double across = 0;
      double along = 0;
      for (std::size_t k = 0; k < lever_.size() && lever_[k] > 0; ++k) {
        const Vector found = following.segment(span, k).derivative(static_cast<double>(q) / steps, 0);
        const Vector miss = lever_[k] * (found - s[q].value[k]);
        across += norm(cross(miss, s[q].tangent));
        along += std::abs(dot(miss, s[q].tangent));
      }
      worst = std::max(worst,
                       between_samples * across + along * s[q].slope + along * along * (bend + 1 / carriage_.reach()));
    }
    return worst;
  }

  [[nodiscard]] std::vector<Surface> surfaces(const PathLeg& leg, const Following& following) const {
    const std::vector<SweepStation>& stations = following.stations;
    const bool closed = leg.piece.closed() && carriage_.shift_order() == 1;
    const Direction along = hermite_direction({.knots = following.knots, .closed = closed}, following.is_quartic);
    const Point origin = stations[0].value[0];
    std::vector<Axes> entries(along.size());
    for (std::size_t i = along.entries.size(); i-- > 0;) {
      for (const std::size_t end : {1, 0}) {
        const SweepStation& station = stations[steps * (i + end)];
        entries[along.entries[i][end]] = station.value;
        entries[along.entries[i][end]][0] -= origin;
        entries[along.entries[i][2 + end]] = station.rate;
      }
      for (std::size_t k = 0; following.is_quartic && k < lever_.size(); ++k) {
        entries[along.entries[i][4]][k] = following.segment(i, k).bump;
      }
    }

    std::vector<Surface> result;
    for (const Rib& rib : ribs_) {
      const CurveData& curve = data_of(rib.curve);
      SurfaceData data{
          .u = along, .v = direction_round(curve), .origin = origin, .warnings = carriage_.path().warnings()};
      const std::size_t terms = data.v.spans.terms;
      for (const Axes& axes : entries) {
        for (std::size_t j = 0; j < data.v.size(); ++j) {
          const auto [scaled, fixed] = rib.term(j / terms * curve.spans.terms + j % terms);
          data.net.push_back((data.v.is_position(j) ? axes[0] : Vector{}) + scaled.x * axes[1] + scaled.y * axes[2] +
                             fixed.x * axes[3] + fixed.y * axes[4]);
        }
      }
      result.push_back(finish(std::move(data)));
    }
    return result;
  }

  const Carriage& carriage_;
  const Ribs& ribs_;
  bool follows_whole_legs_;
  std::vector<Growing> rim_;
  double tolerance_;
  std::array<double, 5> lever_{1};  ///< How far each of the axes moves the surface.
};

}  // namespace

double sweep_tolerance(const Carriage& carriage) {
  return std::max(accuracy_or(carriage.options().tolerance, sweep_accuracy, carriage.reach(), "tolerance"),
                  default_accuracy * carriage.reach() + rounding_share * carriage.path().size());
}

std::vector<Surface> whole_surfaces(const Carriage& carriage, const Ribs& ribs) {
  if (carriage.is_mitred()) return end_to_end(carriage, leg_surfaces(carriage, ribs));
  return Sweeper(carriage, ribs, true).run(carriage.whole());
}

LegSurfaces leg_surfaces(const Carriage& carriage, const Ribs& ribs) {
  const bool planar = has_planar_mitres(carriage);
  if (planar && carriage.is_mitred()) check_room_for_mitres(carriage, ribs);
  const Sweeper sweeper(carriage, ribs, planar);
  LegSurfaces surfaces;
  for (const PathLeg& leg : carriage.legs()) surfaces.push_back(sweeper.run(leg));
  if (planar) return surfaces;
  std::vector<std::vector<double>> knots;
  for (const std::vector<Surface>& leg : surfaces) knots.push_back(leg[0].u().knots);
  return curved_mitres(carriage, ribs, std::move(knots), sweep_tolerance(carriage));
}

std::vector<Surface> end_to_end(const Carriage& carriage, const LegSurfaces& legs) {
  CurveData along{
      .spans = {.knots = {legs[0][0].u().knots[0]}, .closed = carriage.path().closed() && carriage.shift_order() == 1}};
  std::vector<double>& knots = along.spans.knots;
  for (const std::vector<Surface>& leg : legs) {
    if (knots.size() > 1 || along.spans.closed) along.spans.corners.push_back(knots.size() - 1);
    const std::vector<double>& own = leg[0].u().knots;
    const double shift = knots.back() - own[0];
    for (std::size_t i = 1; i < own.size(); ++i) knots.push_back(own[i] + shift);
  }
  std::vector<Surface> result;
  for (std::size_t k = 0; k < legs[0].size(); ++k) {
    const SurfaceData& first = data_of(legs[0][k]);
    SurfaceData data{.u = terms_direction(along), .v = first.v, .origin = first.origin, .warnings = first.warnings};
    const std::size_t width = data.v.size();
    data.net.resize(data.u.size() * width);
    Vector* row = data.net.data();
    for (const std::vector<Surface>& leg : legs) {
      const SurfaceData& own = data_of(leg[k]);
      for (std::size_t i = 0; i < own.u.spans.count() * polynomial_terms; ++i, row += width) {
        Terms one{};
        one[i % polynomial_terms] = 1;
        own.combine_rows(own.u.taps(i / polynomial_terms, one), row);
        for (std::size_t j = 0; one[0] == 1 && j < width; ++j) {
          if (data.v.is_position(j)) row[j] += own.origin - data.origin;
        }
      }
    }
    result.push_back(finish(std::move(data)));
  }
  return result;
}

void refuse_bend(const Carriage& carriage, double radius, Point where) {
  const std::optional<double>& bend = carriage.options().bend;
  const bool is_bend = bend && std::abs(radius - *bend) <= slight_angle * radius;
  throw GeometryError(sentence("cannot sweep: the path bends with radius ", to_text(radius, 3), " ",
                               place(carriage.given(), where),
                               ", less than the profile reaches; use a smaller profile or ",
                               is_bend ? "a bend above " + to_text(carriage.reach(), 4) : "a gentler path"));
}

}  // namespace shapespline::detail
