#pragma once

#include <optional>
#include <span>

#include "shapespline/occt/exchange.hpp"

namespace shapespline::occt::detail {

/// Whether a file keeps the faces of a solid together.
enum class Faces { joined, loose };

/// Shares nothing with `shape`, and has no mesh. Its own location becomes part of its geometry.
[[nodiscard]] TopoDS_Shape scaled_copy(const TopoDS_Shape& shape, double factor);

/// The only part, or a compound of them.
[[nodiscard]] TopoDS_Shape as_one_shape(std::span<const Part> parts);

/// Turns the solids of `shape` that are inside out. OCCT's readers guess the side by casting a ray, and far from the
/// origin they may guess wrong.
[[nodiscard]] TopoDS_Shape right_side_out(const TopoDS_Shape& shape);

/// The diagonal of a box around the geometry.
[[nodiscard]] double size_of(const TopoDS_Shape& shape);

/// What a file must give back. It needs only the shape that was written, and so can be made while the file is read.
class Expectation {
 public:
  Expectation(const TopoDS_Shape& written, Faces faces);

  /// Throws an Error with the difference, unless `found`, once it is right side out, is valid and has the solids, faces
  /// and size of what was written.
  void hold_against(const TopoDS_Shape& found) const;

 private:
  void compare(const TopoDS_Shape& found) const;
  /// Throws if the fault is not the file's.
  void blame_written() const;

  TopoDS_Shape written_;
  bool is_loose_;
  std::optional<double> volume_;  ///< Unless the file mixes the faces of solids with others.
  double area_ = 0;
  double length_ = 0;
};

}  // namespace shapespline::occt::detail
