#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/formats/problems/problem_size.hpp"
#include "polarlift/sdp/sparse_problem.hpp"

namespace polarlift {

/// Affine forms x_0, x_1, ... in CBF's cone Q, where x_0 >= |(x_1, ...)|, or in QR, where 2 x_0 x_1 >= |(x_2, ...)|²
/// and x_0, x_1 >= 0. There are at least two in Q, and three in QR.
struct SecondOrderCone {
  bool is_rotated = false;
  std::size_t size = 0;
  std::size_t offset = 0;
  std::size_t first_form = 0;  ///< The 1 by 1 block that holds x_0; the other forms follow it.
  std::size_t block = 0;       ///< The block that stands for the cone.

  std::size_t block_size() const { return is_rotated || size == 3 ? size - 1 : size; }
};

/// Replaces the forms, which are the last blocks of each sorted list of entries, by the blocks of their cones. The
/// lists stay sorted. Throws as `ProblemSize::check` does.
void lower_cones(const std::vector<SecondOrderCone>& cones, std::vector<std::vector<MatrixEntry>>& coefficients,
                 ProblemSize& size);

}  // namespace polarlift
