// Fits on given knots.
#pragma once

#include "cloud/least_squares.hpp"

namespace shapespline::detail::cloud {

using Knotting = std::array<Breaks, 2>;

[[nodiscard]] inline std::size_t poles_of(const Knotting& knots) { return knots[0].poles() * knots[1].poles(); }

/// A sheet, and how far the points are from it.
struct Trial {
  Sheet sheet;
  double worst = 0;
  double rms = 0;
  double score = 0;     ///< The 4-norm of the distances: smoother than the worst, and more alive to it than the rms.
  double straying = 0;  ///< The greatest distance from an anchor or the guide, in its doubt.
  double bending = 0;   ///< The rms curvature at the points.
  std::array<std::vector<double>, 2> errors;  ///< The score within each span.

  [[nodiscard]] Knotting knots() const { return {sheet.u.breaks(), sheet.v.breaks()}; }
  [[nodiscard]] std::size_t poles() const { return sheet.poles.size(); }
};

/// Works on a few points for each pole, and takes in those others that a sheet misses most.
class Fitter {
 public:
  Fitter(const Problem& problem, Meter& meter);

  /// Takes in enough points for so many poles.
  void provide_for(std::size_t poles);
  [[nodiscard]] std::size_t points() const { return chosen_.size(); }

  /// Least squares on the points taken in. `like` is an earlier fit, which tells how stiff the plate should be.
  [[nodiscard]] Trial fit(const Knotting& knots, const Trial* like) const;

  /// The greatest distance of all the points. Of the others that are beyond `limit`, it takes in the worst.
  double check_all(const Trial& trial, double limit);

  /// A sheet on the same knots that is within `tolerance` of all the points, if one is found.
  [[nodiscard]] std::optional<Trial> within(const Trial& start, double tolerance);

  /// The sheet on the same knots whose `worst`, of all the points, is the least found.
  [[nodiscard]] Trial tightest(const Trial& start);

 private:
  struct Weighing;

  void take(std::size_t sample);
  /// `scatter` is the error that is expected of each point.
  [[nodiscard]] Trial fit(const Knotting& knots, std::vector<Pull>& pulls, double scatter, const Trial* like,
                          std::vector<Foot>& feet) const;
  [[nodiscard]] Trial step(Weighing& weighing, const Trial& last, double aim) const;

  const Problem* problem_;
  Meter* meter_;
  std::vector<std::uint32_t> chosen_;
  std::vector<bool> taken_;
};

}  // namespace shapespline::detail::cloud
