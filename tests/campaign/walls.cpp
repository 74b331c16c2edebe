// Walls on each side, for each operation that has one, and height fields on a base.
#include "campaign/loops.hpp"
#include "campaign/parts.hpp"
#include "shapespline/occt/solids.hpp"

namespace campaign {
namespace walls {

using namespace shapespline;
using std::numbers::pi;

// Shares of the volume, from what the manual states.
constexpr double exact = 1e-7;
constexpr double offset_curve = 2e-5;  // 1e-5 of the thickness, and as much for the quadrature of its formula
constexpr double offset_sheet = 1e-4;
constexpr double offset_loft = 1e-3;

Built known(const Body& body, double volume, double share) {
  return {occt::shape(body), KnownVolume{volume, share * volume}, body.warnings()};
}

class WallDesigner {
 public:
  WallDesigner(std::uint64_t seed, WallSide side)
      : random_(seed),
        family_(static_cast<Family>(random_.whole(0, 2))),
        side_(side),
        size_(std::pow(10, random_.between(0, 3.3))),
        thickness_(size_ * random_.between(0.01, 0.08)) {}

  Built tube() {
    const RandomLoop loop(random_, family_, size_ * random_.vector(false), size_);
    const Transform turn = rotation({{}, random_.vector()}, random_.between(0, 360));
    const double length = size_ * random_.between(0.1, 3);
    return known(extruded(transform(loop.curve(), turn), length, {.thickness = thickness_, .wall = side_}),
                 length * band(loop).area, offset_curve);
  }

  /// By Pappus.
  Built ring() {
    const RandomLoop loop(random_, family_, {size_ * random_.between(1.3, 4), 0}, size_);
    const double angle = some_angle();
    return known(revolved(transform(loop.curve(), stood_up), {.angle = angle, .thickness = thickness_, .wall = side_}),
                 angle * pi / 180 * band(loop).first.x, offset_curve);
  }

  /// With the centroid of the wall on the path, its area times the length. The sweep strays by 1e-5 of its reach.
  Built pipe() {
    const RandomLoop loop(random_, family_, {}, size_);
    const Moments wall = band(loop);
    const Curve path = gentle_path(random_, 20 * size_);
    const Curve profile = transform(loop.curve(), translation(-wall.first / wall.area));
    return known(swept(path, profile, {.frame = {.up = Vector{0, 0, 1}}, .thickness = thickness_, .wall = side_}),
                 wall.area * arc_length(path), offset_curve * (1 + size_ / thickness_));
  }

  /// A stack of cones. Each side of its wall is one too, between the planes of its rims or lids.
  Built vessel() {
    std::vector<Point> points;
    for (int i = random_.whole(1, 5); i >= 0; --i) {
      points.insert(points.begin(), size_ * Point{random_.between(0.6, 1.2), i + random_.between(-0.2, 0.2)});
    }
    const auto opening = static_cast<Opening>(random_.whole(0, 3));
    const double angle = some_angle();
    const auto within = [&](double distance) {
      std::vector<Point> polygon = points;
      polygon.insert(polygon.end(), {{0, points.back().y}, {0, points.front().y}});
      polygon = mitred(polygon, distance);
      polygon.resize(points.size());
      const auto [bottom, top] = lids_of(opening);
      const auto cut = [](Point& end, Point next, double y) { end += (y - end.y) / (next.y - end.y) * (next - end); };
      if (!bottom) cut(polygon.front(), polygon[1], points.front().y);
      if (!top) cut(polygon.back(), polygon[polygon.size() - 2], points.back().y);
      polygon.insert(polygon.end(), {{0, polygon.back().y}, {0, polygon.front().y}});
      return angle * pi / 180 * moments_of(polygon).first.x;
    };
    const Curve profile = transform(eh(points, {.corner_angle = 0}), stood_up);
    return known(revolved(random_.chance(0.5) ? profile : reverse(profile),
                          {.angle = angle, .thickness = thickness_, .opening = opening, .wall = side_}),
                 within(outer()) - within(inner()), exact);
  }

  /// A frustum of a cone or a regular pyramid. A side that moves by d moves the apex by d over the sine of its lean.
  Built funnel() {
    const int corners = random_.chance(0.4) ? 0 : random_.whole(3, 7);
    const double height = size_ * random_.between(1, 3);
    const double slope = size_ * random_.between(0.1, 0.5) / height;
    const auto opening = static_cast<Opening>(random_.whole(0, 3));
    std::vector<Curve> sections;
    for (const double z : {0.0, height}) {
      std::vector<Point> points;
      for (int i = 0; i < corners; ++i) {
        points.push_back(rotation({}, 360.0 * i / corners)({(size_ - slope * z) / std::cos(pi / corners), 0, z}));
      }
      sections.push_back(corners > 0 ? eh(points, {.closed = true, .corner_angle = 0})
                                     : circle({0, 0, z}, size_ - slope * z, {0, 0, 1}));
    }
    const auto within = [&](double distance) {
      const auto [bottom, top] = lids_of(opening);
      const auto cubed = [&](double z) { return std::pow(size_ + distance * std::hypot(1, slope) - slope * z, 3); };
      return (corners > 0 ? corners * std::tan(pi / corners) : pi) / (3 * slope) *
             (cubed(bottom ? -distance : 0) - cubed(height + (top ? distance : 0)));
    };
    return known(enclosed(loft(sections), {.thickness = thickness_, .opening = opening, .wall = side_}),
                 within(outer()) - within(inner()), offset_loft);
  }

  /// A part of a spherical shell, whose thickness points to the centre.
  Built shell() {
    const Interval latitude{random_.between(0.05, 0.3), random_.between(0.5, 0.85)};  // In right angles.
    const double angle = some_angle();
    const Surface sheet = revolution(trim(circle({}, size_), latitude), {}, angle);
    const double u = latitude.at(0.5);
    const double inwards = dot(normal(sheet, u, 0.1), sheet(u, 0.1)) < 0 ? 1 : -1;
    const double solid_angle = angle * pi / 180 * (std::sin(latitude.high * pi / 2) - std::sin(latitude.low * pi / 2));
    return known(thickened(sheet, inwards * thickness_, {.wall = side_}),
                 solid_angle / 3 * (std::pow(size_ + outer(), 3) - std::pow(size_ + inner(), 3)), offset_sheet);
  }

  /// Heights that are a quadratic in x times one in y, which the spline holds exactly.
  Built terrain() {
    const std::array<Vector, 2> terms{random_.vector(), random_.vector()};
    const auto factor = [&](std::size_t k, double t) { return dot(terms[k], {1, t, t * t}) / 3; };
    const auto mean = [&](std::size_t k) { return dot(terms[k], {1, 0.5, 1.0 / 3}) / 3; };
    const double width = size_ * random_.between(0.4, 2) * (random_.chance(0.5) ? 1 : -1);
    const Transform turn = rotation({size_ * random_.vector()}, random_.chance(0.5) ? random_.between(0, 360) : 0);
    const int rows = random_.whole(3, 12), columns = random_.whole(3, 12);
    Grid grid(rows + 1);
    for (int i = 0; i <= rows; ++i) {
      for (int j = 0; j <= columns; ++j) {
        const double s = 1.0 * i / rows, t = 1.0 * j / columns;
        grid[i].push_back(turn({width * s, size_ * t, size_ * factor(0, s) * factor(1, t)}));
      }
    }
    const double z = size_ * random_.between(1, 2) * (random_.chance(0.2) ? 1 : -1);
    return known(based(surface(grid, {{.knots = Knots::uniform}, {.knots = Knots::uniform}}), z),
                 std::abs(width * size_ * (size_ * mean(0) * mean(1) - z)), exact);
  }

  /// Heights that depend on the radius alone, over a disc, a ring or a sector.
  Built mound() {
    const double hole = random_.chance(0.5) ? 0 : random_.between(0.2, 2);
    std::vector<Point> points;
    for (int i = random_.whole(2, 8); i >= 0; --i) {
      points.push_back(size_ * Point{hole + i, 0, random_.between(1, 1.6)});
    }
    const Curve profile = curve(points, {.family = family_});
    const double angle = some_angle();
    const double moment =
        along_spans(profile, [&](double u) { return -profile(u).x * profile(u).z * profile.derivative(u).x; });
    return known(based(revolution(profile, {}, angle), 0), angle * pi / 180 * moment, exact);
  }

 private:
  [[nodiscard]] double outer() const { return share_outside(side_) * thickness_; }
  [[nodiscard]] double inner() const { return outer() - thickness_; }
  double some_angle() { return random_.chance(0.3) ? random_.between(10, 350) : 360; }

  [[nodiscard]] Moments band(const RandomLoop& loop) const {
    Moments between = loop.within(outer());
    between.add(-1, loop.within(inner()));
    return between;
  }

  /// At the bottom and the top.
  static std::pair<bool, bool> lids_of(Opening opening) {
    return {opening == Opening::top || opening == Opening::none,
            opening == Opening::bottom || opening == Opening::none};
  }

  support::Random random_;
  Family family_;
  WallSide side_;
  double size_;
  double thickness_;
};

}  // namespace walls

Part wall_part(std::uint64_t number) {
  using walls::WallDesigner;
  constexpr std::array kinds{std::pair{"extrude", &WallDesigner::tube}, std::pair{"vessel", &WallDesigner::vessel},
                             std::pair{"ring", &WallDesigner::ring},    std::pair{"sweep", &WallDesigner::pipe},
                             std::pair{"loft", &WallDesigner::funnel},  std::pair{"thicken", &WallDesigner::shell}};
  constexpr std::array sides{"inside", "outside", "centre"};
  const std::size_t side = (number + number / kinds.size()) % sides.size();
  const auto kind = kinds[number % kinds.size()];
  return {"wall", std::string(kind.first) + " " + sides[side],
          [=] { return (WallDesigner(number, static_cast<shapespline::WallSide>(side)).*kind.second)(); }};
}

Part base_part(std::uint64_t number) {
  const bool polar = number % 3 == 2;
  return {"base", polar ? "polar" : "grid", [=] {
            walls::WallDesigner designer(number, {});
            return polar ? designer.mound() : designer.terrain();
          }};
}

}  // namespace campaign
