#include "reader/cylinder.hpp"

#include <cmath>
#include <numbers>

#include "reader/characters.hpp"
#include "shapespline/text.hpp"

namespace shapespline::reader {
namespace {

/// A full turn in radians, rounded up: larger angles are taken for degrees.
constexpr double most_radians = 6.3;
/// How near to a multiple of π an angle has to be to stand for it: the rounding of three decimals.
constexpr double near_half_turn = 6e-4;
/// With fewer decimals, a multiple of π cannot be told from an ordinary value; with more, it is exact enough.
constexpr int fewest_decimals = 3, most_decimals = 12;

double nearest_half_turn(double radians) { return std::round(radians / std::numbers::pi) * std::numbers::pi; }

bool is_half_turns(double value) {
  return value > 1 && value != std::round(value) && std::abs(value - nearest_half_turn(value)) <= near_half_turn;
}

}  // namespace

std::optional<Cylinder> cylinder_of(std::span<const Name> names) {
  std::vector<std::size_t> radii, angles, arcs, axes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Name& name = names[i];
    if (name.role == Role::radius || is_one_of(name.bare, {"radial", "rho", "\u03C1"})) {
      radii.push_back(i);
    } else if (name.is_turn()) {
      (name.role == Role::arc ? arcs : angles).push_back(i);
    } else if (name.is_coordinate() || name.bare == "axial") {
      axes.push_back(i);
    }
  }
  // Of an angle and an arc, the arc needs no unit.
  const std::vector<std::size_t>& turns = arcs.empty() ? angles : arcs;
  if (radii.size() != 1 || turns.size() != 1 || axes.size() > 1) return std::nullopt;
  Cylinder cylinder{.names = {radii[0], turns[0]}, .arc = !arcs.empty(), .degrees = names[turns[0]].degrees};
  for (const std::size_t i : axes) {
    cylinder.names.push_back(i);
    cylinder.axis = names[i].role == Role::x ? 0 : names[i].role == Role::y ? 1 : 2;
  }
  return cylinder;
}

// Radians show themselves by ending on a multiple of π, or one step short of it; degrees by going beyond 2π. Small
// angles, such as a blade has, could be either.
double evident_angle_unit(std::span<const double> angles, std::size_t line, Source& source) {
  const auto largest = std::ranges::max_element(angles, {}, [](double angle) { return std::abs(angle); });
  const double reach = std::abs(*largest);
  if (reach == 0) return 1;
  const double step = largest == angles.begin() ? 0 : std::abs(*largest - *(largest - 1));
  const std::string remedy =
      "state it in the header, as theta [deg] or theta [rad], or with --columns, as in " + std::string("r,theta_deg,z");
  const bool radians = is_half_turns(reach) || is_half_turns(reach + step);
  if (!radians && reach <= most_radians) {
    source.fail(
        line, "the angle has no unit, and values up to " + to_text(reach) + " could be degrees or radians; " + remedy);
  }
  source.warn(line, "the angle has no unit; it is read in " +
                        std::string(radians ? "radians, since it runs to a multiple of pi"
                                            : "degrees, since it reaches " + to_text(reach)) +
                        "; " + remedy);
  return radians ? radian : 1;
}

// 6.2832 is a full turn as nearly as four decimals can say. Taken at its word, it would carry a ring past its start.
double in_degrees(double angle, double unit) {
  const double exact = nearest_half_turn(angle);
  if (unit == radian && std::abs(angle - exact) <= near_half_turn && exact != 0) {
    for (int decimals = fewest_decimals; decimals <= most_decimals; ++decimals) {
      const double shift = std::pow(10.0, decimals);
      if (std::round(exact * shift) / shift == angle) return 180 * std::round(angle / std::numbers::pi);
    }
  }
  return angle * unit;
}

Point to_cartesian(Point cylindrical, std::size_t axis) {
  // Quarter turns are taken apart from the rest, so that they are exact.
  int quarters = 0;
  const double rest = std::remquo(cylindrical.y, 90.0, &quarters) / radian;
  Vector across = cylindrical.x * Vector{std::cos(rest), std::sin(rest)};
  for (int i = 0; i < (quarters & 3); ++i) across = {0 - across.y, across.x};
  Point point;
  point[axis] = cylindrical.z;
  point[(axis + 1) % 3] = across.x;
  point[(axis + 2) % 3] = across.y;
  return point;
}

}  // namespace shapespline::reader
