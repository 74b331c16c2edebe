// A mug as two named, coloured parts in mug.step.
#include <iostream>

#include <shapespline/occt.hpp>

int main() try {
  using namespace shapespline;
  const Curve wall = eh({{32, 0, 0}, {40, 0, 25}, {41, 0, 60}, {40, 0, 95}});
  const Curve grip = eh({{41, 0, 78}, {66, 0, 74}, {68, 0, 42}, {41, 0, 26}}, {.optimize = Objective::fair});
  const std::vector<occt::Part> parts{
      {occt::revolve(wall, {.thickness = 4.0}), "Cup", occt::Color{0.9, 0.9, 0.85}},
      {occt::sweep(grip, 4.5), "Handle", occt::Color{0.2, 0.4, 0.7}},
  };
  occt::write(parts, "mug.step", {.name = "Mug", .schema = occt::Schema::ap242});
  for (const occt::Part& part : occt::read_parts("mug.step")) {
    std::cout << part.name << ": " << occt::volume(part.shape) << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
