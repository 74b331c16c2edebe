#pragma once

#include <vector>

#include "body/integrals.hpp"
#include "core/curve_data.hpp"
#include "shapespline/body.hpp"

namespace shapespline::detail {

struct BodyData {
  std::vector<BodyShell> shells;
  bool solid = false;
  double size = 0;
  Point origin;      ///< Near the body, so that a small part far away loses no digits.
  double slack = 0;  ///< How far edges that meet may be apart, beyond rounding.
  Lazy<Integrals> integrals;
  std::vector<std::size_t> lumps;  ///< Empty if there is one.
  std::vector<std::string> warnings;
};

[[nodiscard]] inline const BodyData& data_of(const Body& body) { return Access::data(body); }

[[nodiscard]] Body make_sheet(BodyShell faces, double size, Point origin, double slack = 0);

/// The faces must be all outside out or all inside out, and the shells may come in any order.
[[nodiscard]] Body make_solid(std::vector<BodyShell> shells, double size, Point origin, double slack = 0);

/// One body of solids that keep apart, or of sheets.
[[nodiscard]] Body united(const std::vector<Body>& bodies);

[[nodiscard]] Body with_warning(const Body& body, std::string warning);

/// Throws InputError if both are asked for.
void check_sheet_or_wall(bool sheet, const std::optional<double>& thickness);

template <class... Case>
struct Cases : Case... {
  using Case::operator()...;
};
template <class... Case>
Cases(Case...) -> Cases<Case...>;

}  // namespace shapespline::detail
