#include "shapespline/runtime.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>

#ifdef SHAPESPLINE_WITH_TBB
#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#endif

#include "core/parallel.hpp"
#include "shapespline/error.hpp"

namespace shapespline {
namespace {
std::atomic<int> thread_limit = 0;
}

std::string version() { return SHAPESPLINE_VERSION; }

void set_thread_count(int threads) {
  if (threads < 0) throw InputError("the thread count must be 0, for one per core, or more");
  thread_limit = threads;
}

int thread_count() {
#ifdef SHAPESPLINE_WITH_TBB
  const int limit = thread_limit;
  if (limit == 1) return 1;
  const int cores = tbb::info::default_concurrency();
  return limit == 0 ? cores : std::min(limit, cores);
#else
  return 1;
#endif
}

void detail::run_in_parallel(std::size_t count, [[maybe_unused]] std::size_t grain,
                             const std::function<void(std::size_t, std::size_t)>& work) {
#ifdef SHAPESPLINE_WITH_TBB
  if (const int threads = thread_count(); threads > 1) {
    const auto run = [&] {
      // While it waits, a thread that holds a lock must not take up a caller's task that needs the same lock.
      tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, grain),
                          [&](const auto& range) { work(range.begin(), range.end()); });
      });
    };
    if (threads == tbb::info::default_concurrency()) return run();
    return tbb::task_arena(threads).execute(run);
  }
#endif
  work(0, count);
}

void detail::run_both(const std::function<void()>& first, const std::function<void()>& second) {
  std::array<std::exception_ptr, 2> failures;
  run_in_parallel(2, 1, [&](std::size_t from, std::size_t to) {
    for (std::size_t k = from; k < to; ++k) {
      try {
        (k == 0 ? second : first)();
      } catch (...) {
        failures[1 - k] = std::current_exception();
      }
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace shapespline
