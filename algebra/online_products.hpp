#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "polarlift/algebra/lanes.hpp"

namespace polarlift {

/// Sums of products of power series whose coefficients arrive one at a time (van der Hoeven's relaxed product).
///
/// A coefficient, or *digit*, is a vector of lanes, so one implementation serves series over F_p[T]/q, independent
/// branches, and p-adic numbers. A pair of digits (i, k) belongs to the level whose block size b has
/// b <= min(i, k) < the next block size; each level transforms each block once. A length K costs O(K log^2 K) a lane.
class OnlineProducts {
 public:
  /// The products of one sum, as pairs of indices of series.
  using Sum = std::vector<std::pair<std::size_t, std::size_t>>;

  /// `expected_length` only chooses the block sizes.
  OnlineProducts(const PrimeField& field, std::size_t lanes, std::size_t series, const std::vector<Sum>& sums,
                 std::size_t expected_length);

  /// Takes digit j of each series, for j = 0, 1, ... Writes digit j + 1 of each sum, without the terms that need a
  /// digit j + 1 of a series.
  void advance(const std::vector<const Lanes*>& digits, const std::vector<Lanes*>& sums);

 private:
  struct Chunk {
    Lanes recent;                            // A ring of the last digits, a row each.
    Lanes pending;                           // A ring of what the upper levels owe to later digits.
    std::vector<std::vector<Lanes>> blocks;  // By level: the transforms of the first and the last blocks.
  };
  struct Workspace {
    Lanes product;
    std::vector<const double*> left;
    std::vector<const double*> right;
  };

  void advance_chunk(std::size_t index, const std::vector<const Lanes*>& digits, const std::vector<Lanes*>& sums,
                     Workspace& work);
  void multiply_blocks(Chunk& chunk, std::size_t level, Workspace& work) const;

  PrimeField field_;
  std::size_t lanes_;
  BilinearForms forms_;
  std::vector<std::size_t> block_sizes_;
  std::vector<double> scales_;
  Roots roots_;
  std::vector<Chunk> chunks_;
  Workspace workspace_;
  std::size_t length_ = 0;  // Digits received.
};

}  // namespace polarlift
