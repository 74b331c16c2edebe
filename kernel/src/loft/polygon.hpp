// Measures of sections that are given as points, and how alike two of them are.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shapespline/edit.hpp"

namespace shapespline::detail {

using Points = std::span<const Point>;

[[nodiscard]] Point centre_of(Points points);
/// Along the normal of a loop, with its area as the length.
[[nodiscard]] Vector area_vector(Points loop);
/// A unit vector; zero for a loop that has closed up to a line.
[[nodiscard]] Vector area_normal(Points loop);
/// In degrees: by how much the way from `before` to `after` turns at `here`.
[[nodiscard]] double turn_at(Point before, Point here, Point after);
[[nodiscard]] std::size_t farthest_from(Point from, Points points);

/// Whether `points` must be reversed to run as `previous` does.
[[nodiscard]] bool runs_backwards(Points previous, Points points, bool closed);

/// How well two lists of points go together, whatever their places and sizes.
struct Likeness {
  double agreement = 0;  ///< Greatest where the lines between them are shortest.
  double residual = 0;   ///< The share of their squared size that is left once one is also turned to fit.
  double twist = 0;      ///< That turn, in degrees.
};

/// A section, ready to be compared with the next from any of its starts.
class Pattern {
 public:
  Pattern(Points previous, Points next, bool closed);
  /// With point i + `shift` of `points` for point i. Long lists are compared at a few hundred of their points.
  [[nodiscard]] Likeness compare(Points points, std::size_t shift = 0) const;

 private:
  std::vector<Vector> wanted_;
  Vector normal_;
  std::size_t stride_;
};

/// The index of the start that twists least, or with `keep_twist` of one that fits far better once it is turned.
/// `given` is that of the start that the section came with. A tie goes to the earlier.
[[nodiscard]] std::size_t choose_start(std::span<const Likeness> starts, std::optional<std::size_t> given,
                                       bool keep_twist = true);

/// The affine map that is nearest to `values` at `points`, by least squares. It is constant in any direction in which
/// the points do not spread.
[[nodiscard]] Transform fit_affine(Points points, std::span<const Vector> values);

}  // namespace shapespline::detail
