#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/algebra/prime_field.hpp"

namespace polarlift {

/// A reduced basis of the vectors (d, n_1 ... n_k) with d r_i = n_i modulo p^j, kept up as digits of the r_i arrive.
/// The fractions n_i / d are its shortest vector as soon as that is shorter than p^(jk / (k + 1)).
///
/// Each digit is k sublattices of index p. Each is reduced by LLL in doubles, which only chooses the combinations:
/// they are applied exactly, so rounding can cost time but never leaves the lattice.
class DenominatorLattice {
 public:
  static constexpr std::size_t kMostProbes = 7;

  enum class State {
    searching,
    settled,    ///< The shortest vector has survived a digit. The search is over.
    degenerate  ///< The r_i have a small linear relation, which doubles cannot follow. The search is over.
  };

  DenominatorLattice(std::uint64_t p, std::size_t probes, int threads);

  /// The next digit of each r_i; any integers.
  State push(const std::vector<Integer>& digits);

  Integer denominator() const { return abs(rows_(0, 0)); }
  /// The length in bits of the shortest vector's largest entry.
  std::size_t height() const;

 private:
  PrimeField field_;
  int threads_;
  std::size_t size_;
  Matrix<Integer> rows_;  // d, the n_i, and the quotients (d r_i - n_i) / p^j.
  Matrix<Integer> next_;
  bool reduced_ = true;
};

}  // namespace polarlift
