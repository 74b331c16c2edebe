#include "shapespline/common/dxf.hpp"
#include "shapespline/shapespline.hpp"

namespace shapespline {

DxfText to_dxf(std::span<const Curve>, const DxfOptions&) { throw InputError("not built yet"); }

}  // namespace shapespline
