#pragma once

#include <span>
#include <vector>

#include <GeomAPI_Interpolate.hxx>
#include <Standard_Version.hxx>

#include "shapespline/point.hpp"

namespace bench {

#if OCC_VERSION_MAJOR >= 8
using PeerPoints = NCollection_HArray1<gp_Pnt>;
#else
using PeerPoints = TColgp_HArray1OfPnt;
#endif

inline gp_Pnt pnt(shapespline::Point p) { return {p.x, p.y, p.z}; }

inline NCollection_Array1<double> peer_view(const std::vector<double>& values) {
  return NCollection_Array1<double>(values.front(), 1, static_cast<int>(values.size()));
}

/// As GeomAPI_Interpolate and GeomAPI_PointsToBSpline take them.
inline Handle(PeerPoints) peer_points(std::span<const shapespline::Point> points) {
  Handle(PeerPoints) array = new PeerPoints(1, static_cast<int>(points.size()));
  int index = 0;
  for (const shapespline::Point& p : points) array->SetValue(++index, pnt(p));
  return array;
}

}  // namespace bench
