#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "polarlift/algebra/context.hpp"
#include "polarlift/algebra/denominator_lattice.hpp"
#include "polarlift/algebra/lanes.hpp"

namespace polarlift {

/// Rational numbers over one positive denominator.
struct Fractions {
  std::vector<Integer> numerators;
  Integer denominator = 1;

  bool operator==(const Fractions&) const = default;
};

/// The fraction that `residue` stands for, if there is one that is far smaller than chance would give.
std::optional<Rational> reconstruct(const Integer& residue, const Integer& modulus);

/// The same for many residues, whose common denominator is probably `denominator` or a small multiple of it.
/// A result is a candidate: check it.
std::optional<Fractions> reconstruct(std::vector<Integer> residues, const Integer& modulus, const Integer& denominator,
                                     int threads = 1);

/// Rational numbers with much of their denominator in common, from their p-adic digits.
///
/// Only a few random combinations of them, the probes, are followed digit by digit. Numbers of h bits are found after
/// h (1 + 1/k) bits with k probes, where one number alone would need 2h.
class PadicReconstruction {
 public:
  PadicReconstruction(std::uint64_t p, std::size_t count, Context& context);

  /// The next digit of each number. Returns whether the probes have settled, so that `fractions` is worth its cost.
  bool push(Lanes digits);
  std::optional<Fractions> fractions() const;

 private:
  Integer value(std::size_t number, std::size_t first, std::size_t count, const std::vector<Integer>& powers) const;

  std::uint64_t p_;
  int threads_;
  std::vector<Lanes> digits_;
  std::vector<std::vector<std::int8_t>> weights_;  // By probe.
  std::optional<DenominatorLattice> lattice_;
  Integer modulus_ = 1;
  Integer first_probe_;
  std::size_t next_single_try_ = 2;
  Integer denominator_;
  std::size_t height_ = 0;  // Of the probes' numerators, in bits.
};

}  // namespace polarlift
