#pragma once

// One lift to Q on several processes. Rank 0 runs the whole solve. The others have no state of their own: they do what
// its latest order says, and send back digits under that order's key.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "polarlift/algebra/base/peers.hpp"
#include "polarlift/geometric_resolution/padic/hensel.hpp"

namespace polarlift {

struct PeerOrder {
  /// Which points to find: see `Resampling::source`. If it is empty, the order is to rest.
  std::string source;
  /// With a process's rank, the seed of its primes.
  std::uint64_t seed = 0;
  /// An encoded `PeerLift`. If it is empty, the points are only found, for a later order.
  std::string lift;

  static PeerOrder decode(const std::string& message);
};

/// Sends an order to all the context's other processes.
void order_peers(const std::string& source, const std::string& lift, std::uint64_t seed, const Context& context);

/// What a process needs to lift the points at primes of its own.
struct PeerLift {
  std::uint64_t key = 0;
  /// Its last unknown equals the node `form`.
  System system;
  Node form = 0;
  std::size_t degree = 0;
  /// This process's share of the digits.
  std::size_t expected = 0;
  /// Its forms, its further equations and the function of its resampling are not sent.
  HenselRequest request;
  std::vector<std::uint64_t> used_primes;

  std::string encoded() const;
  static PeerLift decode(const std::string& bytes);
};

/// Lifts from `first` on, and sends the digits to rank 0, until the context throws.
void lift_for_first_rank(const PeerLift& lift, const PrimeField& first, Peers& peers, Context& context);

}  // namespace polarlift
