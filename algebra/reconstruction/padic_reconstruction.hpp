#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/algebra/modular/lanes.hpp"
#include "polarlift/algebra/reconstruction/denominator_lattice.hpp"
#include "polarlift/algebra/reconstruction/reconstruction.hpp"

namespace polarlift {

/// Rational numbers with much of their denominator in common, from their p-adic digits for one prime or several.
///
/// Only a few random combinations of them, the probes, are followed digit by digit. Numbers of h bits are found after
/// h (1 + 1/k) bits with k probes, where one number alone would need 2h.
class PadicReconstruction {
 public:
  PadicReconstruction(std::size_t count, Context& context);

  /// The next p-adic digit of each number. Returns whether the probes have settled, so that `fractions` is worth its
  /// cost. The digits of different primes may come in any order.
  bool push(unsigned long p, Lanes digits);
  /// Saves work if no more digits of this prime will come.
  void close(unsigned long p);
  std::optional<Fractions> fractions(int threads = 1) const;

  /// The digits of all the primes.
  std::size_t length() const { return length_; }

 private:
  struct Digits {
    unsigned long p;
    std::vector<Lanes> rows;
    Integer modulus = 1;
    Integer first_probe;
  };

  /// Gives the lattice the newest digit. True if it has settled.
  bool advance_lattice();
  bool try_first_probe();
  /// From the first `length` digits, prime after prime.
  std::optional<Fractions> fractions_from(std::size_t length, int threads) const;

  std::vector<Digits> primes_;
  std::size_t length_ = 0;
  std::vector<std::vector<std::int8_t>> weights_;  // By probe.
  std::optional<DenominatorLattice> lattice_;
  std::vector<std::pair<unsigned long, std::vector<Integer>>> history_;  // The probes' digits, with their primes.
  std::size_t next_single_try_ = 2;
  Integer denominator_;
  std::size_t height_ = 0;  // Of the probes' numerators, in bits.
};

}  // namespace polarlift
