// A sweep is S(u, v) = C(u) + x(v) N(u) + y(v) B(u), for a path C, its frame N, B (frames.cpp), and a profile x, y.
//
// N and B are not polynomials. So C, N and B are each followed by Hermite cubics in u, on the path's knots halved until
// they are within the tolerance. S is then a tensor product that holds the profile exactly. The cubics need
//   N′ = ω × N,  B′ = ω × B,  with ω = T × C″/|C′| + twist |C′| T,
// as a rotation-minimising frame turns only about the binormal, and a closed path adds an even twist about T.
// A point p of the profile moves at 1 − p·k times the path's speed, for the curvature vector k. At 0 the surface folds.
#include "shapespline/sweep.hpp"

#include "analysis/bending.hpp"
#include "measured/doubts.hpp"
#include "outline/chain.hpp"
#include "skin/stretch.hpp"
#include "surface/surface_data.hpp"

namespace shapespline {
namespace detail {
namespace {

constexpr double sweep_accuracy = 1e-5;  // of the profile's reach, as sweep.hpp promises
constexpr double rim_accuracy = 1e-3;  // of the profile's size, for the polygon that stands for it in the test of folds
constexpr double between_samples = 1.1;  // how far the peak of a cubic's error may exceed three samples of it
/// The path's point, normal and binormal, or their derivatives.
using Triad = std::array<Vector, 3>;

struct Station {
  double u = 0;
  Vector tangent;
  Triad value;
  Triad rate;
};

void check_smooth(const Curve& path) {
  for (const std::size_t corner : path.corners()) {
    const double u = path.knots()[corner];
    if (distance(tangent(path, u, Side::before), tangent(path, u)) > same_direction) {
      throw GeometryError("cannot sweep round the corner " + place(path, path(u)) +
                          "; leave it out, or sweep each side on its own");
    }
  }
}

class Sweeper {
 public:
  Sweeper(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options)
      : path_(path), frames_{.normal = options.normal} {
    profiles_ =
        in_frame(profiles, frames(path, std::array{path.domain().low}, {.normal = options.normal, .close = false})[0]);
    for (const Curve& profile : profiles_) {
      for (const Point& point : polyline(profile, rim_accuracy * profile.size()).points) {
        rim_.push_back(point);
        reach_ = std::max(reach_, norm(point));
      }
    }
    tolerance_ = std::max(accuracy_or(options.tolerance, sweep_accuracy, reach_, "tolerance"),
                          default_accuracy * reach_ + rounding_share * path.size());
    if (path.closed()) {
      const std::array end{path.domain().high};
      const Frame open = frames(path, end, {.normal = options.normal, .close = false})[0];
      const Frame shut = frames(path, end, frames_)[0];
      twist_ = std::atan2(dot(shut.normal, open.binormal), dot(shut.normal, open.normal)) / arc_length(path);
    }
  }

  SweptStretch run() {
    check_bends();
    std::vector<double> knots = path_.knots();
    for (int round = 0;; ++round) {
      const std::vector<Station> stations = stations_at(subdivided(knots, 4));
      std::vector<double> finer{knots[0]};
      for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
        if (error(&stations[4 * i]) > tolerance_) finer.push_back(stations[4 * i + 2].u);
        finer.push_back(knots[i + 1]);
      }
      if (finer.size() == knots.size()) {
        const Station& end = stations.back();
        return {surfaces(stations, knots), {end.value[0], end.tangent, end.value[1], end.value[2]}};
      }
      if (round == 24) {
        check_no_return(stations);
        throw GeometryError(sentence("cannot follow the path within ", tolerance_, "; use a larger tolerance"));
      }
      knots = std::move(finer);
    }
  }

 private:
  [[noreturn]] void refuse_return(Point where) const {
    throw GeometryError("cannot sweep: the path turns back on itself " + place(path_, where) +
                        "; check the order of the points, or if they are uneven use the eh family with chord knots");
  }

  /// Where the profile reaches past the centre of curvature, the surface folds.
  void check_bends() const {
    const CurveData& data = data_of(path_);
    std::vector<Location> places;
    std::vector<double> parameters;
    for (std::size_t i = 0; i < path_.segments(); ++i) {
      for (const double t : curvature_breaks(data, i)) {
        if (norm(bending(data, {i, t})) * reach_ < 1) continue;
        places.push_back({i, t});
        parameters.push_back(data.spans.parameter({i, t}));
      }
    }
    const std::vector<Frame> found = frames(path_, parameters, frames_);
    std::optional<std::pair<double, Point>> tightest;
    for (std::size_t k = 0; k < found.size(); ++k) {
      const Vector inwards = cross(bending(data, places[k]), found[k].tangent);
      const auto fits = [&](Point p) { return dot(inwards, p.x * found[k].normal + p.y * found[k].binormal) < 1; };
      const double radius = is_finite(inwards) ? 1 / norm(inwards) : 0;
      if (!std::ranges::all_of(rim_, fits) && (!tightest || radius < tightest->first)) {
        tightest = {radius, found[k].origin};
      }
    }
    if (!tightest) return;
    if (tightest->first <= negligible * path_.size()) refuse_return(tightest->second);
    refuse_bend(path_, tightest->first, tightest->second);
  }

  /// A straight path can turn round without bending.
  void check_no_return(const std::vector<Station>& stations) const {
    const auto found = std::ranges::adjacent_find(
        stations, [](const Station& a, const Station& b) { return dot(a.tangent, b.tangent) < 0; });
    if (found != stations.end()) refuse_return(found->value[0]);
  }

  [[nodiscard]] std::vector<Station> stations_at(const std::vector<double>& parameters) const {
    std::vector<Station> stations;
    for (const Frame& f : frames(path_, parameters, frames_)) {
      const double u = parameters[stations.size()];
      const auto mean = [&](int order) {
        return (path_.derivative(u, order) + path_.derivative(u, order, Side::before)) / 2;
      };
      // Where the curvature jumps, so do the normals' rates, but along the tangent, which hardly moves the surface.
      const double speed = norm(mean(1));
      const Vector turning = cross(f.tangent, mean(2)) / speed + twist_ * speed * f.tangent;
      stations.push_back({u,
                          f.tangent,
                          {f.origin, f.normal, f.binormal},
                          {mean(1), cross(turning, f.normal), cross(turning, f.binormal)}});
    }
    return stations;
  }

  /// Of the cubics from the first of five stations to the last, measured at the three between. A miss across the path
  /// counts in full. One of d along it slides within the surface, and leaves it by about d² times its curvature.
  [[nodiscard]] double error(const Station* s) const {
    const double h = s[4].u - s[0].u;
    const double bend = distance(s[0].tangent, s[4].tangent) / distance(s[0].value[0], s[4].value[0]);
    double worst = 0;
    for (std::size_t q = 1; q < 4; ++q) {
      double across = 0;
      double along = 0;
      for (std::size_t k = 0; k < 3; ++k) {
        const HermiteSegment cubic{s[0].value[k], s[4].value[k], h * s[0].rate[k], h * s[4].rate[k], {}};
        const Vector miss = (k == 0 ? 1 : reach_) * (cubic.derivative(static_cast<double>(q) / 4, 0) - s[q].value[k]);
        across += norm(cross(miss, s[q].tangent));
        along += std::abs(dot(miss, s[q].tangent));
      }
      worst = std::max(worst, between_samples * across + along * along * (bend + 1 / reach_));
    }
    return worst;
  }

  [[nodiscard]] std::vector<Surface> surfaces(const std::vector<Station>& stations,
                                              const std::vector<double>& knots) const {
    const Direction along = hermite_direction({.knots = knots, .closed = path_.closed()}, false);
    const Point origin = stations[0].value[0];
    std::vector<Triad> entries(along.size());
    for (std::size_t i = along.entries.size(); i-- > 0;) {
      for (const std::size_t end : {1, 0}) {
        const Station& station = stations[4 * (i + end)];
        entries[along.entries[i][end]] = {station.value[0] - origin, station.value[1], station.value[2]};
        entries[along.entries[i][2 + end]] = station.rate;
      }
    }

    std::vector<Surface> result;
    for (const Curve& profile : profiles_) {
      const CurveData curve = without_idle_harmonics(data_of(profile));
      SurfaceData data{.u = along, .v = terms_direction(curve), .origin = origin, .warnings = path_.warnings()};
      for (const Triad& triad : entries) {
        for (std::size_t j = 0; j < data.v.size(); ++j) {
          const Vector& term = curve.coefficients[j];
          data.net.push_back((data.v.is_position(j) ? triad[0] : Vector{}) + term.x * triad[1] + term.y * triad[2]);
        }
      }
      result.push_back(finish(std::move(data)));
    }
    return result;
  }

  /// A circle or an ellipse needs only the first harmonic, and then has degree 4 in place of 8.
  static CurveData without_idle_harmonics(const CurveData& curve) {
    if (!curve.spans.trigonometric()) return curve;
    CurveData reduced = curve;
    reduced.spans.terms = 3;
    reduced.coefficients.clear();
    for (std::size_t i = 0; i < curve.spans.count(); ++i) {
      const Vector* a = curve.segment(i);
      if (norm(a[3]) + norm(a[4]) + norm(a[5]) + norm(a[6]) > sum_rounding * curve.size) return curve;
      reduced.coefficients.insert(reduced.coefficients.end(), a, a + 3);
    }
    return reduced;
  }

  const Curve& path_;
  FrameOptions frames_;
  std::vector<Curve> profiles_;
  std::vector<Point> rim_;
  double reach_ = 0;
  double tolerance_ = 0;
  double twist_ = 0;  ///< Per length.
};

}  // namespace

std::vector<Curve> in_frame(std::span<const Curve> profiles, const Frame& frame) {
  const auto flat = [](const Curve& c) { return std::max(-bounds(c).low.z, bounds(c).high.z) <= touching * c.size(); };
  std::vector<Curve> local(profiles.begin(), profiles.end());
  if (std::ranges::all_of(local, flat)) return local;
  Transform map{{frame.normal.x, frame.binormal.x, frame.tangent.x},
                {frame.normal.y, frame.binormal.y, frame.tangent.y},
                {frame.normal.z, frame.binormal.z, frame.tangent.z}};
  map.origin = -map.of_vector(frame.origin);
  for (Curve& profile : local) profile = transform(profile, map);
  refuse_if(
      !std::ranges::all_of(local, flat),
      "the profile is neither in the xy plane nor square to the path at its start; give it as two columns, x and y");
  return local;
}

void refuse_bend(const Curve& path, double radius, Point where) {
  throw GeometryError("cannot sweep: the path bends with radius " + to_text(radius, 3) + " " + place(path, where) +
                      ", less than the profile reaches; use a smaller profile or a gentler path");
}

SweptStretch sweep_stretch(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options) {
  refuse_if(profiles.empty(), "there is no profile to sweep");
  return blaming_noise({&path, 1}, [&] {
    check_smooth(path);
    return Sweeper(path, profiles, options).run();
  });
}

}  // namespace detail

std::vector<Surface> sweep(const Curve& path, std::span<const Curve> profiles, const SweepFrame& options) {
  return detail::sweep_stretch(path, profiles, options).surfaces;
}

Surface sweep(const Curve& path, const Curve& profile, const SweepFrame& options) {
  return sweep(path, {&profile, 1}, options)[0];
}

}  // namespace shapespline
