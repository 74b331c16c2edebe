#pragma once

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "shapespline/error.hpp"

namespace bench {

inline double best_seconds(int repeats, const std::function<void()>& work) {
  double best = 1e300;
  for (int i = 0; i < repeats; ++i) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

/// Waits for a child, and gives its peak memory in megabytes.
inline double peak_of(pid_t child) {
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw shapespline::Error("a measured process failed");
  }
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

/// Runs a program, and gives its peak memory in megabytes.
inline double run(std::vector<std::string> words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  const pid_t child = fork();
  if (child == 0) _exit(execv(pointers[0], pointers.data()));
  return peak_of(child);
}

}  // namespace bench
