#include "footprint.hpp"

#include <malloc.h>
#include <unistd.h>

#include <cstdio>

#include "inputs.hpp"
#include "process.hpp"
#include "shapespline/occt.hpp"
#include "shapespline/shapespline.hpp"
#include "support/scratch.hpp"

namespace bench {
namespace {

using namespace shapespline;

double heap_bytes() { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); }

/// The peak is that of a whole process, which keeps its points and the curve while it converts that.
void print_memory(const char* name, const CurveOptions& options) {
  malloc_trim(0);
  const pid_t child = fork();
  if (child == 0) {
    const std::vector<Point> points = coil(1'000'000);
    const Curve kept = curve(points, options);
    _exit(occt::to_geom(kept).IsNull() ? 1 : 0);
  }
  const double peak = peak_of(child);
  const double before = heap_bytes();
  const Curve c = curve(coil(100'001), options);
  const double built = heap_bytes();
  (void)closest_point(c, {});
  std::printf("%-12s %4.0f bytes a segment, %4.0f once searched; a million points to OCCT peak at %4.0f MB\n", name,
              (built - before) / 1e5, (heap_bytes() - before) / 1e5, peak);
}

/// `words` are the command's, without its input and its output.
void print_growth_of(std::vector<std::string> words, const std::function<std::vector<Point>(std::size_t)>& make,
                     const char* output) {
  const support::Scratch scratch;
  std::string name;
  for (const std::string& word : std::span(words).subspan(1)) name += word + ' ';
  words.insert(words.end(), {scratch / "points.csv", "--quiet", "-o", scratch / output});
  for (const std::size_t count : {100'000, 1'000'000}) {
    write_points(scratch / "points.csv", make(count), 10);
    malloc_trim(0);
    double peak = 0;
    const double seconds = best_seconds(2, [&] { peak = run(words); });
    std::printf("%-22s of %7zu points to %-11s: %5.2f s, %3.0f MB\n", name.c_str(), count, output, seconds, peak);
  }
}

}  // namespace

void print_footprint(const std::string& command) {
  print_memory("eh", {});
  print_memory("catmull-rom", {.family = Family::catmull_rom, .alpha = 0.3});
  print_memory("alpha-b", {.family = Family::alpha_b});
  print_growth_of({command, "curve"}, coil, "samples.csv");
  print_growth_of({command, "curve", "--smooth", to_text(profile_tolerance)}, traced_profile, "smooth.step");
  print_growth_of({command, "surface", "--smooth", to_text(cloud_tolerance)}, scanned_hills, "smooth.step");
  for (const std::size_t count : {1'000, 10'000, 100'000, 1'000'000}) {
    const std::vector<Point> points = coil(count);
    const double seconds = best_seconds(count > 10'000 ? 3 : 50, [&] { (void)occt::to_geom(curve(points)); });
    std::printf("%7zu points to OCCT: %4.0f ns a point\n", count, 1e9 * seconds / static_cast<double>(count));
  }
  std::printf("\n");
}

}  // namespace bench
