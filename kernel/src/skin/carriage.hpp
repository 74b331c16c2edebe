// How a profile is carried along a path: the legs, and the frame and the scale at each place.
#pragma once

#include <array>

#include "skin/ribs.hpp"
#include "skin/route.hpp"

namespace shapespline::detail {

/// A smooth piece of the path.
struct PathLeg {
  Curve piece;
  ArcLength lengths{piece};
  double start = 0;  ///< How far along the path.
  bool straight = false;
  std::optional<CircularArc> arc;
  bool levelled = false;  ///< It takes its frames from `up`, and those are not rotation-minimising.
  /// Before any twist. The next leg starts on the very frame that this one ends on, but for a corner.
  Frame first;
  std::optional<Frame> last;
  /// At the start and the end: the normal of the plane that halves a corner, if there is one.
  std::array<std::optional<Vector>, 2> mitres;
  /// At the start and the end: the roll that lets a levelled profile meet that of the next leg.
  std::array<double, 2> easing{};

  [[nodiscard]] double length() const { return lengths.total(); }
  [[nodiscard]] bool is_mitred() const { return mitres[0] || mitres[1]; }
};

/// The profile at one place. Rates are by the leg's parameter.
struct Pose {
  Frame frame;
  Vector velocity;
  Vector turning;   ///< The angular velocity of a rotation-minimising frame,
  double spin = 0;  ///< and that of this one about the tangent.
  double scale = 1;
  double growth = 0;

  [[nodiscard]] Vector spoke(Vector p) const { return p.x * frame.normal + p.y * frame.binormal; }
};

class Carriage {
 public:
  /// With `radii`, the scale is their share of the largest. `meet` must follow.
  Carriage(const Curve& path, const SweepFrame& options, const Radii* radii = nullptr);
  /// Along `start.tangent`, which need not be square to the other two, for a parameter from 0 to 1.
  Carriage(const Frame& start, double length, const SweepFrame& options);

  /// Settles what depends on the profile: how a closed path closes, and over what length a corner eases its roll.
  void meet(const Ribs& ribs);
  /// For a round profile: leaves out the twist that closing needs.
  void leave_unclosed() {
    closing_ = 0;
    shift_order_ = 0;
  }

  /// At ascending parameters of one of `legs`, or of `whole`.
  [[nodiscard]] std::vector<Pose> poses(const PathLeg& leg, std::span<const double> parameters) const;
  /// The leg's knots, and those at which the scale or the roll changes its form.
  [[nodiscard]] std::vector<double> knots(const PathLeg& leg) const;

  /// As it was given, for messages; and the route, if there is a bend.
  [[nodiscard]] const Curve& given() const { return given_; }
  [[nodiscard]] const Curve& path() const { return path_; }
  [[nodiscard]] const SweepFrame& options() const { return options_; }
  /// At the start of the path, which on a closed one need not be that of the first leg.
  [[nodiscard]] const Frame& start() const { return start_; }
  [[nodiscard]] const std::vector<PathLeg>& legs() const { return legs_; }
  /// All of a path without mitres, as one leg.
  [[nodiscard]] PathLeg whole() const;

  [[nodiscard]] bool is_mitred() const { return std::ranges::any_of(legs_, &PathLeg::is_mitred); }
  [[nodiscard]] bool is_scaled() const { return swell_ || options_.taper != 1; }
  [[nodiscard]] bool is_shaped() const { return is_scaled() || options_.twist != 0 || options_.up; }
  /// Whether the profile only slides along the leg, or turns about its axis, from one square end to the other.
  [[nodiscard]] bool is_rigid(const PathLeg& leg) const;
  /// The scale stays within this.
  [[nodiscard]] Interval scales() const;
  /// The knot of the path at which the scale is least.
  [[nodiscard]] Point narrowest() const;
  /// The twist that closing adds, in radians.
  [[nodiscard]] double closing() const { return closing_; }
  /// If a closed path brings each point of the profile back onto another: the order of that symmetry. Otherwise 1.
  [[nodiscard]] std::size_t shift_order() const { return shift_order_; }
  /// How far the profile is from the path at most, and how far from itself where two legs meet.
  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] double slack() const { return slack_; }

 private:
  void cut_into_legs();
  void lay_frames();
  void close(const Ribs& ribs);
  void join(PathLeg& before, PathLeg& after, bool round_the_seam);
  [[nodiscard]] std::vector<Frame> plain_frames(const PathLeg& leg, std::span<const double> parameters) const;
  [[nodiscard]] double twist() const { return options_.twist * pi / 180 + closing_; }
  [[nodiscard]] double easing_length(const PathLeg& leg) const;

  Curve given_;
  Curve path_;
  SweepFrame options_;
  Frame start_;
  std::vector<PathLeg> legs_;
  double length_ = 0;
  std::optional<Curve> swell_;
  double closing_ = 0;
  std::size_t shift_order_ = 1;
  double reach_ = 0;
  double slack_ = 0;
};

}  // namespace shapespline::detail
