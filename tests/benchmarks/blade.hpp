#pragma once

#include <numbers>

#include "shapespline/edit.hpp"
#include "shapespline/surface.hpp"
#include "support/random.hpp"

namespace bench {

/// A NACA 0012 thickness with a sharp edge, on a parabolic camber line, that tapers and twists evenly.
struct Blade {
  static constexpr double span = 600, root_chord = 200, tip_chord = 120, twist_degrees = 30;
  static constexpr double thickness = 0.12, camber = 0.03, pivot = 0.25;
  static constexpr double count_spread = 0.1;

  int sections = 0;
  int points = 0;
  bool unequal = false;  ///< The counts differ from `points` by up to `count_spread` of it.

  /// Camber is added vertically, and so leaves the area as it is.
  static constexpr double volume() {
    constexpr double area = 10 * thickness * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);
    return area * span * (root_chord * root_chord + root_chord * tip_chord + tip_chord * tip_chord) / 3;
  }

  /// Each section starts at the trailing edge, and does not repeat it.
  [[nodiscard]] shapespline::Grid grid() const {
    using namespace shapespline;
    support::Random random(4);
    const int spread = unequal ? static_cast<int>(count_spread * points / 2) : 0;
    Grid result(sections);
    for (int k = 0; k < sections; ++k) {
      const double s = k / (sections - 1.0);
      const Transform turn = rotation({}, twist_degrees * s);
      const int half = points / 2 + random.whole(-spread, spread);
      for (int i = -half; i < half; ++i) {
        const double x = (1 - std::cos(std::numbers::pi * i / half)) / 2;
        const double y =
            5 * thickness * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1036))));
        const Point flat{x - pivot, 4 * camber * x * (1 - x) + (i < 0 ? y : -y)};
        result[k].push_back(std::lerp(root_chord, tip_chord, s) * turn(flat) + Vector{0, 0, span * s});
      }
    }
    return result;
  }
};

}  // namespace bench
