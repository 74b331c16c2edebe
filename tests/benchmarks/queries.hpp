// What the pairs of curves and of surfaces share: how their points and their closest points are compared.
#pragma once

#include <cstdio>

#include <benchmark/benchmark.h>

#include "pairs.hpp"
#include "peer_points.hpp"
#include "shapespline/runtime.hpp"
#include "shapespline/surface.hpp"

namespace bench {

template <class PeerArray>
bool are_the_same(const std::vector<shapespline::Point>& ours, const PeerArray& theirs, double size) {
  const auto same = [&](shapespline::Point a, const gp_Pnt& b) { return b.Distance(pnt(a)) <= 1e-12 * size; };
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), same);
}

/// Where the two sides of a pair put their points.
struct Results {
  explicit Results(std::size_t count) : ours(count), peer(count) {}

  [[nodiscard]] Pair compared(Pair pair, double size) const {
    pair.ours();
    pair.peer();
    require_agreement(are_the_same(ours, peer, size), pair.name);
    return pair;
  }

  std::vector<shapespline::Point> ours;
  std::vector<gp_Pnt> peer;
};

/// `project` gives the peer's distance. Its search is not global, so it may be the larger; such queries are counted.
template <class Spline, class Project>
Pair closest_pair(const std::string& name, const std::string& peer_name, const Spline& spline,
                  const std::vector<shapespline::Point>& queries, const Project& project) {
  std::size_t missed = 0;
  for (const shapespline::Point& query : queries) {
    const double excess = (project(query) - closest_point(spline, query).distance) / spline.size();
    require_agreement(excess > -1e-9, name);
    missed += excess > 1e-7 ? 1 : 0;
  }
  if (missed > 0) std::printf("%s: the peer misses the minimum for %zu of %zu\n", name.c_str(), missed, queries.size());
  const auto ours = [=] {
    for (const shapespline::Point& query : queries) benchmark::DoNotOptimize(closest_point(spline, query));
  };
  const auto peer = [=] {
    for (const shapespline::Point& query : queries) benchmark::DoNotOptimize(project(query));
  };
  return {name, peer_name, static_cast<double>(queries.size()), ours, peer};
}

template <class Spline>
Pair on_two_threads(const std::string& name, const Spline& spline, const std::vector<shapespline::Point>& queries) {
  const auto on = [=](int count) {
    shapespline::set_thread_count(count);
    auto found = closest_points(spline, queries);
    shapespline::set_thread_count(1);
    return found;
  };
  require_agreement(std::ranges::equal(on(1), on(2), [](const auto& a, const auto& b) { return a.point == b.point; }),
                    name);
  return {name, "ourselves on one thread", static_cast<double>(queries.size()), [=] { on(2); }, [=] { on(1); }};
}

}  // namespace bench
