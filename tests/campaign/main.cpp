// Builds random parts, writes each to STEP and IGES, and reads them back. Usage: campaign FIRST_SEED COUNT [FOLDER]
// It fails if a file that was reported as done is wrong, or if fewer than 99% are built.
#include <cstdio>
#include <ctime>
#include <map>

#include "campaign/parts.hpp"
#include "shapespline/occt.hpp"
#include "support/scratch.hpp"

namespace {

using namespace shapespline;

struct Tally {
  int parts = 0;
  int built = 0;
  int wrong = 0;
  double worst = 0;
  double seconds = 0;
};

void attempt(std::uint64_t seed, const campaign::Part& part, const std::filesystem::path& folder, Tally& tally) {
  const auto note = [&](const std::string& text) {
    std::printf("%llu %s %s: %s\n", static_cast<unsigned long long>(seed), part.operation.c_str(), part.family.c_str(),
                text.c_str());
    (void)std::fflush(stdout);
  };
  ++tally.parts;
  try {
    const TopoDS_Shape solid = part.build();
    const double volume = occt::volume(solid);
    for (const char* extension : {".step", ".igs"}) {
      const std::filesystem::path path = folder / (std::to_string(seed) + extension);
      occt::write(solid, path);
      const TopoDS_Shape back = occt::read(path);
      const double error = std::abs(occt::volume(back) / volume - 1);
      tally.worst = std::max(tally.worst, error);
      if (back.ShapeType() == TopAbs_SOLID && occt::is_valid(back) && error < 1e-6) continue;
      ++tally.wrong;
      return note(std::string("WRONG after ") + extension + ", volume off by " + to_text(error));
    }
    ++tally.built;
  } catch (const Error& error) {
    note(error.what());
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3 && argc != 4) throw InputError("usage: campaign FIRST_SEED COUNT [FOLDER]");
  const std::uint64_t first = std::stoull(argv[1]);
  std::map<std::string, Tally> tallies;
  for (std::uint64_t seed = first; seed < first + std::stoull(argv[2]); ++seed) {
    const support::Scratch scratch;
    const campaign::Part part = campaign::plausible_part(seed);
    const std::clock_t start = std::clock();
    attempt(seed, part, argc == 4 ? argv[3] : scratch.folder(), tallies[part.operation]);
    tallies[part.operation].seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  }
  Tally all;
  std::printf("\n%-10s %6s %6s %6s %14s %10s\n", "operation", "parts", "built", "wrong", "volume error", "s a part");
  for (const auto& [name, t] : tallies) {
    std::printf("%-10s %6d %6d %6d %14.1e %10.2f\n", name.c_str(), t.parts, t.built, t.wrong, t.worst,
                t.seconds / t.parts);
    all = {all.parts + t.parts, all.built + t.built, all.wrong + t.wrong};
  }
  std::printf("%-10s %6d %6d %6d\n", "all", all.parts, all.built, all.wrong);
  return all.wrong == 0 && all.built >= 0.99 * all.parts ? 0 : 1;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
