#pragma once

#include <array>
#include <cstddef>

namespace polarlift {

/// The number of critical points of rank r for a generic symmetric pencil of size m in n variables.
struct PublishedDegree {
  std::size_t m;
  std::size_t n;
  std::size_t r;
  std::size_t degree;

  /// The tests solve the small rows, and `polarlift reproduce` all of them.
  constexpr bool is_small() const { return degree <= 42; }
};

/// Table 1 of Naldi, "Solving rank-constrained semidefinite programs in exact arithmetic", J. Symb. Comput. 85 (2018).
inline constexpr std::array<PublishedDegree, 18> kPublishedDegrees{{
    {3, 3, 2, 4},
    {4, 3, 2, 10},
    {4, 4, 2, 30},
    {4, 5, 2, 42},
    {4, 6, 2, 30},
    {4, 7, 2, 10},
    {4, 3, 3, 16},
    {4, 4, 3, 8},
    {5, 7, 2, 140},
    {5, 3, 3, 20},
    {5, 4, 3, 90},
    {5, 5, 3, 207},
    {5, 2, 4, 20},
    {5, 3, 4, 40},
    {5, 4, 4, 40},
    {5, 5, 4, 16},
    {6, 6, 3, 112},
    {6, 3, 5, 80},
}};

}  // namespace polarlift
