#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/algebra/modular/prime_field.hpp"

namespace polarlift {

/// The common denominator of k fractions r_i = n_i / d, from their digits as they arrive.
///
/// It keeps a reduced basis of the vectors a with a_0 + a_1 r_1 + ... + a_k r_k = 0 modulo M, the product of the
/// digits' primes. They are about M^(1 / (k + 1)) long. The true relations form a lattice of rank k, whose determinant
/// is the length H of (d, n_1 ... n_k). So once M passes H^(1 + 1/k), all the vectors but one stop growing, and d is a
/// minor.
///
/// Each digit is one sublattice of index p. It is reduced by LLL in doubles, which only chooses the combinations: they
/// are applied exactly, so rounding can cost time but never leaves the lattice.
class DenominatorLattice {
 public:
  static constexpr std::size_t kMostProbes = 11;

  enum class State {
    searching,
    settled,    ///< One vector is far longer than the others. The search is over.
    degenerate  ///< The r_i have a short relation, which doubles cannot follow. The search is over.
  };

  explicit DenominatorLattice(std::size_t probes);

  /// The next p-adic digit of each r_i; any integers. Surplus ones are ignored. The digits of different primes may come
  /// in any order.
  State push(std::uint64_t p, const std::vector<Integer>& digits);
  /// Says that no more digits of this prime will come.
  void forget(std::uint64_t p) { quotients_.erase(p); }

  std::size_t probes() const { return size_ - 1; }
  // Once it has settled.
  Integer denominator() const;
  /// A bound on the length of d and the n_i, in bits.
  std::size_t height() const;

 private:
  std::vector<Integer>& quotients_for(std::uint64_t p);
  std::size_t row_bits(std::size_t i) const;
  std::size_t longest_row() const;
  void apply(const Matrix<long>& combinations);

  std::size_t size_;
  Matrix<Integer> rows_;
  std::map<std::uint64_t, std::vector<Integer>> quotients_;  // By prime with j digits so far: each row's sum, over p^j.
  std::vector<Integer> scratch_;
};

}  // namespace polarlift
