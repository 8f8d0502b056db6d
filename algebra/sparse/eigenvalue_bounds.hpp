#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/algebra/sparse/elimination.hpp"

// Proofs about exact sparse matrices, by rounding them to integers. "False" only means that no proof was found.

namespace polarlift {

/// A rational that is at least the Euclidean norm, and close to it.
Algebraic norm_bound(const SparseVector& form);

/// The sets of rows that a symmetric matrix, or any with a symmetric pattern, links to one another. Each increases.
std::vector<std::vector<std::size_t>> linked_rows(const std::vector<SparseVector>& rows);

/// Whether the principal submatrix on the increasing `indices` is proved positive definite. The symmetric matrix is
/// given by its rows in full. The precision rises until it is several times the length of the entries.
bool is_definite_on(const std::vector<SparseVector>& rows, const std::vector<std::size_t>& indices,
                    const Context& context);

/// The kernel of a symmetric matrix, given by its rows in full, if it is proved positive semidefinite.
std::optional<Nullspace> semidefinite_kernel(const std::vector<SparseVector>& rows, Context& context);

/// Whether some w with rows w = `values` is proved to have a Euclidean norm of at most `radius`. The proof bounds the
/// least singular value, so the rows must be independent.
bool has_solution_within(std::vector<SparseVector> rows, const std::vector<Algebraic>& values, const Rational& radius,
                         const Context& context);

}  // namespace polarlift
