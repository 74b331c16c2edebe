// The error tables of the 2023 paper on quartic Catmull-Rom spline functions, with the EH fit beside them.
#include <cstdio>

#include <shapespline/fit.hpp>

namespace {

void print_table(const char* title, double (*function)(double), shapespline::Interval range) {
  std::printf("%s on [%g, %g]\n%4s %14s %16s %14s\n", title, range.low, range.high, "n", "cubic", "optimal quartic",
              "optimal EH");
  for (const std::size_t n : {4, 8, 12}) {
    const auto quartic = shapespline::fit(function, range, {shapespline::Family::catmull_rom, n});
    const auto eh = shapespline::fit(function, range, {shapespline::Family::eh, n});
    std::printf("%4zu %14.4e %16.4e %14.4e\n", n, quartic.cubic_squared_error, quartic.squared_error, eh.squared_error);
  }
  std::printf("\n");
}

}  // namespace

int main() {
  print_table("x sin x", [](double x) { return x * std::sin(x); }, {0, 8});
  print_table("1 / x^2", [](double x) { return 1 / (x * x); }, {0.5, 1.5});
  print_table("2 + sin x", [](double x) { return 2 + std::sin(x); }, {0, 8});
  print_table("(5 - x) cos x", [](double x) { return (5 - x) * std::cos(x); }, {-1, 11});
}
