#include "shapespline/common/build.hpp"

#include <numbers>

#include "shapespline/common/settings.hpp"
#include "shapespline/error.hpp"
#include "shapespline/loft.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace {

double scale_of(const Options& options) {
  const double scale = options.number("scale").value_or(1);
  if (scale == 0) throw InputError("scale cannot be 0");
  return scale;
}

Transform scaled(Transform map, double factor) { return {factor * map.x, factor * map.y, factor * map.z}; }

Transform map_of(const PointFile& file, const Options& options) {
  if (file.dimension == 3 && options.has("plane")) {
    throw InputError("plane is for two-column points, and these have three; leave it out");
  }
  return scaled(file.dimension == 2 ? placement(options, file.radius) : Transform{}, scale_of(options));
}

std::vector<Point> mapped(std::vector<Point> points, const Transform& map) {
  for (Point& point : points) point = map(point);
  return points;
}

const PointBlock& only_block(const PointFile& file) {
  if (file.blocks.size() != 1) {
    throw InputError("a curve takes one list of points, and these are " + std::to_string(file.blocks.size()));
  }
  return file.blocks[0];
}

void check_corner_angle(const Options& options, bool used) {
  if (options.has("corner-angle") && !used) throw InputError("corner-angle applies only with corners auto");
}

/// Closes points that end where they start, and gives a closed airfoil its trailing edge.
void close_outline(std::vector<Point>& points, bool airfoil, bool may_close, CurveOptions& spline) {
  if (points.size() < 4 || spline.control || !spline.knot_values.empty()) return;
  const bool meets = distance(points.front(), points.back()) <= 1e-9 * bounds(points).diagonal();
  const bool about_ends = spline.ends || spline.start_tangent || spline.end_tangent || spline.knots >= Knots::x ||
                          !spline.given_tangents.empty();
  const bool asked = spline.closed;
  if (meets && may_close && !about_ends) spline.closed = true;
  if (!spline.closed) return;

  const Vector in = points.back() - points[points.size() - 2];
  const Vector out = points[1] - points[0];
  const bool sharp =
      std::atan2(norm(cross(in, out)), dot(in, out)) > spline.corner_angle.value_or(60) * std::numbers::pi / 180 + 1e-9;
  if (airfoil || (!asked && sharp)) spline.corners.push_back(0);
  if (airfoil && !meets) spline.corners.push_back(points.size() - 1);
  if (airfoil && meets && spline.given_tangents.empty()) {  // the format repeats it, so that is no cause for a warning
    std::ranges::replace(spline.corners, points.size() - 1, std::size_t{0});
    points.pop_back();
  }
}

bool crosses_itself(const Curve& curve) {
  return plane_of(curve) && !self_intersections(curve, 1e-10 * curve.size(), 1).empty();
}

/// At a thin trailing edge the default ends can make the two sides cross where the points do not.
Curve airfoil_curve(const std::vector<Point>& points, const CurveOptions& spline) {
  Curve plain = curve(points, spline);
  if (spline.ends || spline.control || !spline.given_tangents.empty() || !crosses_itself(plain)) return plain;
  for (const Ends ends : {Ends::natural, Ends::reflect, Ends::duplicate}) {
    CurveOptions other = spline;
    other.ends = ends;
    if (Curve candidate = curve(points, other); !crosses_itself(candidate)) return candidate;
  }
  if (spline.family == Family::alpha_b || spline.optimize == Objective::fair) return plain;
  CurveOptions limited = spline;
  limited.no_overshoot = true;
  Curve last = curve(points, limited);
  return crosses_itself(last) ? plain : last;
}

/// Whether given tangents are lengths per unit of the parameter, which scale with the points.
bool tangents_scale(const CurveOptions& spline) {
  return spline.knots == Knots::uniform || !spline.knot_values.empty();
}

}  // namespace

Curve make_curve(const PointFile& file, const Options& options) {
  const PointBlock& block = only_block(file);
  const Transform map = map_of(file, options);
  CurveOptions spline = curve_options(options, file.dimension, file.radius);
  check_corner_angle(options, spline.corner_angle.has_value());
  if (spline.tangents.value_or(Tangents::given) == Tangents::given) {
    if (!block.tangents.empty() && spline.family != Family::eh) {
      throw InputError(
          "the points come with tangents, which only the eh family takes; choose eh, or leave them out with columns");
    }
    spline.given_tangents =
        mapped(block.tangents, tangents_scale(spline) ? map : scaled(map, 1 / std::abs(scale_of(options))));
  }
  std::vector<Point> points = mapped(block.points, map);
  close_outline(points, file.airfoil, !options.has("closed"), spline);
  return file.airfoil ? airfoil_curve(points, spline) : curve(std::move(points), std::move(spline));
}

Curve make_profile(const PointFile& file, const Options& options) {
  CurveOptions spline = profile_options(options);
  std::vector<Point> points = mapped(only_block(file).points, scaling(scale_of(options)));
  if (points.size() < 3) spline.closed = false;
  close_outline(points, file.airfoil, false, spline);
  return file.airfoil ? airfoil_curve(points, spline) : curve(std::move(points), std::move(spline));
}

Surface make_surface(const PointFile& file, const Options& options) {
  const bool given = direction_options(options, 'v').tangents.value_or(Tangents::given) == Tangents::given;
  Grid grid;
  Grid dv;
  for (const PointBlock& block : file.blocks) {
    grid.push_back(block.points);
    if (given && !block.tangents.empty()) dv.push_back(block.tangents);
  }
  return make_surface(std::move(grid), {}, std::move(dv), {}, options);
}

Surface make_surface(Grid points, Grid du, Grid dv, Grid twists, const Options& options) {
  for (Grid* table : {&points, &du, &dv, &twists}) {
    for (std::vector<Point>& row : *table) row = mapped(std::move(row), scaling(scale_of(options)));
  }
  SurfaceOptions spline{direction_options(options, 'u'), direction_options(options, 'v'), std::move(du), std::move(dv),
                        std::move(twists)};
  check_corner_angle(options, spline.u.corner_angle || spline.v.corner_angle);
  // A plain "knots x" asks for a function of both coordinates that the grid advances in.
  if (spline.u.knots >= Knots::x && spline.u.knots == spline.v.knots && points.size() > 1 && points[0].size() > 1 &&
      !points[1].empty()) {
    const bool x_in_u = points[0][0].x != points[1][0].x;
    spline.u.knots = x_in_u ? Knots::x : Knots::y;
    spline.v.knots = x_in_u ? Knots::y : Knots::x;
  }
  return surface(points, spline);
}

Surface make_loft(std::span<const PointFile> files, const Options& options) {
  LoftOptions shape{.along = direction_options(options, 'u'), .align = !options.flag("no-align"), .match_points = true};
  const CurveOptions section = direction_options(options, 'v');
  check_corner_angle(options, shape.along.corner_angle || section.corner_angle);
  const bool may_close = !options.has("closed") && !options.has("closed-v");
  const std::vector<double> stations = options.numbers("at");
  std::size_t count = 0;
  for (const PointFile& file : files) {
    count += file.blocks.size();
    if ((file.dimension == 2) == options.has("at")) continue;
    throw InputError(file.dimension == 2
                         ? "two-column sections all lie in one plane; say where each is with at, as in --at 0,100,200"
                         : "at is for two-column sections, and these have three columns; leave it out");
  }
  if (!stations.empty() && stations.size() != count) {
    throw InputError("at has " + std::to_string(stations.size()) + " values for " + std::to_string(count) +
                     " sections; give one for each");
  }

  std::vector<Curve> sections;
  std::size_t index = 0;
  for (const PointFile& file : files) {
    const double to_first =
        options.has("unit") || !file.unit ? 1 : millimetres(*file.unit) / millimetres(unit_of(files, options));
    Transform map = scaled(map_of(file, options), to_first);
    for (const PointBlock& block : file.blocks) {
      if (!stations.empty()) map.origin = stations[index] * placement(options).z;
      std::vector<Point> points = mapped(block.points, map);
      ++index;
      if ((index == 1 || index == count) && !points.empty() && bounds(points).diagonal() == 0) {
        (index == 1 ? shape.first_apex : shape.last_apex) = points[0];
        continue;
      }
      CurveOptions spline = section;
      if (file.airfoil && may_close) spline.closed = true;
      if (spline.tangents.value_or(Tangents::given) == Tangents::given) {
        spline.given_tangents = mapped(block.tangents, scaled(map, 1));
      }
      close_outline(points, file.airfoil, may_close, spline);
      try {
        sections.push_back(file.airfoil ? airfoil_curve(points, spline) : curve(std::move(points), std::move(spline)));
      } catch (const InputError& error) {
        throw InputError("section " + std::to_string(index) + ": " + error.what());
      }
    }
  }
  return loft(sections, shape);
}

Unit unit_of(std::span<const PointFile> files, const Options& options) {
  const auto stated = std::ranges::find_if(files, [](const PointFile& file) { return file.unit.has_value(); });
  return unit_option(options, "unit").value_or(stated == files.end() ? Unit::mm : *stated->unit);
}

std::vector<std::string> warnings_about(const Curve& curve) {
  std::vector<std::string> warnings = curve.warnings();
  if (!plane_of(curve)) return warnings;
  if (const std::vector<Crossing> found = self_intersections(curve, {}, 1); !found.empty()) {
    warnings.push_back("the curve crosses itself at " + to_text(found[0].point, 4));
  }
  return warnings;
}

}  // namespace shapespline
