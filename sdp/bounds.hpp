#pragma once

// The papers' bounds on degrees, and the expected size of an answer, all from formulas.

#include <cstddef>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// The locus of rank r of a generic m by m pencil in n variables. The functions below throw `InvalidInput` unless
/// r < m and n > 0.
struct GenericLocus {
  std::size_t m = 0;
  std::size_t n = 0;
  std::size_t r = 0;
  bool general = false;  ///< Whether the matrices are arbitrary, rather than symmetric.
};

/// The least and the greatest n at which there are critical points: Pataki's range, for symmetric matrices.
struct VariableRange {
  std::size_t least = 0;
  std::size_t most = 0;
};
VariableRange critical_range(const GenericLocus& locus);

/// `algebraic_degree` or `general_degree`.
Integer critical_degree(const GenericLocus& locus);
/// The same for each n of `critical_range`: the polar degrees of the variety of rank r.
std::vector<Integer> polar_degrees(const GenericLocus& locus);

/// The Bezout number of the reduced Lagrange system in its three groups of unknowns: theta of the LMI paper or, for
/// general matrices, delta of the low-rank paper.
Integer multilinear_bound(const GenericLocus& locus);
/// Their estimate of it: binomial(n + c, n)^3, where the system has c equations A(x) Y = 0.
Integer cubed_binomial_estimate(const GenericLocus& locus);
/// The multilinear bound on the degree of the curve that joins a start system to that system.
Integer homotopy_curve_bound(const GenericLocus& locus);

/// Bounds on the degree of the critical curve of A + e B, in the space of all unknowns of its Lagrange system.
struct PerturbedCurveBounds {
  Integer multilinear;     ///< theta_1 + theta_2 + theta_3 of the paper on degenerate programs.
  Integer from_theta_one;  ///< (1 + 2 r (m - r)) theta_1, its Proposition 9. No bound if n is the codimension less 1.
  Integer from_theta;      ///< (1 + 2 r (m - r)) n theta, its Proposition 10.
};
PerturbedCurveBounds perturbed_curve_bounds(const GenericLocus& locus);

/// The size of the parametrization of the critical points. It is an estimate, and no bound.
struct OutputEstimate {
  Integer data_degree;       ///< Of the coefficients of q, as polynomials in the entries and the objective. Exact.
  Integer coefficient_bits;  ///< Of the largest of them.
  Integer total_bits;        ///< Of q, the denominator and the n numerators.
};
/// For random integer data of `entry_bits` bits.
OutputEstimate estimate_output(const GenericLocus& locus, std::size_t entry_bits);

}  // namespace polarlift
