#pragma once

#include <optional>
#include <string>

#include <TopoDS_Shape.hxx>

namespace shapespline::occt::detail {

/// The smallest part that OCCT's analyser objects to, as "a face around (1, 2, 3)"; nothing if it is content.
/// Its time grows with the square of the edges of one face. So if a plane has very many, only the other faces are
/// analysed, and each shell of a solid must be closed.
[[nodiscard]] std::optional<std::string> fault_in(const TopoDS_Shape& shape);

}  // namespace shapespline::occt::detail
