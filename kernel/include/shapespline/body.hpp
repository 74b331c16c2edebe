#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "shapespline/nurbs.hpp"
#include "shapespline/point.hpp"

namespace shapespline {

namespace detail {
struct BodyData;
}

struct BodyLine {
  Point start;
  Point end;
};

/// From `start`, anticlockwise about the unit `normal`. 2π makes a full circle.
struct BodyArc {
  Point centre;
  Vector normal;
  Point start;
  double radians = 0;
  /// The parameter of `start` on the host's circle, from 0 to 2π. OCCT revolves a circle into a torus only if that has
  /// its 0 at the point farthest from the axis.
  double phase = 0;

  /// From the centre to the point at the parameter 0.
  [[nodiscard]] Vector reference() const {
    return std::cos(phase) * (start - centre) - std::sin(phase) * cross(normal, start - centre);
  }
};

/// Later releases may add kinds to this and to those of a face.
using BodyEdge = std::variant<BodyLine, NurbsCurve, BodyArc>;

/// An edge for each smooth piece. They are B-splines, but for the lines and arcs that `Cleaning::arcs` found.
[[nodiscard]] std::vector<BodyEdge> edges_of(const Curve& curve, const NurbsOptions& conversion = {});

/// The first loop bounds it, anticlockwise about the plane's unit normal. Any others are holes, and run clockwise.
struct PlanarFace {
  Plane plane;
  std::vector<std::vector<BodyEdge>> loops;
};

/// `profile`, turned anticlockwise about the unit direction of `axis`. Its normal is (the turn) × (the profile).
/// A line in one plane with the axis makes a disc, a ring, a cylinder or a cone, and a host gets that surface.
/// An arc there makes a sphere if its centre is on the axis, and a torus if its circle keeps clear of it.
struct RevolvedFace {
  BodyEdge profile;
  Axis axis;
  double radians = 0;
};

/// `profile`, moved along `offset`. Its normal is (the profile) × `offset`. A line makes a plane, and an arc
/// that is square to `offset` a cylinder.
struct ExtrudedFace {
  BodyEdge profile;
  Vector offset;
};

/// But for a planar one, a face is all of its surface. The normal of a NURBS surface is Su × Sv.
struct BodyFace {
  std::variant<PlanarFace, RevolvedFace, ExtrudedFace, NurbsSurface> geometry;
  bool reversed = false;  ///< The outside is the side that the normal points away from.
};

/// Smooth faces that meet along whole edges, ready to be sewn. Two full circles may meet with different starts.
using BodyShell = std::vector<BodyFace>;

/// A solid or a sheet as plain data, from the functions of solids.hpp. A solid is closed and has a volume, and unless
/// it was made without `verify` it does not cross itself. Immutable, cheap to copy, and safe to share between threads.
class Body {
 public:
  [[nodiscard]] bool is_solid() const;
  /// A sheet has one. A solid has its outside, then one for each cavity. Those of further lumps follow.
  [[nodiscard]] const std::vector<BodyShell>& shells() const;
  /// How many of the shells each separate lump has. Only separate regions of a profile make several.
  [[nodiscard]] std::vector<std::size_t> lumps() const;
  [[nodiscard]] std::size_t face_count() const;
  /// Roughly the diagonal of its box.
  [[nodiscard]] double size() const;
  /// Edges that are to be sewn are within this distance of each other.
  [[nodiscard]] double gap() const;

  // Of the faces as they are, to about 1e-11.
  [[nodiscard]] double volume() const;  ///< 0 for a sheet.
  [[nodiscard]] double area() const;
  [[nodiscard]] Point centroid() const;  ///< Of the volume; for a sheet, of the area.

  /// What is doubtful about the operation, beyond the warnings of its curves and surfaces.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  friend struct detail::Access;
  explicit Body(std::shared_ptr<const detail::BodyData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::BodyData> data_;
};

/// The same face; but if it is revolved from a profile that ends on the axis, from one that starts there. Otherwise
/// OCCT's STEP reader loses the face if it is under 1 across.
[[nodiscard]] BodyFace starting_on_axis(BodyFace face);

/// Open CASCADE, and so every host, takes points that are closer than this for one.
inline constexpr double host_resolution = 1e-7;

/// Throws GeometryError, naming the place, if a piece is too small for a host once its numbers are times `scale`.
void check_resolution(const BodyEdge& edge, double scale = 1);
void check_resolution(const Body& body, double scale = 1);

}  // namespace shapespline
