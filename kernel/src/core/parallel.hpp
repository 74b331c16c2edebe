#pragma once

#include <cstddef>
#include <functional>

namespace shapespline::detail {

void run_in_parallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work);

/// Calls work(first, last) on ranges that cover 0 to `count`, on several threads if there are a few grains of them.
template <class Work>
void for_ranges(std::size_t count, std::size_t grain, const Work& work) {
  if (count < 2 * grain) {
    work(0, count);
  } else {
    run_in_parallel(count, grain, std::cref(work));
  }
}

/// Runs two jobs, side by side if there are two threads. If both fail, it is the first one's failure that is thrown.
/// The second runs on the calling thread, where the other thread can join in its own loops once the first is done.
void run_both(const std::function<void()>& first, const std::function<void()>& second);

}  // namespace shapespline::detail
