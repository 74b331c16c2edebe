#pragma once

#include <string>

#include "cloud/view.hpp"
#include "shapespline/cloud.hpp"

namespace shapespline::detail::cloud {

struct FoundGrid {
  GridOrder order;
  std::vector<std::size_t> repeats;  ///< The points that are left out, since an earlier one is the same.
  std::string flaw;                  ///< If the grid is not whole: what is wrong with it, and where. It has no indices.
};

/// The lattice that the points form in this view, or nearly form.
[[nodiscard]] std::optional<FoundGrid> lattice_in(std::span<const Point> points, const View& view);

}  // namespace shapespline::detail::cloud
