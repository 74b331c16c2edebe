// Usage: bench [--benchmark_filter=REGEX]                 curves, surfaces and smoothing beside Open CASCADE
//        bench --all COMMAND RESULT.json [ROWS.json ...]  also memory and lofts, and the rows that others measured
//        bench --memory|--lofts COMMAND
//        bench --jobs                                     our side of whole_jobs.py
#include <cstdio>
#include <fstream>
#include <iostream>
#include <map>

#include <benchmark/benchmark.h>
#include <Standard_Version.hxx>
#include <nlohmann/json.hpp>

#include "footprint.hpp"
#include "jobs.hpp"
#include "lofts.hpp"
#include "pairs.hpp"
#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"
#include "shapespline/text.hpp"

namespace {

/// Keeps the best repetition of each benchmark, which is the one least disturbed.
class Best : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const double each = run.real_accumulated_time / static_cast<double>(run.iterations);
      double& best = seconds.try_emplace(run.run_name.function_name, each).first->second;
      best = std::min(best, each);
    }
  }
  std::map<std::string, double> seconds;
};

void add(const std::string& name, const std::function<void()>& work) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [&work](benchmark::State& state) {
                                 while (state.KeepRunning()) work();
                               })
      ->UseRealTime()
      ->MinTime(0.05)
      ->Repetitions(9);
}

using Row = nlohmann::ordered_json;

Row row_of(const std::string& name, const std::string& peer_name, double ours, double peer) {
  return {{"name", name}, {"peer_name", peer_name}, {"ours", ours}, {"peer", peer}, {"ratio", peer / ours}};
}

void add_pairs(Row& rows) {
  std::vector<bench::Pair> pairs;
  for (const auto more : {bench::curve_pairs, bench::surface_pairs, bench::smoothing_pairs}) {
    std::ranges::move(more(), std::back_inserter(pairs));
  }
  for (const bench::Pair& pair : pairs) {
    add(pair.name + "/ours", pair.ours);
    add(pair.name + "/peer", pair.peer);
  }
  Best best;
  benchmark::RunSpecifiedBenchmarks(&best);
  for (const bench::Pair& pair : pairs) {
    const double ours = best.seconds[pair.name + "/ours"] / pair.items;
    const double peer = best.seconds[pair.name + "/peer"] / pair.items;
    if (ours > 0 && peer > 0) rows.push_back(row_of(pair.name, pair.peer_name, ours, peer));  // unless filtered out
  }
}

std::string duration_text(double seconds) {
  const auto [factor, unit] = seconds < 1e-6   ? std::pair(1e9, " ns")
                              : seconds < 1e-3 ? std::pair(1e6, " us")
                              : seconds < 1    ? std::pair(1e3, " ms")
                                               : std::pair(1.0, " s ");
  return shapespline::to_text(factor * seconds, 3) + unit;
}

void print_rows(const Row& rows) {
  std::printf("\n%-32s %10s %10s %8s  %s\n", "name", "ours", "peer's", "ratio", "peer");
  for (const Row& row : rows) {
    std::printf("%-32s %10s %10s %8.2f  %s", row["name"].get<std::string>().c_str(), duration_text(row["ours"]).c_str(),
                duration_text(row["peer"]).c_str(), row["ratio"].get<double>(),
                row["peer_name"].get<std::string>().c_str());
    if (row.contains("unchecked")) std::printf("; ours unchecked %s", duration_text(row["unchecked"]).c_str());
    if (row.contains("our_bytes")) {
      std::printf("; %.0f kB, the peer's %.0f", row["our_bytes"].get<double>() / 1e3,
                  row["peer_bytes"].get<double>() / 1e3);
    }
    std::printf("\n");
  }
}

void run_mode(const std::vector<std::string>& words) {
  const std::string mode = words.empty() ? "" : words[0];
  if (mode == "--jobs") return bench::serve_jobs(std::cin, std::cout);
  const bool all = mode == "--all" && words.size() > 2;
  if (!all && !words.empty() && (words.size() != 2 || (mode != "--memory" && mode != "--lofts"))) {
    throw shapespline::InputError(
        "usage: bench [--all COMMAND RESULT.json [ROWS.json ...] | --memory|--lofts COMMAND]");
  }
  std::printf("OCCT %s; SIMD: %s; cores: %d\n\n", OCC_VERSION_COMPLETE, shapespline::simd_target().c_str(),
              shapespline::thread_count());
  (void)std::fflush(stdout);
  shapespline::set_thread_count(1);
  Row rows = Row::array();
  if (all || mode == "--memory") bench::print_footprint(words[1]);
  if (all || mode == "--lofts") {
    for (const bench::LoftRow& loft : bench::print_lofts(words[1])) {
      rows.push_back(row_of(loft.name, "BRepOffsetAPI_ThruSections", loft.ours, loft.peer));
      if (loft.peer_stopped) rows.back()["peer_stopped"] = true;
    }
  }
  if (!all && !words.empty()) return;
  add_pairs(rows);
  for (std::size_t i = 3; i < words.size(); ++i) {
    for (const Row& row : Row::parse(std::ifstream(words[i]))) rows.push_back(row);
  }
  print_rows(rows);
  if (all && !(std::ofstream(words[2]) << rows.dump(2) << '\n')) {
    throw shapespline::WriteError("cannot write " + words[2]);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  run_mode({argv + 1, argv + argc});
  return 0;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "%s\n", error.what());
  return 1;
} catch (...) {
  (void)std::fputs("the peer failed\n", stderr);
  return 1;
}
