// What is to be fitted, whether it came as a grid or as a cloud.
#pragma once

#include "cloud/sheet.hpp"
#include "shapespline/measured.hpp"

namespace shapespline::detail::cloud {

/// What the points fix about one direction.
struct Course {
  Breaks fixed;  ///< Only the ends and the corners.
  /// Knots are no denser than these. On a grid: the parameter of each line, and the end of the period if closed.
  std::vector<double> sites;
  std::array<bool, 2> apex{};  ///< The first or the last line is one point.
  bool seam = false;           ///< The last line is the first again, though the direction is not closed.
};

/// A guess at a height where there are no points.
struct Anchor {
  Vector point;
  double doubt = 0;  ///< How far off it may well be.
};

struct Problem {
  View view;
  std::vector<Sample> samples;
  std::array<Course, 2> courses;
  std::vector<Anchor> anchors;
  /// The fit without the outliers. One that must bend to them keeps to this elsewhere.
  std::optional<Sheet> guide;
  double guide_doubt = 0;
  bool heights = false;  ///< The place of each point is its x and y, and only z is fitted.
  double noise = 0;      ///< Its deviation.
};

/// Counts work, in points fitted once, and reports progress by it. Limits on work give the same result on any machine.
class Meter {
 public:
  Meter(const Cleaning& cleaning, std::size_t points)
      : progress_(cleaning.progress), usual_(2e6 + 10 * static_cast<double>(points)) {}

  void add(double work) {
    work_ += work;
    if (progress_) progress_(work_ / (work_ + usual_));
  }
  [[nodiscard]] double work() const { return work_; }

 private:
  std::function<void(double)> progress_;
  double usual_;
  double work_ = 0;
};

}  // namespace shapespline::detail::cloud
