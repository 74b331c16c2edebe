// Mitred and routed pipes, level tracks, horns and twisted bars. A section whose centroid is on the path sweeps its
// area times the length, however it is turned, and a mitre takes as much from one side of a leg as it adds to the
// other.
#include <numbers>

#include "campaign/integrals.hpp"
#include "campaign/parts.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/shapespline.hpp"
#include "support/random.hpp"

namespace campaign {
namespace {
namespace pipes {

using namespace shapespline;
constexpr double pi = std::numbers::pi;

/// Of the volume: OCCT's shape is measured to about 1e-9.
constexpr double exact_share = 1e-7;
/// Of the reach: how far a fitted face may be from the true sweep, as `sweep` states.
constexpr double fitted_share = 1e-5;

/// Convex, about the origin, and within `reach` of it.
struct Bar {
  Curve profile;
  double reach = 0;
  double area = 0;
  double girth = 0;
  /// A wall of t inside it has the area girth · t − `corners` · t².
  double corners = pi;
  bool round = false;

  [[nodiscard]] double area_at(double scale, std::optional<double> wall) const {
    return wall ? scale * girth * *wall - corners * *wall * *wall : scale * scale * area;
  }
};

class PipeDesigner {
 public:
  explicit PipeDesigner(std::uint64_t seed)
      : random_(seed), size_(std::pow(10, random_.between(0, 3.3))), askew_(rotation({{}, random_.vector()}, 130)) {
    askew_.origin = size_ * random_.vector();
  }

  Built legs(bool bent) {
    const bool closed = random_.chance(0.4);
    const bool planar = random_.chance(0.4);
    const int count = random_.whole(3, 7);
    std::vector<Point> points;
    for (int i = 0; i < count; ++i) {
      const double angle = 2 * pi * (i + random_.between(-0.15, 0.15)) / count;
      const double z = planar ? 0 : random_.between(-0.4, 0.4);
      points.push_back(askew_(size_ * (closed ? Point{std::cos(angle), std::sin(angle), z}
                                              : Point{0.6 * i, random_.between(-0.6, 0.6), z})));
    }
    const Bar bar = any_bar(size_ * random_.between(0.02, 0.08));
    SweepOptions options = any_wall(bar);
    const double bend = bent ? size_ * random_.between(0.13, 0.2) : 0;
    if (bent) options.frame.bend = bend;
    if (random_.chance(0.25)) options.frame.twist = closed ? 360 : random_.between(-200, 200);
    if (!closed && random_.chance(0.25)) options.frame.taper = random_.between(0.6, 1.4);

    double length = 0;
    for (int i = 0; i + (closed ? 0 : 1) < count; ++i) {
      const Vector leg = points[(i + 1) % count] - points[i];
      length += norm(leg);
      if (!closed && i == 0) continue;
      const double turn = std::acos(dot(normalized(leg), normalized(points[i] - points[(i + count - 1) % count])));
      length -= bend * (2 * std::tan(turn / 2) - turn);
    }
    CurveOptions spline{.closed = closed};
    if (!bent) spline.corner_angle = 0;
    const Curve path = curve(points, spline);
    const Body body = bar.round ? swept(path, bar.reach, options) : swept(path, bar.profile, options);
    const bool is_exact = options.frame.twist == 0 && options.frame.taper == 1 && (planar || !closed) &&
                          (bar.round || !options.thickness);
    return tapering(body, bar, options.thickness, options.frame.taper, length, is_exact, planar || bar.round);
  }

  /// A flat bar round a circular segment, whose two corners are between a line and an arc.
  Built segment() {
    const double half = random_.between(1.2, 2.2);
    const double chord = size_ * std::cos(half);
    std::vector<Point> points;
    for (int i = 0; i <= 20; ++i) {
      points.push_back(size_ * Point{std::cos(half * (i - 10) / 10), std::sin(half * (i - 10) / 10)});
    }
    for (const double share : {0.5, 0.0, -0.5}) points.push_back({chord, share * size_ * std::sin(half)});
    const double a = size_ * random_.between(0.02, 0.1);
    const double b = size_ * random_.between(0.02, 0.1);
    const auto inside = [&](double offset) {
      const double r = size_ + offset;
      const double x = chord - offset;
      return r * r * std::acos(x / r) - x * std::sqrt(r * r - x * x);
    };
    const Body body = swept(cleaned(points, {.arcs = true}, {.closed = true}), rectangle(a, b));
    return measured(body, 2 * b * (inside(a) - inside(-a)), fitted_share * std::hypot(a, b) * body.area());
  }

  /// A level bar beside a helix of curvature κ, `out` further from its axis, sweeps 1 + κ · out as much as one on it.
  Built track() {
    const double rise = random_.between(0.08, 0.6);
    const double turns = random_.between(0.4, 2.5);
    const double a = size_ * random_.between(0.02, 0.2);
    const double b = size_ * random_.between(0.02, 0.1);
    const double out = size_ * random_.between(-0.3, 0.3);
    SweepOptions options;
    options.frame.up = askew_.z;
    const Body body = swept(helix(rise, turns), transform(rectangle(a, b), translation({-out, 0, 0})), options);
    const double length = 2 * pi * turns * size_ * std::hypot(1, rise);
    const double volume = 4 * a * b * length * (1 + out / size_ / (1 + rise * rise));
    return measured(body, volume, fitted_share * (std::abs(out) + std::hypot(a, b)) * body.area());
  }

  Built horn() {
    const double rise = random_.between(0.1, 0.6);
    const double turns = random_.between(0.2, 1.2);
    const Curve path = helix(rise, turns);
    const bool pointed = random_.chance(0.2);
    const Interval ends{pointed ? 0 : size_ * random_.between(0.04, 0.1), size_ * random_.between(0.12, 0.25)};
    const double flare = random_.between(0, 0.9);
    const auto radius = [&](double t) { return ends.at(t * (1 - flare + flare * t)); };
    Radii radii{path.knots(), {}};
    for (std::size_t i = 0; i <= path.segments(); ++i) {
      radii.values.push_back(radius(static_cast<double>(i) / static_cast<double>(path.segments())));
    }
    SweepOptions options;
    if (!pointed && random_.chance(0.5)) options.thickness = ends.low * random_.between(0.1, 0.5);
    if (options.thickness) options.wall = static_cast<WallSide>(random_.whole(0, 2));
    const double wall = options.thickness.value_or(0);
    const double outwards = options.wall == WallSide::inside ? 0 : options.wall == WallSide::outside ? wall : wall / 2;
    const auto area = [&](double t) {
      const double outer = radius(t) + outwards;
      return pi * (outer * outer - (wall > 0 ? std::pow(outer - wall, 2) : 0));
    };
    const Body body = swept(path, radii, options);
    return measured(body, 2 * pi * turns * size_ * std::hypot(1, rise) * integral(area, 0, 1),
                    fitted_share * (ends.high + outwards) * body.area());
  }

  Built prism() {
    const Bar bar = any_bar(size_);
    ExtrudeOptions options{.thickness = any_wall(bar).thickness, .pivot = askew_(size_ * random_.vector(false))};
    const bool twisted = random_.chance(0.7);
    if (twisted) options.twist = random_.between(-400, 400);
    if (!twisted || random_.chance(0.5)) options.taper = random_.between(0.5, 1.8);
    if (!options.thickness && random_.chance(0.15)) options.taper = 0;
    const Vector along = normalized(Vector{0, 0, 1} + (random_.chance(0.3) ? 0.5 * random_.vector(false) : Vector{}));
    options.direction = askew_.of_vector(along);
    const double length = size_ * random_.between(2, 8) * (random_.chance(0.5) ? 1 : -1);
    const Body body = extruded(transform(bar.profile, askew_), length, options);
    Bar about_pivot = bar;
    about_pivot.reach += distance(*options.pivot, askew_.origin);
    return tapering(body, about_pivot, options.thickness, options.taper, std::abs(length) * along.z,
                    !twisted && !options.thickness, true);
  }

 private:
  static Curve rectangle(double a, double b) {
    return curve({{a, b}, {-a, b}, {-a, -b}, {a, -b}}, {.closed = true, .corner_angle = 0});
  }

  Bar any_bar(double reach) {
    const int kind = random_.whole(0, 3);
    const double narrow = reach * random_.between(0.6, 0.9);
    if (kind == 0) return {circle({}, reach, {0, 0, 1}), reach, pi * reach * reach, 2 * pi * reach, pi, true};
    if (kind == 1) {
      const auto speed = [&](double t) { return std::hypot(reach * std::sin(t), narrow * std::cos(t)); };
      return {ellipse({}, {reach, 0, 0}, {0, narrow, 0}), reach, pi * reach * narrow, 4 * integral(speed, 0, pi / 2)};
    }
    if (kind == 2) {
      return {rectangle(0.7 * reach, 0.7 * narrow), reach, 1.96 * reach * narrow, 2.8 * (reach + narrow), 4};
    }
    const int n = random_.whole(3, 8);
    std::vector<Point> points;
    for (int i = 0; i < n; ++i) points.push_back(reach * Point{std::cos(2 * pi * i / n), std::sin(2 * pi * i / n)});
    return {curve(points, {.closed = true, .corner_angle = 0}), reach, n * reach * reach * std::sin(2 * pi / n) / 2,
            2 * n * reach * std::sin(pi / n), n * std::tan(pi / n)};
  }

  SweepOptions any_wall(const Bar& bar) {
    SweepOptions options;
    if (random_.chance(0.4)) options.thickness = bar.reach * random_.between(0.04, 0.12);
    return options;
  }

  /// Of radius `size_`, with this rise for each radius round. Its points are near enough to leave 1e-7 of that.
  [[nodiscard]] Curve helix(double rise, double turns) const {
    const int steps = 8 + static_cast<int>(96 * turns);
    std::vector<Point> points;
    for (int i = 0; i <= steps; ++i) {
      const double angle = 2 * pi * turns * i / steps;
      points.push_back(askew_(size_ * Point{std::cos(angle), std::sin(angle), rise * angle}));
    }
    return curve(points);
  }

  /// `quiet` if it is sound, and so must have no warning.
  static Built measured(const Body& body, double volume, double allowed, bool quiet = true) {
    return {occt::shape(body), KnownVolume{volume, allowed}, quiet ? body.warnings() : std::vector<std::string>{}};
  }

  static Built tapering(const Body& body, const Bar& bar, std::optional<double> wall, double taper, double length,
                        bool is_exact, bool quiet) {
    const double volume = length * integral([&](double t) { return bar.area_at(std::lerp(1, taper, t), wall); }, 0, 1);
    return measured(body, volume,
                    is_exact ? exact_share * volume : fitted_share * bar.reach * std::max(1.0, taper) * body.area(),
                    quiet);
  }

  support::Random random_;
  double size_;
  Transform askew_;
};

}  // namespace pipes
}  // namespace

Part mitre_part(std::uint64_t number) {
  if (number % 4 == 3) return {"mitre", "curved", [number] { return pipes::PipeDesigner(number).segment(); }};
  return {"mitre", "straight", [number] { return pipes::PipeDesigner(number).legs(false); }};
}

Part bend_part(std::uint64_t number) {
  return {"bend", "route", [number] { return pipes::PipeDesigner(~number).legs(true); }};
}

Part level_part(std::uint64_t number) {
  return {"up", "helix", [number] { return pipes::PipeDesigner(number).track(); }};
}

Part radii_part(std::uint64_t number) {
  return {"radii", "horn", [number] { return pipes::PipeDesigner(number).horn(); }};
}

Part twist_part(std::uint64_t number) {
  return {"twist", "extrusion", [number] { return pipes::PipeDesigner(number).prism(); }};
}

}  // namespace campaign
