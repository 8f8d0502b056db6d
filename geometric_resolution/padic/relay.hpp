#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "polarlift/geometric_resolution/lifting/lift.hpp"
#include "polarlift/geometric_resolution/padic/padic_digit.hpp"

namespace polarlift {

/// How to find the points of a p-adic lift modulo another prime.
struct Restart {
  /// Is called from several threads at once, each with a context of its own. It may throw `Unlucky`.
  std::function<Fibre(const PrimeField&, Context&)> start;
  /// Its cost, in digits of the lift.
  double digits = 0;
  /// The primes to ask for first.
  std::vector<std::uint64_t> primes;
};

/// Produces the digits of p-adic lifts.
///
/// A digit costs more, and holds more memory, the longer its lift has run. So if a restart is cheap, a lift hands over
/// to one at a new prime, and each thread runs lifts of its own, with nothing to wait for. The fractions do not depend
/// on the primes; the counts of digits and operations depend on the threads' timing.
class Relay {
 public:
  /// `request.expected_length` is for all the primes together. Without `restart.start` there is one lift.
  Relay(const System& system, Fibre first, LiftRequest request, Restart restart, Context& context);

  /// Is given each digit, or nothing while there is none, on the caller's thread.
  /// Returns whether that is enough.
  using Take = std::function<bool(std::optional<PadicDigit>)>;

  /// Starts no lift at these primes, not even the first. It needs a restart, and comes before `run`.
  void avoid(const std::vector<std::uint64_t>& primes);
  /// Lifts until `take` has enough, and goes on from there when called again. Throws `Unlucky` if a point of the first
  /// fibre is singular.
  void run(const Take& take);

  bool has_used(std::uint64_t p) const { return used_.contains(p); }
  /// Ends the lifts, and adds their work to the context's figures.
  void finish();

 private:
  struct Runner {
    std::optional<Fibre> start;
    std::unique_ptr<Lift> lift;
    bool has_unsent_digit = false;
  };

  void work(Runner& runner, const std::function<void()>& collect);
  bool restart(Runner& runner, const std::function<void()>& collect);
  void begin(Runner& runner, Fibre fibre, Context& context) const;
  bool should_hand_over(const Lift& lift) const;
  void retire(Runner& runner);
  void collect(const Take& take);

  System system_;
  LiftRequest request_;
  Restart restart_;
  Context& context_;
  std::size_t degree_;
  std::size_t expected_;
  std::size_t span_ = 0;           // The length at which a lift first thinks of handing over; 0 for never.
  double comfortable_digits_ = 0;  // How many fit in the memory that a lift may take without a second thought.
  std::vector<Runner> runners_;
  bool avoids_first_ = false;
  std::atomic<bool> stopped_ = false;
  std::atomic<std::size_t> produced_ = 0;

  std::mutex mutex_;  // For all that follows.
  std::deque<PadicDigit> deliveries_;
  std::set<std::uint64_t> used_;
  Context shared_;  // Draws the primes, and counts the work of lifts that have ended.
};

}  // namespace polarlift
