#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <vector>

#include "polarlift/algebra/modular/quotient_ring.hpp"
#include "polarlift/geometric_resolution/lifting/expansion.hpp"

namespace polarlift {

/// What turns a lift over F_p[[t]] into a lift over the p-adic integers.
///
/// Once a digit is solved modulo p, each identity's defect is p times a polynomial with coefficients below 2^94, the
/// carry. The same circuit run modulo two more primes finds it exactly.
class Carries {
 public:
  Carries(const Circuit& circuit, const QuotientRing& ring, int threads, DigitArchive archive);
  Carries(const Carries&) = delete;
  Carries& operator=(const Carries&) = delete;

  /// The digits that `propagate` has read, for an expansion that uses this transform.
  DigitArchive archive_for(const Transform& transform) const;

  /// Reads the finished digit of `main`, and gives it the carries into the next.
  void propagate(Expansion& main);
  /// The coefficients of a slot's digit, as `propagate` last read them.
  const Lanes& coefficients(Node slot) const { return coefficients_[slot]; }

 private:
  struct Shadow {
    Shadow(const Carries& owner, const PrimeField& field);

    Transform transform;
    Expansion expansion;
    double inverse_radix;
  };

  void read_digit(const Expansion& main, Node slot);
  void carry(Expansion& main, std::size_t step);

  const Circuit& circuit_;
  QuotientRing ring_;
  int threads_;
  DigitArchive archive_;
  bool is_archived_;
  std::vector<bool> carries_nothing_;  // By slot.
  std::deque<Shadow> shadows_;
  std::array<double, 2> to_high_part_;  // From the two residues of c to the t with c = first + t * first prime.
  std::array<double, 2> to_residue_;    // From the first residue and t to c modulo p.
  std::vector<Lanes> coefficients_;
  std::vector<std::vector<Lanes>> archived_;  // By digit and factor.
};

/// The coefficients of q' from those of -q. They are exact multiples, not p-adic digits, so no carry arises.
Lanes derivative_of_negated(const Lanes& minus_q, const PrimeField& field);

}  // namespace polarlift
