#include "shapespline/shapespline.hpp"

namespace shapespline {

Body based(const Surface&, double, const BaseOptions&) { throw InputError("not built yet"); }

}  // namespace shapespline
