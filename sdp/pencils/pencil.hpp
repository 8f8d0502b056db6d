#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/algebra/number_fields/number_field.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// The solver's own data lie in one real number field, which is Q unless a face or a value is irrational.
using Vector = std::vector<Algebraic>;
using Dense = Matrix<Algebraic>;
/// One matrix for each block.
using Blocks = std::vector<Dense>;

/// A_0 + x_1 A_1 + ... + x_n A_n.
struct Block {
  std::vector<Dense> a;
  /// Whether it is symmetric, and treated so.
  bool symmetric = true;
  /// How many times a rank bound counts its rank: 0 for a scalar inequality.
  std::size_t weight = 1;

  std::size_t rows() const { return a[0].rows(); }
  std::size_t columns() const { return a[0].columns(); }
  std::size_t full_rank() const { return std::min(rows(), columns()); }
  /// The codimension of the matrices of this shape and rank.
  std::size_t codimension(std::size_t rank) const;
  /// The dimension of all matrices of this shape.
  std::size_t dimension() const { return codimension(0); }
};

/// x = origin + basis y.
struct AffineMap {
  Vector origin;
  Dense basis;

  static AffineMap identity(std::size_t n) { return {Vector(n), Dense::identity(n)}; }
  Vector operator()(const Vector& y) const;
  /// y -> (*this)(inner(y)).
  AffineMap after(const AffineMap& inner) const;
  /// An affine form in x, constant first, as a form in y.
  Vector pull_back(const Vector& form) const;
  /// [origin | basis], which must be rational.
  Matrix<Rational> rational_matrix() const;
};

/// The solutions in n variables of affine forms = 0, or nothing if there are none.
std::optional<AffineMap> solve_affine(const std::vector<Vector>& forms, std::size_t n);

/// Blocks in the same variables.
struct Pencil {
  std::size_t variables = 0;
  std::vector<Block> blocks;
  /// Holds the entries, and whatever is computed from them extends it. Null for Q.
  std::shared_ptr<const NumberField> field;

  /// The blocks of A_i.
  Blocks coefficient(std::size_t i) const;
  Blocks at(const Vector& x) const;
  Pencil substituted(const AffineMap& map) const;
  /// The affine form <A(x), z>.
  Vector paired_with(const Blocks& z) const;
};

Vector lifted(const std::vector<Rational>& values);
Dense lifted(const Matrix<Rational>& matrix);
/// These must be rational.
std::vector<Rational> rationals(const Vector& values);
LinearMatrix rationals(const Block& block);

Block block_of(const LinearMatrix& matrix, bool symmetric);
/// An affine form as a 1 by 1 block that no rank bound counts.
Block scalar_block(const Vector& form);
/// left^T A(x) right.
Block transformed(const Block& block, const Dense& left, const Dense& right);
/// The affine form of one entry.
Vector entry(const Block& block, std::size_t i, std::size_t j);

/// The affine forms of all entries; of a symmetric block, those on and below the diagonal, row by row.
std::vector<Vector> entries(const Block& block);
/// The entries on and below the diagonals, in the same order.
Vector lower_triangles(const Blocks& blocks);

/// How many such entries the pencil's blocks have, and the symmetric blocks with them.
std::size_t dual_dimension(const Pencil& pencil);
Blocks from_lower_triangles(const Pencil& pencil, const Vector& values);
/// Blocks of the pencil's sizes whose entries on and below the diagonal are the variables after the first `offset`.
Pencil dual_pencil(const Pencil& pencil, std::size_t offset);
/// The affine forms of the entries of A(x) z.
std::vector<Vector> product_entries(const Pencil& pencil, const Blocks& z);

/// The span of (A_0, 1) and the (A_i, 0): it holds a definite matrix exactly when the pencil does.
Pencil homogenized(Pencil pencil);
/// The span of the (A_i, -c_i): its complement holds a definite matrix exactly when the dual is strictly feasible.
Pencil descent_space(Pencil pencil, Vector objective);

/// Identity matrices of the blocks' sizes.
Blocks identity_like(const Pencil& pencil);

Algebraic inner(const Dense& a, const Dense& b);
/// The value of an affine form.
Algebraic value_at(const Vector& form, const Vector& x);
bool is_constant(const Vector& form);
bool is_constant(const Block& block);
bool is_zero(const Vector& values);
bool is_zero(const Dense& matrix);
/// The matrix with these rows, each of `columns` entries.
Dense from_rows(const std::vector<Vector>& rows, std::size_t columns);
Vector column(const Dense& matrix, std::size_t j);
/// These columns of the identity matrix.
Dense selection(std::size_t size, const std::vector<std::size_t>& indices);

/// A row for each of the blocks' `entries`, and a column for each variable.
Dense linear_part(const Pencil& pencil);

/// A field that holds new results and the data that they came from.
struct Extension {
  /// Null if the results lie in the data's own field.
  std::shared_ptr<const NumberField> field;
  /// The generator of the data's field as an element of this one; absent if the data's field is Q.
  std::optional<Algebraic> generator;
};

/// Rewrite numbers in a larger field.
void embed(Vector& values, const Extension& extension);
void embed(Dense& matrix, const Extension& extension);
void embed(Blocks& blocks, const Extension& extension);
void embed(Pencil& pencil, const Extension& extension);

}  // namespace polarlift
