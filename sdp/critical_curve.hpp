#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/geometric_resolution/curve.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// The matrix B of A + e B: one symmetric matrix for each of a problem's blocks, then a 1 by 1 matrix for each
/// inequality.
using PerturbationMatrices = std::vector<Matrix<Rational>>;

/// The regular critical points of an objective where A(x) + e B has one rank, as e varies.
struct CriticalCurve {
  std::size_t rank = 0;
  PerturbationMatrices perturbation;
  AffineForm objective;
  /// Its parameter is e, and its coordinates are the problem's variables.
  Curve parametrization;
  /// Of its image in x: the number of its points on a generic hyperplane.
  std::size_t degree = 0;
  /// Of that image, if there are two variables: squarefree, and 1 if no branch moves.
  std::optional<BivariatePolynomial> equation;
};

}  // namespace polarlift
