#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "polarlift/algebra/run.hpp"

namespace polarlift::cli {

/// One line on standard error with the phase, a bar and the time left in the current step. It appears only on a
/// terminal that the process has in the foreground, and only once a run has lasted; it leaves nothing behind.
class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void update(const Progress& progress);
  /// Makes room for other output, until the next update.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  std::string line(Clock::time_point now) const;

  bool is_enabled_;
  bool is_shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_drawing_;
  std::string phase_;
  std::size_t done_ = 0;
  std::size_t total_ = 0;
  Clock::time_point step_start_;
  std::size_t done_at_start_ = 0;
};

}  // namespace polarlift::cli
