#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// The semidefinite matrices of size m with a unit diagonal. The variables are the entries below it, row by row.
inline Problem elliptope(std::size_t m) {
  Problem problem{.blocks = {{Matrix<Rational>::identity(m)}}};
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      problem.variables.push_back("x" + std::to_string(problem.variables.size() + 1));
      Matrix<Rational>& a = problem.blocks[0].emplace_back(m, m);
      a(i, j) = a(j, i) = 1;
    }
  }
  return problem;
}

/// Its points of rank 1: the matrices s s^T for the vectors s of signs.
inline std::vector<std::vector<Rational>> elliptope_vertices(std::size_t m) {
  std::vector<std::vector<Rational>> vertices(std::size_t{1} << (m - 1));
  for (std::size_t signs = 0; signs < vertices.size(); ++signs) {
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j < i; ++j) vertices[signs].emplace_back(((signs >> i) ^ (signs >> j)) % 2 == 0 ? 1 : -1);
    }
  }
  return vertices;
}

}  // namespace polarlift
