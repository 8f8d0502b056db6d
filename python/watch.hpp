#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <cstddef>
#include <exception>
#include <polarlift/polarlift.hpp>
#include <string>
#include <utility>

namespace polarlift::python {

/// Connects a computation to the interpreter while the lock is released. A few times a second it takes the lock, runs
/// the handlers of signals, and reports progress. An exception from either cancels the computation.
class Watch {
 public:
  /// `report` is None, or takes a phase, the steps done and their total.
  explicit Watch(pybind11::object report) : report_(std::move(report)) {}

  /// Returns `work(options)`, which runs without the lock, or raises the exception that cancelled it.
  template <class Work>
  auto run(Options options, const Work& work) {
    options.progress = [this](const Progress& progress) {
      phase_ = progress.phase;
      done_ = progress.done;
      total_ = progress.total;
      poll();
    };
    options.cancelled = [this] { return poll(); };
    try {
      auto result = [&] {
        const pybind11::gil_scoped_release unlocked;
        return work(options);
      }();
      if (!raised_) return result;
    } catch (const Undecided&) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// Taking the lock can wait 5 ms for another Python thread.
  static constexpr std::chrono::milliseconds kPeriod{100};

  /// Whether to stop.
  bool poll() {
    if (raised_) return true;
    if (Clock::now() < next_) return false;
    const pybind11::gil_scoped_acquire locked;
    try {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      if (!report_.is_none()) report_(phase_, done_, total_);
    } catch (const pybind11::error_already_set&) {
      raised_ = std::current_exception();
    }
    next_ = Clock::now() + kPeriod;
    return static_cast<bool>(raised_);
  }

  pybind11::object report_;
  std::exception_ptr raised_;
  Clock::time_point next_;
  std::string phase_;
  std::size_t done_ = 0;
  std::size_t total_ = 0;
};

}  // namespace polarlift::python
