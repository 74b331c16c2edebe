// Usage: bench [--benchmark_filter=REGEX] RESULT.json [COMMAND VASE.csv [MORE_ROWS.json]]
//        bench --lofts COMMAND
//        bench --smoothing COMMAND
#include <cstdio>
#include <fstream>
#include <map>

#include <benchmark/benchmark.h>
#include <nlohmann/json.hpp>

#include "lofts.hpp"
#include "pairs.hpp"
#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"
#include "smoothing.hpp"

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
      ->MinTime(0.2)
      ->Repetitions(9);
}

void print_row(const nlohmann::ordered_json& row, double target, const std::string& peer) {
  const double ratio = row["ratio"];
  std::printf("%-22s %12.1f %12.1f %8.2f %7.2f %-7s %s\n", row["name"].get<std::string>().c_str(),
              1e9 * row["ours"].get<double>(), 1e9 * row["peer"].get<double>(), ratio, target,
              ratio >= target ? "" : "MISSED", peer.c_str());
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc < 2) {
    throw shapespline::InputError(
        "usage: bench RESULT.json [COMMAND VASE.csv [MORE_ROWS.json]], or bench --lofts|--smoothing COMMAND");
  }
  std::printf("SIMD: %s; threads: %d\n\n", shapespline::simd_target().c_str(), shapespline::thread_count());
  (void)std::fflush(stdout);
  if (argc == 3 && std::string_view(argv[1]) == "--lofts") {
    bench::print_lofts(argv[2]);
    return 0;
  }
  const bool only_smoothing = argc == 3 && std::string_view(argv[1]) == "--smoothing";
  if (only_smoothing || argc > 3) bench::print_smoothing_growth(argv[2]);
  auto rows = nlohmann::ordered_json::array();
  if (argc > 3) {
    for (const bench::LoftRow& row : bench::print_lofts(argv[2])) {
      rows.push_back({{"name", row.name}, {"ours", row.ours}, {"peer", row.peer}, {"ratio", row.peer / row.ours}});
      if (row.peer_stopped) rows.back()["peer_stopped"] = true;
    }
    bench::print_footprint(argv[2], argv[3]);
  }
  std::vector<bench::Pair> pairs = only_smoothing ? std::vector<bench::Pair>() : bench::checked_pairs();
  std::ranges::move(bench::smoothing_pairs(), std::back_inserter(pairs));
  for (const bench::Pair& pair : pairs) {
    add(pair.name + "/ours", pair.ours);
    add(pair.name + "/peer", pair.peer);
  }
  Best best;
  benchmark::RunSpecifiedBenchmarks(&best);

  std::printf("%-22s %12s %12s %8s %7s\n", "name", "ours, ns", "peer, ns", "ratio", "target");
  for (const bench::Pair& pair : pairs) {
    const double ours = best.seconds[pair.name + "/ours"] / pair.items;
    const double peer = best.seconds[pair.name + "/peer"] / pair.items;
    if (ours == 0 || peer == 0) continue;  // filtered out
    rows.push_back({{"name", pair.name}, {"ours", ours}, {"peer", peer}, {"ratio", peer / ours}});
    print_row(rows.back(), pair.target, pair.peer_name);
  }
  if (argc > 4) {
    for (const auto& row : nlohmann::ordered_json::parse(std::ifstream(argv[4]))) {
      rows.push_back(row);
      print_row(row, 3, "from Python");
    }
  }
  if (!only_smoothing && !(std::ofstream(argv[1]) << rows.dump(2) << '\n')) {
    throw shapespline::WriteError(std::string("cannot write ") + argv[1]);
  }
  return 0;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "%s\n", error.what());
  return 1;
} catch (...) {
  (void)std::fputs("the peer failed\n", stderr);
  return 1;
}
