#pragma once

#include <optional>
#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "shapespline/common/options.hpp"
#include "shapespline/common/point_file.hpp"
#include "shapespline/fit.hpp"
#include "shapespline/surface.hpp"

namespace shapespline::job {

/// One command with all its input. Running it again with other options rebuilds the part.
struct Request {
  Options options;
  std::vector<PointFile> files;
  std::optional<PointFile> profile;  ///< Of a sweep.
  TopoDS_Shape target;               ///< Of a fit, unless it is to a function.
};

struct Result {
  /// The curve, the profile, the path, or every curve of a fit.
  std::vector<Curve> curves;
  std::optional<Surface> surface;
  std::vector<Fit> fits;
  TopoDS_Shape shape;
  Unit unit = Unit::mm;
  std::vector<std::string> warnings;
};

[[nodiscard]] Layout layout_of(Command command);

[[nodiscard]] Result run(const Request& request);

}  // namespace shapespline::job
