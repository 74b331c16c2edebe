#pragma once

#include <vector>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// below · x[i − 1] + diagonal · x[i] + above · x[i + 1] = right
struct Row {
  double below = 0;
  double diagonal = 1;
  double above = 0;
  Vector right;
};

/// Solves without pivoting, leaving x in `right`. For diagonally dominant rows. If `cyclic`, indices wrap.
void solve_dominant(std::vector<Row>& rows, bool cyclic);

/// The same for any rows. False if they are singular, or so nearly that the solution would be rounding.
[[nodiscard]] bool solve_general(std::vector<Row>& rows, bool cyclic);

}  // namespace shapespline::detail
