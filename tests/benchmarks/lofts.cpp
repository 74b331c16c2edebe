// Both sides get the same cubics, one through the points of each section, and make a capped OCCT solid on one thread.
// Making the curves, and the peer's wires of them, is not timed.
//   ours:  `loft` with automatic matching, which holds the curves to its default tolerance, and `occt::enclose`.
//   peer:  BRepOffsetAPI_ThruSections, smooth, with that tolerance in place of its tighter default, and without its
//          search for compatible wires, since these are aligned.
// Checked, ours also searches for crossings, runs BRepCheck_Analyzer and measures the solid; the peer only runs the
// analyser. Each side works in a child process, so that it can be stopped.
#include "lofts.hpp"

#include <sys/mman.h>

#include <csignal>
#include <cstdio>
#include <fstream>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "blade.hpp"
#include "process.hpp"
#include "shapespline/occt.hpp"
#include "shapespline/shapespline.hpp"
#include "support/scratch.hpp"

namespace bench {
namespace {

using namespace shapespline;

constexpr int growth_factor = 10;  // times the sections
constexpr Blade full_blade{.sections = 50, .points = 200}, everyday_blade{.sections = 5, .points = 60};

constexpr double loft_tolerance = 1e-5 * Blade::tip_chord;
/// Of the formula's volume: a side that is further off has made another part.
constexpr double same_volume = 0.01;
/// In seconds, for one solid.
constexpr unsigned time_limit = 120;
/// The sides take turns so many times, but one that has taken `long_run` seconds is not run again.
constexpr int loft_rounds = 3;
constexpr double long_run = 10;
/// In seconds: a child repeats its work for so long, so that the first, cold run does not decide.
constexpr double warm_time = 0.3;

using Maker = std::function<TopoDS_Shape()>;

struct Outcome {
  double seconds = std::numeric_limits<double>::infinity();
  bool stopped = false;
  std::size_t poles = 0;
  double volume = 0;
};

std::size_t poles_of(const TopoDS_Shape& solid) {
  std::size_t count = 0;
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
    const auto spline = Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(face.Current())));
    if (!spline.IsNull()) count += spline->NbUPoles() * spline->NbVPoles();
  }
  return count;
}

/// The work of a child, which the alarm ends at the limit.
void time_and_measure(const Maker& make, Outcome& outcome) {
  TopoDS_Shape solid;
  for (double spent = 0; spent < warm_time;) {
    alarm(time_limit);
    const double seconds = best_seconds(1, [&] { solid = make(); });
    alarm(0);
    outcome.seconds = std::min(outcome.seconds, seconds);
    spent += seconds;
  }
  if (outcome.poles > 0) return;
  outcome.poles = poles_of(solid);
  outcome.volume = occt::volume(solid);
}

/// `so_far`, after one more child.
Outcome improved(const Maker& make, const Outcome& so_far) {
  if (std::isfinite(so_far.seconds) && so_far.seconds > long_run) return so_far;
  void* shared = mmap(nullptr, sizeof(Outcome), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw Error("no memory to share with a measured process");
  auto* theirs = new (shared) Outcome(so_far);
  (void)std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    time_and_measure(make, *theirs);
    _exit(0);
  }
  int status = 0;
  const bool ended = child > 0 && waitpid(child, &status, 0) == child;
  const Outcome outcome = *theirs;
  munmap(shared, sizeof(Outcome));
  if (ended && WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return {.seconds = time_limit, .stopped = true};
  if (!ended || status != 0) throw Error("a measured loft failed");
  if (!(std::abs(outcome.volume / Blade::volume() - 1) < same_volume)) {
    throw Error("a loft has the volume " + to_text(outcome.volume) + ", not " + to_text(Blade::volume()));
  }
  return outcome;
}

std::vector<Curve> curves_of(const Blade& blade) {
  std::vector<Curve> curves;
  for (const std::vector<Point>& points : blade.grid()) {
    curves.push_back(curve(points, {.closed = true, .corners = {0}}));
  }
  return curves;
}

Maker our_loft(const Blade& blade, bool checked) {
  return [checked, curves = curves_of(blade)] {
    return occt::loft(curves, {.match = Match::automatic}, {.verify = checked});
  };
}

Maker peer_loft(const Blade& blade, bool checked) {
  std::vector<TopoDS_Wire> wires;
  for (const Curve& section : curves_of(blade)) {
    wires.push_back(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(occt::to_geom(section))));
  }
  return [checked, wires] {
    BRepOffsetAPI_ThruSections builder(true, false, loft_tolerance);
    builder.CheckCompatibility(false);
    for (const TopoDS_Wire& wire : wires) builder.AddWire(wire);
    const TopoDS_Shape solid = builder.Shape();
    if (checked && !occt::is_valid(solid)) throw Error("the peer's loft is not valid");
    return solid;
  };
}

std::string name_of(const Blade& blade) {
  return "loft_" + std::to_string(blade.sections) + "x" + std::to_string(blade.points) +
         (blade.unequal ? "_unequal" : "");
}

void print_pair(const std::string& name, const Outcome& ours, const Outcome& peer) {
  const double ratio = peer.seconds / ours.seconds;
  const auto error = [](const Outcome& side) { return side.volume / Blade::volume() - 1; };
  std::printf("%-28s %9.1f %9.1f %8.2f %9zu %9.1e", name.c_str(), 1e3 * ours.seconds, 1e3 * peer.seconds, ratio,
              ours.poles, error(ours));
  if (peer.stopped) {
    std::printf("  stopped after %u s: the ratio is a lower bound\n", time_limit);
  } else {
    std::printf(" %12zu %9.1e\n", peer.poles, error(peer));
  }
}

void compare_lofts(const Blade& blade, std::vector<LoftRow>& rows) {
  Outcome peer;
  for (const bool checked : {false, true}) {
    const Maker our_side = our_loft(blade, checked);
    const Maker peer_side = peer_loft(blade, checked);
    Outcome ours;
    if (!peer.stopped) peer = {};  // what does not finish unchecked does not finish checked
    for (int round = 0; round < loft_rounds; ++round) {
      ours = improved(our_side, ours);
      peer = improved(peer_side, peer);
    }
    rows.push_back({name_of(blade) + (checked ? "_checked" : ""), ours.seconds, peer.seconds, peer.stopped});
    print_pair(rows.back().name, ours, peer);
  }
}

std::string csv_of(const Blade& blade) {
  constexpr int digits = 9;
  std::string text;
  for (const std::vector<Point>& section : blade.grid()) {
    for (const Point& p : section) {
      text += to_text(p.x, digits) + ',' + to_text(p.y, digits) + ',' + to_text(p.z, digits) + '\n';
    }
    text += '\n';
  }
  return text;
}

/// The command reads the points, lofts them, checks the solid, writes STEP and reads it back.
void print_growth(const Blade& blade, const std::string& command) {
  const support::Scratch scratch;
  const std::array blades{blade, Blade{growth_factor * blade.sections, blade.points, blade.unequal}};
  std::array<Outcome, 2> lofts, jobs;
  std::array<double, 2> peaks{};
  for (int round = 0; round < loft_rounds; ++round) {
    for (std::size_t i = 0; i < blades.size(); ++i) {
      const std::string input = scratch.write("blade.csv", csv_of(blades[i]));
      const auto job = [&] { peaks[i] = run({command, "loft", input, "--quiet", "-o", scratch / "blade.step"}); };
      jobs[i].seconds = std::min(jobs[i].seconds, best_seconds(1, job));
      lofts[i] = improved(our_loft(blades[i], false), lofts[i]);
    }
  }
  std::printf("%s: the checked command peaks at %.0f MB\n", name_of(blade).c_str(), peaks[0]);
  for (const auto& [what, both] : {std::pair{"the unchecked loft", lofts}, std::pair{"the checked command", jobs}}) {
    const double ratio = both[1].seconds / both[0].seconds;
    std::printf("  %d times the sections, %-20s %6.3f s to %6.3f s: %4.1f times\n", growth_factor, what,
                both[0].seconds, both[1].seconds, ratio);
  }
}

}  // namespace

std::vector<LoftRow> print_lofts(const std::string& command) {
  std::printf("%-28s %9s %9s %8s %9s %9s %12s %9s\n", "beside ThruSections", "ours, ms", "peer, ms", "ratio",
              "our poles", "volume", "peer's poles", "volume");
  std::vector<LoftRow> rows;
  for (const Blade& size : {everyday_blade, full_blade}) {
    for (const bool unequal : {false, true}) compare_lofts({size.sections, size.points, unequal}, rows);
  }
  for (const bool unequal : {false, true}) print_growth({full_blade.sections, full_blade.points, unequal}, command);
  std::printf("\n");
  return rows;
}

}  // namespace bench
