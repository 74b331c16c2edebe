#include "campaign/parts.hpp"

#include <numbers>

#include "campaign/integrals.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/shapespline.hpp"
#include "support/random.hpp"

namespace campaign {
namespace {

using namespace shapespline;
using support::Random;
constexpr double tau = 2 * std::numbers::pi;

/// Of the volume: a revolved or extruded solid is exact, and OCCT's shape is measured to about 1e-9.
constexpr double exact_tolerance = 1e-7;
/// Of the radius: how closely a sweep follows its path, as `sweep` states.
constexpr double sweep_tolerance = 1e-5;

/// The integral of `f`(point, derivative) along a curve.
template <class Function>
double along(const Curve& c, const Function& f) {
  return along_spans(c, [&](double u) { return f(c(u), c.derivative(u)); });
}

/// By Pappus and Green: angle / 2 · ∮ x² dz, to which the flat caps and the axis add nothing. Unknown with a wall.
Built revolved_part(const Curve& profile, const RevolveOptions& shape) {
  Built built{occt::revolve(profile, shape)};
  const double moment = along(profile, [](Point p, Vector d) { return p.x * p.x * d.z / 2; });
  const double volume = std::abs(moment) * shape.angle * tau / 360;
  if (!shape.thickness) built.known = {volume, exact_tolerance * volume};
  return built;
}

/// By Green: length · ∮ x dy. Unknown with a wall.
Built extruded_part(const Curve& profile, double length, const ExtrudeOptions& shape) {
  Built built{occt::extrude(profile, length, shape)};
  const double volume = length * std::abs(along(profile, [](Point p, Vector d) { return p.x * d.y; }));
  if (!shape.thickness) built.known = {volume, exact_tolerance * volume};
  return built;
}

/// By Pappus: the area of the ring times the length of the path.
Built pipe_part(const Curve& path, double radius, const SweepOptions& shape) {
  const double length = along(path, [](Point /*p*/, Vector d) { return norm(d); });
  const double bore = shape.thickness ? radius - *shape.thickness : 0;
  const double skin = tau * (radius + bore) * length;
  return {occt::sweep(path, radius, shape), KnownVolume{skin * (radius - bore) / 2, skin * sweep_tolerance * radius}};
}

/// A few slow waves with a sum of amplitudes up to 1.
struct Waves {
  std::array<double, 3> amplitude{};
  std::array<double, 3> phase{};

  explicit Waves(Random& random) {
    for (std::size_t k = 0; k < 3; ++k) {
      amplitude[k] = random.between(0, 0.55) / static_cast<double>(k + 1);
      phase[k] = random.between(0, tau);
    }
  }
  /// With period 1.
  double operator()(double t) const {
    return amplitude[0] * std::sin(tau * t + phase[0]) + amplitude[1] * std::sin(2 * tau * t + phase[1]) +
           amplitude[2] * std::sin(3 * tau * t + phase[2]);
  }
};

class Designer {
 public:
  Designer(std::uint64_t seed, Family family)
      : random_(seed), family_(family), size_(std::pow(10, random_.between(0, 3.3))) {}

  Built revolved(bool hollow) {
    const Waves waves(random_);
    const double radius = random_.between(0.15, 0.6);
    const bool pointed = random_.chance(0.2);
    std::vector<Point> points;
    for (const double t : stations(random_.whole(5, 24), false)) {
      points.push_back(size_ * Point{radius * (1 + 0.5 * waves(t / 2)) *
                                         (pointed ? std::sqrt(std::min(1.0, t * 3) * (2 - std::min(1.0, t * 3))) : 1),
                                     0, t});
    }
    CurveOptions options = spline(false);
    if (random_.chance(0.25)) options.corners = {points.size() / 2};
    occt::RevolveOptions shape{.angle = random_.chance(0.3) ? random_.between(10, 359) : 360,
                               .nurbs = random_.chance(0.25)};
    if (hollow) shape.thickness = size_ * radius * random_.between(0.01, 0.1);
    if (hollow && random_.chance(0.4)) shape.opening = static_cast<Opening>(random_.whole(0, 3));
    return revolved_part(curve(points, options), shape);
  }

  Built ring() {
    std::vector<Point> points = blob(random_.whole(6, 20), Waves(random_), 0.25);
    const double radius = size_ * random_.between(0.5, 1.5);
    for (Point& p : points) p = {radius + p.x, 0, p.y};
    occt::RevolveOptions shape{.angle = random_.chance(0.4) ? random_.between(10, 359) : 360,
                               .nurbs = random_.chance(0.25)};
    if (random_.chance(0.3)) shape.thickness = size_ * random_.between(0.005, 0.03);
    return revolved_part(curve(points, spline(true)), shape);
  }

  Built extruded() {
    const std::vector<Point> points =
        random_.chance(0.5) ? blob(random_.whole(6, 36), Waves(random_), 0.5) : airfoil(random_.whole(10, 30));
    const bool foil = points.front() == points.back();
    CurveOptions options = spline(true);
    if (foil || random_.chance(0.3)) options.corners = {0};
    occt::ExtrudeOptions shape;
    if (random_.chance(0.3)) shape.thickness = size_ * random_.between(0.004, 0.02);
    return extruded_part(curve(points, options), size_ * random_.between(0.05, 3), shape);
  }

  Built lofted() {
    const bool foil = random_.chance(0.35);
    const bool alike = random_.chance(0.6);
    int count = random_.whole(8, 20);
    const Waves outline(random_);
    const Waves girth(random_);
    const double twist = random_.between(-0.3, 0.3);
    const double lean = random_.between(-0.3, 0.3);
    CurveOptions section{.family = family_, .closed = true};
    if (foil) section.corners = {0};
    std::vector<std::vector<Point>> sections;
    for (const double t : stations(random_.whole(2, 7), false)) {
      if (!alike) count = random_.whole(8, 20);
      std::vector<Point> points = foil ? airfoil(count) : blob(count, outline, 0.4);
      if (!foil) std::rotate(points.begin(), points.begin() + random_.whole(0, count - 1), points.end());
      if (random_.chance(0.3)) std::ranges::reverse(points);
      const Transform turn = rotation({}, twist * t * 360 / tau);
      for (Point& p : points) p = (1 + 0.4 * girth(t / 2)) * turn(p) + size_ * Vector{lean * t * t, 0, 2 * t};
      sections.push_back(points);
    }
    return {occt::enclose(loft(sections, section, {.along = spline(false)}))};
  }

  Built swept() {
    const bool closed = random_.chance(0.3);
    const std::array<Waves, 2> waves{Waves(random_), Waves(random_)};
    std::vector<Point> points;
    for (const double t : stations(random_.whole(closed ? 8 : 3, 14), closed)) {
      const double reach = 0.6 + 0.1 * waves[0](t);
      points.push_back(size_ * (closed ? Point{reach * std::cos(tau * t), reach * std::sin(tau * t), 0.15 * waves[1](t)}
                                       : Point{t, 0.2 * waves[0](t / 2), 0.2 * waves[1](t / 2)}));
    }
    const Curve path = curve(points, spline(closed));
    const double radius = random_.between(0.008, 0.03);
    occt::SweepOptions shape;
    if (random_.chance(0.4)) shape.thickness = size_ * radius * random_.between(0.05, 0.3);
    if (random_.chance(0.6)) return pipe_part(path, size_ * radius, shape);
    const bool polygon = random_.chance(0.5);
    CurveOptions profile{.family = family_, .closed = true};
    if (polygon) profile.corner_angle = 0;
    return {occt::sweep(path, curve(blob(polygon ? random_.whole(4, 6) : 8, Waves(random_), radius), profile), shape)};
  }

  Built thickened() {
    const bool tube = random_.chance(0.3);
    const std::array<Waves, 2> waves{Waves(random_), Waves(random_)};
    const std::vector<double> along = stations(random_.whole(tube ? 8 : 3, 10), tube);
    Grid grid;
    for (const double u : stations(random_.whole(3, 8), false)) {
      grid.emplace_back();
      for (const double v : along) {
        const double height = 0.15 * waves[0](u / 2) * (1 + waves[1](tube ? v : v / 2));
        grid.back().push_back(size_ *
                              (tube ? Point{(0.5 + height) * std::cos(tau * v), (0.5 + height) * std::sin(tau * v), u}
                                    : Point{u, v, height}));
      }
    }
    const Surface sheet = surface(grid, {spline(false), spline(tube)});
    return {occt::thicken(sheet, size_ * random_.between(0.003, 0.015) * (random_.chance(0.5) ? 1 : -1))};
  }

 private:
  /// From 0 to 1, unevenly.
  std::vector<double> stations(int count, bool closed) {
    std::vector<double> result;
    for (int i = 0; i < count; ++i) {
      const bool end = i == 0 || (!closed && i + 1 == count);
      result.push_back((i + (end ? 0 : random_.between(-0.2, 0.2))) / (closed ? count : count - 1));
    }
    return result;
  }

  CurveOptions spline(bool closed) {
    CurveOptions options{.family = family_, .closed = closed};
    if (random_.chance(0.4)) return options;
    if (family_ == Family::alpha_b) {
      options.alpha = random_.between(0.305, 0.335);
      return options;
    }
    (family_ == Family::eh ? options.mu : options.alpha) =
        family_ == Family::eh ? random_.between(-1.5, 0.3) : random_.between(-0.2, 0.9);
    if (family_ == Family::eh && random_.chance(0.3)) options.lambda = random_.between(-0.2, 0.2);
    if (random_.chance(0.2)) options.knots = Knots::chord;
    options.no_overshoot = !closed && random_.chance(0.25);
    return options;
  }

  std::vector<Point> blob(int count, const Waves& waves, double radius) {
    std::vector<Point> points;
    for (const double t : stations(count, true)) {
      points.push_back(size_ * radius * (1 + 0.25 * waves(t)) * Point{std::cos(tau * t), 0.8 * std::sin(tau * t)});
    }
    return points;
  }

  /// A NACA four-digit thickness on a parabolic camber line, from the trailing edge round to it.
  std::vector<Point> airfoil(int half) {
    const double thickness = random_.between(0.08, 0.18);
    const double camber = random_.between(0, 0.04);
    std::vector<Point> points;
    for (int i = -half; i <= half; ++i) {
      const double x = (1 - std::cos(tau / 2 * i / half)) / 2;
      const double y = 5 * thickness * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1036))));
      points.push_back(std::abs(i) == half ? Point{size_, 0}
                                           : size_ * Point{x, 4 * camber * x * (1 - x) + (i < 0 ? y : -y)});
    }
    return points;
  }

  Random random_;
  Family family_;
  double size_;
};

}  // namespace

Part plausible_part(std::uint64_t seed) {
  constexpr std::array operations{"revolve", "vessel", "ring", "extrude", "loft", "sweep", "thicken"};
  constexpr std::array families{"eh", "catmull-rom", "alpha-b"};
  return {operations[seed % 7], families[seed % 3], [seed] {
            Designer designer(seed, static_cast<Family>(seed % 3));
            switch (seed % 7) {
              case 0:
              case 1:
                return designer.revolved(seed % 7 == 1);
              case 2:
                return designer.ring();
              case 3:
                return designer.extruded();
              case 4:
                return designer.lofted();
              case 5:
                return designer.swept();
              default:
                return designer.thickened();
            }
          }};
}

}  // namespace campaign
