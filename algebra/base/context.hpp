#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <memory>
#include <random>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "polarlift/algebra/base/fingerprint.hpp"
#include "polarlift/algebra/base/unlucky.hpp"
#include "polarlift/algebra/errors.hpp"
#include "polarlift/algebra/run.hpp"

namespace polarlift {

class CheckpointFolder;

/// The state of one computation: its random stream, its limits and its measurements.
class Context {
 public:
  /// The random stream is a function of the seed and of the input.
  explicit Context(RunOptions options = {}, Fingerprint input = {});

  const RunOptions& options() const { return options_; }
  int threads() const { return options_.threads; }
  const Statistics& statistics() const { return statistics_; }

  /// Uniform in [0, bound), and the same on every platform.
  unsigned long below(std::uint64_t bound);
  /// Uniform in [-bound, bound].
  long within(long bound);
  /// A random transform prime (see `PrimeField`) that divides no number of the input, or the next forced one.
  unsigned long prime();
  /// Makes `prime` return this one before any random one, to reproduce a run or to provoke an unlucky draw.
  /// Throws `InvalidInput` unless it is an odd prime below 2^48.
  void force_prime(std::uint64_t p);

  /// How many words the random stream has given, and a jump ahead to where skipped work would have left it.
  std::uint64_t draws() const { return draws_; }
  void skip_to(std::uint64_t draws);
  const Fingerprint& input() const { return input_; }

  /// Where finished work is kept; null if nowhere.
  const std::shared_ptr<CheckpointFolder>& folder() const { return folder_; }
  void keep_work_in(std::shared_ptr<CheckpointFolder> folder) { folder_ = std::move(folder); }

  /// Reports progress, and throws `Undecided` if the time is up or the caller has cancelled. This and
  /// `threads` are all that another thread may call; there it only looks at the clock.
  void checkpoint(std::size_t done = 0, std::size_t total = 0) const;
  /// The memory that the computation may use, in bytes.
  double memory_budget() const;
  /// Throws `Undecided`, naming `what`, if `bytes` is over the budget.
  void require_memory(double bytes, const std::string& what) const;

  /// How many whole attempts have failed. Bounds that a true answer might exceed grow with it.
  int setbacks() const { return setbacks_; }
  /// Throws `Unlucky` once a search has taken more `steps` than it plausibly needs, times four for each setback.
  void require_plausible(std::size_t steps, double plausible) const;
  void note_setback() {
    ++setbacks_;
    count("redraws");
  }

  void count(const std::string& figure, std::uint64_t amount = 1) { statistics_.figures[figure] += amount; }
  void record_maximum(const std::string& figure, std::uint64_t value);
  /// Adds the times and the figures of a part of the work that had a context of its own.
  void absorb(const Statistics& part);

  /// Throws `Undecided` if a fibre of this degree is over a `DegreeCap`.
  void require_degree(std::size_t degree) const {
    if (degree > cap_.first) throw Undecided(cap_.second);
  }

  bool is_capped() const { return cap_.first != SIZE_MAX; }

  /// From now on, lifts under a `DegreeCap` may multiply only so many coefficients in all.
  void limit_capped_work(std::uint64_t coefficients) { capped_work_left_ = coefficients; }
  /// Counts the figure "product_coefficients". Throws `Undecided` over that limit.
  void count_products(std::uint64_t coefficients) {
    count("product_coefficients", coefficients);
    if (cap_.first == SIZE_MAX) return;
    if (coefficients > capped_work_left_) throw Undecided(cap_.second);
    capped_work_left_ -= coefficients;
  }

  /// Bounds the degree of fibres during its lifetime.
  class DegreeCap {
   public:
    DegreeCap(Context& context, std::size_t degree, std::string reason)
        : context_(context), before_(std::exchange(context.cap_, {degree, std::move(reason)})) {}
    ~DegreeCap() { context_.cap_ = std::move(before_); }
    DegreeCap(const DegreeCap&) = delete;
    DegreeCap& operator=(const DegreeCap&) = delete;

   private:
    Context& context_;
    std::pair<std::size_t, std::string> before_;
  };

  /// Charges the time of its lifetime to a phase.
  class Phase {
   public:
    Phase(Context& context, std::string name);
    ~Phase();
    Phase(const Phase&) = delete;
    Phase& operator=(const Phase&) = delete;

   private:
    Context& context_;
  };

 private:
  using Clock = std::chrono::steady_clock;
  void charge();

  RunOptions options_;
  Fingerprint input_;
  std::mt19937_64 random_;
  std::uint64_t draws_ = 0;
  std::shared_ptr<CheckpointFolder> folder_;
  std::deque<std::uint64_t> forced_primes_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::pair<std::size_t, std::string> cap_{SIZE_MAX, ""};
  std::uint64_t capped_work_left_ = UINT64_MAX;
  int setbacks_ = 0;
  Statistics statistics_;
  std::vector<std::string> phases_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point charged_ = start_;
};

/// Calls `attempt()` until it does not throw `Unlucky`. Throws `Undecided` after `tries`.
template <class Attempt>
auto with_redraws(Context& context, Attempt attempt, int tries = 8) {
  for (int k = 0;; ++k) {
    try {
      return attempt();
    } catch (const Unlucky& draw) {
      context.note_setback();
      if (k + 1 >= tries) throw Undecided(std::string("every random draw failed: ") + draw.what());
    }
  }
}

}  // namespace polarlift
