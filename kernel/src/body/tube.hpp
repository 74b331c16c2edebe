// What lofts and sweeps share: rings of surfaces, and the caps on their ends.
#pragma once

#include <array>

#include "body/edges.hpp"
#include "body/exact_face.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::detail {

/// Surfaces side by side in v, which go once round.
using Ring = std::vector<Surface>;

/// The faces of a ring, and its two ends.
class Tube {
 public:
  Tube(Ring ring, const NurbsOptions& conversion);

  [[nodiscard]] BodyShell faces(bool reversed = false) const;
  [[nodiscard]] Loop rim(bool last) const;
  /// The plane of an end, if it has one and is not shut.
  [[nodiscard]] const std::optional<Plane>& plane(bool last) const { return ends_[last ? 1 : 0].plane; }
  /// The faces that close an end, with the orientation of the surfaces; none if they meet there. Only a planar end may
  /// have `holes`.
  [[nodiscard]] BodyShell cap(bool last, std::vector<Loop> holes = {}) const;

 private:
  struct Face {
    NurbsSurface nurbs;
    std::array<bool, 2> at_end{};
    bool is_closer = false;
    std::optional<ExactFace> exact;  ///< Takes the place of `nurbs`.
  };
  struct End {
    bool shut = true;
    std::optional<Plane> plane;
  };

  [[nodiscard]] std::vector<double> tips() const;
  void flatten(bool last);
  [[nodiscard]] BodyShell curved_end(bool last) const;

  Ring ring_;
  std::vector<Face> faces_;
  std::array<End, 2> ends_;
};

/// Whether the section at `u` has closed up to a point or a line, as at the stem of a hull.
[[nodiscard]] bool is_shut(const Ring& ring, double u);

}  // namespace shapespline::detail
