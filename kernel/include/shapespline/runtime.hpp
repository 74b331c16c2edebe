#pragma once

#include <cstddef>
#include <string>

namespace shapespline {

/// The most points that a curve or a surface takes.
inline constexpr std::size_t max_points = 10'000'000;

[[nodiscard]] std::string version();

/// The instruction set that evaluation runs on, such as "AVX2"; "none" in a build without Highway.
[[nodiscard]] std::string simd_target();

/// How many threads large batches use; 1 in a build without oneTBB. Results do not depend on it.
[[nodiscard]] int thread_count();
/// Limits them, for this library only. 0 restores one per core.
void set_thread_count(int threads);

}  // namespace shapespline
