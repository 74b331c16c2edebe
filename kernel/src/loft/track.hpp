#pragma once

#include "loft/polygon.hpp"

namespace shapespline::detail {

/// A section, walked by length. Its path runs from its seam once round, less its base if it has one; a share is a part
/// of that path, from 0 to 1.
class Track {
 public:
  explicit Track(Curve section);

  Curve curve;
  bool reversed = false;  ///< `curve` runs against the section as it was given.

  /// The parameters of the two corners of a blunt trailing edge, in the curve's direction. The path starts at the
  /// second.
  std::optional<Interval> base;
  /// The shares at which it passes the marks that all sections of a loft have, from 0 to 1.
  std::vector<double> marks{0, 1};

  void reverse();
  /// Moves the seam of a closed section without a base.
  void start_at(double parameter) { start_ = length_at(parameter); }
  /// From now on the base is part of the path.
  void drop_base();

  [[nodiscard]] double length() const { return path_; }
  [[nodiscard]] double parameter(double share) const;
  /// A place on the base has the share of its nearer end.
  [[nodiscard]] double share(double parameter) const;
  [[nodiscard]] Point at(double share) const { return curve(parameter(share)); }
  /// Evenly from `shift` round, without the end if the section is closed.
  [[nodiscard]] std::vector<Point> samples(double shift = 0) const;
  /// The shares of its corners, ascending, but for those at the ends of the path.
  [[nodiscard]] std::vector<double> corners() const;
  /// The parameter on `curve` of a parameter of the section as it was given.
  [[nodiscard]] double own(double given) const {
    return reversed ? curve.domain().high - (given - curve.domain().low) : given;
  }
  /// The share of the point that is farthest from `from`, searched for within `reach` of `near`.
  [[nodiscard]] double farthest(Point from, double near, double reach) const;

 private:
  /// A small part of a segment, on which length and parameter are cubics of each other.
  struct Cell {
    double start_rate = 0;  ///< Of length by parameter, over its mean.
    double end_rate = 0;
  };

  void measure();
  [[nodiscard]] double length_at(double parameter) const;

  std::vector<double> parameters_;
  std::vector<double> lengths_;
  std::vector<Cell> cells_;
  double start_ = 0;
  double path_ = 0;
};

}  // namespace shapespline::detail
