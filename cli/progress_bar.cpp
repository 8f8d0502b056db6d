#include "polarlift/cli/progress_bar.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace polarlift::cli {
namespace {

constexpr std::chrono::milliseconds kQuietStart{500};
constexpr std::chrono::milliseconds kBetweenDrawings{100};
constexpr std::size_t kBarCells = 24;
constexpr std::string_view kEraseLine = "\r\x1b[K";

bool is_smart_terminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool is_in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string duration_text(double seconds) {
  const auto whole = [](double x) { return std::to_string(std::llround(std::ceil(x))); };
  return seconds < 120    ? whole(seconds) + " s"
         : seconds < 7200 ? whole(seconds / 60) + " min"
                          : whole(seconds / 3600) + " h";
}

}  // namespace

ProgressBar::ProgressBar() : is_enabled_(is_smart_terminal()), next_drawing_(start_ + kQuietStart) {}

void ProgressBar::update(const Progress& progress) {
  if (!is_enabled_) return;
  const Clock::time_point now = Clock::now();
  // A report with no estimate, from within a step that has one, leaves that step as it is.
  if (progress.phase != phase_ || progress.total != 0) {
    if (progress.phase != phase_ || progress.total != total_ || progress.done < done_) {
      phase_ = progress.phase;
      step_start_ = now;
      done_at_start_ = progress.done;
    }
    done_ = progress.done;
    total_ = progress.total;
  }
  if (now < next_drawing_) return;
  next_drawing_ = now + kBetweenDrawings;
  if (is_in_background()) return;
  std::cerr << std::string(kEraseLine) + line(now).substr(0, terminal_columns() - 1) << std::flush;
  is_shown_ = true;
}

void ProgressBar::clear() {
  if (is_shown_) std::cerr << kEraseLine << std::flush;
  is_shown_ = false;
}

std::string ProgressBar::line(Clock::time_point now) const {
  const auto seconds_since = [&](Clock::time_point then) { return std::chrono::duration<double>(now - then).count(); };
  std::string text = duration_text(seconds_since(start_)) + "  " + phase_;
  if (total_ == 0) return text;
  const std::size_t done = std::min(done_, total_);
  const std::size_t cells = done * kBarCells / total_;
  text += " [" + std::string(cells, '#') + std::string(kBarCells - cells, '.') + "] ";
  if (done_ >= total_) return text + "past its estimate";
  text += std::to_string(100 * done / total_) + "%";
  if (done_ == done_at_start_) return text;
  const double rate = seconds_since(step_start_) / static_cast<double>(done_ - done_at_start_);
  return text + ", about " + duration_text(rate * static_cast<double>(total_ - done_)) + " left";
}

}  // namespace polarlift::cli
