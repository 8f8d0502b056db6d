#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "polarlift/algebra/base/peers.hpp"
#include "polarlift/algebra/reconstruction/padic_reconstruction.hpp"
#include "polarlift/geometric_resolution/padic/kept_digits.hpp"

namespace polarlift {

/// Feeds one reconstruction with digits from this process, from earlier runs and from other processes.
class DigitPool {
 public:
  struct Plan {
    /// Tells this set of points from any other, in files and in messages.
    std::uint64_t key = 0;
    /// The number of digits that are expected in all, and the number beyond which `take` throws `Unlucky`.
    std::size_t expected = 0;
    double plausible = 0;
    /// Whether digits go to the context's checkpoint folder, and come from it.
    bool is_kept = false;
    /// Null unless they send digits.
    Peers* peers = nullptr;
  };

  DigitPool(const Plan& plan, Context& context);

  /// Adds the digit, if there is one, and those that are waiting. Returns whether the reconstruction has settled.
  bool take(std::optional<PadicDigit> own, PadicReconstruction& reconstruction);

  /// Leaves out the digits of earlier runs at this prime if they are fewer than `least`, so that it can be lifted anew.
  void drop_if_fewer(std::uint64_t p, double least);

  /// How many digits of earlier runs are still to be added.
  std::size_t saved() const { return saved_.size(); }
  /// The primes of digits from elsewhere.
  const std::vector<std::uint64_t>& primes() const { return primes_; }

 private:
  bool follows(const PadicDigit& digit);
  std::optional<PadicDigit> from_elsewhere();

  Plan plan_;
  Context& context_;
  std::optional<KeptDigits> kept_;
  std::deque<PadicDigit> saved_;
  DigitHasher hasher_;
  std::map<std::uint64_t, std::optional<std::uint64_t>> latest_;  // By prime, the hash so far; nothing once it ended.
  std::vector<std::uint64_t> primes_;
};

}  // namespace polarlift
