#pragma once

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "polarlift/algebra/run.hpp"
#include "polarlift/cli/progress_bar.hpp"

namespace polarlift::cli {

/// Watches one computation during its lifetime: it shows the progress, passes Ctrl-C on, and enforces the limits.
///
/// A solver looks at its limits between steps, and one step on a huge input can take minutes. So if it has not stopped
/// soon after it should have, or the process outgrows the memory limit, another thread calls `give_up` with the reason
/// and ends the process as undecided.
class Supervisor {
 public:
  using GiveUp = std::function<void(const std::string& reason)>;

  /// Sets the callbacks of `options`, which must not be used once this is gone.
  Supervisor(RunOptions& options, GiveUp give_up);
  ~Supervisor();
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;

 private:
  using Clock = std::chrono::steady_clock;

  void watch();
  std::optional<std::string> overrun();

  double time_limit_;
  std::size_t memory_limit_;
  std::size_t memory_at_start_;
  GiveUp give_up_;
  struct sigaction on_interrupt_before_ {};
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> interrupted_at_;

  std::mutex mutex_;  // For the next three.
  ProgressBar bar_;
  std::string phase_ = "reading";
  bool is_over_ = false;
  std::condition_variable ended_;
  std::thread watcher_;
};

}  // namespace polarlift::cli
