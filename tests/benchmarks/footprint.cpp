#include <malloc.h>
#include <unistd.h>

#include <array>
#include <cstdio>

#include "inputs.hpp"
#include "pairs.hpp"
#include "process.hpp"
#include "shapespline/common/build.hpp"
#include "shapespline/occt.hpp"
#include "support/scratch.hpp"

namespace bench {
namespace {

using namespace shapespline;

double heap_bytes() { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); }

void print_memory(const char* name, const CurveOptions& options) {
  const pid_t child = fork();
  if (child == 0) _exit(occt::to_geom(curve(coil(1'000'000), options)).IsNull() ? 1 : 0);
  const double peak = peak_of(child);
  const double before = heap_bytes();
  const Curve c = curve(coil(100'001), options);
  const double built = heap_bytes();
  (void)closest_point(c, {});
  std::printf("%-12s %4.0f bytes a segment, %4.0f with its search tree; a million points to OCCT peak at %4.0f MB\n",
              name, (built - before) / 1e5, (heap_bytes() - before) / 1e5, peak);
}

}  // namespace

void print_footprint(const std::string& command, const std::string& vase) {
  set_thread_count(1);
  const support::Scratch scratch;
  for (const std::size_t count : {100'000, 1'000'000}) {
    write_points(scratch / "coil.csv", coil(count), 12);
    malloc_trim(0);
    double peak = 0;
    const double seconds = best_seconds(2, [&] {
      peak = run({command, "curve", scratch / "coil.csv", "--quiet", "-o", scratch / "samples.csv"});
    });
    std::printf("the command reads and builds %7zu points in %.2f s and %.0f MB\n", count, seconds, peak);
  }

  print_memory("eh", {});
  print_memory("catmull-rom", {.family = Family::catmull_rom, .alpha = 0.3});
  print_memory("alpha-b", {.family = Family::alpha_b});
  for (const std::size_t count : {1'000, 10'000, 100'000, 1'000'000}) {
    const std::vector<Point> points = coil(count);
    const double seconds = best_seconds(count > 10'000 ? 3 : 50, [&] { (void)occt::to_geom(curve(points)); });
    std::printf("%7zu points to OCCT: %4.0f ns a point\n", count, 1e9 * seconds / static_cast<double>(count));
  }

  const TopoDS_Shape solid =
      occt::revolve(make_curve(read_point_file(vase), Options(Command::revolve).set("family", "alpha-b")));
  const auto write_both = [&](bool verify) {
    for (const char* name : {"b.step", "b.igs"}) occt::write(solid, scratch / name, {.verify = verify});
  };
  const std::array<std::function<void()>, 4> parts{[&] {
                                                     run({command, "revolve", vase, "--family", "alpha-b", "--quiet",
                                                          "-o", scratch / "a.step", "-o", scratch / "a.igs"});
                                                   },
                                                   [&] {
                                                     run({command, "curve", vase, "--quiet"});
                                                   },
                                                   [&] { write_both(false); }, [&] { write_both(true); }};
  std::array best{1e300, 1e300, 1e300, 1e300};
  for (int round = 0; round < 15; ++round) {  // in turn, so that a drift of the machine meets them all
    for (std::size_t i = 0; i < parts.size(); ++i) best[i] = std::min(best[i], best_seconds(1, parts[i]));
  }
  const auto [whole, start, writer, verified] = best;
  std::printf(
      "the vase to STEP and IGES: %.3f s, of which starting %.0f%%, OCCT's writers %.0f%%, reading back %.0f%%\n\n",
      whole, 100 * start / whole, 100 * writer / whole, 100 * (verified - writer) / whole);
}

}  // namespace bench
