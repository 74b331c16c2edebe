// A hollow vase from five points, as vase.step.
#include <iostream>

#include <shapespline/occt.hpp>

int main() try {
  const std::vector<shapespline::Point> points{{30, 0, 0}, {55, 0, 60}, {40, 0, 120}, {22, 0, 160}, {30, 0, 190}};
  const auto profile = shapespline::catmull_rom(points, {.alpha = 0.25});
  const auto vase = shapespline::occt::revolve(profile, {.thickness = 2.0});
  shapespline::occt::write(vase, "vase.step", {.name = "Vase"});
  std::cout << "wrote vase.step: " << shapespline::occt::volume(vase) << " cubic millimetres\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
