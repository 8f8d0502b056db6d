#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// The rank r of a dense m by m pencil in n variables.
struct CompareRow {
  std::size_t m = 0;
  std::size_t n = 0;
  std::size_t r = 0;
  bool general = false;

  /// "5,4,3", or "g4,9,2" for a general matrix. The rank may be left out.
  static std::optional<CompareRow> parse(std::string text);

  std::string label() const;
  /// By formula.
  std::size_t degree() const;
  bool is_finite_locus() const;
  /// With integer entries in [-1000, 1000].
  Problem problem(std::uint64_t seed) const;
  /// With integer entries of magnitude below 2^bits.
  Problem problem_of_height(std::uint64_t seed, std::size_t bits) const;
  /// With numerators in [-1000, 1000] and denominators in [1, 1000].
  Problem rational_problem(std::uint64_t seed) const;
};

/// A program with an optimum, and integer entries in [-1000, 1000] off the diagonal of A_0.
Problem bounded_problem(const CompareRow& row, std::uint64_t seed);

}  // namespace polarlift
