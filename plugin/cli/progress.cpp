#include "progress.hpp"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>

#include "shapespline/occt/output_file.hpp"

namespace shapespline::cli {
namespace {

constexpr const char* clear_line = "\r\033[K";

extern "C" void stop(int signal) {
  occt::discard_unfinished_files();
  // Dying by the signal tells a shell to stop its loop too.
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

}  // namespace

Progress::Progress(bool wanted) {
  if (wanted && isatty(STDERR_FILENO) != 0) thread_ = std::thread([this] { show(); });
}

Progress::~Progress() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Progress::stage(std::string text) {
  const std::lock_guard lock(mutex_);
  stage_ = std::move(text);
}

void Progress::show() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  bool shown = false;
  while (!wake_.wait_for(lock, shown ? 250ms : 1000ms, [this] { return done_; })) {
    if (stage_.empty()) continue;
    const long seconds = (std::chrono::steady_clock::now() - start) / 1s;
    (void)std::fprintf(stderr, "%s%.56s... %ld s (Ctrl-C stops)", clear_line, stage_.c_str(), seconds);
    shown = true;
  }
  if (shown) (void)std::fputs(clear_line, stderr);
}

void handle_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, stop) == SIG_IGN) (void)std::signal(signal, SIG_IGN);  // as under nohup
  }
  (void)std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace shapespline::cli
