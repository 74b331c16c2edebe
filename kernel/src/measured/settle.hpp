#pragma once

#include <optional>

#include "measured/free_cubic.hpp"
#include "measured/skyline.hpp"

namespace shapespline::detail {

/// What a fit keeps.
struct Holds {
  bool planar = false;          ///< z is 0 throughout.
  std::optional<Vector> start;  ///< Unit tangents.
  std::optional<Vector> end;
  std::optional<std::size_t> abscissa;  ///< The coordinate that is the parameter.
  std::array<bool, 2> loose{};          ///< The start or the end need only be within the tolerance of its point.

  /// For a part of the curve: what holds at an end only holds if the part has that end.
  [[nodiscard]] Holds for_part(bool has_start, bool has_end) const {
    return {planar,
            has_start ? start : std::nullopt,
            has_end ? end : std::nullopt,
            abscissa,
            {loose[0] && has_start, loose[1] && has_end}};
  }
};

/// The shares of a segment at which the side that it bends to is looked at: 0, 1/4, 2/4 and 3/4.
inline constexpr std::size_t bend_stations = 4;

struct CubicFit {
  FreeCubic cubic;
  std::vector<Sample> samples;
  /// Empty, or for each station and the end: 1 to bend left, −1 to bend right, or 0.
  std::vector<int> sides;
  /// For each segment, the largest error of its samples; more than 1 too if it doubles back.
  std::vector<double> errors;
  std::vector<std::size_t> detours;  ///< The samples that it reaches by a loop.

  [[nodiscard]] double worst() const { return std::ranges::max(errors); }
};

/// Moves poles and knots to bring the samples within their tolerances. It keeps its storage from one fit to the next.
class Settler {
 public:
  explicit Settler(const Holds& holds) : holds_(holds) {}

  /// After knots were taken out: a step that leaves the rest, and the samples' parameters, as they are.
  void refit(CubicFit& fit);
  /// After knots or samples were added: finds the feet again.
  void restart(CubicFit& fit);
  /// A few steps with the weights as they are.
  void relax(CubicFit& fit);
  /// Whether every sample is within its tolerance after at most so many steps. It gives up once that looks hopeless.
  bool settle(CubicFit& fit, int steps);

 private:
  template <std::size_t dimension>
  void assemble(const CubicFit& fit, bool sliding);
  [[nodiscard]] bool solve(const CubicFit& fit, double damping, FreeCubic& moved);
  [[nodiscard]] bool improve(CubicFit& fit);
  void measure(CubicFit& fit);
  [[nodiscard]] double cost(const CubicFit& fit) const;
  void hold_tangents(FreeCubic& cubic) const;

  Holds holds_;
  double damping_ = 0;
  Projector projector_;
  CubicFit trial_;
  Skyline matrix_;
  std::vector<double> right_, scales_, added_, step_;
  std::vector<double> weights_;    ///< Of the samples of each segment together,
  std::vector<double> stiffness_;  ///< and the same over their squared tolerances.
};

}  // namespace shapespline::detail
