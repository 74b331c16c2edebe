#pragma once

namespace shapespline {

enum class Unit { mm, cm, m, in, ft };

/// The length of one `unit` in millimetres.
[[nodiscard]] constexpr double millimetres(Unit unit) {
  switch (unit) {
    case Unit::mm:
      return 1;
    case Unit::cm:
      return 10;
    case Unit::m:
      return 1000;
    case Unit::in:
      return 25.4;
    case Unit::ft:
      return 304.8;
  }
  return 1;
}

}  // namespace shapespline
