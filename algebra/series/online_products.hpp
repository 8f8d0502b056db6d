#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "polarlift/algebra/modular/transform.hpp"

namespace polarlift {

/// How to keep old digits as the coefficients of polynomials, which take less room than their transforms.
struct DigitArchive {
  /// The largest block, which bounds how far ahead sums are kept. A power of two, or 0 for no bound.
  std::size_t window = 0;
  /// If it is given, only the first and the last `window` digits stay in the transform domain.
  const Transform* transform = nullptr;
  /// The number of coefficients of a digit.
  std::size_t length = 0;
  /// For a caller that keeps them itself: a digit of a series, in `scratch` if need be. Called from several threads.
  std::function<const Lanes&(std::size_t series, std::size_t digit, Lanes& scratch)> recall;
  /// No digit of a sum from this one on is asked for, so less is kept. A multiple of the window, or 0 for no end.
  std::size_t end = 0;
};

/// Sums of products of power series whose coefficients arrive one at a time (van der Hoeven's relaxed product).
///
/// A coefficient, or *digit*, is a vector of lanes, so one implementation serves series over F_p[T]/q, independent
/// branches, and p-adic numbers. A pair of digits (i, k) is multiplied directly if min(i, k) is small, and otherwise in
/// blocks of the size b with b <= min(i, k) < 2b. A length K costs O(K log^2 K) a lane. Blocks are transformed when
/// they are needed, in the cache, since reading a stored transform from memory takes longer.
class OnlineProducts {
 public:
  /// The products of one sum, as pairs of indices of series.
  using Sum = std::vector<std::pair<std::size_t, std::size_t>>;

  /// An archive with a transform divides the memory by two to four, and about doubles the time.
  OnlineProducts(const PrimeField& field, std::size_t lanes, std::size_t series, const std::vector<Sum>& sums,
                 int threads = 1, DigitArchive archive = {});

  /// Takes digit j of each series, for j = 0, 1, ... Writes digit j + 1 of each sum, without the terms that need a
  /// digit j + 1 of a series.
  void advance(const std::vector<const Lanes*>& digits, const std::vector<Lanes*>& sums);

 private:
  /// Rows of one width for each chunk, in slabs of consecutive digits.
  class Rows {
   public:
    Rows(std::size_t chunks, std::size_t width) : chunks_(chunks), width_(width) {}
    void reserve(std::size_t digits);
    /// Gives up the slabs from `first` up to `end`, for later ones to use.
    void release(std::size_t first, std::size_t end);
    double* at(std::size_t chunk, std::size_t digit);
    /// `count` rows from a multiple of `count`, copied to `scratch` only if they span slabs.
    const double* gather(std::size_t chunk, std::size_t first, std::size_t count, Lanes& scratch);

   private:
    std::size_t chunks_;
    std::size_t width_;
    std::vector<Lanes> pools_;
    std::vector<double*> slabs_;
    std::vector<double*> spare_;
  };
  struct Workspace {
    std::vector<Lanes> blocks;
    Lanes product;
    std::vector<const double*> left;
    std::vector<const double*> right;
  };

  void store(std::size_t chunk, const std::vector<const Lanes*>& digits);
  void advance_chunk(std::size_t chunk, const std::vector<Lanes*>& sums, Workspace& work);
  void multiply_blocks(std::size_t chunk, std::size_t level, Workspace& work);
  void archive(const std::vector<const Lanes*>& digits);
  /// `block(i, scratch)` gives the rows of block i + 1.
  void multiply_windows(std::size_t chunk, Workspace& work,
                        const std::function<const double*(std::size_t, Lanes&)>& block);
  void multiply_archived();
  void owe(std::size_t chunk, std::size_t size, Workspace& work);
  std::size_t sum_width() const { return forms_.ends.size() * kChunk; }

  PrimeField field_;
  std::size_t chunks_;
  std::size_t series_;
  BilinearForms forms_;
  DigitArchive archive_;
  Roots roots_;
  Rows digits_;
  Rows owed_;                                     // What the blocks have found for later digits.
  std::size_t owed_end_ = 0;                      // Rows of `owed_` from here on hold nothing yet.
  std::vector<std::vector<Lanes>> first_blocks_;  // By chunk and level: the transform of block 1, for small blocks.
  std::vector<std::vector<Lanes>> archived_;      // By digit and series, unless the caller keeps them.
  std::vector<Workspace> workspaces_;             // By thread.
  std::size_t length_ = 0;                        // Digits received.
};

}  // namespace polarlift
