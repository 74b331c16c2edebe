#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace shapespline::cli {

/// After a second, shows the current stage and the time so far on standard error, if that is a terminal.
class Progress {
 public:
  explicit Progress(bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Clears the line.
  ~Progress();

  void stage(std::string text);

 private:
  void show();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::string stage_;
  bool done_ = false;
  std::thread thread_;
};

/// Ctrl-C and the other requests to stop end the process at once, leaving no unfinished file. A full disk or a file
/// size limit becomes a failed write.
void handle_signals();

}  // namespace shapespline::cli
