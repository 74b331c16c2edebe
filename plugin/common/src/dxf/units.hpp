#pragma once

#include <array>

namespace shapespline::dxf {

// clang-format off
/// In millimetres, by the value of $INSUNITS.
inline constexpr std::array<double, 25> unit_lengths{
    0, 25.4, 304.8, 1'609'344,                               // none, inch, foot, mile
    1, 10, 1e3, 1e6,                                         // mm, cm, m, km
    25.4e-6, 25.4e-3, 914.4,                                 // microinch, mil, yard
    1e-7, 1e-6, 1e-3, 100, 1e4, 1e5, 1e12,                   // Å, nm, µm, dm, dam, hm, Gm
    1.495978707e14, 9.4607304725808e18, 3.0856775814914e19,  // astronomical unit, light year, parsec
    1.2e6 / 3937, 1e5 / 3937, 3.6e6 / 3937, 6.336e9 / 3937,  // the US survey foot, inch, yard and mile
};
// clang-format on

}  // namespace shapespline::dxf
